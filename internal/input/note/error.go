package note

import "fmt"

// An AdvisedError is a fault in a file, with advice on the option that may get past it.
type AdvisedError struct {
	Err    error
	Advice string
}

// Advise adds to an error the advice on an option.
func Advise(err error, format string, args ...any) error {
	return &AdvisedError{err, fmt.Sprintf(format, args...)}
}

func (e *AdvisedError) Error() string { return e.Err.Error() + "; " + e.Advice }

func (e *AdvisedError) Unwrap() error { return e.Err }
