package wombat

// A fixedCost is an amount for each of WOMBAT's years.
type fixedCost struct {
	name   string
	amount float64
}

// partsOf returns the keys whose sum a fixed cost is, unless it is given itself.
func partsOf(cost string) []string {
	switch cost {
	case "operations":
		return []string{
			"operations_management_administration", "insurance", "annual_leases_fees", "operating_facilities",
			"environmental_health_safety_monitoring", "onshore_electrical_maintenance", "labor",
		}
	case "operations_management_administration":
		return []string{"project_management_administration", "marine_management", "weather_forecasting", "condition_monitoring"}
	case "insurance":
		return []string{"brokers_fee", "operations_all_risk", "business_interruption", "third_party_liability", "storm_coverage"}
	case "annual_leases_fees":
		return []string{"submerge_land_lease_costs", "transmission_charges_rights"}
	}
	return nil
}

func readFixedCosts(v value, capacityKW float64) []fixedCost {
	b := v.block()
	costs := readCost(b, "operations")
	if b.key("units").choice("$/kw/yr", "$/yr") == "$/kw/yr" {
		for i := range costs {
			costs[i].amount *= capacityKW
		}
	}
	b.close()
	return costs
}

func readCost(b *block, name string) (parts []fixedCost) {
	for _, part := range partsOf(name) {
		parts = append(parts, readCost(b, part)...)
	}
	amount := b.key(name).amount()
	if amount == 0 {
		return parts
	}
	for _, part := range parts {
		b.lib.note(part.name, "left out of the fixed costs, as in WOMBAT, because the total %s is given", name)
	}
	return []fixedCost{{name, amount}}
}
