package scenario

import (
	"math"
	"slices"
	"strings"

	"go.yaml.in/yaml/v4"
	"gonum.org/v1/gonum/stat/distuv"

	"github.com/fulmar-sim/fulmar/des"
	"github.com/fulmar-sim/fulmar/internal/input/quantity"
)

// An uncertain number is one that the user does not know. It is written "1847d ± 20%", or
// {uncertain: {DISTRIBUTION: {...}}}, and is drawn once for each replication.

func isUncertain(n *yaml.Node) bool {
	if n.Kind == yaml.ScalarNode {
		_, _, ok := cutTolerance(n.Value)
		return ok
	}
	return n.Kind == yaml.MappingNode && len(n.Content) == 2 && n.Content[0].Value == "uncertain"
}

func cutTolerance(text string) (centre, tolerance string, ok bool) {
	for _, sign := range [...]string{"±", "+/-", "+-"} {
		if centre, tolerance, ok = strings.Cut(text, sign); ok {
			break
		}
	}
	return centre, tolerance, ok
}

// A doubt is the distribution of an uncertain number.
type doubt struct {
	unit     quantity.Quantity       // the first of its values, whose unit the draws are given in
	quantile func(p float64) float64 // in the base unit
}

func (v Value) uncertain(d quantity.Dimension) (quantity.Quantity, bool) {
	dec, before := v.decoder, len(v.decoder.problems)
	if slices.Contains([]string{"format", "replications", "horizon", "warm_up"}, v.path) {
		v.Fault("must be the same in every replication; give one value")
	}
	var x doubt
	if v.node.Kind == yaml.ScalarNode {
		x.readTolerance(v, d)
	} else {
		v.Block(func(b *Block) { x.read(b.Key("uncertain", ""), d) })
	}
	if len(dec.problems) > before {
		return quantity.Quantity{}, false
	}
	dec.uncertain = append(dec.uncertain, v.path)
	p := 0.5
	if dec.draw != nil {
		stream := dec.draw.Stream(des.Named("uncertain").Named(v.path))
		p = stream.Float64()
	}
	x.unit.Number = roundDigits(x.quantile(p) / x.unit.Size)
	if d == quantity.Count {
		x.unit.Number = math.Round(x.unit.Number)
	}
	return x.unit, true
}

// readTolerance reads "centre ± tolerance" as a uniform distribution. A tolerance in per cent is of the centre.
func (x *doubt) readTolerance(v Value, d quantity.Dimension) {
	centreText, toleranceText, _ := cutTolerance(v.node.Value)
	centre, err := quantity.Parse(centreText, d)
	if !v.ok(err) {
		return
	}
	scale := 1.0
	if strings.HasSuffix(strings.TrimSpace(toleranceText), "%") {
		if centre.Unit == "%" {
			v.Fault("a percentage of a percentage could be read in two ways; write shares, as in 0.7 ± 0.1")
		}
		d, scale = quantity.Plain, centre.Base()
	}
	tolerance, err := quantity.Parse(toleranceText, d)
	if v.ok(err) {
		half := math.Abs(tolerance.Base() * scale)
		x.unit = centre
		x.uniform(v, centre.Base()-half, centre.Base()+half, d == quantity.Count)
	}
}

func (x *doubt) uniform(v Value, lo, hi float64, whole bool) {
	if lo > hi {
		v.Fault("min must not be above max")
	}
	if lo < 0 && x.unit.Base() > 0 && x.unit.Unit != "C" && v.node.Kind == yaml.ScalarNode {
		v.Fault("the tolerance is larger than the value, so draws would be negative")
	}
	if whole { // so that, once rounded, the ends are as likely as the rest
		lo, hi = math.Nextafter(lo-0.5, hi), math.Nextafter(hi+0.5, lo)
	}
	x.quantile = func(p float64) float64 { return lo + p*(hi-lo) }
}

func (x *doubt) read(v Value, d quantity.Dimension) {
	value := func(b *Block, key, doc string) float64 {
		v := b.Need(key, doc)
		if v.describing() {
			v.text("a value of the key's own kind")
			return 0
		}
		q, _ := v.certain(d)
		if x.unit.Size == 0 {
			x.unit = q
		}
		return q.Base()
	}
	v.oneOf(func(b *Block) {
		b.Key("uniform", "every value in a range is as likely").Block(func(b *Block) {
			x.uniform(b.value, value(b, "min", "the least value"), value(b, "max", "the greatest value"), d == quantity.Count)
		})
		b.Key("triangular", "three estimates").Block(func(b *Block) {
			lo, mode, hi := value(b, "min", "the least value"), value(b, "mode", "the likeliest value"), value(b, "max", "the greatest value")
			if lo <= mode && mode <= hi && lo < hi {
				x.quantile = distuv.NewTriangle(lo, hi, mode, nil).Quantile
			} else {
				b.Fault("min, mode and max must be in that order, with max above min")
			}
		})
		b.Key("lognormal", "known to within a factor").Block(func(b *Block) {
			median, sigma := value(b, "median", "the middle value"), 0.0
			if b.Need("sigma", "the standard deviation of the logarithm").Number(&sigma); sigma < 0 || sigma > 5 {
				b.Fault("sigma must be from 0 to 5")
			}
			x.quantile = func(p float64) float64 { return median * math.Exp(sigma*distuv.UnitNormal.Quantile(p)) }
		})
		b.Key("normal", "cut off at three standard deviations either side").Block(func(b *Block) {
			mean, sd := value(b, "mean", "the middle value"), value(b, "sd", "the standard deviation")
			if sd < 0 || mean > 0 && mean <= 3*sd && d != quantity.Temperature {
				b.Fault("sd must be zero or more, and under a third of the mean or draws could be negative; lognormal suits a wider doubt")
			}
			tail := distuv.UnitNormal.CDF(-3)
			x.quantile = func(p float64) float64 { return mean + sd*distuv.UnitNormal.Quantile(tail+p*(1-2*tail)) }
		})
	})
}
