package scenario

import (
	"cmp"
	"fmt"

	"github.com/fulmar-sim/fulmar/internal/input/layoutfile"
	"github.com/fulmar-sim/fulmar/internal/input/quantity"
	"github.com/fulmar-sim/fulmar/models"
)

type layoutData struct {
	rows  []layoutfile.Row
	notes []string
}

func decodeLayout(v Value, layout *[]models.Placement) {
	v.either(isList, func(v Value) {
		v.List(func(item Value) {
			item.Block(func(b *Block) { *layout = append(*layout, placements(decodeRow(b))...) })
		})
	}, func(v Value) {
		var o layoutfile.Options
		v.either(isScalar, func(file Value) { *layout = readLayout(v, file, o) }, func(v Value) {
			v.Block(func(b *Block) {
				file := b.Need("file", "a table with a row for each asset")
				b.Key("id_column", "the column of names").Default(guessed).Text(&o.IDColumn)
				b.Key("type_column", "the column of types").Default("type").Text(&o.TypeColumn)
				b.Key("x_column", "the column of eastings or longitudes").Default(guessed).Text(&o.XColumn)
				b.Key("y_column", "the column of northings or latitudes").Default(guessed).Text(&o.YColumn)
				b.Key("unit", "of those two: m, km, ft or degrees").Default(guessed).Text(&o.Unit)
				b.Key("feeds_column", "the column of the assets that each feeds").Default("feeds").Text(&o.FeedsColumn)
				b.Key("cable_column", "the column of the types of cable").Default("cable").Text(&o.CableColumn)
				decodeRowOptions(b, &o.Sheet, &o.Where)
				*layout = readLayout(v, file, o)
			})
		})
	})
	placeCables(*layout)
}

func readLayout(v, fileKey Value, o layoutfile.Options) (layout []models.Placement) {
	file, ok := fileKey.file("")
	if !ok {
		return nil
	}
	data, err := v.decoder.library.layouts.get(fmt.Sprintf("%q %#v", file.name, o), func() (layoutData, error) {
		rows, notes, err := layoutfile.Read(file.name, file.data, o)
		return layoutData{rows, notes}, err
	})
	if !v.ok(err) {
		return nil
	}
	v.decoder.notes = append(v.decoder.notes, data.notes...)
	for _, row := range data.rows {
		for _, p := range placements(row) {
			layout = append(layout, p)
			v.decoder.origins[join(v.path, p.Name)] = origin{file.name, row.Line}
		}
	}
	return layout
}

// matchTypes lets a layout write its types in any letter case.
func matchTypes(f *models.Farm) {
	names := []string{"turbine"}
	for _, t := range f.Types {
		if t.Name != names[0] {
			names = append(names, t.Name)
		}
	}
	spelling := layoutfile.Spellings(names)
	for i := range f.Layout {
		f.Layout[i].Type = spelling(f.Layout[i].Type)
	}
}

func decodeRow(b *Block) (row layoutfile.Row) {
	b.Need("id", "the asset's name").Text(&row.ID)
	b.Key("type", "one of the types").Default("turbine, the farm's own").Text(&row.Type)
	b.Key("x", "east of any origin").Default("0").signed(quantity.Length, &row.X)
	b.Key("y", "north of it").Default("0").signed(quantity.Length, &row.Y)
	b.Key("feeds", "the next asset towards the grid").Default("the grid itself").Text(&row.Feeds)
	b.Key("cable", "the type of the cable by which it does so").Default("one that never fails").Text(&row.Cable)
	return row
}

// placements returns a row's asset, and after it the cable by which it feeds the next.
func placements(row layoutfile.Row) []models.Placement {
	asset := models.Placement{Name: row.ID, Type: row.Type, X: row.X / 1000, Y: row.Y / 1000, Feeds: row.Feeds}
	if row.Cable == "" {
		return []models.Placement{asset}
	}
	cable := asset
	cable.Name, cable.Type = cableName(row.ID, row.Feeds), row.Cable
	asset.Feeds = cable.Name
	return []models.Placement{asset, cable}
}

func cableName(from, to string) string { return from + " to " + cmp.Or(to, "grid") }

// placeCables moves each cable from its asset to halfway along, where vessels go to work on it.
func placeCables(layout []models.Placement) {
	index := make(map[string]int, len(layout))
	for i, p := range layout {
		index[p.Name] = i
	}
	for i := 1; i < len(layout); i++ {
		cable := &layout[i]
		if end, ok := index[cable.Feeds]; ok && cable.Name == cableName(layout[i-1].Name, cable.Feeds) {
			cable.X, cable.Y = (cable.X+layout[end].X)/2, (cable.Y+layout[end].Y)/2
		}
	}
}
