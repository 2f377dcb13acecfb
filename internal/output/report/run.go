package report

import (
	"cmp"
	"context"
	"fmt"
	"html/template"
	"slices"

	"github.com/fulmar-sim/fulmar/experiments"
	"github.com/fulmar-sim/fulmar/experiments/scenario"
	"github.com/fulmar-sim/fulmar/internal/display"
	"github.com/fulmar-sim/fulmar/internal/output"
	"github.com/fulmar-sim/fulmar/internal/output/chart"
	"github.com/fulmar-sim/fulmar/internal/output/replay"
)

// A comparison is a run, arranged for its report.
type comparison struct {
	*experiments.Result
	money          currency
	ranked         []*policy // cheapest first
	best, baseline *policy
}

type policy struct {
	*experiments.PolicyResult
	style chart.Style
}

// Run returns the report of a comparison of policies. Writing its page plays one replication again,
// for the replay, and stops if the context ends. A result that another version computed has none.
func Run(ctx context.Context, s *scenario.Scenario, result *experiments.Result, command Command) *Report {
	c := compare(s, result)
	r := begin("Comparison of policies", s, result.Header, command, replications(display.Count(result.Replications), result.Imprecise))
	if r.Verdict = output.RunVerdict(result); c.alone() {
		r.Kind = "Simulation of one policy"
		r.Verdict = c.soleVerdict()
	}
	r.Facts, r.Warnings = c.facts(), output.RunWarnings(result)
	r.add(section{
		ID: "cost", Title: "What it costs", Tables: []table{c.keyTable()},
		Figures: []figure{c.differences(), c.costBreakdown(), c.directCosts()},
	})
	r.add(section{
		ID: "spread", Title: "How much it may vary",
		Lead:    "Each replication is one possible life of the farm, with its own weather and failures. More replications do not narrow this spread.",
		Figures: []figure{c.distribution(totalCost), c.distribution(c.outputMetric())},
	})
	r.add(section{ID: "years", Title: "Over the farm's life", Figures: []figure{c.cumulativeCost(), c.payback(), c.availabilityByYear(), c.health()}})
	r.add(section{ID: "monitors", Title: "What the monitors are worth", Tables: []table{c.monitorTable()}})
	r.add(section{ID: "downtime", Title: "When and why turbines stop", Figures: []figure{c.availabilityByMonth(), c.downtime()}})
	r.add(section{ID: "vessels", Title: "Vessels", Figures: c.vessels(), Tables: []table{c.accessTable()}, ChartsFirst: true})
	if result.ReportedBy == "" {
		r.add(section{ID: "replay", Title: "Replay", Embed: func() (template.HTML, error) {
			return replay.Fragment(ctx, s, c.best.Name, result.Seed, result.First)
		}})
	}
	r.add(section{ID: "convergence", Title: "Were there enough replications?", Figures: []figure{c.convergence(), c.leadConvergence()}})
	r.add(section{ID: "metrics", Title: "All metrics", Tables: c.metricTables()})
	return r
}

func compare(s *scenario.Scenario, result *experiments.Result) *comparison {
	c := &comparison{Result: result, money: currency(result.Currency)}
	for i, p := range result.Policies {
		c.ranked = append(c.ranked, &policy{&result.Policies[i], styleOf(s, p.Name)})
	}
	c.baseline = c.ranked[0]
	slices.SortStableFunc(c.ranked, func(a, b *policy) int { return cmp.Compare(a.Metrics[totalCost].Mean, b.Metrics[totalCost].Mean) })
	c.best = c.ranked[0]
	return c
}

func (c *comparison) alone() bool { return len(c.ranked) == 1 }

func (c *comparison) hasEnergy() bool { return slices.Contains(c.MetricNames, energy) }

// outputMetric returns the best measure of output that the scenario gives.
func (c *comparison) outputMetric() string {
	if c.hasEnergy() {
		return energy
	}
	return availability
}

func (c *comparison) scale(key string) output.Scale {
	var estimates []experiments.Estimate
	for _, p := range c.ranked {
		estimates = append(estimates, p.Metrics[key])
	}
	return c.money.metric(key).scale(estimates...)
}

func (c *comparison) soleVerdict() output.Verdict {
	cost, scale := c.best.Metrics[totalCost], c.scale(totalCost)
	answer := under(c.best.Name, "the farm costs %s, and its turbines are available %s of the time.",
		c.money.aYear(scale.Mean(cost)), output.Percent().Format(c.best.Metrics[availability].Mean))
	if c.Replications == 1 {
		return output.Verdict{Answer: answer, Caveat: "One replication cannot say how much of that is chance."}
	}
	spread := fmt.Sprintf("In eight replications out of ten, it costs from %s to %s a year.", scale.Format(cost.Q10), scale.Format(cost.Q90))
	return output.Verdict{Answer: answer, Caveat: spread}
}

func (c *comparison) facts() []fact {
	of := func(key string) fact {
		m := c.money.metric(key)
		return m.fact(m.name, c.best.Metrics[key])
	}
	facts := []fact{of(totalCost), of(lifeCycleCost), of(availability)}
	facts[0].Label += " under " + c.best.Name
	switch {
	case c.hasEnergy() && c.Replications > 1:
		low := c.scale(energy).Format(c.best.Metrics[energy].Q10)
		facts = append(facts, fact{"Energy, P90 (low, q10)", low, "MWh a year, exceeded 9 times in 10"})
	case c.hasEnergy():
		facts = append(facts, of(energy))
	default:
		facts = append(facts, of("failures_per_year"))
	}
	return facts
}
