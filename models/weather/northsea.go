package weather

import "github.com/fulmar-sim/fulmar/des"

// NorthSea returns the climate of a site in the North Sea. Its wind and waves are what [FitClimate]
// makes of an hourly record of 2014, so they carry the luck of that one year. Its air and fog are
// illustrative: plausible for the region, but fitted to nothing.
func NorthSea() Climate {
	return Climate{
		Wind: &Seasons{
			Mean:   [12]float64{13.62, 12.68, 11.25, 9.81, 8.72, 8.17, 8.19, 8.8, 9.92, 11.38, 12.79, 13.66},
			Shape:  [12]float64{3.13, 3.01, 2.73, 2.4, 2.11, 1.93, 1.87, 1.95, 2.15, 2.45, 2.78, 3.04},
			Memory: Memory{Persistence: 22 * des.Hour, Smoothing: 75 * des.Minute},
		},
		WindHeight: 90,
		Wave: &Seasons{
			Mean:   [12]float64{2.02, 1.85, 1.6, 1.36, 1.19, 1.1, 1.11, 1.21, 1.4, 1.64, 1.89, 2.04},
			Shape:  [12]float64{1.54, 1.5, 1.39, 1.24, 1.1, 1.01, 0.98, 1.02, 1.11, 1.24, 1.37, 1.49},
			Floor:  0.33,
			Memory: Memory{Persistence: 34 * des.Hour, Smoothing: 3 * des.Hour},
		},
		Correlation: 0.83,
		Air: &Air{
			Mean:   [12]float64{4.5, 4, 5, 7.5, 11, 14, 16.5, 17, 15.5, 12.5, 8.5, 6},
			Spread: [12]float64{2.8, 2.8, 2.3, 2, 2, 1.8, 1.8, 1.8, 1.8, 2.1, 2.4, 2.7},
			Memory: Memory{Persistence: 3 * des.Day, Smoothing: 3 * des.Hour},
		},
		Fog: &Fog{
			Share:  [12]float64{0.04, 0.05, 0.05, 0.05, 0.04, 0.03, 0.01, 0.01, 0.01, 0.01, 0.02, 0.03},
			Memory: Memory{Persistence: 12 * des.Hour, Smoothing: 2 * des.Hour},
		},
	}
}
