package serve

import (
	"math"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/fulmar-sim/fulmar/experiments/scenario"
	"github.com/fulmar-sim/fulmar/internal/input/policyname"
)

// A form is the numbers of a scenario that the page offers to change.
type form struct {
	Main, More []*group
	Omitted    int // numbers for which there was no room

	scenario *scenario.Scenario
	fields   map[string]*field // by path
}

type group struct {
	Title  string
	Fields []*field
}

type field struct {
	scenario.Number
	ID        int
	Label     string
	Uncertain bool    // the scenario gives a distribution, of which Value is the median
	Slider    *slider // for a main number
}

type slider struct{ Min, Max, Step float64 }

const mostSliders, mostFields = 60, 2000

func newForm(s *scenario.Scenario, policies []string) *form {
	f := &form{scenario: s, fields: map[string]*field{}}
	numbers := append(s.Numbers(), impliedCounts(s)...)
	offer := func(title, prefix string, labels ...string) {
		for i := 0; i < len(labels); i += 2 {
			if at := slices.IndexFunc(numbers, func(n scenario.Number) bool { return n.Path == prefix+labels[i] }); at >= 0 {
				f.addMain(title, labels[i+1], numbers[at])
			}
		}
	}
	offer("Farm", "", "farm.turbines", "Turbines", "technicians.count", "Technicians", "horizon", "Horizon", "farm.energy_price", "Price of a MWh")
	for _, v := range s.Model.Farm().Vessels {
		offer("Vessel: "+v.Name, "vessels."+v.Name+".", "count", "Count", "lead_time", "Lead time", "charter", "Charter", "limits.wave", "Wave limit")
	}
	for _, n := range numbers {
		if policy := policyname.Above(s, n.Path); slices.Contains(policies, policy) {
			f.addMain("Policy: "+policy, words(strings.TrimPrefix(n.Path, "policies."+policy+".")), n)
		}
	}
	for _, n := range numbers {
		policy := policyname.Above(s, n.Path)
		if f.fields[n.Path] == nil && (policy == "" || slices.Contains(policies, policy)) && !strings.HasPrefix(n.Path, "farm.layout.") {
			f.addMore(n)
		}
	}
	for _, path := range s.Uncertain() {
		if offered := f.fields[path]; offered != nil {
			offered.Uncertain = true
		}
	}
	return f
}

// impliedCounts returns the counts that the file leaves at 1, of the vessels that are paid by the day.
func impliedCounts(s *scenario.Scenario) (counts []scenario.Number) {
	for _, v := range s.Model.Farm().Vessels {
		if v.DayRate == 0 && v.DayRates == nil || len(counts) == mostSliders {
			continue
		}
		if n, err := s.Number("vessels." + v.Name + ".count"); err == nil && !n.Given {
			n.Value = float64(v.Count)
			counts = append(counts, n)
		}
	}
	return counts
}

func (f *form) addMain(title, label string, n scenario.Number) {
	if len(f.fields) < mostSliders && f.fields[n.Path] == nil {
		f.add(&f.Main, title, &field{Number: n, Label: label, Slider: sliderFor(n)})
	}
}

func (f *form) addMore(n scenario.Number) {
	if len(f.fields) == mostFields {
		f.Omitted++
		return
	}
	title, rest, nested := strings.Cut(n.Path, ".")
	if !nested {
		title, rest = "general", n.Path
	}
	title = words(title)
	if name, below, ok := strings.Cut(rest, "."); ok && slices.Contains([]string{"Vessels", "Components", "Policies", "Spares", "Types"}, title) {
		title, rest = title+": "+name, below
	}
	f.add(&f.More, title, &field{Number: n, Label: words(nameMonth(rest))})
}

func (f *form) add(groups *[]*group, title string, made *field) {
	i := slices.IndexFunc(*groups, func(g *group) bool { return g.Title == title })
	if i < 0 {
		i, *groups = len(*groups), append(*groups, &group{Title: title})
	}
	made.ID = len(f.fields)
	f.fields[made.Path] = made
	(*groups)[i].Fields = append((*groups)[i].Fields, made)
}

// nameMonth puts the month in place of the index in the path of a monthly day rate.
func nameMonth(path string) string {
	if index, ok := strings.CutPrefix(path, "day_rate."); ok {
		if i, err := strconv.Atoi(index); err == nil {
			return "day rate in " + time.Month(i+1).String()
		}
	}
	return path
}

// words turns part of a path into a label.
func words(path string) string {
	letters := []rune(strings.NewReplacer(".", " ", "_", " ").Replace(path))
	first := min(len(letters), 1)
	return strings.ToUpper(string(letters[:first])) + string(letters[first:])
}

// Text writes the value as the field first shows it.
func (f *field) Text() string { return strconv.FormatFloat(f.Value, 'f', -1, 64) }

// sliderFor guesses a useful range from the value. The field beside it takes any other.
func sliderFor(n scenario.Number) *slider {
	switch v := n.Value; {
	case v < 0:
		return nil
	case n.Integer:
		return &slider{min(v, 1), max(3*v, 5), 1}
	case n.Unit == "%" && v <= 100:
		return &slider{0, 100, 1}
	case n.Unit == "" && v <= 1:
		return &slider{0, 1, 0.01}
	case v == 0:
		return &slider{0, 30, 1}
	default:
		step := roundStep(v / 50)
		return &slider{step, math.Ceil(2*v/step) * step, step}
	}
}

// roundStep returns the least of 1, 2, 5, 10, 20 and so on, or of their tenths, that reaches x.
func roundStep(x float64) float64 {
	power := math.Pow10(int(math.Floor(math.Log10(x))))
	for _, step := range []float64{1, 2, 5} {
		if step*power >= x {
			return step * power
		}
	}
	return 10 * power
}
