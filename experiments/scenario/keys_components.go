package scenario

import (
	"math"

	"go.yaml.in/yaml/v4"

	"github.com/fulmar-sim/fulmar/des"
	"github.com/fulmar-sim/fulmar/internal/input/quantity"
	"github.com/fulmar-sim/fulmar/models"
)

func decodeComponent(b *Block, name string) models.Component {
	c := models.Component{Name: name}
	b.Key("on", "the types of asset that have it").Default("every turbine").Names(&c.On)
	positive(b.Key("count", "how many each asset has; each fails, and is serviced, on its own").Default("1"), Value.Count, &c.Count)
	choose(b.Key("ageing", "whether it ages only while its asset runs, or always").Default("operating"), &c.Ageing, "operating", "calendar")
	named(b.Key("failures", "the ways in which it fails"), &c.Failures, decodeFailure)
	c.Damage = block(b.Key("damage", "blows that come faster or slower with age"), decodeDamage)
	c.Health = block(b.Key("health", "an index from 10 to 0 that scales the turbine's output"), decodeHealth)
	c.Monitoring = block(b.Key("monitoring", "a condition monitor that a policy may buy"), decodeMonitoring)
	named(b.Key("services", "routine work, done under every policy"), &c.Services, decodeService)
	c.Preventive = optional(b.Key("preventive", "the work that policies may order"), Value.task)
	return c
}

func decodeFailure(b *Block, name string) models.FailureMode {
	m := models.FailureMode{Name: name}
	life, rate := b.Key("life", "the age at which it strikes"), b.Key("rate", "or how often it strikes, whatever the age")
	life.Distribution(&m.Life)
	rate.Rate(&m.Rate)
	if life.Given() == rate.Given() && !b.hasMisspelt("life") && !b.hasMisspelt("rate") {
		b.Fault("give either a life, for wear, or a rate, for chance")
	}
	b.Key("output", "the share of output left until the repair").Default("0: it stops the asset").Number(&m.Output)
	m.Restores = optional(b.Key("restores", "the share of the age, and of lost health, that the repair takes away").Default("1 with a life; with a rate, no age and all lost health"), Value.Number)
	b.include("task", func(b *Block) { decodeTask(b, &m.Repair) })
	return m
}

func decodeService(b *Block, name string) models.Service {
	s := models.Service{Name: name}
	b.Key("every", "the interval").Time(&s.Every)
	s.First = optional(b.Key("from", "when it first falls due: a date, or a time from the start").Default("after one interval"), func(v Value, first *des.Time) {
		v.either(isDate, func(v Value) {
			var date models.Date
			v.date(&date)
			*first = des.Time(date) * des.Day
		}, func(v Value) { v.Time(first) })
	})
	clock := models.Calendar
	choose(b.Key("clock", "whether the interval counts all time, or only operating time").Default("calendar"), &clock, "operating", "calendar")
	s.Pauses = clock == models.Operating
	b.Key("on", "or the dates on which it falls due each year").List(func(v Value) {
		var date models.Date
		v.date(&date)
		s.On = append(s.On, date)
	})
	restores := b.Key("restores", "the share of the part's age, and of its lost health, that it takes away").Default("no age, and all lost health")
	restores.Number(&s.Restores)
	s.KeepsHealth = restores.Given() && s.Restores == 0
	b.include("task", func(b *Block) { decodeTask(b, &s.Task) })
	return s
}

// isDate takes a value for a date unless it starts like a time and names no month.
func isDate(n *yaml.Node) bool {
	_, _, err := quantity.ParseDays(n.Value)
	return err == nil || n.Value != "" && n.Value[0] > '9'
}

func (v Value) task(t *models.Task) {
	v.define("task", func(v Value) { v.Block(func(b *Block) { decodeTask(b, t) }) })
}

func decodeTask(b *Block, t *models.Task) {
	b.Key("duration", "the hands-on time").Default("0").Distribution(&t.Duration)
	b.Key("technicians", "the size of the team").Default("0").Count(&t.Technicians)
	b.Key("vessel", "the vessel, or several of which any will do").Default("the only one").Names(&t.Vessels)
	b.Key("remote", "it needs no vessel").Default("false").Bool(&t.Remote)
	b.Key("tow", "it is done in port; vessel names the tugs").Default("false").Bool(&t.Tow)
	b.Key("unbroken", "it needs one window long enough for all of it").Default("false").Bool(&t.Unbroken)
	b.Key("limits", "stricter weather for this work alone").Default("the vessel's").limits(&t.Limits)
	choose(b.Key("stop", "when the work itself stops the asset").Default("while-working"), &t.Stop, "while-working", "until-done", "never")
	if priority, ok := b.Key("priority", "the higher goes first").Default("0").quantity(quantity.Count); ok {
		t.Priority = int(priority)
	}
	b.Key("spare", "the spare that it fits; a partial repair needs none").Text(&t.Spare)
	b.Key("cost", "of parts and materials").Default("0").Money(&t.Cost)
	b.Key("fixed_cost", "a further cost, which a partial repair does not scale").Default("0").Money(&t.FixedCost)
}

func decodeDamage(b *Block, d *models.Damage) {
	b.Need("arrivals", "when damages come, by the part's age").Arrivals(&d.Arrivals)
	b.Need("major", "the probability that one is major, and stops the asset").Number(&d.Major)
	b.Key("minor_cost", "of each minor one; booked as lost revenue").Default("0").Money(&d.MinorCost)
	b.Key("repair", "the replacement after a major one").task(&d.Repair)
}

func decodeHealth(b *Block, h *models.Health) {
	x := &h.Index
	x.Spread, x.ColdBelow, x.HotAbove = 10, math.Inf(-1), math.Inf(1)
	b.Need("first_deficit", "how far below 10 a new part starts").Number(&x.FirstDeficit)
	b.Need("life", "how long health would take to reach 0 at the slowest").Time(&x.Life)
	b.Key("spread", "each day's wear is the slowest times 1 + U, with U uniform from 0 to this").Default("10").Number(&x.Spread)
	const factor = "by which health is multiplied"
	b.Key("wind", "wear on windy days").Block(func(b *Block) {
		b.Need("above", "the day's mean wind at the hub").Speed(&x.WindAbove)
		positive(b.Need("factor", factor), Value.Number, &x.WindFactor)
	})
	b.Key("temperature", "wear on cold and hot days").Block(func(b *Block) {
		b.Key("below", "a cold day's mean").Temperature(&x.ColdBelow)
		b.Key("above", "a hot day's mean").Temperature(&x.HotAbove)
		positive(b.Need("factor", factor), Value.Number, &x.TemperatureFactor)
	})
	b.Key("lightning", "strikes").Block(func(b *Block) {
		b.Need("rate", "on each turbine").Rate(&x.Lightning)
		positive(b.Need("factor", factor), Value.Number, &x.LightningFactor)
	})
	b.Key("repair", "the work when health falls to 1").task(&h.Repair)
}

func decodeMonitoring(b *Block, m *models.Monitoring) {
	m.Efficiency, m.Interval = 1, 30*des.Day
	b.Key("investment", "for each asset, at the start").Default("0").Money(&m.Investment)
	b.Key("running_cost", "for each asset, a year").Default("0").Money(&m.RunningCost)
	b.Need("detectability", "the probability that a coming failure is detected").Number(&m.Detectability)
	b.Key("efficiency", "the share of pf_interval by which the alarm precedes the failure").Default("1").Number(&m.Efficiency)
	b.Key("pf_interval", "from the first detectable sign to the failure").Default("30d").Time(&m.Interval)
	b.Key("false_alarms", "for each part").Default("0").Rate(&m.FalseAlarms)
	b.Key("detects", "the failures that it can see").Default("all that have a life").Names(&m.Detects)
}
