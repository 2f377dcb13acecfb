package datafile

import (
	"github.com/fulmar-sim/fulmar/models/weather"
)

// A quantity is what is known of a variable: what files call it, and what values it can have. Lists
// of names are folded, with spaces between.
type quantity struct {
	name      string
	units     units
	low, high float64 // the values that are possible, in the model's unit
	usual     float64 // a higher mean suggests another unit; 0 if none does
	geometry  geometry

	subject   string // the word for it in a sentence
	names     string // that are surely this
	stems     string // that make a longer name this, unless it has a look-alike's word
	vague     string // that are this if no other column is
	lookAlike string
	kinds     *kinds // of a period or direction; nil for the rest
}

const statistics = " dir direction std stdev stddev sd sigma deviation max maximum min minimum peak flag qc quality count error uncertainty anomaly" +
	" dispersion variance status availability"

func quantityOf(v weather.Variable) quantity {
	switch v {
	case weather.Wind:
		return quantity{
			name: "wind speed", units: speedUnits(), high: 90, usual: 14,
			subject:   "wind",
			names:     "windspeed wspd ws windspd wndspd wsp windvelocity sfcwind si ff windgeschwindigkeit vindhastighed vindhastighet windsnelheid",
			stems:     "windspeed wspd windspd windvelocity speedofwind",
			vague:     "wind speed spd u v w m vhub uhub vw uw",
			lookAlike: "gust gusts gst vertical friction current shear turbulence ti z component eastward northward wd" + statistics,
		}
	case weather.Wave:
		return quantity{
			name: "significant wave height", units: heightUnits(), high: 30, usual: 4,
			subject: "wave",
			names: "hs swh wvht hm0 hmo vhm0 hsig h13 significantwaveheight sigwaveheight seasurfacewavesignificantheight" +
				" significantheightofcombinedwindwavesandswell significantheightofwindandswellwaves signifikantewellenhohe",
			stems:     "waveheight significantheight sigwave hm0 hsig",
			vague:     "wave waves wh wellenhohe golfhoogte",
			lookAlike: "swell wind windsea period hmax highest individual crest primary secondary partition sw ww" + statistics,
		}
	case weather.Period:
		return periodQuantity()
	case weather.Direction:
		return directionQuantity()
	case weather.Temperature:
		return quantity{
			name: "air temperature", units: temperatureUnits(), low: -90, high: 60,
			names:     "airtemperature airtemp atmp tair t2m temperature temp lufttemperatur",
			stems:     "airtemp",
			vague:     "ta",
			lookAlike: "sea water dew soil wet apparent potential" + statistics,
		}
	}
	return quantity{
		name: "visibility", units: distanceUnits(), high: 150_000,
		names: "visibility vis visib", stems: "visibility", lookAlike: statistics,
	}
}
