// Package phase is the order in which the farm's events happen within one instant.
package phase

import "github.com/fulmar-sim/fulmar/des"

// What frees people and parts comes first, then what cuts work short, wear, and whatever else raises work; then fleets choose among it; and
// only when that has raised no more do vessels leave. A process's events are Raising unless it says otherwise.
const (
	Starting   des.Priority = -11
	Freeing    des.Priority = -10
	Cutting    des.Priority = -9
	Wearing    des.Priority = -1
	Raising    des.Priority = 0
	Choosing   des.Priority = 10
	Dismissing des.Priority = 20
)
