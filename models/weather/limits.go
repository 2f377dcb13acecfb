package weather

// Limits are the worst conditions in which a vessel works, the limit itself included. A zero
// means no limit.
type Limits struct {
	Wind       float64 // the highest mean speed, m/s, at the record's height
	Wave       float64 // the highest significant height, m
	Visibility float64 // the lowest, m
}

// Needs returns the variables that a record must have for the limits to be applied.
func (l Limits) Needs() []Variable {
	var needed []Variable
	for v, limit := range [...]float64{Wind: l.Wind, Wave: l.Wave, Visibility: l.Visibility} {
		if limit > 0 {
			needed = append(needed, Variable(v))
		}
	}
	return needed
}
