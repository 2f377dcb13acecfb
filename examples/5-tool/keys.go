package main

import (
	"github.com/fulmar-sim/fulmar/examples/internal/block"
	"github.com/fulmar-sim/fulmar/examples/internal/icing"
	"github.com/fulmar-sim/fulmar/examples/internal/loglogistic"
	"github.com/fulmar-sim/fulmar/experiments/scenario"
	"github.com/fulmar-sim/fulmar/models"
	"github.com/fulmar-sim/fulmar/models/life"
)

func decodeBlock(b *scenario.Block) models.Policy {
	var p block.Replacement
	b.Need("every", "the time between rounds of replacement").Time(&p.Every)
	return p
}

func decodeIcing(b *scenario.Block) models.Process {
	var p icing.Icing
	b.Key("below", "the air temperature under which ice forms").Default("0C").Temperature(&p.Below)
	b.Need("rate", "how often a layer forms on one turbine in such air").Rate(&p.Rate)
	b.Need("lasts", "how long a layer stays").Distribution(&p.Lasts)
	b.Key("cost", "of clearing one layer").Money(&p.Cost)
	return p
}

func decodeLogLogistic(b *scenario.Block) life.Distribution {
	var l loglogistic.Life
	b.Need("median", "the age that half of all parts reach").Time(&l.Median)
	b.Need("shape", "the higher, the more alike the lives").Number(&l.Shape)
	return l
}
