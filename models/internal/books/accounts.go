package books

import (
	"slices"

	"github.com/fulmar-sim/fulmar/des"
	"github.com/fulmar-sim/fulmar/models/internal/ledger"
)

// A Component is the account of all the parts of one kind, and of the work on them.
type Component struct {
	books      *Books
	name       string
	accounts   [ledger.Lines]ledger.Account
	investment float64           // in monitors
	failures   []int             // by kind
	jobs       [ledger.Lines]int // that are done
}

// OpenComponent opens a component's account.
func (b *Books) OpenComponent(name string) *Component {
	c := &Component{books: b, name: name}
	for _, line := range []ledger.Line{ledger.Corrective, ledger.Replacement, ledger.PartialRepair, ledger.Service, ledger.Fixed, ledger.LostRevenue} {
		c.accounts[line] = b.ledger.Open(line)
	}
	b.components = append(b.components, c)
	return c
}

// BuyMonitors charges an investment at the start of the horizon, and a yearly cost.
func (c *Component) BuyMonitors(investment, yearly float64) {
	c.investment = investment
	c.books.ledger.Accrue(c.accounts[ledger.Fixed], yearly, des.Year, nil)
}

// OpenFailures gives the component so many kinds of failure.
func (c *Component) OpenFailures(kinds int) { c.failures = make([]int, kinds) }

// Failed counts a failure of one kind.
func (c *Component) Failed(kind int) { c.failures[kind]++ }

func (c *Component) allFailures() (sum int) {
	for _, n := range c.failures {
		sum += n
	}
	return sum
}

// Damaged books the cost of a minor damage.
func (c *Component) Damaged(cost float64) {
	c.books.ledger.Lose(c.accounts[ledger.LostRevenue], cost, 0)
}

// Done books a finished job.
func (c *Component) Done(line ledger.Line, cost float64) {
	c.jobs[line]++
	c.books.ledger.Book(c.accounts[line], cost)
}

// CountOrders changes the number of open orders.
func (b *Books) CountOrders(delta int) { b.open += delta }

// Missed counts a service that fell due while the last was open.
func (b *Books) Missed() { b.missed++ }

// A Shelf is the account of one kind of spare.
type Shelf struct {
	books   *Books
	name    string
	account ledger.Account
	units   ledger.Gauge
}

// OpenShelf opens the account of a spare, each unit of which costs so much a year to hold.
func (b *Books) OpenShelf(name string, holdingCost float64) *Shelf {
	s := &Shelf{books: b, name: name, account: b.ledger.Open(ledger.Fixed)}
	b.ledger.Accrue(s.account, holdingCost, des.Year, &s.units)
	b.shelves = append(b.shelves, s)
	return s
}

// Add puts units on the shelf, or takes them off.
func (s *Shelf) Add(units int) { s.units.Add(s.books.engine.Now(), units) }

// Note adds an event to the trace, with the units on the shelf.
func (s *Shelf) Note(event string) {
	if s.books.Trace != nil {
		s.books.Record(Record{Event: event, Detail: s.name, Value: float64(s.units.Count())})
	}
}

// A Port is the account of the quay.
type Port struct {
	crews  *Vessel
	moored ledger.Gauge
}

// OpenPort adds the port's fees to the account of its crews. The daily one is for each turbine at the quay.
func (b *Books) OpenPort(crews *Vessel, annualFee, dailyFee float64) *Port {
	b.port = &Port{crews: crews}
	b.ledger.Accrue(crews.logistics, annualFee, des.Year, nil)
	b.ledger.Accrue(crews.logistics, dailyFee, des.Day, &b.port.moored)
	return b.port
}

// Moor changes the number of turbines at the quay.
func (p *Port) Moor(delta int) { p.moored.Add(p.crews.books.engine.Now(), delta) }

// A Cost is a fixed cost, or a process's own line in the ledger.
type Cost struct {
	books   *Books
	name    string
	metric  string // if it is reported as one
	account ledger.Account
}

// OpenFixedCost opens the account of a cost that is paid whatever happens.
func (b *Books) OpenFixedCost(name string, perYear float64) {
	b.ledger.Accrue(b.openCost(name, "").account, perYear, des.Year, nil)
}

// Cost returns the line that is reported as the metric NAME_cost_per_year, and opens it if need be.
func (b *Books) Cost(name string) *Cost {
	metric := name + "_cost_per_year"
	if i := slices.IndexFunc(b.costs, func(c *Cost) bool { return c.metric == metric }); i >= 0 {
		return b.costs[i]
	}
	return b.openCost(name, metric)
}

func (b *Books) openCost(name, metric string) *Cost {
	c := &Cost{b, name, metric, b.ledger.Open(ledger.Fixed)}
	b.costs = append(b.costs, c)
	return c
}

// Add books an amount now.
func (c *Cost) Add(amount float64) { c.books.ledger.Book(c.account, amount) }

// A counter is a process's own metric.
type counter struct {
	metric string
	total  *float64
}

// OpenCounter has a total, which the books clear when the horizon begins, reported as the metric NAME_per_year.
func (b *Books) OpenCounter(name string, total *float64) {
	b.counters = append(b.counters, counter{name + "_per_year", total})
}
