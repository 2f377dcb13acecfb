package datafile_test

import (
	"bytes"
	"compress/gzip"
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/parquet-go/parquet-go"
	"github.com/xuri/excelize/v2"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"github.com/fulmar-sim/fulmar/internal/input/datafile"
)

func asGzip(t testing.TB, content string) string {
	var out bytes.Buffer
	writer := gzip.NewWriter(&out)
	_, err := writer.Write([]byte(content))
	must(t, err, writer.Close())
	return out.String()
}

func asWorkbook(t testing.TB, from, to time.Time) string {
	book := excelize.NewFile()
	sheet, err := book.NewStreamWriter("Sheet1")
	must(t, err)
	must(t, sheet.SetRow("A1", []any{"Hindcast"}), sheet.SetRow("A3", []any{"Time", "Wind speed", "Hs"}))
	for at, row := from, 4; at.Before(to); at, row = at.Add(time.Hour), row+1 {
		must(t, sheet.SetRow(fmt.Sprint("A", row), []any{at, windAt(at), waveAt(at)}))
	}
	must(t, sheet.Flush())
	out, err := book.WriteToBuffer()
	must(t, err, book.Close())
	return out.String()
}

func asParquet(t testing.TB, from, to time.Time) string {
	type row struct {
		Datetime   time.Time
		WindSpeed  float64
		WaveHeight float32
	}
	var rows []row
	for at := from; at.Before(to); at = at.Add(time.Hour) {
		rows = append(rows, row{at, windAt(at), float32(waveAt(at))})
	}
	var out bytes.Buffer
	must(t, parquet.Write(&out, rows, parquet.Compression(&parquet.Zstd)))
	return out.String()
}

// savedForms returns the same weather as different people would save it.
func savedForms(t *testing.T, from, to time.Time) map[string]string {
	form := func(header, layout, row string, windScale, waveScale float64) string {
		return file(header, from, to, time.Hour, func(at time.Time) string {
			return fmt.Sprintf(row, at.Format(layout), windAt(at)*windScale, waveAt(at)*waveScale)
		})
	}
	plain := file(plainHeader, from, to, time.Hour, plainRow)
	lines := strings.Split(strings.TrimSpace(plain), "\n")
	slices.Reverse(lines[1:])
	wide, errWide := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(strings.ReplaceAll(plain, ",", "\t"))
	legacy, errLegacy := charmap.Windows1252.NewEncoder().String(form("Datum;Windgeschwindigkeit;Wellenhöhe", "02/01/2006 15:04", "%s;%g;%g", 1, 1))
	must(t, errWide, errLegacy)
	return map[string]string{
		"plain":              plain,
		"marked, with CRLF":  "\uFEFF" + strings.ReplaceAll(plain, "\n", "\r\n"),
		"capitals, with CR":  strings.ToUpper(strings.ReplaceAll(plain, "\n", "\r")),
		"UTF-16 with tabs":   wide,
		"German":             strings.ReplaceAll(legacy, ".", ","),
		"gzip":               asGzip(t, plain),
		"xlsx":               asWorkbook(t, from, to),
		"Parquet":            asParquet(t, from, to),
		"newest first":       strings.Join(lines, "\n"),
		"titled and ragged":  "Site A\n# by mast\n\n" + strings.ReplaceAll(plain, "\n", ",,\n\n"),
		"American":           form("DateTime,WS,Hs\n,mph,ft", "1/2/06 3:04 PM", `"%s",%g,%g`, 3600/1609.344, 1/0.3048),
		"knots":              form("date,wind_speed_kts,Hm0 [cm]", "2006010215", "%s,%g,%g", 3600.0/1852, 100),
		"km/h":               form("date,time,Wind (km/h),swh", "02-Jan-2006,15:04", "%s,%g,%g", 3.6, 1),
		"split by spaces":    form("#YY MM DD hh mm WSPD WVHT", "06 01 02 15 04", "%s %6.1f %6.2f", 1, 1),
		"among look-alikes":  form("time,wind gust,wind_dir,wind_speed_std,hmax,swell wave height,wind_wave_height,hs_sea,wind_speed,wave_height", time.RFC3339, "%s,30,270,1,9,2,2,2,%g,%g", 1, 1),
		"names under groups": form(",Gust,Wind,Wave,\nTime,Speed,Speed,Height,Period", time.DateTime, "%s,30,%g,%g,6", 1, 1),
		"units in a comment": form("# Wave buoy in 30 feet of water\n# wind speed in km/h, waves in feet\ntime,ws,hs", time.DateTime, "%s,%g,%g", 3.6, 1/0.3048),
		"other wave heights": form("time,H1/10 wave height,Mean wave height,ws,Significant wave height Hm0 (m)", time.DateTime, "%s,3,1,%g,%g", 1, 1),
		"at several heights": form("time,ws_10m,ws_90m,ws_150m,hs", time.RFC3339, "%s,1,%g,30,%g", 1, 1),
		"components": file("valid_time,u10,v10,u100,v100,swh", from, to, time.Hour, func(at time.Time) string {
			return fmt.Sprintf("%d,1,1,%g,%g,%g", at.Unix(), -0.6*windAt(at), 0.8*windAt(at), waveAt(at))
		}),
		"across a clock change": file(plainHeader, from, to, time.Hour, func(at time.Time) string {
			zone := time.FixedZone("", 3600*int(at.Month()-1))
			return fmt.Sprintf("%s,%g,%g", at.In(zone).Format(time.RFC3339), windAt(at), waveAt(at))
		}),
	}
}

func TestEverySavedFormGivesTheSameWeather(t *testing.T) {
	from, to := date(2020, 2, 27), date(2020, 3, 3)
	const rows = 5 * 24
	for name, content := range savedForms(t, from, to) {
		t.Run(name, func(t *testing.T) {
			s := readWeather(t, content, datafile.Options{})
			h := s.Hourly()
			if !h.Start.Equal(from) || s.Rows != rows || s.Step != time.Hour || len(h.Wind) != rows || len(h.Wave) != rows {
				t.Fatalf("got %d rows every %v from %v, with %d winds and %d waves", s.Rows, s.Step, h.Start, len(h.Wind), len(h.Wave))
			}
			for i := range rows {
				if at := from.Add(time.Duration(i) * time.Hour); !near(float64(h.Wind[i]), windAt(at)) || !near(float64(h.Wave[i]), waveAt(at)) {
					t.Fatalf("at %v: got %v and %v, want %v and %v", at, h.Wind[i], h.Wave[i], windAt(at), waveAt(at))
				}
			}
		})
	}
}

func BenchmarkFortyYears(b *testing.B) {
	from, to := date(1980, 1, 1), date(2020, 1, 1)
	plain := func() string { return file(plainHeader, from, to, time.Hour, plainRow) }
	for _, form := range []struct {
		name    string
		content func() string
	}{
		{"csv", plain},
		{"gzip", func() string { return asGzip(b, plain()) }},
		{"wide", func() string {
			return file("time"+strings.Repeat(",other", 25)+",ws,hs", from, to, time.Hour, func(at time.Time) string {
				return strings.Replace(plainRow(at), ",", strings.Repeat(",123.4", 25)+",", 1)
			})
		}},
		{"parquet", func() string { return asParquet(b, from, to) }},
		{"xlsx", func() string { return asWorkbook(b, from, to) }},
	} {
		b.Run(form.name, func(b *testing.B) {
			data := []byte(form.content())
			b.ReportAllocs()
			for b.Loop() {
				s, err := datafile.ReadWeather("f", data, datafile.Options{})
				must(b, err)
				if record, _, err := s.Record(windAndWave()); err != nil || record.Len() != 40 {
					b.Fatal(err)
				}
			}
		})
	}
}
