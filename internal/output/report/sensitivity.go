package report

import (
	"cmp"
	"math"
	"slices"

	"github.com/fulmar-sim/fulmar/experiments"
	"github.com/fulmar-sim/fulmar/experiments/scenario"
	"github.com/fulmar-sim/fulmar/internal/display"
	"github.com/fulmar-sim/fulmar/internal/output"
	"github.com/fulmar-sim/fulmar/internal/output/chart"
)

// An analysis is a sensitivity study, arranged for its report.
type analysis struct {
	*experiments.SensitivityResult
	metric metric
	gaps   output.Scale
	style  chart.Style
}

// Sensitivity returns the report of a sensitivity analysis.
func Sensitivity(s *scenario.Scenario, result *experiments.SensitivityResult, command Command) *Report {
	m, widest := currency(result.Currency).metric(result.Metric), result.Influences[0]
	a := &analysis{result, m, m.scale(widest.Low, widest.High), styleOf(s, result.Policy)}
	r := begin("Sensitivity", s, result.Header, command,
		fact{Label: "Policy", Value: result.Policy}, replications(display.Count(result.Replications)+" at each end of a swing", result.Imprecise))
	r.Verdict, r.Warnings = a.verdict(), output.SensitivityWarnings(result)
	r.Facts = []fact{
		m.fact(m.name+", as the scenario stands", result.Base), m.fact("The widest swing", size(widest.Swing)),
		{"Inputs varied", display.Count(len(result.Influences)), "under " + result.Policy}, {"Replications", display.Count(result.ReplicationsUsed), "in all"},
	}
	r.add(section{ID: "swings", Title: "One input at a time", Figures: []figure{a.tornado()}, Tables: []table{a.swings()}, ChartsFirst: true})
	r.add(section{ID: "variance", Title: "All inputs at once", Figures: []figure{a.indices()}, Tables: []table{a.indexTable()}, ChartsFirst: true})
	return r
}

// size returns a change without its sign. Only its mean and margin are still of use.
func size(change experiments.Estimate) experiments.Estimate {
	change.Mean = math.Abs(change.Mean)
	return change
}

func (a *analysis) verdict() output.Verdict {
	if answer := output.SensitivityVerdict(a.SensitivityResult); answer != (output.Sentence{}) {
		return output.Verdict{Answer: answer, Caveat: a.widestSwing().String()}
	}
	return output.Verdict{Answer: a.widestSwing()}
}

func (a *analysis) widestSwing() output.Sentence {
	widest, verb := a.Influences[0], "raises"
	if widest.Swing.Mean < 0 {
		verb = "lowers"
	}
	amount := a.gaps.Mean(size(widest.Swing))
	if !a.metric.share && a.metric.unit != "" {
		amount += " " + a.metric.unit
	}
	return under(a.Policy, "a change in %s from %s %s %s by %s.", widest.Path, rangeOf(widest.Variable), verb, a.metric.lower(), amount)
}

func (a *analysis) tornado() figure {
	const low, high chart.Colour = 0x6fb0dc, 0xeeaa55
	rows := chart.Rows{
		X: a.metric.changeAxis("Change in " + a.metric.lower()), Rules: []float64{0}, Columns: []string{"Low", "High"},
		Keys: []chart.Key{chart.Swatch("at the input's low end", low), chart.Swatch("at its high end", high)},
	}
	for _, i := range a.Influences {
		long, short := chart.Bar{To: i.Low.Mean, Colour: low}, chart.Bar{To: i.High.Mean, Colour: high}
		if math.Abs(long.To) < math.Abs(short.To) { // both may be on one side
			long, short = short, long
		}
		rows.Rows = append(rows.Rows, chart.Row{
			Name: i.Path, Marks: []chart.Mark{long, short, whisker(i.Low.CI95), whisker(i.High.CI95)},
			Figures: []string{i.Format(experiments.Value{Number: i.Range.Low}), i.Format(experiments.Value{Number: i.Range.High})},
		})
	}
	return figure{
		Name: "tornado", Title: "The swing of each input", chart: rows,
		Caption: "Each goes to the ends of its range while the others stay as they are. Whiskers are 95% intervals of the paired change.",
	}
}

func (a *analysis) swings() table {
	t := table{Head: []string{"Input", "Range", "Change at low", "Change at high", "Swing"}, Note: "Changes are in " + a.metric.changeAxis(a.metric.lower()).Label + ". " + marginNote}
	if a.NoIndices != "" {
		t.Note += " There are no Sobol indices: " + a.NoIndices + "."
	}
	for _, i := range a.Influences {
		t.Rows = append(t.Rows, row{Name: i.Path, Cells: []string{rangeOf(i.Variable), a.gaps.Change(i.Low), a.gaps.Change(i.High), a.gaps.Change(i.Swing)}})
	}
	return t
}

// byShare returns the inputs that have Sobol indices, the largest first.
func (a *analysis) byShare() []experiments.Influence {
	indexed := slices.DeleteFunc(slices.Clone(a.Influences), func(i experiments.Influence) bool { return i.Total == nil })
	slices.SortStableFunc(indexed, func(a, b experiments.Influence) int { return cmp.Compare(b.Total.Value, a.Total.Value) })
	return indexed
}

func shareScale() output.Scale { return output.Scale{Unit: 0.01, Suffix: "%", Decimals: 1} }

func (a *analysis) indices() figure {
	alone, total := a.style.Colour, a.style.Colour.Pale()
	rows := chart.Rows{
		X: chart.Axis{Label: "Share of the variance in " + a.metric.lower() + " (%)", Percent: true, Zero: true}, Columns: []string{"Alone", "In all"},
		Keys: []chart.Key{chart.Swatch("alone (first order)", alone), chart.Swatch("with interactions (total order)", total)},
	}
	for _, i := range a.byShare() {
		rows.Rows = append(rows.Rows, chart.Row{
			Name: i.Path, Figures: []string{typeset(shareScale().Format(i.First.Value)), typeset(shareScale().Format(i.Total.Value))},
			Marks: []chart.Mark{chart.Pair{
				{chart.Bar{To: i.First.Value, Colour: alone}, whisker(i.First.CI95)},
				{chart.Bar{To: i.Total.Value, Colour: total}, whisker(i.Total.CI95)},
			}},
		})
	}
	if rows.Rows == nil {
		return figure{}
	}
	return figure{
		Name: "sobol-indices", Title: "Sobol's indices", chart: rows,
		Caption: "With every input spread evenly over its range. Whiskers are 95% intervals.",
	}
}

func (a *analysis) indexTable() table {
	t := table{
		Head: []string{"Input", "Alone", "With interactions"},
		Note: "From " + display.Plural(a.Samples, "sample") + ". ± is the 95% interval; chance may take a share a little outside 0 to 100%.",
	}
	share := func(i *experiments.Index) string {
		return shareScale().Mean(experiments.Estimate{Mean: i.Value, CI95: i.CI95})
	}
	for _, i := range a.byShare() {
		t.Rows = append(t.Rows, row{Name: i.Path, Cells: []string{share(i.First), share(i.Total)}})
	}
	return t
}
