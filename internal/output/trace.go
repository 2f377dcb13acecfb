package output

import (
	"context"
	"errors"
	"io"

	"github.com/fulmar-sim/fulmar/des"
	"github.com/fulmar-sim/fulmar/experiments"
	"github.com/fulmar-sim/fulmar/experiments/scenario"
	"github.com/fulmar-sim/fulmar/models"
)

// Trace returns the function that plays a result's first replication again, under each of its
// policies, and writes the events as CSV.
func Trace(ctx context.Context, s *scenario.Scenario, r *experiments.Result) func(io.Writer) error {
	header := []string{"policy", "hours", "event", "asset", "component", "vessel", "boat", "order", "detail", "value", "cost_so_far", "mwh_so_far"}
	return func(w io.Writer) (err error) {
		written := CSV(header, func(sheet *Sheet) {
			for i := 0; i < len(r.Policies) && err == nil; i++ {
				policy := r.Policies[i].Name
				_, err = experiments.Trace(ctx, s, policy, r.Seed, r.First, func(e models.Record) {
					if e.Event == "delay" { // it comes out of order, and only the replay has a use for it
						return
					}
					sheet.Text(policy).Numbers(e.Time.In(des.Hour)).Text(e.Event, e.Asset, e.Component, e.Vessel)
					sheet.serial(e.Boat).serial(e.Order).Text(e.Detail).Numbers(e.Value, e.Cost, e.Energy).End()
				})
			}
		})(w)
		return errors.Join(err, written)
	}
}

// serial adds a number that counts from 1, and is blank if there is none.
func (s *Sheet) serial(n int) *Sheet {
	if n == 0 {
		return s.Text("")
	}
	return s.Numbers(float64(n))
}
