package validation

import "github.com/fulmar-sim/fulmar/des"

func ding2012(b *bench) Study {
	t := Table{Title: "Cost, $ a turbine a day", Reference: published, Decimals: 1}
	perTurbineDay := des.Day.In(des.Year) / float64(b.example.Model.Farm().Turbines)
	for _, c := range []struct {
		name, policy string
		sets         []string
		published    float64
	}{
		{"Corrective", "corrective", nil, 237},
		{"Perfect", "perfect", nil, 167.2},
		{"Imperfect", "imperfect", nil, 123.4},
		{"Two-level", "two-level", nil, 122.7},
		{"Perfect, one threshold", "perfect", []string{"policies.perfect={kind: opportunistic, replace_from: 0.6}"}, 168.8},
		{"Imperfect, one threshold", "imperfect", []string{"policies.imperfect={kind: opportunistic, repair_from: 0.4, restores: 0.4}"}, 125.1},
		{"Two-level, one threshold", "two-level", []string{"policies.two-level={kind: opportunistic, repair_from: 0.5, replace_from: 1.2, restores: 0.4}"}, 123.6},
		// These two are at the thresholds that a sweep in steps of 0.1 finds best.
		{"Imperfect, restores 0.25", "imperfect", []string{"policies.imperfect.restores=0.25", "policies.imperfect.running_turbines.repair_from=0.6"}, 144.2},
		{"Imperfect, restores 0.75", "imperfect", []string{"policies.imperfect.restores=0.75", "policies.imperfect.running_turbines.repair_from=0.5"}, 143.2},
	} {
		ours := b.run(b.variant(c.sets...), 64, c.policy).metric(c.policy, totalCost).times(perTurbineDay)
		t.add(ours.beside(c.name, c.published).require(Reproduced, Tolerance{Relative, 0.03}))
	}
	return Study{Source: "Ding and Tian, Renewable Energy (2012), doi:10.1016/j.renene.2012.02.030", Tables: []Table{t}}
}
