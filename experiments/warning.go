package experiments

// A Warning is a reason not to take a policy's figures at face value.
type Warning struct {
	Kind    WarningKind `json:"kind"`
	Message string      `json:"message"` // whole sentences, which do not name the policy
}

// A WarningKind says what a warning is about. Later versions may add kinds.
type WarningKind string

// The kinds of warning.
const (
	// RareCost says that a large cost was seen too few times for the intervals to be trusted.
	RareCost WarningKind = "rare_cost"
	// SmallWeatherPool says that a precision needs more years of synthetic weather, and not more replications.
	SmallWeatherPool WarningKind = "small_weather_pool"
	// BacklogGrows says that work comes faster than it is done, so that the figures depend on the horizon.
	BacklogGrows WarningKind = "backlog_grows"
	// ServicesMissed says that many services were never done, and so cost nothing.
	ServicesMissed WarningKind = "services_missed"
	// NoRest says that teams of the farm's technicians worked for over 24 hours without a break.
	NoRest WarningKind = "no_rest"
	// CraneShared says that a vessel with no limit on its teams had several major jobs going at once.
	CraneShared WarningKind = "crane_shared"
)

// warningRules has a rule for each kind, which returns a message, or "" if a measured arm deserves none.
var warningRules = []struct {
	kind    WarningKind
	message func(*arm) string
}{
	{RareCost, (*arm).rareCostWarning},
	{SmallWeatherPool, (*arm).poolWarning},
	{BacklogGrows, (*arm).backlogWarning},
	{ServicesMissed, (*arm).servicesWarning},
	{NoRest, (*arm).restWarning},
	{CraneShared, (*arm).craneWarning},
}

// warnings returns the first warning of each kind that any of the arms deserves.
func warnings(arms ...*arm) (found []Warning) {
	for _, rule := range warningRules {
		for _, a := range arms {
			if message := rule.message(a); message != "" {
				found = append(found, Warning{rule.kind, message})
				break
			}
		}
	}
	return found
}
