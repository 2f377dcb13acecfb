package scenario

import (
	"math"

	"go.yaml.in/yaml/v4"

	"github.com/fulmar-sim/fulmar/models"
	"github.com/fulmar-sim/fulmar/models/life"
	"github.com/fulmar-sim/fulmar/models/shocks"
)

// Distribution reads a lifetime or a duration: one time, or a law such as {weibull: {scale: 5y, shape: 2}}.
func (v Value) Distribution(target *life.Distribution) {
	constant := func(v Value) {
		if t := optional(v, Value.Time); t != nil {
			*target = life.Constant(*t)
		}
	}
	exponential := func(v Value) {
		if mean := optional(v, Value.Time); mean != nil {
			*target = life.Exponential(*mean)
		}
	}
	defer checkOnceRead(v, target, len(v.decoder.problems))
	v.define("distribution", func(v Value) {
		v.either(isScalar, constant, func(v Value) {
			v.oneOf(func(b *Block) {
				for _, e := range v.decoder.extensions {
					if e.distribution != nil {
						b.Key(e.name, e.doc).Block(func(b *Block) { *target = e.distribution(b) })
					}
				}
				b.Key("exponential", "no ageing: the mean, alone or as a key").either(isScalar, exponential, func(v Value) {
					v.Block(func(b *Block) { exponential(b.Need("mean", "the mean")) })
				})
				constant(b.Key("constant", "always the same; the time alone says this too"))
			})
		})
	})
}

// checkOnceRead has a law check its own parameters, unless reading them has added to the given
// number of problems.
func checkOnceRead[T interface{ Check() error }](v Value, law *T, problems int) {
	if v.Given() && len(v.decoder.problems) == problems {
		v.ok((*law).Check())
	}
}

func builtInDistributions() []Extension {
	const scale, least, greatest = "the characteristic time", "the least value", "the greatest value"
	return []Extension{
		Distribution("weibull", "wear: the hazard rises with age if shape is above 1", func(b *Block) life.Distribution {
			var w life.Weibull
			b.Need("scale", scale).Time(&w.Scale)
			b.Need("shape", "how sharply the hazard rises").Number(&w.Shape)
			return w
		}),
		Distribution("lognormal", "a long tail, as repair times have", decodeLogNormal),
		Distribution("gamma", "a sum of exponential stages", func(b *Block) life.Distribution {
			var g life.Gamma
			b.Need("scale", "the mean of one stage").Time(&g.Scale)
			b.Need("shape", "the number of stages").Number(&g.Shape)
			return g
		}),
		Distribution("uniform", "every value in a range is as likely", func(b *Block) life.Distribution {
			var u life.Uniform
			b.Need("min", least).Time(&u.Min)
			b.Need("max", greatest).Time(&u.Max)
			return u
		}),
		Distribution("triangular", "three estimates", func(b *Block) life.Distribution {
			var t life.Triangular
			b.Need("min", least).Time(&t.Min)
			b.Need("mode", "the likeliest value").Time(&t.Mode)
			b.Need("max", greatest).Time(&t.Max)
			return t
		}),
	}
}

func decodeLogNormal(b *Block) life.Distribution {
	var l life.LogNormal
	median, mean := b.Key("median", "the middle value"), b.Key("mean", "or the mean")
	median.Time(&l.Median)
	mean.Time(&l.Median)
	b.Need("sigma", "the standard deviation of the logarithm").Number(&l.Sigma)
	if median.Given() == mean.Given() {
		b.Fault("give either the median or the mean")
	}
	if mean.Given() {
		l.Median = l.Median.Times(math.Exp(-l.Sigma * l.Sigma / 2))
	}
	return l
}

// Arrivals reads a Poisson process: a rate, a power law, or twelve monthly rates.
func (v Value) Arrivals(target *life.Arrivals) {
	rate := func(v Value) {
		var r life.Rate
		if v.Rate(&r); v.Given() {
			*target = r
		}
	}
	defer checkOnceRead(v, target, len(v.decoder.problems))
	v.define("arrivals", func(v Value) {
		v.either(isScalar, rate, func(v Value) {
			v.oneOf(func(b *Block) {
				rate(b.Key("rate", "constant; the rate alone says this too"))
				b.Key("power_law", "the mean count by time t is (t/scale)^shape").Block(func(b *Block) {
					var p life.PowerLaw
					b.Need("scale", "the time by which one is expected").Time(&p.Scale)
					b.Need("shape", "above 1, they come ever faster").Number(&p.Shape)
					*target = p
				})
				var rates [12]life.Rate
				if byMonth(b.Key("monthly", "twelve rates, from January"), Value.Rate, &rates) {
					*target = life.Monthly(rates)
				}
			})
		})
	})
}

// byMonth reads twelve values, or one that holds all year, and reports whether they were given.
func byMonth[T any](v Value, read func(Value, *T), months *[12]T) bool {
	var values []T
	v.List(func(item Value) {
		var x T
		read(item, &x)
		values = append(values, x)
	})
	switch {
	case !v.Given():
		return false
	case len(values) != 12 && v.node.Kind == yaml.SequenceNode:
		v.Fault("has %d values; give twelve, from January", len(values))
		return false
	}
	for i := range months {
		months[i] = values[i%len(values)]
	}
	return true
}

// allShocks is the several kinds of shock that one block may name, as one process.
type allShocks []shocks.Shocks

func (all allShocks) Attach(world *models.World) (func(), error) {
	var (
		starts []func()
		faults models.Faults
	)
	for _, s := range all {
		start, err := s.Attach(world)
		if faults.Include("", err); start != nil {
			starts = append(starts, start)
		}
	}
	return func() {
		for _, start := range starts {
			start()
		}
	}, faults.Err()
}

func shocksExtension() Extension {
	return Process("shocks", "blows from outside that age a part or break it", func(b *Block) models.Process {
		var all allShocks
		b.Entries(func(name string, v Value) {
			v.Block(func(b *Block) { all = append(all, decodeShocks(b, name)) })
		})
		return all
	})
}

func decodeShocks(b *Block, name string) shocks.Shocks {
	s := shocks.Shocks{Name: name}
	b.Need("arrivals", "when they reach each asset, in calendar time").Arrivals(&s.Arrivals)
	b.Need("hits", "the components exposed; each shock hits one of an asset's such parts").Names(&s.Hits)
	b.Key("critical", "the probability that one fails the part").Default("0").Number(&s.Critical)
	b.Key("failure", "the failure that it then causes").Default("the component's first").Text(&s.Failure)
	b.Key("influential", "the probability that one ages the part").Default("0").Number(&s.Influential)
	b.Key("age_increase", "by how much, in bands of the share of its true failure age that the part has used").List(func(v Value) {
		v.Block(func(b *Block) {
			var band shocks.Band
			b.Key("up_to", "the top of the band; the last has none").Number(&band.UpTo)
			b.Need("by", "the share by which the age rises").Number(&band.By)
			s.AgeIncrease = append(s.AgeIncrease, band)
		})
	})
	return s
}
