package layoutfile

import (
	"math"
	"strings"
	"testing"
)

func TestPositionsComeOutInMetres(t *testing.T) {
	for name, text := range map[string]string{
		"metres":                "id,x,y\nA,0,0\nB,1112,2224\n",
		"kilometres":            "Name;X (km);Y (km)\nA;0;0\nB;1,112;2,224\nC;0,5;0\n",
		"a suffix":              "id\tx_km\ty_km\nA\t0\t0\nB\t1.1120\t2.2240\n",
		"a datum":               "id,Easting (ETRS89 UTM32N),Northing (ETRS89 UTM32N)\nA,0,0\nB,1112,2224\n",
		"a datum and a unit":    "ID,\"X (km, EPSG:25832)\",\"Y (km, EPSG:25832)\"\nA,0,0\nB,1.112,2.224\n",
		"a datum in the name":   "id,UTM_X,Y_UTM_Zone_32N\nA,0,0\nB,1112,2224\n",
		"feet":                  "id,x (US ft),y (US ft)\nA,0,0\nB,3648,7297\n",
		"degrees under x":       "id,X (deg),Y (°)\nA,3,59.99\nB,3.02,60.01\n",
		"degrees with a datum":  "id,Lat_WGS84,Longitude (°E)\nA,59.99,3\nB,60.01,3.02\n",
		"the plain names first": "id,X local,Y (planned),X,Y\nA,0,0,0,0\nB,5,5,1112,2224\n",
		// At 60° a degree of longitude is half as long as one of latitude, which is 111.2 km.
		"degrees":              "id,lat,lon\nA,59.99,3\nB,60.01,3.02\n",
		"across the date line": "id,latitude,longitude\nA,59.99,179.99\nB,60.01,-179.99\n",
	} {
		rows, _, err := Read("layout.csv", []byte(text), Options{})
		if err != nil || rows[1].ID != "B" || rows[1].Line != 3 || math.Hypot(rows[1].X-1112, rows[1].Y-2224) > 1 {
			t.Errorf("%s: got %+v, %v", name, rows, err)
		}
	}
}

func TestADoubtfulLayoutIsRefusedOrNoted(t *testing.T) {
	for text, want := range map[string]string{
		"x,y\n1,2\n":                                   `"id"`,
		"id,x\nA,1\n":                                  "needs both x and y",
		"id,x,y\nA,1,2\nB,,3\n":                        "layout.csv:3",
		"id,x,y\nA,1,2\n,900,3\n":                      "each asset needs a name",
		"id,lat,lon\nA,6100000,400\n":                  "is not in degrees",
		"id,lat,lon\nS,54,6\nA,54.01,6\nB,6,54.02\n":   "layout.csv:4: this asset is",
		"id,X,Y\nA,6,54\nB,6.1,54\n":                   "would put the whole farm within 0.1 m; if they are longitude and latitude",
		"id,x,y\nA,0,0\nB,1.1,2.2\n":                   "or else give km or m",
		"id,substation_id\nHub,HUB\nA,Hub\n":           `layout.csv:2: "Hub" is a substation by column "substation_id"`,
		"id,feeds\nA1,\nHR1 OSS-2,\n":                  `layout.csv:3: "HR1 OSS-2" is a substation`,
		"id,Structure\nA,WTG\nB,Offshore Substation\n": `layout.csv:3: "B" is a substation by column "Structure"`,
		"id,type,Type\nA,a,b\n":                        `ignored "Type"`,
		"id,x (m),y (m)\nA,6,54\nB,6.1,54\n":           "would put the whole farm within 0.1 m",
		"id,feeds\nOSS-A1,\nA,\n":                      `"OSS-A1" is a substation`,
		"id,id\nA,B\n":                                 "id_column: POSITION",
		"id,x (kn),y (kn)\nA,1,2\n":                    "not a unit of length",
		"id,x,y,feed\nA,1,2,B\n":                       `ignored "feed"`,
	} {
		_, notes, err := Read("layout.csv", []byte(text), Options{})
		if err != nil {
			notes = append(notes, err.Error())
		}
		if got := strings.Join(notes, "\n"); !strings.Contains(got, want) {
			t.Errorf("%q: got %s, want %s", text, got, want)
		}
	}
}

func TestTurbinesNamedAfterTheirSubstationStayTurbines(t *testing.T) {
	for _, text := range []string{
		"id\nOSS1-A01\nOSS1-A02\nB1\n", "id\nA-OSS\nB-OSS\n", "id,substation\n1,1\n2,1\n", "id,type\nOSS,turbine\nA,\n", "id\nBoss\nA\n", "id,description\nA,first from OSS\nB,last\n", "id,substation\nA,OSS\nB,OSS\n",
	} {
		if _, _, err := Read("layout.csv", []byte(text), Options{}); err != nil {
			t.Error(err)
		}
	}
}

func TestAnyColumnCanBeChosen(t *testing.T) {
	const text = "Farm,Title,Sort,To,Wire,A,B\nF,Hub,sub,,,3,59.99\nG,Far,,,,9,9\nF,T1,,HUB,thin,3.02,60.01\n"
	rows, _, err := Read("layout.csv", []byte(text), Options{
		IDColumn: "title", TypeColumn: "3", FeedsColumn: "to", CableColumn: "#5", XColumn: "a", YColumn: "7", Unit: "degrees", Where: []string{"Farm=F"},
	})
	if err != nil || len(rows) != 2 {
		t.Fatal(rows, err)
	}
	rows[1].X, rows[1].Y = math.Round(rows[1].X), math.Round(rows[1].Y)
	if rows[0] != (Row{ID: "Hub", Type: "sub", Line: 2}) || rows[1] != (Row{ID: "T1", X: 1112, Y: 2224, Feeds: "Hub", Cable: "thin", Line: 4}) {
		t.Errorf("got %+v", rows)
	}
}
