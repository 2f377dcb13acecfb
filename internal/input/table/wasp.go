package table

import (
	"bytes"
	"cmp"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/fulmar-sim/fulmar/internal/input/note"
	"github.com/fulmar-sim/fulmar/internal/text"
)

// A waspCurve is one of the performance tables in a WAsP turbine file (wtg).
type waspCurve struct {
	Density float64 `xml:"AirDensity,attr"` // kg/m³
	Limits  struct {
		CutIn  float64 `xml:"LowSpeedCutIn,attr"`
		CutOut float64 `xml:"HighSpeedCutOut,attr"`
	} `xml:"StartStopStrategy"`
	Points []waspPoint `xml:"DataTable>DataPoint"`
}

type waspPoint struct {
	wind, power float64 // m/s and W
	line        int
}

// UnmarshalXML keeps the point's line, and requires both of its figures.
func (p *waspPoint) UnmarshalXML(d *xml.Decoder, start xml.StartElement) error {
	p.line, _ = d.InputPos()
	for i, name := range []string{"WindSpeed", "PowerOutput"} {
		cell := ""
		if at := slices.IndexFunc(start.Attr, func(a xml.Attr) bool { return a.Name.Local == name }); at >= 0 {
			cell = strings.TrimSpace(start.Attr[at].Value)
		}
		x, _, ok := parseNumber(cell)
		if !ok {
			return fmt.Errorf("%s is %s, which %w", name, quote(cell), ErrNotNumber)
		}
		*[]*float64{&p.wind, &p.power}[i] = x
	}
	return d.Skip()
}

func isWAsP(data []byte) bool {
	start := bytes.ReplaceAll(data[:min(len(data), 4<<10)], []byte{0}, nil) // it may be UTF-16
	return bytes.Contains(start, []byte("<WindTurbineGenerator"))
}

// readWAsP reads one curve, from cut-in to cut-out, as a table of wind speed and power.
func readWAsP(name string, data []byte, options Options) (*Table, error) {
	content, err := text.Decode(name, data)
	if err != nil {
		return nil, err
	}
	var file struct {
		Curves []waspCurve `xml:"PerformanceTable"`
	}
	decoder := xml.NewDecoder(strings.NewReader(content))
	decoder.CharsetReader = func(_ string, decoded io.Reader) (io.Reader, error) { return decoded, nil }
	if err = decoder.Decode(&file); err == nil && len(file.Curves) == 0 {
		err = errors.New("it has no PerformanceTable")
	}
	if err != nil {
		line, _ := decoder.InputPos()
		return nil, fmt.Errorf("%s:%d: the WAsP file cannot be read: %w", name, line, err)
	}
	t := &Table{Name: name, typed: true}
	curve, err := t.chooseCurve(file.Curves, options)
	if err != nil {
		return nil, err
	}
	points := curve.running()
	if len(points) == 0 {
		return nil, fmt.Errorf("%s: the curve has no DataPoint between its cut-in and its cut-out", name)
	}
	for _, p := range points {
		t.lines = append(t.lines, int32(p.line))
	}
	show := func(x float64) string { return strconv.FormatFloat(x, 'f', -1, 64) }
	t.Columns = []*Column{
		{Name: "wind speed (m/s)", Unit: "m/s", table: t, cell: func(row int) string { return show(points[row].wind) }},
		{Name: "power (W)", Unit: "W", table: t, cell: func(row int) string { return show(points[row].power) }},
	}
	return t, nil
}

// chooseCurve returns the curve whose number is given as the sheet, or else the first of those nearest
// the standard density of air.
func (t *Table) chooseCurve(curves []waspCurve, options Options) (waspCurve, error) {
	const standard = 1.225
	best := 0
	var all []string
	for i, c := range curves {
		if all = append(all, fmt.Sprintf("%d at %g", i+1, c.Density)); math.Abs(c.Density-standard) < math.Abs(curves[best].Density-standard) {
			best = i
		}
	}
	list := strings.Join(all[:min(len(all), 30)], ", ")
	if options.Sheet != "" {
		n, _ := strconv.Atoi(options.Sheet)
		if n < 1 || n > len(curves) {
			return waspCurve{}, fmt.Errorf("%s: there is no curve %s; give the number of one (%s kg/m³)", t.Name, quote(options.Sheet), list)
		}
		return curves[n-1], nil
	}
	if len(curves) > 1 {
		t.Notes.Add(note.New("of the curves (%s kg/m³), number %d was read, as the first that is nearest %g kg/m³", list, best+1, standard).
			Advise("to read another, set %ssheet to its number", options.Key))
	}
	return curves[best], nil
}

// running returns the points from cut-in to cut-out, with one at each of those. The last power holds up
// to a cut-out beyond the table.
func (c waspCurve) running() []waspPoint {
	points := slices.SortedStableFunc(slices.Values(c.Points), func(a, b waspPoint) int { return cmp.Compare(a.wind, b.wind) })
	for _, limit := range []float64{c.Limits.CutIn, c.Limits.CutOut} {
		i, found := slices.BinarySearchFunc(points, limit, func(p waspPoint, wind float64) int { return cmp.Compare(p.wind, wind) })
		if found || i == 0 || math.IsInf(limit, 0) {
			continue
		}
		p := points[i-1]
		if i < len(points) {
			p.power += (points[i].power - p.power) * (limit - p.wind) / (points[i].wind - p.wind)
		}
		p.wind = limit
		points = slices.Insert(points, i, p)
	}
	return slices.DeleteFunc(points, func(p waspPoint) bool {
		return p.wind < c.Limits.CutIn || c.Limits.CutOut > 0 && p.wind > c.Limits.CutOut
	})
}
