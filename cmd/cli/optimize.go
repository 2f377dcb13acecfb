package cli

import (
	"errors"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/fulmar-sim/fulmar/experiments"
	"github.com/fulmar-sim/fulmar/experiments/scenario"
	"github.com/fulmar-sim/fulmar/internal/display"
	"github.com/fulmar-sim/fulmar/internal/input/quantity"
	"github.com/fulmar-sim/fulmar/internal/output"
	"github.com/fulmar-sim/fulmar/internal/output/report"
)

func (t *tool) optimizeCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:     "optimize SCENARIO --policy NAME --vary PATH=LOW..HIGH",
		Aliases: []string{"optimise"},
		Short:   "Search for the best values",
		Long: "Optimize searches ranges for the values that give one policy its lowest total cost, or the best of\n" +
			"any other metric. It then measures the finalists on fresh random numbers, and reports those figures.\n" +
			"With two objectives it gives the Pareto front.",
		Example: "  fulmar optimize li2021 --vary policies.mabo.repair_from=0.3..0.9 --vary policies.mabo.dispatch_at=1..10\n" +
			"  fulmar optimize north-sea --policy combined --vary technicians.count=8..30 --constraint 'availability_time>=96.5%'\n" +
			"  fulmar optimize li2021 --vary policies.mabo.replace_from=0.6..1 --minimize total_cost_per_year --minimize failures_per_year",
		Args: cobra.ExactArgs(1),
	}
	flags := t.studyFlags(cmd)
	cmd.Flag("policy").Usage = "the `name` of the policy to optimise (default: the one in the paths)"
	cmd.Flag("replications").Usage = "how many to measure each finalist on; it also scales the search (default: the scenario's number, or 500)"
	vary := flags.varyFlags(cmd, "a range to search, as `PATH=LOW..HIGH`; may be repeated")
	search := searchFlags(cmd)
	cmd.RunE = func(cmd *cobra.Command, args []string) (err error) {
		if search.Vary, err = vary.ranges(); err != nil {
			return err
		}
		feasible := true
		err = flags.conduct(cmd, args, func(s *scenario.Scenario, options experiments.Options) (product, error) {
			result, err := experiments.Optimize(cmd.Context(), s, *search, options)
			if err != nil {
				return product{}, err
			}
			noteImprecise(cmd, result.Imprecise, output.OptimumWarnings(result))
			feasible = result.Best.Feasible
			describe := func(c report.Command) *report.Report { return report.Optimum(s, result, c) }
			return flags.reported(cmd, s, optimumProduct(result), describe), nil
		})
		if err == nil && !feasible {
			return errInfeasible
		}
		return err
	}
	return cmd
}

var errInfeasible = errors.New("no candidate met the constraints; widen the ranges or ease the constraints")

func optimumProduct(r *experiments.Optimum) product {
	return product{text: output.OptimumText(r), json: display.JSON(r), files: output.OptimumFiles(r)}
}

// searchFlags returns the search that the flags will fill in. Objectives keep the order in which they are given.
func searchFlags(cmd *cobra.Command) *experiments.Search {
	search, flags := new(experiments.Search), cmd.Flags()
	objective := func(maximize bool) func(string) error {
		return func(metric string) error {
			search.Objectives = append(search.Objectives, experiments.Objective{Metric: metric, Maximize: maximize})
			return nil
		}
	}
	flags.Func("minimize", "the `metric` to make lowest (default total_cost_per_year); two objectives give a Pareto front", objective(false))
	flags.Func("maximize", "the `metric` to make highest", objective(true))
	flags.Func("constraint", "a `limit` on a metric's mean, in quotes: 'availability_time>=0.95'; may be repeated", func(text string) error {
		constraint, err := parseConstraint(text)
		search.Constraints = append(search.Constraints, constraint)
		return err
	})
	flags.StringVar((*string)(&search.Method), "method", "", "the `name` of the method: enumerate, cmaes, nsga or ga (default: the frugal one that suits)")
	flags.IntVar(&search.Budget, "budget", 0, "the most replications to use in all (default 200 times --replications)")
	flags.IntVar(&search.Population, "population", 0, "the candidates in each generation of --method ga (default 40)")
	flags.IntVar(&search.Generations, "generations", 0, "the generations of --method ga (default 50)")
	cobra.CheckErr(cmd.RegisterFlagCompletionFunc("method", cobra.FixedCompletions([]string{"enumerate", "cmaes", "nsga", "ga"}, cobra.ShellCompDirectiveNoFileComp)))
	return search
}

func parseConstraint(text string) (experiments.Constraint, error) {
	at := strings.IndexAny(text, "<>")
	if at < 1 {
		return experiments.Constraint{}, errors.New("write it as 'METRIC>=BOUND' or 'METRIC<=BOUND', in quotes, or the shell takes > for a file")
	}
	bound, err := quantity.Parse(strings.TrimPrefix(text[at+1:], "="), quantity.Plain)
	c := experiments.Constraint{Metric: strings.TrimSpace(text[:at]), AtMost: text[at] == '<', Bound: bound.Number}
	if bound.Unit == "%" { // by moving the point, as dividing would make 99.9% into 0.9990000000000001
		c.Bound, err = strconv.ParseFloat(strconv.FormatFloat(bound.Number, 'f', -1, 64)+"e-2", 64)
	}
	if err == nil && output.MetricScale(c.Metric, 0) == output.Percent() && c.Bound > 1 {
		err = errors.New(c.Metric + " is a share of 1; write the bound as in 0.95 or 95%")
	}
	return c, err
}
