package validation

import (
	"fmt"
	"strings"
)

const thousands = 1e-3

func li2021(b *bench) Study {
	// SABO's corrective cost is 12% under the paper's, and noisy, so the base case needs the most replications.
	base := b.run(b.example, 3000)
	return Study{
		Source: "Li, Jiang and Negenborn, Ocean Engineering 231 (2021) 109062",
		Tables: []Table{liBase(base), liTotals(b), liPrognosis(b)},
	}
}

func liPolicies() [3]string { return [3]string{"nabo", "sabo", "mabo"} }

func liBase(c comparison) Table {
	t := Table{Title: "Base case, k€ a year", Reference: published}
	totals := [3]float64{2149, 2173, 2116}
	for _, line := range []struct {
		name, metric string
		tolerance    float64
		published    [3]float64
	}{
		{"total", totalCost, 0.05, totals},
		{"corrective", "corrective_cost_per_year", 0.15, [3]float64{271, 126, 198}},
		{"preventive replacement", "replacement_cost_per_year", 0.15, [3]float64{67, 54, 63}},
		{"partial repair", "partial_repair_cost_per_year", 0.15, [3]float64{1070, 1148, 1089}},
		{"logistics", "logistics_cost_per_year", 0.15, [3]float64{741, 845, 766}},
	} {
		for i, policy := range liPolicies() {
			ours := c.metric(policy, line.metric).times(thousands)
			t.add(ours.beside(strings.ToUpper(policy)+" "+line.name, line.published[i]).require(Reproduced, Tolerance{Relative, line.tolerance}))
		}
	}
	for i, rival := range [2]string{"nabo", "sabo"} {
		saving := c.less(rival, "mabo", totalCost).times(thousands)
		t.add(saving.beside("MABO's saving on "+strings.ToUpper(rival), totals[i]-totals[2]).require(Reproduced, Tolerance{Rule: SameSign}))
	}
	return t
}

func liTotals(b *bench) Table {
	t := Table{Title: "Total cost in other cases, k€ a year", Reference: published}
	size := func(turbines, count int) []string {
		return []string{fmt.Sprint("farm.turbines=", turbines), fmt.Sprint("policies.mabo.dispatch_at=", count)}
	}
	for _, c := range []struct {
		name         string
		sets         []string
		replications int
		published    [3]float64
	}{
		{"at the paper's optimum", []string{
			"policies.nabo.repair_from=0.60", "policies.nabo.replace_from=0.90",
			"policies.sabo.repair_from=0.64", "policies.sabo.replace_from=0.96",
			"policies.mabo.repair_from=0.65", "policies.mabo.replace_from=0.94",
		}, 300, [3]float64{1996, 1984, 1956}},
		{"10 turbines", size(10, 1), 1000, [3]float64{463, 408, 408}},
		{"20 turbines", size(20, 1), 500, [3]float64{865, 816, 816}},
		{"80 turbines", size(80, 5), 250, [3]float64{3574, 3692, 3507}},
		{"100 turbines", size(100, 7), 250, [3]float64{4572, 4731, 4547}},
	} {
		result := b.run(b.variant(c.sets...), c.replications)
		for i, policy := range liPolicies() {
			ours := result.metric(policy, totalCost).times(thousands)
			t.add(ours.beside(strings.ToUpper(policy)+", "+c.name, c.published[i]).require(Reproduced, Tolerance{Relative, 0.05}))
		}
	}
	return t
}

func liPrognosis(b *bench) Table {
	t := Table{
		Title: "When failure ages are not known exactly, k€ a year", Reference: published,
		Note: "The paper's policies know when each part will fail.",
	}
	for _, sigma := range []float64{0.1, 0.3} {
		c := b.run(b.variant(fmt.Sprintf("prognosis={error: %g}", sigma)), 500, "nabo", "mabo")
		t.add(
			c.metric("mabo", totalCost).times(thousands).beside(fmt.Sprint("MABO total, prognosis error ", sigma)),
			c.less("nabo", "mabo", totalCost).times(thousands).beside(fmt.Sprint("MABO's saving on NABO, error ", sigma)),
		)
	}
	return t
}
