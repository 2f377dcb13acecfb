package layoutfile

import (
	"math"
	"strings"
	"testing"
)

func TestPositionsComeOutInMetres(t *testing.T) {
	for name, text := range map[string]string{
		"metres":     "id,x,y\nA,0,0\nB,1112,2224\n",
		"kilometres": "Name;X (km);Y (km)\nA;0;0\nB;1,112;2,224\nC;0,5;0\n",
		"a suffix":   "id\tx_km\ty_km\nA\t0\t0\nB\t1.1120\t2.2240\n",
		// At 60° a degree of longitude is half as long as one of latitude, which is 111.2 km.
		"degrees":              "id,lat,lon\nA,59.99,3\nB,60.01,3.02\n",
		"across the date line": "id,latitude,longitude\nA,59.99,179.99\nB,60.01,-179.99\n",
	} {
		rows, _, err := Read("layout.csv", []byte(text))
		if err != nil || rows[1].ID != "B" || rows[1].Line != 3 || math.Hypot(rows[1].X-1112, rows[1].Y-2224) > 1 {
			t.Errorf("%s: got %+v, %v", name, rows, err)
		}
	}
}

func TestADoubtfulLayoutIsRefusedOrNoted(t *testing.T) {
	for text, want := range map[string]string{
		"x,y\n1,2\n":                                 `"id"`,
		"id,x\nA,1\n":                                "needs both x and y",
		"id,x,y\nA,1,2\nB,,3\n":                      "layout.csv:3",
		"id,x,y\nA,1,2\n,2,3\n":                      "each asset needs a name",
		"id,lat,lon\nA,6100000,400\n":                "is not in degrees",
		"id,lat,lon\nS,54,6\nA,54.01,6\nB,6,54.02\n": "layout.csv:4: this asset is",
		"id,x (kn),y (kn)\nA,1,2\n":                  "not a unit of length",
		"id,x,y,feed\nA,1,2,B\n":                     `ignored "feed"`,
	} {
		_, notes, err := Read("layout.csv", []byte(text))
		if err != nil {
			notes = append(notes, err.Error())
		}
		if got := strings.Join(notes, "\n"); !strings.Contains(got, want) {
			t.Errorf("%q: got %s, want %s", text, got, want)
		}
	}
}
