package datafile_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/fulmar-sim/fulmar/internal/input/datafile"
	"github.com/fulmar-sim/fulmar/models/weather"
)

func needing(variables ...weather.Variable) datafile.Options {
	return datafile.Options{Need: variables}
}

func TestPeriodAndDirectionAreReadOnlyOnRequest(t *testing.T) {
	without := readWeather(t, hourly("Hs (m),ws", "1,5", "2,5"), datafile.Options{})
	content := hourly("Hs (m),ws,Tp,MWD", "1,5,8,north", "2,5,9,south")
	s := readWeather(t, content, needing(weather.Wave))
	if s.Period != nil || s.Direction != nil || !slices.Equal(s.Notes(), without.Notes()) || s.Require(weather.Period) == nil {
		t.Errorf("got %+v with notes %v", s, s.Notes())
	}
	if s := readWeather(t, content, datafile.Options{PeriodColumn: "Tp"}); !slices.Equal(s.Hourly().Period, []float32{8, 9}) || s.Direction != nil {
		t.Errorf("with the period named, got %+v", s.Hourly())
	}
	_, err := datafile.ReadWeather("f", []byte(content), needing(weather.Direction))
	wantText(t, err, `"north" is not a number`)
}

func TestTheTotalSeaIsChosen(t *testing.T) {
	for _, c := range []struct {
		variable           weather.Variable
		header, want, note string
	}{
		{weather.Period, "tm2,tp_sea,tp,tp_swell", "tp", `rather than "tm2" (not the peak period)`},
		{weather.Period, "APD,DPD", "DPD", `rather than "APD"`},
		{weather.Period, "mwp,mpts,pp1d", "pp1d", `rather than "mwp"`},
		{weather.Period, "VTM02,VTPK_SW1,VTPK", "VTPK", `rather than "VTM02"`},
		{weather.Period, "wave_period,swell_wave_peak_period,wave_peak_period", "wave_peak_period", `rather than "wave_period"`},
		{weather.Period, "Mean period (s),Peak period (s)", "Peak period (s)", "not the peak period"},
		{weather.Period, "SWELL TP,TOTAL SEA TP,WIND SEA TP", "TOTAL SEA TP", "was taken to be wave period"},
		{weather.Period, "Zero-up-crossing period(s),Tp (swell)", "Zero-up-crossing period(s)", "is a mean period"},
		{weather.Period, "period,mwp1,tp_sea,wind_wave_period,Return period (s),SwP", "", ""},
		{weather.Direction, "wind_direction_10m,Pdir,thq,thq_sea,thq_swell", "thq", `rather than "Pdir" (not the mean direction)`},
		{weather.Direction, "WDIR,MWD", "MWD", "where the waves come from or where they go"},
		{weather.Direction, "VMDR_WW,VPED,VMDR", "VMDR", `rather than "VPED"`},
		{weather.Direction, "Peak wave direction,Mean wave direction (°)", "Mean wave direction (°)", "not the mean direction"},
		{weather.Direction, "WindDir,WaveDir,Wave direction spread", "WaveDir", "was taken to be wave direction"},
		{weather.Direction, "direction,WD,WDIR,mwd1,pdir1,mdww,swell_wave_direction,windwavedirection,Sea direction,current direction", "", ""},
	} {
		row := "1" + strings.Repeat(",8", strings.Count(c.header, ",")+1)
		s := readWeather(t, hourly("Hs,"+c.header, row, row), needing(c.variable))
		switch got := s.Channel(c.variable); {
		case got == nil && c.want == "":
			wantText(t, s.Require(c.variable), "name one with weather."+c.variable.String()+"_column")
		case got == nil || got.Column != c.want:
			t.Errorf("%s: read %+v, want %q", c.header, got, c.want)
		default:
			wantText(t, s.Notes(), c.note)
		}
	}
}

func TestATitleOfSwellRulesItsColumnsOut(t *testing.T) {
	const content = ",Total sea,,Primary swell partition,\ntime,Hs,Tz,Tp,MWD\n2020-01-01 00:00,1,5,12,90\n2020-01-01 01:00,1,5,12,90\n"
	if s := readWeather(t, content, needing(weather.Period, weather.Direction)); s.Period == nil || s.Period.Column != "Tz" || s.Direction != nil {
		t.Errorf("read period %+v and direction %+v", s.Period, s.Direction)
	}
}

func TestDirectionsGoRoundTheCircle(t *testing.T) {
	for name, c := range map[string]struct {
		rows string
		want []float32
	}{
		"averaged":         {"00:00=350 00:30=10 01:00=340 01:30=0 02:00=80 02:30=100", []float32{0, 350, 90}},
		"interpolated":     {"00:00=340 01:00=999 02:00=999 03:00=999 04:00=20", []float32{340, 350, 0, 10, 20}},
		"backwards":        {"00:00=10 01:00= 02:00=330", []float32{10, 350, 330}},
		"a repeated time":  {"00:00=5 01:00=350 01:00=10 02:00=5", []float32{5, 0, 5}},
		"signed":           {"00:00=-90 01:00=-180 02:00=180 03:00=-0.000001", []float32{270, 180, 180, 0}},
		"360 and 99":       {"00:00=360 01:00=99 02:00=270", []float32{0, 99, 270}},
		"negative markers": {"00:00=200 01:00=-1 02:00=220 03:00=-99 04:00=240", []float32{200, 210, 220, 230, 240}},
	} {
		content := "time,Hs,MWD\n"
		for row := range strings.FieldsSeq(c.rows) {
			content += "2020-01-01 " + strings.Replace(row, "=", ",1,", 1) + "\n"
		}
		got := readWeather(t, content, needing(weather.Direction)).Hourly().Direction
		if !slices.EqualFunc(got, c.want, func(a, b float32) bool { return near(float64(a), float64(b)) }) {
			t.Errorf("%s: got %v, want %v", name, got, c.want)
		}
	}
	if got := readWeather(t, hourly("Hs,MWD", "1,350", "1,30"), needing(weather.Direction)).Direction.Mean; !near(got, 10) {
		t.Errorf("the mean of 350 and 30 is %v, want 10", got)
	}
}

func TestDoubtfulPeriodsAndDirectionsAreRefused(t *testing.T) {
	for content, want := range map[string]string{
		hourly("Hs,Tz,Te", "1,5,6", "1,5,6"):                               "choose one with weather.period_column",
		hourly("swh,tp,mwp", "1,0.0002,6", "1,0,6"):                        "unlikely to be a wave period",
		hourly("Hs,Tp (Hz)", "1,2", "1,2"):                                 "a unit other than s",
		hourly("Hs,MWD (rad)", "1,2", "1,3"):                               "a unit other than degrees",
		hourly("Hs,MWD", slices.Repeat([]string{"1,0.4", "1,6.2"}, 12)...): "look like radians",
		hourly("Hs,MWD", "1,400", "1,1800", "1,2700", "1,3100"):            "not a possible wave direction",
	} {
		_, err := datafile.ReadWeather("f", []byte(content), needing(weather.Period, weather.Direction))
		wantText(t, err, want)
	}
}

func TestPeriodAndDirectionComeFromTheFileOfWaves(t *testing.T) {
	first, second := datafile.Options{PeriodColumn: "x", Need: []weather.Variable{weather.Direction}}.WithWavesFrom(datafile.Options{})
	wind := readWeather(t, hourly("wind speed,x,MWD", "5,3,90", "5,3,90"), first)
	waves, err := datafile.ReadWeather("buoy", []byte(hourly("Hs,x", "1,8", "1,9")), second)
	must(t, err)
	both, err := datafile.Combine(wind, waves)
	must(t, err)
	if got := both.Hourly().Period; !slices.Equal(got, []float32{8, 9}) {
		t.Errorf("got periods %v", got)
	}
	wantText(t, both.Require(weather.Direction), "buoy: no column has values of wave direction")
}

func TestARecordHasThePeriodAndDirection(t *testing.T) {
	need := []weather.Variable{weather.Period, weather.Direction}
	record, _, err := readWeather(t, string(published(t, "weather/nora3.csv")), needing(need...)).Record(datafile.RecordOptions{Need: need})
	must(t, err)
	if y := record.Year(0); y.Period[0] != 3.91 || y.Direction[0] != 53.07 || y.Period[8783] != 8.39 || y.Direction[8783] != 335.29 {
		t.Errorf("got %v s from %v° first and %v s from %v° last", y.Period[0], y.Direction[0], y.Period[8783], y.Direction[8783])
	}
}
