package search

import "math/rand/v2"

// Breed returns n children of some parents, which are given best first. It selects by tournaments of
// two, crosses by blending (BLX-0.5; Eshelman and Schaffer 1993), and mutates by normal steps.
func Breed(parents [][]float64, n int, source rand.Source) [][]float64 {
	const reach, step = 0.5, 0.1
	random := rand.New(source)
	choose := func() []float64 { return parents[min(random.IntN(len(parents)), random.IntN(len(parents)))] }
	children := make([][]float64, n)
	for i := range children {
		mother, father := choose(), choose()
		for j := range mother {
			gene := mother[j] + (father[j]-mother[j])*((1+2*reach)*random.Float64()-reach)
			if random.IntN(2*len(mother)) == 0 {
				gene += step * random.NormFloat64()
			}
			children[i] = append(children[i], fold(gene))
		}
	}
	return children
}
