package wombat_test

import (
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/fulmar-sim/fulmar/experiments/scenario"
	"github.com/fulmar-sim/fulmar/internal/input/wombat"
)

// shipped returns the folder of the libraries that come with WOMBAT.
func shipped(t *testing.T) string {
	const folder = "../../../../shared/data/wombat"
	if _, err := os.Stat(folder); err != nil {
		t.Skipf("WOMBAT's libraries are not beside the repository: %v", err)
	}
	return folder
}

func importShipped(t *testing.T, library, name string) *wombat.Translation {
	translation, err := wombat.Import(filepath.Join(shipped(t), library, "project/config", name+".yaml"), "")
	must(t, err)
	return translation
}

func TestEveryShippedConfigRuns(t *testing.T) {
	configs, _ := filepath.Glob(filepath.Join(shipped(t), "*/project/config/*.yaml"))
	if len(configs) == 0 {
		t.Fatal("there are no configs")
	}
	for _, path := range configs {
		if strings.Contains(path, "fixed_costs") {
			continue
		}
		t.Run(filepath.Base(path), func(t *testing.T) {
			t.Parallel()
			translation, err := wombat.Import(path, "")
			if strings.Contains(path, "consolidated") { // it names a layout that its library does not have
				if !scenario.IsFault(err) || !strings.Contains(err.Error(), "morro_bay_9D_layout.pqt: no such file") {
					t.Fatalf("the error is %v", err)
				}
				return
			}
			must(t, err)
			metrics := run(t, load(t, translation), 1)
			if available := metrics["availability_time"].Mean; available < 0.5 || available >= 1 || metrics["direct_cost_per_year"].Mean <= 0 {
				t.Errorf("the availability is %g, and the cost %g", available, metrics["direct_cost_per_year"].Mean)
			}
		})
	}
}

func TestPotentialEnergyIsWOMBATs(t *testing.T) {
	const potential = 10031.20996 // GWh, from 2003 to 2012
	farm := load(t, importShipped(t, "dinwoodie", "base")).Model.Farm()
	total := 0.0
	for _, hour := range hoursOf(farm) {
		total += hour.share * farm.Turbine.Power * float64(farm.Turbines) / 1000
	}
	if math.Abs(total/potential-1) > 1e-6 {
		t.Errorf("the potential is %.5f GWh, want %.5f", total, potential)
	}
}

// The published figures are of one run each, from WOMBAT's validation notebooks (v0.11). Their
// direct cost, in millions a year, has labour as its only fixed cost.
func TestPublishedCases(t *testing.T) {
	// WOMBAT's export cable never fails again once it has been replaced: one failure in the 20 years.
	failsOnce := scenario.Setting{Path: "components.export-220kv-1600mm.failures.cable-replacement.rate", Value: "0.05/y"}
	labourOnly := scenario.Setting{Path: "fixed_costs.operations_management_administration", Value: "0"}
	for _, c := range []struct {
		library, name        string
		settings             []scenario.Setting
		available, cost      float64
		points, share        float64 // the tolerances
		knownToMissAvailable bool    // TestTheTwin and the case after it show why
	}{
		{"dinwoodie", "base", nil, 97.07, 16.82, 0.5, 0.15, false},
		{"dinwoodie", "no_hlvs", nil, 96.98, 5.49, 0.5, 0.05, true},
		{"dinwoodie", "manual_resets_only", nil, 99.53, 3.52, 0.5, 0.05, false},
		{"dinwoodie", "minor_repairs_only", nil, 99.52, 3.75, 0.5, 0.05, false},
		{"dinwoodie", "medium_repairs_only", nil, 99.81, 3.91, 0.5, 0.05, false},
		{"dinwoodie", "annual_service_only", nil, 98.50, 4.85, 0.5, 0.05, false},
		{"iea26", "requests", []scenario.Setting{labourOnly}, 96.60, 21.84, 1, 0.15, true},
		{"iea26", "requests", []scenario.Setting{labourOnly, failsOnce}, 96.60, 21.84, 1, 0.15, false},
	} {
		t.Run(c.name, func(t *testing.T) {
			t.Parallel()
			metrics := run(t, load(t, importShipped(t, c.library, c.name), c.settings...), 40)
			available, cost := 100*metrics["availability_energy"].Mean, metrics["direct_cost_per_year"].Mean/1e6
			if misses := math.Abs(available-c.available) > c.points; misses != c.knownToMissAvailable {
				t.Errorf("energy availability is %.2f%% against %.2f%%, which docs/wombat.md does not say", available, c.available)
			}
			if math.Abs(cost/c.cost-1) > c.share {
				t.Errorf("direct cost is %.2f against %.2f", cost, c.cost)
			}
		})
	}
}
