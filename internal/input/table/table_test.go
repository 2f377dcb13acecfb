package table_test

import (
	"bytes"
	"encoding/csv"
	"fmt"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/fulmar-sim/fulmar/internal/input/table"
	"github.com/fulmar-sim/fulmar/internal/testkit/property"
)

func read(t testing.TB, content string) *table.Table {
	t.Helper()
	tab, err := table.Read("f", []byte(content), table.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return tab
}

func wantError(t *testing.T, err error, want string) {
	t.Helper()
	if err == nil || !strings.Contains(err.Error(), want) {
		t.Errorf("got error %v\nwant one with %q", err, want)
	}
}

// sketch writes a table as "name{unit}|name / line:cell|cell / ...".
func sketch(tab *table.Table) string {
	var names []string
	for _, c := range tab.Columns {
		names = append(names, strings.TrimSuffix(c.Name+"{"+c.Unit+"}", "{}"))
	}
	rows := []string{strings.Join(names, "|")}
	for row := range tab.Len() {
		var cells []string
		for _, c := range tab.Columns {
			cells = append(cells, c.Text(row))
		}
		rows = append(rows, fmt.Sprint(tab.Line(row), ":", strings.Join(cells, "|")))
	}
	return strings.Join(rows, " / ")
}

func TestHeaderAndRowsAreFound(t *testing.T) {
	for _, c := range []struct{ name, content, want string }{
		{"semicolons and decimal commas", "a;b\n1,5;2,5\n3,5;4,5", "a|b / 2:1,5|2,5 / 3:3,5|4,5"},
		{"spaces and decimal commas", "a b\n1,5 2,5\n3,5  4,5", "a|b / 2:1,5|2,5 / 3:3,5|4,5"},
		{"one column with decimal commas", "price\n1,5\n2,5", "price / 2:1,5 / 3:2,5"},
		{"semicolons in a comma file", "id,note\n1,a;b\n2,c;d", "id|note / 2:1|a;b / 3:2|c;d"},
		{"hint for Excel", "sep=;\na;b\n1;2", "a|b / 3:1|2"},
		{"title with commas", "Site A, as built\n\nx,y\n1,2\n3,4", "x|y / 4:1|2 / 5:3|4"},
		{"details above", "Site,Alpha\nDepth,30\nYear,2020\n\nx,y,z\n1,2,3\n4,5,6", "x|y|z / 6:1|2|3 / 7:4|5|6"},
		{"small table above", "lat,lon\n55,7\n\nx,y\n1,2\n3,4", "x|y / 5:1|2 / 6:3|4"},
		{"groups above names", "Site,Wind,Wind\nid,speed,gust\n1,2,3", "id|speed|gust / 3:1|2|3"},
		{"row of units", "t,ws\ns,[m/s]\n1,2", "t{s}|ws{m/s} / 3:1|2"},
		{"logger's heading", "TOA5,mast,CR1000\nTIMESTAMP,WS\nTS,m/s\n,Avg\n2020-01-01,2", "TIMESTAMP{TS}|WS{m/s} / 5:2020-01-01|2"},
		{"commented header", "# a long remark of many words\n#YY MM WS\n#yr mo m/s\n96 1 2", "YY{yr}|MM{mo}|WS{m/s} / 4:96|1|2"},
		{"units in comments", "#name,long,unit\n#swh,Height,ft\nt,swh\n1,2", "t|swh{ft} / 4:1|2"},
		{"blank and ragged", "a,b,c,,\n1,2\n\n,,,\n3,,5,,\n", "a|b|c / 2:1|2| / 5:3||5"},
		{"quotes", "a,b\n\"x, \"\"y\"\"\nz\",1\n5\" pipe, \"2\" ", "a|b / 2:x, \"y\"\nz|1 / 4:5\" pipe|2"},
		{"stray quote", "a,b\n\"x,1\ny,2", "a|b / 2:\"x|1 / 3:y|2"},
		{"joined files", "a,b\n1,MM\na,b\n3,4\n5,6", "a|b / 2:1|MM / 4:3|4 / 5:5|6"},
		{"totals and remarks", "a,b\n1,2\nTotal,2\nSource: our mast", "a|b / 2:1|2"},
		{"hashes that are data", "id,n\n#12,1\n# remark\n#N/A,2", "id|n / 2:#12|1 / 4:#N/A|2"},
		{"only words", "Layout\nid,type\nA,turbine\nB,substation", "id|type / 3:A|turbine / 4:B|substation"},
		{"first row without numbers", "id,part,n\nA,blade,?\nB,blade,1", "id|part|n / 2:A|blade|? / 3:B|blade|1"},
		{"words amid the data", "id,n\nA,1\nB,few\nC,2\nD,3", "id|n / 2:A|1 / 3:B|few / 4:C|2 / 5:D|3"},
		{"spaces within a time", "time ws\n2020-01-01 00:00 5\n2020-01-01 01:00 6", "time|ws / 2:2020-01-01 00:00|5 / 3:2020-01-01 01:00|6"},
		{"spaces within names", "Wind speed  Power (kW)\n3  40\n4  170", "Wind speed|Power (kW){kW} / 2:3|40 / 3:4|170"},
		{"tabs that align", "a\t\tb\tc\n100000000\t2\t3", "a|b|c / 2:100000000|2|3"},
		{"tabs round a blank", "a\tb\tc\n1\t\t3\n4\t5\t6", "a|b|c / 2:1||3 / 3:4|5|6"},
		{"units that are spelt out", "t,a,b,c\nTS,Metres/Second,Volts,Foo\n,Avg,Max,Smp\n2020-01-01,1,2,3", "t{TS}|a{Metres/Second}|b{Volts}|c{Foo} / 4:2020-01-01|1|2|3"},
		{"heights under names", "name,ws,ws\nheight,10,80\ntime,,\n2020-01-01,1,2", "name|ws 10 m|ws 80 m / 4:2020-01-01|1|2"},
		{"numbers that tell names apart", ",ws,ws\n,10,80\n2020-01-01,1,2", "|ws 10|ws 80 / 3:2020-01-01|1|2"},
		{"a bad date is no header", "t,a,b\nsoon,10,80\n2020-01-01,1,2", "t|a|b / 2:soon|10|80 / 3:2020-01-01|1|2"},
		{"titles over spaced names", "   TOTAL SEA   SWELL\nN    HS  TP   HS  TP\n1   1.0   8  0.5   9", "N|TOTAL SEA HS|TOTAL SEA TP|SWELL HS|SWELL TP / 3:1|1.0|8|0.5|9"},
		{"padded rows without the last", "a   b   c\n1  10\n2   5\n3   7   9", "a|b|c / 2:1|10| / 3:2|5| / 4:3|7|9"},
		{"regular rows without the last", "a b c\n1 10.0\n2 5.0 9.00", "a|b|c / 2:1|10.0| / 3:2|5.0|9.00"},
		{"a name is no remark", "id,type\nHub,sub\nTurbine 1,\nNote: as built,", "id|type / 2:Hub|sub / 3:Turbine 1|"},
		{"a name like the first is no remark", "id,x\nTurbine 1,5\nTurbine 2,\nAs built,", "id|x / 2:Turbine 1|5 / 3:Turbine 2|"},
		{"a title above names with units", "Prices\nmonth,price (EUR/MWh)\n1,50\n2,50", "month|price (EUR/MWh){EUR/MWh} / 3:1|50 / 4:2|50"},
		{"sensors under names", "Time,a,b\nSensor,Thies,Datawell\n2020-01-01,1,2", "Time|a|b / 3:2020-01-01|1|2"},
		{"heights and then units", "t,ws,ws\nHeight [m],100,10\nUnit,kn,kn\n2020-01-01,1,2", "t{Unit}|ws 100 m{kn}|ws 10 m{kn} / 4:2020-01-01|1|2"},
		{"unnamed index", ",a,b\n0,1,2", "|a|b / 2:0|1|2"},
	} {
		t.Run(c.name, func(t *testing.T) {
			if got := sketch(read(t, c.content)); got != c.want {
				t.Errorf("got  %q\nwant %q", got, c.want)
			}
		})
	}
}

func TestWhatIsNoTableIsRefused(t *testing.T) {
	for content, want := range map[string]string{
		" \n\n":                           "f: the file is empty",
		"a,b\n":                           "f:1: there are no rows of data",
		"1,2\n3,4":                        "no row names the columns",
		"1 2\n3 4":                        "no row names the columns",
		"a,b\n1,5,2,5\n3,5,4,5":           "f:2: this row has 4 cells but the header has 2",
		"a b c\n1 2 3\n4 6\n7 8 9":        "f:3: this row has 2 cells but the header has 3",
		"a   b   c\n1   2   3\n4       6": "f:3: this row has 2 cells but the header has 3",
		"a b c\n1 2.0 3.00\n4 6.00":       "f:3: this row has 2 cells but the header has 3",
		"n wind speed\n1 2\n3 4\n":        "f:2: this row has 2 cells but the header has 3",
		"HEADER\r\nGRIB\x00\x00\x00\x02":  "a GRIB file, which cannot be read; in Python, xarray",
		"name: X\nperformance:\n  power_curve:\n    power_values: [0, 1]": "a windIO file",
		"Name,kW Rating,Wind Speed Array,Power Curve Array\nX,5,1|2,3|4":  "SAM's library of turbines",
		"1,a,b\nsource\nTemperature,Speed\nC,m/s\n100,100\n5,8\n":         "a SAM wind resource",
		"\x89HDF\r\n":                    "NetCDF",
		"\xd0\xcf\x11\xe0":               "xls workbook",
		"<!DOCTYPE html>\n<p>Not found":  "web page",
		"PK\x03\x04":                     "workbook is damaged",
		"PAR1 and no more":               "Parquet file is damaged",
		"\x1f\x8b\x08":                   "gzip file is damaged",
		strings.Repeat("a,", 2001) + "a": "more columns than the limit",
	} {
		_, err := table.Read("f", []byte(content), table.Options{})
		wantError(t, err, want)
	}
}

func TestColumnsAreFoundByAlias(t *testing.T) {
	tab := read(t, "Turbine ID,Größe [m],MM,mm,x (m),x (ft)\nA,1,2,3,4,5")
	for alias, want := range map[string]int{"turbine_id": 0, "GRÖßE": 1, "MM": 2, "mm": 3, "x_ft": 5} {
		if c, err := tab.Need("nothing", alias); c != tab.Columns[want] {
			t.Errorf("%q: got %v, %v", alias, c, err)
		}
	}
	for alias, want := range map[string]string{
		"x": "2 columns are called", "turbin id": `did you mean "Turbine ID"?`, "date": `the columns are "Turbine ID", `,
	} {
		_, err := tab.Need(alias)
		wantError(t, err, want)
	}
}

func TestAUserNamesAColumnOrItsPosition(t *testing.T) {
	tab := read(t, "t,HS,HS,\"a,b\"\n1,2,3,4")
	for given, want := range map[string]string{"3": `"HS" (#3)`, " #2": `"HS" (#2)`, "a,b": `"a,b"`, "T, 4": `"t", "a,b"`} {
		if columns, err := tab.AllNamed(given); table.List(columns) != want {
			t.Errorf("%q: got %v, %v", given, columns, err)
		}
	}
	for given, want := range map[string]string{"0": "no column 0, counting from 1", "5": "no column 5", "hs": `"HS" (#2), "HS" (#3)`, "1,t": "named twice"} {
		_, err := tab.AllNamed(given)
		wantError(t, err, want)
	}
}

func TestOnlyTheRowsThatMeetTheConditionsAreKept(t *testing.T) {
	where := func(conditions ...string) (*table.Table, error) {
		return table.Read("f", []byte("area,h,n\nA,10,1\nB,10.0,2\nb,80,3\nB,10,4"), table.Options{Key: "x.", Where: conditions})
	}
	tab, err := where("area = B", "2=10")
	if must(t, err); sketch(tab) != "area|h|n / 3:B|10.0|2 / 5:B|10|4" {
		t.Errorf("got %s", sketch(tab))
	}
	for condition, want := range map[string]string{"area=C": `x.where: f: no row has "C" under "area", which has "A", "B", "b"`, "B": "COLUMN=VALUE", "zone=B": "no column"} {
		_, err := where(condition)
		wantError(t, err, want)
	}
}

func TestWhateverEncodingCSVWritesIsReadBack(t *testing.T) {
	cell := rapid.Map(rapid.StringOf(rapid.SampledFrom([]rune("xyé \",;\t|\n"))), strings.TrimSpace)
	property.Check(t, func(t *rapid.T) {
		rows := [][]string{{"id", "remark", "count"}}
		for i, remark := range rapid.SliceOfN(cell, 1, 20).Draw(t, "remarks") {
			rows = append(rows, []string{fmt.Sprint(i), remark, fmt.Sprint(7 * i)})
		}
		var file bytes.Buffer
		writer := csv.NewWriter(&file)
		writer.Comma = rapid.SampledFrom([]rune(",;\t|")).Draw(t, "separator")
		if err := writer.WriteAll(rows); err != nil {
			t.Fatal(err)
		}
		tab, err := table.Read("f", file.Bytes(), table.Options{})
		if err != nil || tab.Len() != len(rows)-1 {
			t.Fatalf("%q: %v", file.String(), err)
		}
		for i, want := range rows[1:] {
			if got := []string{tab.Columns[0].Text(i), tab.Columns[1].Text(i), tab.Columns[2].Text(i)}; !slices.Equal(got, want) {
				t.Fatalf("got %q, want %q", got, want)
			}
		}
	})
}

func TestNumbersAreJudgedByTheirColumn(t *testing.T) {
	for content, want := range map[string]string{
		"n;m\n1,234;0\n2,5;0":                  "[1.234 2.5]",
		"n;m\n1,234;0\n2.5;0":                  "[1234 2.5]",
		"n;m\n1.234;0\n2,5;0":                  "[1234 2.5]",
		"n;m\n1.234;0,5\n950;0":                "[1234 950]",
		"n;m\n1,234;0,5\n2,345;0":              "[1.234 2.345]",
		"n;m\n1.234;0\n2.345;0":                "[1.234 2.345]",
		"n;m\n1,234;0\n2,345;0":                "[1.234 2.345]",
		"n,m\n1.234,0\n950,0":                  "[1.234 950]",
		"n;m\n1.234,5;0\n1.234;0":              "[1234.5 1234]",
		"n;m\n1,234,567;0\n1 234.5;0\n1'000;0": "[1.234567e+06 1234.5 1000]",
		"n;m\n−1.5;0\n(2.5);0\n3-;0\n€4;0":     "[-1.5 -2.5 -3 4]",
		"n;m\n.5;0\n+1E+02;0\n１２;0":            "[0.5 100 12]",
		"n;m\n20%;0\n0,5 %;0\n1;0":             "[0.2 0.005 1]",
		"n (%);m\n20%;0\n30;0":                 "[20 30]",
		"n (kW);m\n5 kW;0\n6;0":                "[5 6]",
		"n;m\nMM;0\n;0\nn/a;0\n#DIV/0!;0":      "[NaN NaN NaN NaN]",
		"n;m\n1;0\nICE;0\n-7.0;0":              "[1 NaN NaN]",
	} {
		got, err := read(t, content).Columns[0].Numbers("ice", "-7")
		if fmt.Sprint(got) != want {
			t.Errorf("%q: got %v, %v; want %s", content, got, err, want)
		}
	}
	for content, want := range map[string]string{
		"n;m\n950;0\n1,234;0": `f:3: column "n": "1,234" could be 1.234 or 1234`,
		"n;m\n950;0\n1.234;0": "could be 1.234 or 1234",
		"n;m\n1;0\ninf;0":     `f:3: column "n": "inf" is not a number`,
		"n;m\n1;0\n1e999;0":   "not a number",
		"n;m\n1;0\n0x10;0":    "not a number",
		"n;m\n1;0\n1.2.3;0":   "not a number",
		"n;m\n1;0\n1-2;0":     "not a number",
	} {
		_, err := read(t, content).Columns[0].Numbers()
		wantError(t, err, want)
	}
}

func FuzzRead(f *testing.F) {
	for _, seed := range []string{
		"a,b\n1,2\n", "title\n\ndate;n\n-;m/s\n13.01.2020 01:00;1,5\n", "#YY MM DD hh mm\n96 1 2 3 4\n",
		"a\tb\n\"x\ny\"\t(1 234,5)\n", "\xff\xfea\x00\n\x001\x00", "date time\n1/13/20 1:00 PM\n",
		"n,a,a\nheight,1,2\n2020-01-01,5%,2\n", "  A B  C\nx  y  y\n1  2\n1  2  3.0\n", "date,period\n2020-01-01,1\n2020-01-01,48\n", "date;h\n1.1.2020;00 - 01\n1.1.2020;01 - 02\n", wasp,
	} {
		f.Add([]byte(seed))
	}
	f.Add(gzipped(f, []byte("a,b\n1,2\n")))
	f.Add(workbook(f, sheet{"Data", [][]any{{"a", "b"}, {1, 2}}}))
	for _, codec := range codecs() {
		f.Add(parquetFile(f, typedRows(), codec))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		tab, err := table.Read("f", data, table.Options{Periods: len(data)%2 == 0})
		if err != nil {
			if !strings.HasPrefix(err.Error(), "f") {
				t.Fatalf("the error does not name the file: %v", err)
			}
			return
		}
		for _, c := range tab.Columns[:min(len(tab.Columns), 10)] {
			if numbers, err := c.Numbers(); err == nil && len(numbers) != tab.Len() {
				t.Fatalf("%d numbers in %d rows", len(numbers), tab.Len())
			}
		}
		if columns, found := tab.FindTime(); found {
			if times, err := columns.Times(table.TimeOptions{}); err == nil && len(times.Unix) != tab.Len() {
				t.Fatalf("%d times in %d rows", len(times.Unix), tab.Len())
			}
		}
	})
}

func TestARowOfShortNamesIsNoRowOfUnits(t *testing.T) {
	if tab := read(t, "id,feeds,order,type,cable\nS,S,,hub,wire\nT,S,0,mill,wire\n"); tab.Len() != 2 {
		t.Errorf("the table has %d rows: %s", tab.Len(), sketch(tab))
	}
}

func TestAnEmptyLastColumnIsStillAColumn(t *testing.T) {
	if tab := read(t, "wind,power\n2,\n4,\n"); len(tab.Columns) != 2 {
		t.Errorf("the table is %s", sketch(tab))
	}
}
