package table

import (
	"bytes"
	"fmt"
	"regexp"
	"sync"
)

// A foreignFormat is one that is often mistaken for a table.
type foreignFormat struct {
	name, remedy string
	sign         *regexp.Regexp // in the start of the file, each byte taken as a character
}

var foreignFormats = sync.OnceValue(func() []foreignFormat {
	const (
		save   = "save the table as CSV, xlsx or Parquet"
		xarray = `in Python, xarray.open_dataset(FILE%s).sel(latitude=54, longitude=6, method="nearest").to_dataframe().to_csv("site.csv") makes a table of one place`
		text   = `^(?:\xef\xbb\xbf)?\s*`
	)
	sign := regexp.MustCompile
	return []foreignFormat{
		{"an xls workbook, or one locked with a password", save, sign(`^\xd0\xcf\x11\xe0`)},
		{"a NetCDF or HDF file", fmt.Sprintf(xarray, ""), sign(`^(CDF[\x01\x02\x05]|\x89HDF)`)},
		{"a GRIB file", fmt.Sprintf(xarray, `, engine="cfgrib"`), sign(`(?s)^(GRIB|.{1,100}GRIB...[\x01\x02])`)},
		{"a PDF document", save, sign(`^%PDF`)},
		{"an encrypted Parquet file", "save it without encryption", sign(`^PARE.{0,8}[\x00-\x08\x0e-\x1f]`)},
		{"compressed by something other than one pass of gzip", "unpack it", sign(`^(\x1f\x8b|BZh9|\xfd7zXZ|\x28\xb5\x2f\xfd|7z\xbc\xaf)`)},
		{"a web page or XML (perhaps from a failed download)", save, sign(`(?i)` + text + `<(!doctype|html|\?xml)`)},
		{"JSON", `in Python, pandas.DataFrame(its lists).to_csv("table.csv") makes a table`, sign(text + `(\{["\r\n]|\[[{\r\n])`)},
		{
			"a windIO file", "copy its lists into the columns of a CSV file: power_wind_speeds and power_values (in W) for a curve, " +
				"the x and y of coordinates, with an id for each, for a layout, or time and wind_speed for weather",
			sign(`(?m)^[ -]*(performance|(power|Cp|Ct)_curve|layouts|wind_farm|wind_resource|energy_resource|assembly|windIO_version): *(!include .*|['"]?[\d.]+['"]?)?\r?$`),
		},
		{
			"SAM's library of turbines", `split one turbine's "Wind Speed Array" and "Power Curve Array" at the bars, into the columns "wind speed (m/s)" and "power (kW)"`,
			sign(`(?i)^.*Wind Speed Array.*Power Curve Array`),
		},
		{
			"a SAM wind resource (srw), whose rows have no dates", "put a column of hourly dates beside the speeds, and one row of names above them, such as time,wind speed 100 m (m/s)",
			sign(`(?i)^.*\n.*\n((temperature|temp|pressure|pres|speed|direction|dir),*)+\r?\n.*m/s.*\n[\d.,]+\r?\n`),
		},
	}
})

// refuseForeign returns an error that names the format of data, if it is known and cannot be read.
func refuseForeign(name string, data []byte) error {
	var start bytes.Buffer
	for _, b := range data[:min(len(data), 8<<10)] {
		start.WriteRune(rune(b))
	}
	for _, f := range foreignFormats() {
		if f.sign.Match(start.Bytes()) {
			return fmt.Errorf("%s: this is %s, which cannot be read; %s", name, f.name, f.remedy)
		}
	}
	return nil
}
