package failurelog

import (
	"encoding/json"
	"maps"
	"strings"
	"testing"

	"github.com/fulmar-sim/fulmar/des"
)

func TestUntidyRowsGiveTheRightLivesAndANote(t *testing.T) {
	const tidy = header + "A,pump,2015-01-11\n"
	const first = 252 // hours to its noon
	for name, c := range map[string]struct {
		rows    string
		options Options
		hours   []des.Time // the lives that ended
		note    string
	}{
		"case and spaces":     {rows: " a ,PU MP,2015-01-13\n", hours: []des.Time{first, 48}, note: `taken as one: "PU MP" = "pump"`},
		"names alike":         {rows: "A-,pump,2015-01-13\n", hours: []des.Time{first, 300}, note: `kept apart; if they are one, spell them alike: "A" and "A-"`},
		"leading zeros":       {rows: "T1,pump,2015-01-13\nT01,pump,2015-01-14\n", hours: []des.Time{first, 300, 324}, note: `"T01" and "T1"`},
		"a duplicate":         {rows: "a,Pump,2015-01-11\n", hours: []des.Time{first}, note: "left out, for repeating the part and date of another: 1 row (line 3)"},
		"a repeat, counted":   {rows: "A,pump,2015-01-11\n", options: Options{CountRepeats: true}, hours: []des.Time{first - 6, 12}, note: "counted as further failures"},
		"twice in a day":      {rows: "B,pump,2015-01-02 08:00\nB,pump,2015-01-02 17:00\n", hours: []des.Time{first, 32, 9}, note: "again on one day: 1 row (line 4)"},
		"the first day":       {rows: "B,pump,2015-01-01\n", hours: []des.Time{first, 12}, note: "on the first day: 1 row (line 3)"},
		"the last day":        {rows: "B,pump,2022-12-31\nB,pump,2023-01-01\n", hours: []des.Time{first, 2922*24 - 12}, note: "after --to: 1 row (line 4)"},
		"before the period":   {rows: "A,pump,2014-12-31\nB,fan,2010-01-05\n", hours: []des.Time{first}, note: "before --from: 2 rows (lines 3, 4)"},
		"blanks, skipped":     {rows: "B,pump,\n,pump,2016-01-05\nB,-,2016-01-05\n", options: Options{SkipIncomplete: true}, hours: []des.Time{first}, note: "3 rows (lines 3, 4, 5)"},
		"a zone":              {rows: "B,pump,2015-01-02T08:00+02:00\n", hours: []des.Time{first, 30}, note: "moved to UTC"},
		"the rows are sorted": {rows: "A,pump,2015-01-03\n", hours: []des.Time{60, 192}, note: `dates from "date"`},
	} {
		t.Run(name, func(t *testing.T) {
			l, err := read("log.csv", []byte(tidy+c.rows), eightYears(3), c.options)
			if err != nil {
				t.Fatal(err)
			}
			h, err := l.historyOf("pump", new(oddities))
			want := map[des.Time]int{}
			for _, hours := range c.hours {
				want[hours*des.Hour]++
			}
			if err != nil || !maps.Equal(h.failed, want) {
				t.Errorf("the lives are %v, want %v: %v", h.failed, want, err)
			}
			service := des.Time(0)
			for _, o := range h.observations() {
				service += o.Age * des.Time(o.Count)
			}
			if service != 3*8*des.Year {
				t.Errorf("the parts served for %v, want 24y", service)
			}
			r := mustFit(t, tidy+c.rows, eightYears(3), c.options)
			if notes := strings.Join(r.Notes, "\n"); !strings.Contains(notes, c.note) || len(r.Components) != 1 {
				t.Errorf("%d components, and the notes lack %q:\n%s", len(r.Components), c.note, notes)
			}
		})
	}
}

func TestColumnsAreFound(t *testing.T) {
	want := mustFit(t, header+"A,pump,2018-03-14\nB,pump,2020-05-16\n", eightYears(3), Options{}).YAML
	for _, text := range []string{
		"Install date,WTG,Sub-assembly,Date of failure,Repair date\n2015-01-01,A,pump,2018-03-14,2018-04-01\n2015-01-01,B,pump,2020-05-16,2020-06-01\n",
		"Turbine No.,Component,Reported,Cost\n1,pump,14 Mar 2018,45000\n2,pump,16 May 2020,41000\n",
		"turbine,component,year,month,day\n1,pump,2018,3,14\n2,pump,2020,5,16\n",
		"Failures\n\nturbine\tcomponent\ttimestamp\nA\tpump\t03/14/2018\nB\tpump\t05/16/2020\n",
	} {
		if got := mustFit(t, text, eightYears(3), Options{}).YAML; got != want {
			t.Errorf("%s\ngave\n%s", text, got)
		}
	}
}

func TestWhatCannotBeReadIsRefused(t *testing.T) {
	const row = "A,pump,2018-03-14\n"
	for _, c := range []struct {
		text    string
		options Options
		want    string
	}{
		{text: header + row + ",pump,2019-01-02\n", want: `log.csv:3: column "turbine": the cell is blank`},
		{text: header + row + "n/a,pump,2019-01-02\n", want: `log.csv:3: column "turbine": "n/a" says nothing`},
		{text: header + row + "B,<<,2019-01-02\n", want: `log.csv:3: column "component": "<<" says nothing`},
		{text: header + row + "B,pump,\n", want: `log.csv:3: column "date": the cell is blank`},
		{text: header + "B,pump,\n" + row, want: `log.csv:2: column "date": the cell is blank`},
		{text: header + row + "B,pump,2019-02-30\n", want: `log.csv:3: column "date": "2019-02-30" is not a date`},
		{text: header + row + "B,pump,2019-01-02\nC,pump,2019-01-02\n", want: `log.csv:4: column "turbine": "C" makes 3 turbines`},
		{text: header + row + "B," + strings.Repeat("x", 201) + ",2019-01-02\n", want: "log.csv:3: column \"component\": the name is longer"},
		{text: header + "A,pump,01/02/2019\n", want: "--date-order"},
		{text: header + "A,pump,2010-01-02\n", want: "no failure can be counted from 2015-01-01 to 2022-12-31 (1 before"},
		{text: "mill,component,date\n" + row, want: "name it with --turbine-column"},
		{text: "turbine,component,installed\n" + row, want: "name it with --date-column"},
		{text: "turbine,component,repaired,reported\nA,pump,2018-03-14,2018-03-01\n", want: `cannot be told from "repaired", "reported"`},
		{text: header + row, options: Options{ComponentColumn: "turbine"}, want: "read as two things"},
		{text: "turbine,component,date,slot\nA,pump,2018-03-14,1\nA,pump,2019-03-14,2\n", options: Options{PositionColumn: "slot"}, want: `log.csv:3: column "slot": "2" makes 2 positions`},
	} {
		if _, err := Fit("log.csv", []byte(c.text), eightYears(2), c.options); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%s\ngave %v, want %s", c.text, err, c.want)
		}
	}
}

// FuzzFit holds any log that is accepted to giving JSON, and YAML that loads.
func FuzzFit(f *testing.F) {
	f.Add(header+"A,pump,2018-03-14\nB,pump,2020-05-16 10:00\nB,fan,2015-01-01\n", false)
	f.Add("wtg;part;date\n1;a;14.03.2018\n1;a;14.03.2018\n2;a;15.03.2018\n", true)
	f.Fuzz(func(t *testing.T, text string, lenient bool) {
		r, err := Fit("log.csv", []byte(text), eightYears(4), Options{CountRepeats: lenient, SkipIncomplete: lenient})
		if err != nil {
			return
		}
		if _, err := json.Marshal(r); err != nil {
			t.Error(err)
		}
		if got := paste(t, r); len(got) != len(r.Components) {
			t.Errorf("%d components were loaded from\n%s", len(got), r.Text())
		}
	})
}

func TestALogWithNoTurbinesIsThatOfOne(t *testing.T) {
	const status = "# Turbine: 1\n#\nTimestamp start,Timestamp end,Status,Message\n" +
		"2016-01-04 10:00,2016-01-04 12:00,Stop,Trip\n2017-01-04 10:00,2017-01-04 12:00,Warning,Trip\n2018-01-04 10:00,2018-01-04 12:00,Stop,Trip\n"
	for failures, options := range map[int]Options{3: {}, 2: {Where: []string{"status=stop"}, DateColumn: "2", ComponentColumn: "4"}} {
		if c := mustFit(t, status, eightYears(1), options).Components; len(c) != 1 || c[0].Name != "Trip" || c[0].Failures != failures {
			t.Errorf("got %+v, want %d failures", c, failures)
		}
	}
	if _, err := Fit("log.csv", []byte(status), eightYears(2), Options{}); err == nil || !strings.Contains(err.Error(), "--turbines 1") {
		t.Errorf("for a fleet of two the error is %v", err)
	}
}
