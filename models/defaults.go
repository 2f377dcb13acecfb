package models

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
)

// withDefaults returns the farm with everything spelt out that it leaves to be understood.
func (f Farm) withDefaults() Farm {
	f.Types = f.allTypes()
	f.Layout = f.placements()
	f.Vessels = slices.Clone(f.Vessels)
	for i, v := range f.Vessels {
		f.Vessels[i] = v.withDefaults(&f)
	}
	f.Components = slices.Clone(f.Components)
	for i := range f.Components {
		c := &f.Components[i]
		c.Count, c.On = cmp.Or(c.Count, 1), f.typesWith(c)
	}
	f.PartialRepair.CostExponent = cmp.Or(f.PartialRepair.CostExponent, 1)
	f.Turbines = 0
	for _, p := range f.Layout {
		if f.Types[f.typeIndex(p.Type)].Kind == Turbine {
			f.Turbines++
		}
	}
	return f
}

func (f *Farm) allTypes() []AssetType {
	return append([]AssetType{{Name: DefaultType, Rating: f.Turbine}}, f.Types...)
}

func (f *Farm) typeIndex(name string) int {
	return slices.IndexFunc(f.Types, func(t AssetType) bool { return t.Name == name })
}

func (f *Farm) placements() []Placement {
	layout := slices.Clone(f.Layout)
	if len(layout) == 0 {
		layout = make([]Placement, f.Turbines)
		digits := len(strconv.Itoa(f.Turbines))
		for i := range layout {
			layout[i].Name = fmt.Sprintf("T%0*d", digits, i+1)
		}
	}
	for i := range layout {
		layout[i].Type = cmp.Or(layout[i].Type, DefaultType)
	}
	return layout
}

// typesWith returns the names of the asset types that have a component.
func (f *Farm) typesWith(c *Component) []string {
	if len(c.On) > 0 {
		return c.On
	}
	names := []string{DefaultType}
	for _, t := range f.Types {
		if t.Kind == Turbine && t.Name != DefaultType {
			names = append(names, t.Name)
		}
	}
	return names
}

// vessel returns the named vessel, or nil.
func (f *Farm) vessel(name string) *Vessel {
	if i := slices.IndexFunc(f.Vessels, func(v Vessel) bool { return v.Name == name }); i >= 0 && name != "" {
		return &f.Vessels[i]
	}
	return nil
}

// lacks reports whether the named vessel is absent, or its mother is.
func (f *Farm) lacks(name string) bool {
	v := f.vessel(name)
	return v != nil && (v.Absent || f.vessel(v.Mother) != nil && f.vessel(v.Mother).Absent)
}

// listedFor returns the names of the vessels that are meant for a task; none, if it needs none.
func (f *Farm) listedFor(t *Task) []string {
	if len(t.Vessels) == 0 && !t.Remote && len(f.Vessels) == 1 {
		return []string{f.Vessels[0].Name}
	}
	return t.Vessels
}

// vesselsFor returns those of them that the farm has.
func (f *Farm) vesselsFor(t *Task) []string {
	return slices.DeleteFunc(slices.Clone(f.listedFor(t)), f.lacks)
}
