package validation

import (
	"fmt"

	"github.com/fulmar-sim/fulmar/des"
	"github.com/fulmar-sim/fulmar/policies/exact"
)

// A bladeCase is one cell of the paper's tables: its best count, and the cost there in € a day.
type bladeCase struct {
	name, set string
	major     float64
	count     int
	cost      float64
}

func bladeCases() (cases []bladeCase) {
	type cell struct {
		count int
		cost  float64
	}
	for _, row := range []struct {
		name, set string
		cells     []cell // for p from 0.1 to 0.9, evenly
	}{
		{"1 blade", "components.blade.count=1", []cell{{6, 6377.2}, {3, 8857.0}, {2, 10843.2}, {2, 12566.4}, {2, 14188.3}, {1, 15559.6}, {1, 16858.0}, {1, 18135.4}, {1, 19392.2}}},
		{"2 blades", "components.blade.count=2", []cell{{11, 12674.4}, {6, 17463.1}, {4, 21188.0}, {3, 24342.9}, {3, 27111.1}, {2, 29639.0}, {2, 31918.7}, {2, 34060.1}, {2, 36061.4}}},
		{"3 blades", "components.blade.count=3", []cell{{19, 19426.3}, {10, 26720.4}, {7, 32327.9}, {6, 37036.3}, {5, 41160.9}, {4, 44865.0}, {4, 48253.1}, {3, 51381.3}, {3, 54302.4}}},
		{"Scale 100d", "components.blade.damage.arrivals.power_law.scale=100d", []cell{{19, 6547.9}, {7, 10999.3}, {5, 14087}, {3, 16597}, {3, 18759}}},
		{"Scale 20d", "components.blade.damage.arrivals.power_law.scale=20d", []cell{{19, 32021}, {8, 52826}, {5, 66855}, {4, 78000}, {4, 87434}}},
		{"Minor cost 2000", "components.blade.damage.minor_cost=2000", []cell{{20, 18960}, {7, 32104}, {5, 41034}, {4, 48190}, {3, 54284}}},
		{"Minor cost 8000", "components.blade.damage.minor_cost=8000", []cell{{18, 19888}, {7, 32552}, {5, 41288}, {4, 48316}, {3, 54320}}},
		{"Expedited cost 25000", "vessels.crew.expedited.dispatch_cost=25000", []cell{{19, 19344}, {7, 32182}, {5, 40966}, {4, 48021}, {3, 54039}}},
		{"Expedited cost 35000", "vessels.crew.expedited.dispatch_cost=35000", []cell{{18, 19508}, {7, 32474}, {5, 41355}, {3, misprinted}, {3, 54566}}},
		{"Expedited lead 0.5d", "vessels.crew.expedited.lead_time=0.5d", []cell{{18, 19586}, {7, 32808}, {4, 41968}, {3, 49388}, {3, 55770}}},
		{"Expedited lead 1.5d", "vessels.crew.expedited.lead_time=1.5d", []cell{{20, 19268}, {8, 31856}, {5, 40376}, {4, 47158}, {4, 52910}}},
	} {
		for i, c := range row.cells {
			major := float64(1+8*i/(len(row.cells)-1)) / 10
			cases = append(cases, bladeCase{fmt.Sprintf("%s, p %g, N %d", row.name, major, c.count), row.set, major, c.count, c.cost})
		}
	}
	return cases
}

// One cell is 10,000 below its neighbours, though its costs are higher than theirs.
const misprinted, meant = 38486, 48486

func shafiee2013(b *bench) Study {
	solutions := Table{
		Title: "Exact cost at the paper's best N, € a day", Reference: published, Decimals: 1,
		Note: "The minimum is flat. A row says so where our best N is not the paper's.",
	}
	simulations := Table{
		Title: "Simulated cost against the exact solution, € a day", Reference: solved,
		Note: "A margin is half of the 95% interval. Chance alone exceeds 2.5 margins about once in 100,000 times.",
	}
	for _, c := range bladeCases() {
		s := b.variant(c.set, fmt.Sprint("components.blade.damage.major=", c.major), fmt.Sprint("policies.ndpm.dispatch_at=", c.count))
		blades, err := exact.DamageCountOf(s.Model)
		if b.failed(err) {
			break
		}
		cost := blades.CostPerDay(c.count)
		solutions.add(c.figures(cost, blades.Optimum())...)
		simulated := b.run(s, 48).metric("ndpm", totalCost).times(des.Day.In(des.Year))
		simulations.add(simulated.beside(c.name, cost).require(Reproduced, Tolerance{Margins, 2.5}))
	}
	return Study{Source: "Shafiee, Patriksson and Strömberg, Advances in Operations Research (2013) 205847", Tables: []Table{solutions, simulations}}
}

func (c bladeCase) figures(cost float64, best exact.Optimum) []Figure {
	ours, tolerance, note := measure{mean: cost}, Tolerance{Relative, 0.005}, ""
	if best.Count != c.count {
		note = fmt.Sprintf("N %d is %.3f%% cheaper", best.Count, 100*(1-best.CostPerDay/cost))
	}
	if c.cost == misprinted {
		return []Figure{
			ours.beside(c.name, misprinted).noting("as printed"),
			ours.beside("The same, misprint mended", meant).require(Reproduced, tolerance).noting(note),
		}
	}
	return []Figure{ours.beside(c.name, c.cost).require(Reproduced, tolerance).noting(note)}
}
