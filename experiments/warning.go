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
)

// warningRules has a rule for each kind, which returns a message, or "" if a measured arm deserves none.
var warningRules = []struct {
	kind    WarningKind
	message func(*arm) string
}{
	{RareCost, (*arm).rareCostWarning},
	{SmallWeatherPool, (*arm).poolWarning},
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
