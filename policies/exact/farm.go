package exact

import (
	"math"

	"github.com/fulmar-sim/fulmar/des"
	"github.com/fulmar-sim/fulmar/models"
	"github.com/fulmar-sim/fulmar/models/life"
	"github.com/fulmar-sim/fulmar/models/weather"
)

// DamageCountOf takes the parameters from a farm: one turbine with one component that takes damage,
// one vessel on request, and work that takes no time. For any other farm the error is
// [models.Faults], with each thing that the solution would otherwise have left out.
func DamageCountOf(model *models.Model) (*DamageCount, error) {
	f := model.Farm()
	var r refusals
	if r.outline(f); len(r.Faults) > 0 {
		return nil, r.Faults
	}
	blade, vessel := &f.Components[0], &f.Vessels[0]
	r.money(f)
	r.vessel(vessel)
	r.component(blade)
	damages := r.powerLaw(blade)
	if len(r.Faults) > 0 {
		return nil, r.Faults
	}

	blades, preventive := float64(blade.Count), taskCost(blade.Preventive)
	d := &DamageCount{
		scale: damages.Scale.In(des.Day) / math.Pow(blades, 1/damages.Shape), shape: damages.Shape, major: blade.Damage.Major,
		ordinary: callOn(vessel.Terms), expedited: callOn(vessel.Terms),
		minorCost:    float64(blade.Damage.MinorCost),
		renewalCost:  blades*preventive + float64(vessel.AccessCost),
		breakageCost: taskCost(&blade.Damage.Repair) - preventive,
		downtimeCost: des.Day.In(des.Hour) * (f.Turbine.Power*f.Turbine.CapacityFactor*(1-f.Losses)*f.EnergyPrice.Flat + float64(f.DowntimePenalty)),
	}
	if vessel.Expedited != nil {
		d.expedited = callOn(*vessel.Expedited)
	}
	return d, nil
}

func taskCost(t *models.Task) float64 { return float64(t.Cost + t.FixedCost) }

// refusals are the ways in which a farm differs from the one that is solved.
type refusals struct{ models.Faults }

func (r *refusals) need(met bool, path, what string) {
	if !met {
		r.Add(path, "the exact solution needs %s", what)
	}
}

// forbid refuses a key that is given.
func (r *refusals) forbid(given bool, path string) {
	if given {
		r.Add(path, "the exact solution cannot allow for this; take it out, or simulate")
	}
}

func (r *refusals) outline(f *models.Farm) {
	r.need(len(f.Layout) == 1 && f.Layout[0].Type == models.DefaultType, "farm.turbines", "one turbine alone, as several would share the vessel's visits")
	r.need(len(f.Vessels) == 1, "vessels", "exactly one vessel")
	r.need(len(f.Components) == 1 && f.Components[0].Damage != nil && f.Components[0].Preventive != nil,
		"components", "exactly one component, with a damage block and a preventive task, as in the example shafiee2013")
}

func (r *refusals) money(f *models.Farm) {
	r.need(f.Turbine.Curve == nil, "farm.power_curve", "a constant capacity_factor in its place")
	r.need(len(f.EnergyPrice.Years) == 0, "farm.energy_price", "one flat price")
	r.forbid(f.Inflation != 0, "inflation")
	r.forbid(len(f.FixedCosts) > 0, "fixed_costs")
	r.forbid(f.Technicians != models.Technicians{}, "technicians")
	r.forbid(f.Port != nil, "port")
	r.forbid(len(f.Spares) > 0, "spares")
	r.need(len(f.Processes) == 0, "", "a farm with no shocks or other processes")
}

func (r *refusals) vessel(v *models.Vessel) {
	path := "vessels." + v.Name + "."
	r.need(v.Hire == models.OnRequest, path+"hire", "a vessel that is hired on-request")
	r.need(v.Count == 1, path+"count", "exactly one vessel")
	r.forbid(v.Charter != 0, path+"charter")
	r.forbid(v.CallAt != models.CallAt{}, path+"call_at")
	r.forbid(v.DayRate != 0, path+"day_rate")
	r.forbid(v.CrewDayRate != 0, path+"crew_day_rate")
	r.forbid(v.Speed != 0, path+"speed")
	r.forbid(v.TransferTime != 0, path+"transfer_time")
	r.forbid(v.Shift != models.Shift{}, path+"shift")
	r.forbid(v.Limits != weather.Limits{}, path+"limits")
	r.forbid(v.Closed != nil, path+"closed")
}

func (r *refusals) component(c *models.Component) {
	path := "components." + c.Name + "."
	r.need(c.Ageing == models.Operating, path+"ageing", "blades that age only while the turbine runs")
	r.forbid(len(c.Failures) > 0, path+"failures")
	r.forbid(c.Health != nil, path+"health")
	r.forbid(c.Monitoring != nil, path+"monitoring")
	r.forbid(len(c.Services) > 0, path+"services")
	r.task(path+"damage.repair.", &c.Damage.Repair)
	r.task(path+"preventive.", c.Preventive)
}

func (r *refusals) task(path string, t *models.Task) {
	r.need(t.Duration == nil || t.Duration.Mean() == 0, path+"duration", "work that takes no time")
	r.forbid(t.Remote, path+"remote")
}

func (r *refusals) powerLaw(c *models.Component) life.PowerLaw {
	switch arrivals := c.Damage.Arrivals.(type) {
	case life.PowerLaw:
		return arrivals
	case life.Rate:
		if arrivals > 0 {
			return life.PowerLaw{Scale: des.Year.Times(1 / float64(arrivals)), Shape: 1}
		}
	}
	r.need(false, "components."+c.Name+".damage.arrivals", "a power_law, or a constant rate above zero")
	return life.PowerLaw{}
}
