// Package request marks the errors that are the user's to mend, as against failures of the program
// or the machine.
package request

import (
	"errors"
	"fmt"
)

// Err is wrapped by every refusal.
var Err = errors.New("bad request")

type refusal string

func (r refusal) Error() string { return string(r) }

func (r refusal) Unwrap() error { return Err }

// Refuse returns an error that wraps [Err], and says only what it is given to.
func Refuse(format string, args ...any) error { return refusal(fmt.Sprintf(format, args...)) }
