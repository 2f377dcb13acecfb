package books_test

import (
	"math"
	"slices"
	"testing"

	"github.com/fulmar-sim/fulmar/des"
	"github.com/fulmar-sim/fulmar/models/internal/books"
	"github.com/fulmar-sim/fulmar/models/internal/timetable"
)

// A year is the books of two turbines, over a horizon of one year.
type year struct {
	*books.Books
	t      *testing.T
	engine *des.Engine
}

func newYear(t *testing.T, warmUp des.Time) year {
	engine := des.NewEngine()
	return year{books.New(engine, books.Settings{Horizon: books.NewHorizon(warmUp, des.Year, 0, 0), Turbines: 2}), t, engine}
}

func (y year) runTo(at des.Time) {
	if err := y.engine.Run(y.t.Context(), at); err != nil {
		y.t.Fatal(err)
	}
}

// expect closes the year, whose first month must still be open, and compares the cells of a table, row by row.
func (y year) expect(table string, want ...float64) {
	y.t.Helper()
	start := y.engine.Now() / books.Month * books.Month
	for i := range 12 {
		y.runTo(start + des.Time(i+1)*books.Month)
		y.CloseMonth(i)
	}
	tables := y.Close().Tables
	got := tables[slices.IndexFunc(tables, func(t books.Table) bool { return t.Name == table })]
	if !slices.EqualFunc(got.Values, want, func(a, b float64) bool { return math.Abs(a-b) < 1e-9 }) {
		y.t.Errorf("%v by %v are %v, want %v", got.Rows, got.Columns, got.Values, want)
	}
}

func TestAFleetsDelaysCountForEachTurbineThatWaitsAndWhatIsLeftIsTravel(t *testing.T) {
	y := newYear(t, 0)
	fleet := &y.OpenVessel("ctv", books.Rates{}).Delays
	fleet.CatchUp = func() { // night until 8, and then a storm
		fleet.Share(min(y.engine.Now(), 8*des.Hour), books.ForShift)
		fleet.Share(y.engine.Now(), books.ForWeather)
	}
	y.Reset(nil)
	y.BeginMeasuring()
	for _, stop := range []des.Time{2 * des.Hour, 6 * des.Hour} {
		y.runTo(stop)
		y.CountStopped(+1)
		y.CountReason(books.Reason{Fleet: fleet}, +1)
	}
	y.runTo(13 * des.Hour)
	y.CountReason(books.Reason{Fleet: fleet}, -2)
	y.CountWork(14*des.Hour, 20*des.Hour, +1)
	y.CountWork(16*des.Hour, 20*des.Hour, +1)
	y.runTo(20 * des.Hour)
	y.CountStopped(-2)

	const weather, shift, travel, work = (5 + 5) / 2, (6 + 2) / 2, (1 + 3) / 2, (6 + 4) / 2
	y.expect("downtime", weather, 0, 0, 0, shift, 0, travel, work, 0, 0)
}

func TestAHireAndATripThatSpanTheWarmUpCountOnlyFromItsEnd(t *testing.T) {
	const start = 4 * des.Year // a whole number of days
	y := newYear(t, start)
	vessel := y.OpenVessel("jack-up", books.Rates{Day: 100, Shift: timetable.Shift{End: 12 * des.Hour}})
	vessel.Delays.CatchUp = func() {}
	log := vessel.OpenLog(2)
	y.Reset(nil)
	y.runTo(start - 3*des.Day)
	log.Call("ordinary", 5000)
	log.Hire()
	log.SetOut(0)
	y.runTo(start)
	y.BeginMeasuring()
	y.runTo(start + 6*des.Hour)
	log.Back()
	y.runTo(start + 2*des.Day)
	log.Release()

	const cost, dispatches, days, utilisation = 2 * 100, 0, 2, 6.0 / (2 * 12)
	y.expect("vessels", cost, dispatches, days, utilisation, 0)
}
