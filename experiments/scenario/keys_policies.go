package scenario

import (
	"cmp"
	"strings"

	"go.yaml.in/yaml/v4"

	"github.com/fulmar-sim/fulmar/des"
	"github.com/fulmar-sim/fulmar/models"
	"github.com/fulmar-sim/fulmar/policies"
)

func decodeStrategy(b *Block, name string) models.Strategy {
	s := models.Strategy{Name: name}
	b.Key("monitors", "the components whose monitoring it buys").Names(&s.Monitors)
	s.Policy = decodePolicy(b)
	return s
}

// policyPrefix starts the name under which each kind of policy is described.
const policyPrefix = "policy "

// decodePolicy reads a block's kind, and then the keys of that kind.
func decodePolicy(b *Block) models.Policy {
	var (
		kinds []Extension
		names []string
	)
	for _, e := range b.value.decoder.extensions {
		if e.policy != nil {
			kinds, names = append(kinds, e), append(names, e.name)
		}
	}
	i := -1
	b.Need("kind", "which policy it is; each kind has keys of its own").Choice(&i, names...)
	switch {
	case b.value.describing():
		for _, e := range kinds {
			b.variant(policyPrefix+e.name, e.doc, func(b *Block) { e.policy(b) })
		}
	case i < 0:
		b.named = true // with no kind, no other key can be judged
	default:
		return kinds[i].policy(b)
	}
	return policies.Corrective{}
}

func builtInPolicies() []Extension {
	return []Extension{
		Policy("corrective", "run every part until it fails", func(*Block) models.Policy { return policies.Corrective{} }),
		Policy("age-replacement", "replace a part at a set age", decodeAgeReplacement),
		Policy("aged-count", "at each visit, work on parts by the share of their predicted life that they have used", decodeAgedCount),
		Policy("opportunistic", "when a failure brings a vessel, work on parts by their age in mean lives", decodeOpportunistic),
		Policy("damage-count", "renew a turbine's blades after so many minor damages, or one major", func(b *Block) models.Policy {
			p := policies.DamageCount{Components: decodeScope(b)}
			b.Need("dispatch_at", "the minor damages, over the group, that call the vessel").Count(&p.DispatchAt)
			return p
		}),
		Policy("periodic", "maintain a part a set time after the last work on it", func(b *Block) models.Policy {
			return policies.Periodic{Every: decodeEvery(b), Components: decodeScope(b)}
		}),
		Policy("condition", "maintain a part when its health is low", func(b *Block) models.Policy {
			return policies.Condition{Below: decodeBelow(b), Components: decodeScope(b)}
		}),
		Policy("hybrid", "periodic and condition at once", func(b *Block) models.Policy {
			return policies.Hybrid{Below: decodeBelow(b), Every: decodeEvery(b), Components: decodeScope(b)}
		}),
		Policy("reliability", "at each visit, work on parts by their reliability; call when the farm's is low", decodeReliability),
		Policy("combined", "several policies at once, as a rule on different components", func(b *Block) models.Policy {
			var members []policies.Member
			named(b.Need("of", "the policies, by name, each with its kind"), &members, func(b *Block, name string) policies.Member {
				return policies.Member{Name: name, Policy: decodePolicy(b)}
			})
			return policies.Combined(members)
		}),
	}
}

func decodeScope(b *Block) (names []string) {
	b.Key("components", "those that it looks after").Default("all that it can").Names(&names)
	return names
}

func decodeEvery(b *Block) (every des.Time) {
	b.Need("every", "the time after the last work").Time(&every)
	return every
}

func decodeBelow(b *Block) (below float64) {
	b.Need("below", "the health at which work is ordered").Number(&below)
	return below
}

func decodeAgeReplacement(b *Block) models.Policy {
	p := policies.AgeReplacement{Ages: map[string]des.Time{}}
	positive(b.Key("age", "for every component that is not under ages"), Value.Time, &p.Age)
	b.Key("ages", "by component").Entries(func(name string, v Value) {
		var age des.Time
		v.Time(&age)
		p.Ages[name] = age
	})
	p.Components = decodeScope(b)
	return p
}

func decodeAgedCount(b *Block) models.Policy {
	var p policies.AgedCount
	b.Need("replace_from", "the share used from which a part is aged, and is replaced at a visit").Number(&p.ReplaceFrom)
	p.RepairFrom = p.ReplaceFrom
	repairFrom := b.Key("repair_from", "the share used from which it is partly repaired").Default("no partial repair")
	repairFrom.Number(&p.RepairFrom)
	restores := b.Key("restores", "the depth of repair in each of equal bands between the two, youngest first")
	restores.List(func(v Value) {
		p.Restores = append(p.Restores, 0)
		v.Number(&p.Restores[len(p.Restores)-1])
	})
	if repairFrom.Given() != (len(p.Restores) > 0) {
		restores.Fault("repair_from and restores go together; give both or neither")
	}
	isPercentage := func(n *yaml.Node) bool { return strings.HasSuffix(n.Value, "%") && !isUncertain(n) }
	b.Key("dispatch_at", "the aged parts that call their vessel: a percentage of the parts that it serves, or a count").Default("only failures call").either(isPercentage,
		func(v Value) { positive(v, Value.Number, &p.DispatchShare) },
		func(v Value) { positive(v, Value.Count, &p.DispatchAt) })
	b.Key("review", "visits, for failures too, are called only at multiples of this").Default("at once").Time(&p.Review)
	p.Components = decodeScope(b)
	return p
}

func decodeOpportunistic(b *Block) models.Policy {
	var p policies.Opportunistic
	all := decodeThresholds(b, policies.Thresholds{})
	p.FailedTurbine, p.RunningTurbines = all, all
	b.Key("failed_turbine", "other thresholds for a turbine that has failed").Block(func(b *Block) { p.FailedTurbine = decodeThresholds(b, all) })
	b.Key("running_turbines", "other thresholds for the rest").Block(func(b *Block) { p.RunningTurbines = decodeThresholds(b, all) })
	b.Key("restores", "the depth of a partial repair").Number(&p.Restores)
	p.Components = decodeScope(b)
	return p
}

func decodeThresholds(b *Block, inherited policies.Thresholds) policies.Thresholds {
	return policies.Thresholds{
		RepairFrom:  cmp.Or(optional(b.Key("repair_from", "the age, in mean lives, from which a part is partly repaired"), Value.Number), inherited.RepairFrom),
		ReplaceFrom: cmp.Or(optional(b.Key("replace_from", "the age, in mean lives, from which it is replaced"), Value.Number), inherited.ReplaceFrom),
	}
}

func decodeReliability(b *Block) models.Policy {
	p := policies.Reliability{Bands: map[string][]policies.ReliabilityBand{}, Period: des.Year}
	b.Need("bands", "by component: the work for each level of reliability").Entries(func(name string, v Value) {
		p.Bands[name] = nil
		v.List(func(v Value) {
			v.Block(func(b *Block) {
				var band policies.ReliabilityBand
				b.Need("below", "the reliability at or below which the band applies; the lowest that does is used").Number(&band.Below)
				b.Need("restores", "the depth of the work; 1 is replacement").Number(&band.Restores)
				p.Bands[name] = append(p.Bands[name], band)
			})
		})
	})
	b.Key("dispatch_below", "the farm's mean turbine reliability that calls the vessels").Default("only failures and alarms call").Number(&p.DispatchBelow)
	positive(b.Key("max_dispatches", "the most such calls in any trailing period").Default("no limit"), Value.Count, &p.MaxDispatches)
	b.Key("period", "that period").Default("1y").Time(&p.Period)
	return p
}
