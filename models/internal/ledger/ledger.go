// Package ledger keeps one replication's money. Every amount is booked once, to one account, and
// every total is a sum of accounts. It knows nothing of what is being paid for.
package ledger

import "github.com/fulmar-sim/fulmar/des"

// A Line is a heading under which accounts are totalled.
type Line int

// The lines. Those before LostRevenue are the direct costs.
const (
	Corrective Line = iota
	Replacement
	PartialRepair
	Service
	Logistics
	Labour
	Fixed
	LostRevenue
	Lines
)

// An Account collects amounts of one line.
type Account int

// A Ledger is a set of accounts, closed period by period.
type Ledger struct {
	lines        []Line
	balances     []float64
	running      []running
	inflation    float64
	direct, lost float64 // in the open period
}

// A running cost accrues with a gauge.
type running struct {
	account Account
	perTick float64
	gauge   *Gauge
}

// Open adds an account.
func (l *Ledger) Open(line Line) Account {
	l.lines = append(l.lines, line)
	l.balances = append(l.balances, 0)
	return Account(len(l.lines) - 1)
}

// Accrue charges an account the amount for each unit of time and each count of a gauge. The gauge
// must not be taken elsewhere. A nil gauge is a constant 1.
func (l *Ledger) Accrue(a Account, amount float64, unit des.Time, gauge *Gauge) {
	if amount != 0 {
		l.running = append(l.running, running{a, amount / float64(unit), gauge})
	}
}

// Book charges an account of a direct line an amount at the first year's prices.
func (l *Ledger) Book(a Account, amount float64) {
	amount *= l.inflation
	l.balances[a] += amount
	l.direct += amount
}

// Lose charges an account of LostRevenue: one amount at the first year's prices, and one that
// inflation does not touch.
func (l *Ledger) Lose(a Account, inflating, nominal float64) {
	amount := inflating*l.inflation + nominal
	l.balances[a] += amount
	l.lost += amount
}

// Clear empties every account.
func (l *Ledger) Clear() {
	clear(l.balances)
	l.direct, l.lost, l.inflation = 0, 0, 1
}

// Inflate sets the factor on what is booked from now on.
func (l *Ledger) Inflate(factor float64) { l.inflation = factor }

// Inflated returns what an amount at the first year's prices would now be booked as.
func (l *Ledger) Inflated(amount float64) float64 { return amount * l.inflation }

// Close books the running costs of the period from start to now, and returns its totals.
func (l *Ledger) Close(start, now des.Time) (direct, lost float64) {
	for _, r := range l.running {
		l.Book(r.account, r.owed(start, now))
	}
	for _, r := range l.running {
		if r.gauge != nil {
			r.gauge.Take(now)
		}
	}
	direct, lost = l.direct, l.lost
	l.direct, l.lost = 0, 0
	return direct, lost
}

func (r running) owed(start, now des.Time) float64 {
	if r.gauge == nil {
		return r.perTick * float64(now-start)
	}
	return r.perTick * float64(r.gauge.Total(now))
}

// Unbooked returns the running costs of the open period, which began at start.
func (l *Ledger) Unbooked(start, now des.Time) float64 {
	total := 0.0
	for _, r := range l.running {
		total += r.owed(start, now) * l.inflation
	}
	return total
}

// Balance returns the sum of the given accounts.
func (l *Ledger) Balance(accounts ...Account) float64 {
	total := 0.0
	for _, a := range accounts {
		total += l.balances[a]
	}
	return total
}

// Totals returns the sum of each line's accounts.
func (l *Ledger) Totals() (totals [Lines]float64) {
	for a, balance := range l.balances {
		totals[l.lines[a]] += balance
	}
	return totals
}

// Direct returns the sum of the direct lines, taken in their order.
func Direct(totals [Lines]float64) float64 {
	sum := 0.0
	for _, total := range totals[:LostRevenue] {
		sum += total
	}
	return sum
}
