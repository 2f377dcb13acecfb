package books

import (
	"github.com/fulmar-sim/fulmar/internal/sign"
	"github.com/fulmar-sim/fulmar/models/internal/ledger"
)

// A backlog is the repairs, and the preventive work that calls a vessel, that are open.
type backlog struct {
	open        int
	early, late float64
}

// CountBacklog changes the number of them.
func (b *Books) CountBacklog(delta int) { b.backlog.open += delta }

// sample takes the backlog at the end of one of so many months into the mean of the first year or the
// last, or of each half of a shorter horizon.
func (l *backlog) sample(month, months int) {
	switch span := min(months/2, 12); {
	case month < span:
		l.early += float64(l.open) / float64(span)
	case month >= months-span:
		l.late += float64(l.open) / float64(span)
	}
}

func (b *Books) reportSigns() {
	done := 0
	for _, c := range b.components {
		done += c.jobs[ledger.Service]
	}
	signs := b.statement.Signs[:0]
	signs = append(signs,
		Metric{sign.Turbines, float64(b.settings.Turbines)}, Metric{sign.EarlyBacklog, b.backlog.early}, Metric{sign.LateBacklog, b.backlog.late},
		Metric{sign.ServicesDone, float64(done)}, Metric{sign.ServicesMissed, float64(b.missed)})
	for _, v := range b.vessels {
		if !v.rates.Ashore {
			signs = append(signs, Metric{v.signs[0], float64(v.restless)}, Metric{v.signs[1], float64(v.major)}, Metric{v.signs[2], float64(v.shared)})
		}
	}
	b.statement.Signs = signs
}
