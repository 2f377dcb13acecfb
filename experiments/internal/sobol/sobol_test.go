package sobol_test

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/fulmar-sim/fulmar/experiments/internal/sobol"
)

// The function of Ishigami and Homma (1990), with a = 7 and b = 0.1, and its exact indices.
const (
	pi4      = math.Pi * math.Pi * math.Pi * math.Pi
	v1, v2   = (1 + 0.1*pi4/5) * (1 + 0.1*pi4/5) / 2, 49.0 / 8
	v13      = 0.01 * pi4 * pi4 * 8 / 225
	variance = v1 + v2 + v13
)

var exact = [3][2]float64{{v1 / variance, (v1 + v13) / variance}, {v2 / variance, v2 / variance}, {0, v13 / variance}}

func ishigami(u []float64) float64 {
	x := func(i int) float64 { return (2*u[i] - 1) * math.Pi }
	return math.Sin(x(0))*(1+0.1*math.Pow(x(2), 4)) + 7*math.Pow(math.Sin(x(1)), 2)
}

func sample(seed uint64, rows, replications int, noise float64) *sobol.Estimator {
	random, e := rand.New(rand.NewPCG(seed, 1)), new(sobol.Estimator)
	for range rows {
		var values [][]float64
		for _, point := range sobol.Row(3, random) {
			f, runs := ishigami(point), make([]float64, replications)
			for i := range runs {
				runs[i] = f + noise*random.NormFloat64()
			}
			values = append(values, runs)
		}
		e.Add(values)
	}
	return e
}

func TestIshigami(t *testing.T) {
	for name, e := range map[string]*sobol.Estimator{
		"exact":                        sample(1, 100_000, 1, 0),
		"with noise as large as it is": sample(1, 100_000, 4, math.Sqrt(variance)),
	} {
		for input, want := range exact {
			first, total := e.Indices(input)
			t.Logf("%s: input %d has %.4f and %.4f, want %.4f", name, input+1, first, total, want)
			if math.Abs(first.Value-want[0]) > 0.01 || math.Abs(total.Value-want[1]) > 0.01 || !e.Varies() {
				t.Errorf("%s: input %d is out by more than 0.01", name, input+1)
			}
		}
	}
}

func TestIntervalsCoverIshigamisIndices(t *testing.T) {
	const seeds = 1000
	var covered [3][2]float64
	for seed := range uint64(seeds) {
		e := sample(seed, 512, 2, 1)
		for input, want := range exact {
			first, total := e.Indices(input)
			for order, index := range []sobol.Index{first, total} {
				if math.Abs(index.Value-want[order]) <= index.Margin {
					covered[input][order] += 1.0 / seeds
				}
			}
		}
	}
	t.Logf("%.3f", covered)
	for input, shares := range covered {
		if limit := 3 * math.Sqrt(0.95*0.05/seeds); math.Abs(shares[0]-0.95) > limit || math.Abs(shares[1]-0.95) > limit {
			t.Errorf("input %d is covered %.3f of the time", input+1, shares)
		}
	}
}
