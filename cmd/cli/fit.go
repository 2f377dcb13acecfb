package cli

import (
	"errors"
	"strconv"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/fulmar-sim/fulmar/internal/display"
	"github.com/fulmar-sim/fulmar/internal/input/failurelog"
	"github.com/fulmar-sim/fulmar/internal/output"
)

func fitCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "fit LOG --turbines N --from DATE --to DATE",
		Short: "Fit lifetimes to a log of failures",
		Long: "Fit reads a table with a turbine, a component and a date for each failure. It fits Weibull and\n" +
			"exponential lives to each component, and prints them as YAML for a scenario.\n\n" +
			"A log cannot show the parts that survived, so the fleet's size and the period are required.\n" +
			"Every part is taken as new at --from, and as renewed at each failure.",
		Example: "  fulmar fit failures.csv --turbines 80 --from 2015-01-01 --to 2024-12-31\n" +
			"  fulmar fit log.xlsx --turbines 80 --from 2015-01-01 --to 2024-12-31 --parts blade=3 --position-column slot",
		Args: cobra.ExactArgs(1),
	}
	study := failurelog.Study{Parts: map[string]int{}}
	var o failurelog.Options
	flags := cmd.Flags()
	flags.SortFlags = false
	flags.IntVar(&study.Turbines, "turbines", 0, "the `number` of turbines in the fleet, with those that never failed")
	flags.Func("from", "the first `date` observed, such as 2015-01-01, when every part was new", setDate(&study.From))
	flags.Func("to", "the last `date` observed, which is included", setDate(&study.To))
	flags.Func("parts", "how many of a component each turbine has, as `NAME=N` (blade=3); may be repeated", addParts(study.Parts))
	asJSON := flags.Bool("json", false, "print the result as JSON")
	flags.StringVar(&o.TurbineColumn, "turbine-column", "", "the `column` of turbines")
	flags.StringVar(&o.ComponentColumn, "component-column", "", "the `column` of components")
	flags.StringVar(&o.DateColumn, "date-column", "", "the `column` of the dates of failure")
	flags.StringVar(&o.PositionColumn, "position-column", "", "the `column` that tells a turbine's several parts of a component apart")
	flags.StringVar(&o.DateOrder, "date-order", "", "the `order` of the log's dates: day-first, month-first or year-first")
	flags.StringVar(&o.Sheet, "sheet", "", "the `worksheet` of a workbook")
	flags.StringArrayVar(&o.Where, "where", nil, "count only the rows that have `COLUMN=VALUE`, such as Status=Stop; may be repeated")
	flags.BoolVar(&o.CountRepeats, "count-repeats", false, "count every row that repeats a part and date, not just the first")
	flags.BoolVar(&o.SkipIncomplete, "skip-incomplete", false, "leave out rows with a blank cell instead of stopping")

	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		for _, name := range []string{"turbines", "from", "to"} {
			if !flags.Changed(name) {
				return badInput("--%s is missing: a log cannot show the parts that survived, so give the fleet and the period, as in --turbines 80 --from 2015-01-01 --to 2024-12-31", name)
			}
		}
		data, err := readTableFile(args[0])
		if err != nil {
			return inputError{err}
		}
		result, err := failurelog.Fit(args[0], data, study, o)
		if err != nil {
			return inputError{err}
		}
		for _, text := range result.Notes {
			note(cmd, "%s", text)
		}
		if study.To.After(time.Now().AddDate(0, 0, 1)) {
			note(cmd, "--to is in the future, so parts are credited with service that they have not yet given")
		}
		return product{text: output.Text(result.Text()), json: display.JSON(result)}.deliver(cmd, *asJSON, "")
	}
	return cmd
}

func setDate(date *time.Time) func(string) error {
	return func(text string) (err error) {
		if *date, err = time.Parse("2006-1-2", strings.ReplaceAll(strings.TrimSpace(text), "/", "-")); err != nil {
			return errors.New("write a date of the calendar with its year first, as 2020-12-31")
		}
		return nil
	}
}

func addParts(parts map[string]int) func(string) error {
	return func(text string) error {
		at := strings.LastIndexByte(text, '=')
		n, err := strconv.Atoi(strings.TrimSpace(text[at+1:]))
		if at < 1 || err != nil {
			return errors.New("write it as NAME=N, such as blade=3")
		}
		if _, given := parts[text[:at]]; given {
			return errors.New("that component is named twice")
		}
		parts[text[:at]] = n
		return nil
	}
}
