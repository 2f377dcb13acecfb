package experiments

import (
	"fmt"
	"slices"
	"strings"

	"github.com/fulmar-sim/fulmar/internal/sign"
	"github.com/fulmar-sim/fulmar/models"
)

func addSigns(sums, signs []models.Metric) {
	for i, s := range signs {
		sums[i] = models.Metric{Name: s.Name, Value: sums[i].Value + s.Value}
	}
}

// sign returns a sign's mean over the replications, or 0 if the version that ran them did not keep it.
func (a *arm) sign(name string) float64 {
	if i := slices.IndexFunc(a.signs, func(s models.Metric) bool { return s.Name == name }); i >= 0 {
		return a.signs[i].Value / float64(a.n)
	}
	return 0
}

// eachVessel joins the sentences on the vessels that have shown a sign.
func (a *arm) eachVessel(prefix string, sentence func(vessel string, mean float64) string) string {
	var sentences []string
	for _, s := range a.signs {
		if vessel, ok := strings.CutPrefix(s.Name, prefix); ok && s.Value > 0 {
			sentences = append(sentences, sentence(vessel, a.sign(s.Name)))
		}
	}
	return strings.Join(slices.DeleteFunc(sentences, func(s string) bool { return s == "" }), " ")
}

// backlogWarning asks for a large rise as well as a steep one, since an ageing farm's backlog grows from next to
// nothing. Stopped turbines fail no more, so a backlog that has reached most of them need not rise at all.
func (a *arm) backlogWarning() string {
	const few = 3
	early, late, turbines := a.sign(sign.EarlyBacklog), a.sign(sign.LateBacklog), a.sign(sign.Turbines)
	if (late <= 2*early || late-early <= max(few, 0.15*turbines)) && late <= max(few, turbines/2) {
		return ""
	}
	return fmt.Sprintf("Work piles up: open repairs and replacements number %.0f at first and %.0f at the end, so the figures depend on the horizon "+
		"and leave out the cost of what is still open. Add vessels or technicians, or give a chartered vessel a longer charter or extend; "+
		"the downtime by cause shows which is short.", early, late)
}

func (a *arm) servicesWarning() string {
	const tolerated = 0.05
	missed := a.sign(sign.ServicesMissed)
	share := missed / (missed + a.sign(sign.ServicesDone))
	if missed == 0 || share <= tolerated {
		return ""
	}
	return fmt.Sprintf("%.0f%% of services are missed, as they fall due again before they are done. A missed service costs nothing and stops no turbine, "+
		"so the figures flatter. Add vessels or technicians, raise the services' priority, or set dispatch.begun to first.", 100*share)
}

func (a *arm) restWarning() string {
	return a.eachVessel(sign.Restless, func(vessel string, _ float64) string {
		return fmt.Sprintf("Teams from %q work for over 24 h without a break, so jobs end too soon. "+
			"Set technicians.hours, or give the vessel a shift, or own_crew if its people work in turns.", vessel)
	})
}

func (a *arm) craneWarning() string {
	const tolerated = 0.02
	return a.eachVessel(sign.Shared, func(vessel string, shared float64) string {
		share := shared / a.sign(sign.Major+vessel)
		if share <= tolerated {
			return ""
		}
		return fmt.Sprintf("%q begins %.0f%% of its major jobs while it has another going, which one crane cannot do. Set vessels.%s.teams to 1, "+
			"or to as many as it really can.", vessel, 100*share, vessel)
	})
}
