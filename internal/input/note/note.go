// Package note holds what the readers of data files say of a file. The advice to set an option is kept
// apart from the rest, since it is of no use where the user has no such option, as in an import.
package note

import (
	"fmt"
	"slices"
)

// A Note is a sentence on something that was assumed, mended or left out.
type Note struct {
	File   string // empty until [List.In] gives it
	Topic  Topic
	Text   string
	Advice string // on the option that would change it; may be empty
}

// A Topic marks the notes that some caller treats apart from the rest.
type Topic int

// The topics.
const (
	Other      Topic = iota
	Times            // which columns gave the times, and in what zone
	FilledGaps       // short gaps were interpolated
	LongGaps         // gaps were too long to fill
)

// New returns a note with only its text.
func New(format string, args ...any) Note { return Note{Text: fmt.Sprintf(format, args...)} }

// On returns the note with a topic.
func (n Note) On(topic Topic) Note {
	n.Topic = topic
	return n
}

// Advise returns the note with advice on an option.
func (n Note) Advise(format string, args ...any) Note {
	n.Advice = fmt.Sprintf(format, args...)
	return n
}

func (n Note) String() string {
	text := n.Text
	if n.File != "" {
		text = n.File + ": " + text
	}
	if n.Advice != "" {
		text += "; " + n.Advice
	}
	return text
}

// A List is notes in the order in which they arose.
type List []Note

// Add adds a note, unless the list has it already.
func (l *List) Add(n Note) {
	if !slices.Contains(*l, n) {
		*l = append(*l, n)
	}
}

// In returns the notes as being about a file.
func (l List) In(file string) List {
	named := slices.Clone(l)
	for i := range named {
		named[i].File = file
	}
	return named
}

// Strings returns each note's whole sentence. It is never nil, so JSON has a list.
func (l List) Strings() []string {
	sentences := make([]string, len(l))
	for i, n := range l {
		sentences[i] = n.String()
	}
	return sentences
}
