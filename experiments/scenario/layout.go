package scenario

import (
	"cmp"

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
		file, ok := v.file("")
		if !ok {
			return
		}
		data, err := v.decoder.library.layouts.get(file.name, func() (layoutData, error) {
			rows, notes, err := layoutfile.Read(file.name, file.data)
			return layoutData{rows, notes}, err
		})
		v.ok(err)
		v.decoder.notes = append(v.decoder.notes, data.notes...)
		for _, row := range data.rows {
			for _, p := range placements(row) {
				*layout = append(*layout, p)
				v.decoder.origins[join(v.path, p.Name)] = origin{file.name, row.Line}
			}
		}
	})
	placeCables(*layout)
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
