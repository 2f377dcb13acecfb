package table_test

import (
	"strings"
	"testing"
	"time"

	"pgregory.net/rapid"

	"github.com/fulmar-sim/fulmar/internal/input/table"
	"github.com/fulmar-sim/fulmar/internal/testkit/property"
)

func timesOf(t testing.TB, content string, options table.TimeOptions) (string, error) {
	t.Helper()
	columns, found := read(t, content).FindTime()
	if !found {
		t.Fatalf("%q has no time", content)
	}
	times, err := columns.Times(options)
	written := make([]string, len(times.Unix))
	for row := range written {
		if at, ok := times.At(row); ok {
			written[row] = at.Format(time.DateTime)
		}
	}
	return strings.Join(written, ", "), err
}

func TestOneInstantInEveryForm(t *testing.T) {
	const want = "2020-03-14 15:30:00"
	for _, cell := range []string{
		"2020-03-14 15:30", "2020-03-14T15:30:00Z", "2020-03-14T15:29:59.999", "2020/3/14 15:30", "2020-03-14-15-30",
		"2020-03-14T16:30+01:00", "2020-03-14 10:00:00 -0530", "2020-03-14 16:30 CET", "2020-03-14 17:30 UTC+2",
		"202003141530", "20200314153000", "20200314T1530Z", "20200314:1530", "14/03/2020 15:30", "3/14/20 3:30 PM",
		"14.03.2020 15.30", "14-Mar-20 15:30", "Sat, 14 Mar 2020 15:30:00 GMT", "March 14th, 2020 3:30pm", "14MAR2020:15:30:00",
		"14.03.2020 15:30 - 14.03.2020 15:45", "43904.64583", "43904,6458333", "1584199800", "1584199800000", "1584199800000000000",
	} {
		if got, err := timesOf(t, "time;n\n"+cell+";1", table.TimeOptions{}); got != want {
			t.Errorf("%s: got %s, %v", cell, got, err)
		}
	}
	for _, content := range []string{
		"YY MM DD hh mm\n20 03 14 15 30", "yy mm dd hh mm\n20 03 14 15 30", "mm,hh,DD,MM,YYYY\n30,15,14,3,2020",
		"Year,Month,Day,Time\n2020,Mar,14,15:30", "year,month,day,hour\n2020.0,3.0,14.0,15.5", "Time,Date\n15:30,14/03/2020",
		"date,time\n20200314,1530", "date,time\n43904,0.645833333", "date,hour,minute\n2020-03-14,15,30",
		"time (UTC+1),n\n2020-03-14 16:30,1", "n,when\n1,2020-03-14 15:30", "time,date,hour\n2020-03-14 15:30,2020-03-14,15",
	} {
		if got, err := timesOf(t, content, table.TimeOptions{}); got != want {
			t.Errorf("%q: got %s, %v", content, got, err)
		}
	}
}

func TestDateOrderIsJudgedOverTheColumn(t *testing.T) {
	for _, c := range []struct {
		dates   string
		options table.TimeOptions
		want    string
	}{
		{dates: "01/02/2020 13/02/2020", want: "2020-02-01"},
		{dates: "01/02/2020 01/13/2020", want: "2020-01-02"},
		{dates: "01.02.2020", want: "2020-02-01"},
		{dates: "05/05/2020", want: "2020-05-05"},
		{dates: "96/02/01", want: "1996-02-01"},
		{dates: "Feb-21", want: "2021-02-01"},
		{dates: "01/02/2020", options: table.TimeOptions{Order: table.MonthFirst}, want: "2020-01-02"},
		{dates: "01/02/03", options: table.TimeOptions{Order: table.YearFirst}, want: "2001-02-03"},
		{dates: "02/01/2020 03/01/2020", options: table.TimeOptions{Monthly: true}, want: "2020-02-01"},
		{dates: "2020-01-01T24:00", want: "2020-01-02 00:00"},
		{dates: "2020-01-01T00:00 2020-01-01T00:00Z", options: table.TimeOptions{Offset: time.Hour}, want: "2019-12-31 23:00:00, 2020-01-01 00:00"},
		{dates: "2020-01-01 NaT 2020-01-03", want: "2020-01-01 00:00:00, , 2020-01-03"},
	} {
		if got, err := timesOf(t, "date\n"+strings.ReplaceAll(c.dates, " ", "\n"), c.options); !strings.HasPrefix(got, c.want) {
			t.Errorf("%s: got %s, %v; want %s", c.dates, got, err, c.want)
		}
	}
}

func TestDoubtfulDatesAreRefused(t *testing.T) {
	for dates, want := range map[string]string{
		"01/01/2020 01/02/2020":            `f:3: column "date": "01/02/2020" is ambiguous: the dates could be day-first or month-first, and none of them tells which; set --date-order`,
		"13/01/2020 02/02/2020 01/14/2020": `f:4: column "date": day-first and month-first dates are mixed: "01/14/2020" here, but "13/01/2020" on line 2`,
		"20/01/13 20/01/14 20/01/15":       "could be day-first or year-first",
		"13/01/2020 31/02/2020":            `f:3: column "date": "31/02/2020" is not a date in the calendar`,
		"2020-02-29 2021-02-29":            `f:3: column "date": "2021-02-29" is not a date in the calendar`,
		"2020-01-01 2020-01-01T25:00":      "f:3",
		"2020-01-01 soon":                  `"soon" is not a date`,
		"0 1 2":                            `"0" is not a date`,
	} {
		_, err := timesOf(t, "date\n"+strings.ReplaceAll(dates, " ", "\n"), table.TimeOptions{OrderKey: "--date-order"})
		wantError(t, err, want)
	}
}

func TestWhateverTheTimePackageWritesIsReadBack(t *testing.T) {
	layouts := []string{time.RFC3339, time.RFC1123Z, "2006-01-02 15:04:05 -0700 UTC", "Jan 2, 2006 3:04:05 PM -07:00", "20060102T150405Z0700"}
	property.Check(t, func(rt *rapid.T) {
		zone := time.FixedZone("", 1800*rapid.IntRange(-24, 28).Draw(rt, "half hours"))
		at := time.Unix(rapid.Int64Range(-2e9, 4e9).Draw(rt, "unix"), 0).In(zone)
		cell := at.Format(rapid.SampledFrom(layouts).Draw(rt, "layout"))
		if got, err := timesOf(t, "time;n\n"+cell+";1", table.TimeOptions{}); got != at.UTC().Format(time.DateTime) {
			rt.Fatalf("%s: got %s, %v", cell, got, err)
		}
	})
}

// FuzzDates holds the parser to the time package wherever both read a cell.
func FuzzDates(f *testing.F) {
	for _, seed := range []string{"2020-03-14T16:30:00+01:00", "14/03/20 3:30 PM", "14 March 2020", "43904.5", "2020031415", "Jan-20"} {
		f.Add(seed, "01/02/2020")
	}
	f.Fuzz(func(t *testing.T, one, other string) {
		tab, err := table.Read("f", []byte("n|date\n1|"+one+"\n2|"+other), table.Options{})
		if err != nil || tab.Find("date") == nil {
			return
		}
		c := tab.Find("date")
		times, err := c.Times(table.TimeOptions{})
		if err != nil {
			return
		}
		at, ok := times.At(0)
		if ok && (at.Year() < 1799 || at.Year() > 2301) {
			t.Fatalf("%q is in the year %d", c.Text(0), at.Year())
		}
		if want, err := time.Parse(time.RFC3339, c.Text(0)); err == nil && !at.Equal(want.Round(time.Second)) {
			t.Fatalf("%q: got %v, want %v", c.Text(0), at, want)
		}
	})
}

func TestTimesThatInviteAMisreading(t *testing.T) {
	const both, named = "2020-01-01 00:00:00, 2020-01-02 00:00:00", "date,n\n20-Jan-01,1\n20-Jan-02,1"
	for content, want := range map[string]string{
		"Date,Time (UTC+8)\n2020-01-01,00:00":        "2019-12-31 16:00:00",
		"who,date\nAnn,2020-01-01\nMax,2020-01-02":   both,
		"unit,date\nA01,2020-01-01\n#A02,2020-01-02": both,
		"time (days since 1950-01-01),n\n25567,1":    "",
		named: "",
	} {
		if got, err := timesOf(t, content, table.TimeOptions{}); got != want || (err != nil) != (want == "") {
			t.Errorf("%q: got %s, %v", content, got, err)
		}
	}
	if got, err := timesOf(t, named, table.TimeOptions{Order: table.YearFirst}); got != both {
		t.Errorf("year-first: got %s, %v", got, err)
	}
}

func TestSerialDatesInTextAreNoted(t *testing.T) {
	tbl := read(t, "time,n\n25567,1\n25568,1")
	if _, err := tbl.Columns[0].Times(table.TimeOptions{}); err != nil {
		t.Fatal(err)
	}
	if notes := strings.Join(tbl.Notes.Strings(), "\n"); !strings.Contains(notes, "25567 is 1969-12-30") {
		t.Errorf("the notes are %q", notes)
	}
}
