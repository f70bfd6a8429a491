package shop

import (
	"errors"
	"fmt"
	"math"
	"slices"
)

// A Field is a setting of the shop, or a column of its jobs or machines.
type Field struct {
	Name     string  `json:"name"`
	Label    string  `json:"label"`
	Help     string  `json:"help"`
	Shape    Shape   `json:"shape"`
	Unit     Unit    `json:"unit,omitempty"`
	Optional bool    `json:"optional,omitempty"`
	Default  float64 `json:"default,omitempty"`  // of an optional field
	Nullable bool    `json:"nullable,omitempty"` // may be [Forbidden]
	Instead  string  `json:"instead,omitempty"`  // a job has this column or that one, never both
	Edge     Edge    `json:"edge,omitempty"`     // if set, the number may be given as a date
	Choices  string  `json:"choices,omitempty"`  // with spaces between
	// OmitEmpty leaves an unset value out of written JSON, and lets tables hide the column while it is unused.
	// Every field added after the first release sets it, since assignments hash an instance's JSON.
	OmitEmpty bool `json:"omit_empty,omitempty"`

	Min     float64 `json:"min,omitempty"`
	Below   float64 `json:"below,omitempty"` // if set, every value is less
	Advice  string  `json:"-"`               // for a value outside that range
	Headers Headers `json:"-"`

	access *accessor // a pointer, so that fields can be compared
}

// A Shape says what a field holds.
type Shape string

// The shapes of a field.
const (
	Number    Shape = "number"
	Switch    Shape = "switch"      // true or false
	OneOrEach Shape = "one-or-each" // one number, or one a machine
	Each      Shape = "each"        // one number a machine

	// Fields of these shapes are read and written as text, by [Job.Text] and its like.
	Text      Shape = "text"
	Choice    Shape = "choice"    // one of the field's Choices
	Names     Shape = "names"     // a list
	Intervals Shape = "intervals" // a [Downtime]
	Pinned    Shape = "pin"       // a [Pin]
	Weights   Shape = "weights"   // an [Objective] over the field's Choices
	Tables    Shape = "tables"    // of setups, as JSON
)

// Numeric reports whether [Job.Get] and its like serve the field.
func (f Field) Numeric() bool {
	return f.Shape == Number || f.Shape == Switch || f.Shape == OneOrEach || f.Shape == Each
}

// Absent returns the value of a numeric field that is left out, or left empty.
func (f Field) Absent() float64 {
	if f.Nullable {
		return Forbidden()
	}
	return f.Default
}

// A Unit says what a number measures, and so how people may write it.
type Unit string

// The units.
const (
	Time  Unit = "time"  // as in 90 min
	Ratio Unit = "ratio" // as in 5%
	Room  Unit = "room"  // of a batch, for which a percentage is unusual
)

// Headers are the words over a field in people's tables, beside its name. Each list has spaces
// between its words, which are in lower case, without accents or punctuation.
type Headers struct {
	Usual   string
	Loose   string // these yield to a column with a usual one
	Symbols string // these may also be a machine's name
	Vague   string // these are always asked about
}

// Check returns why the field cannot hold the value, or nil if it can.
func (f Field) Check(value float64) error {
	switch {
	case f.Nullable && IsForbidden(value):
		return nil
	case math.IsNaN(value):
		return errors.New("is not a number")
	case value < 0 && f.Edge != DayEnd: // a job may be overdue
		return fmt.Errorf("must not be negative, but is %s", formatNumber(value))
	case f.Below > 0 && value >= f.Below:
		return fmt.Errorf("must be below %s, but is %s%s", formatNumber(f.Below), formatNumber(value), f.Advice)
	case math.Abs(value) > MaxNumber:
		return fmt.Errorf("%s is too large to stay exact; the limit is %s, so use a larger unit", formatNumber(value),
			formatNumber(MaxNumber))
	case value < f.Min && f.Min == minPositiveNumber:
		return errors.New("must be above 0")
	case value < f.Min && f.Min > 0:
		return fmt.Errorf("must be at least %s, but is %s%s", formatNumber(f.Min), formatNumber(value), f.Advice)
	}
	return nil
}

// minPositiveNumber is the first above 0, since numbers are exact to six places.
const minPositiveNumber = 1e-6

// with returns the field with one problem's shape and words for it.
func (f Field) with(shape Shape, help string) Field {
	f.Shape, f.Help = shape, help
	return f
}

func (f Field) nullable() Field {
	f.Nullable = true
	return f
}

func (f Field) optional() Field {
	f.Optional = true
	return f
}

func (f Field) omitEmpty() Field {
	f.OmitEmpty = true
	return f
}

func (f *Field) isPerMachine() bool { return f.Shape == OneOrEach || f.Shape == Each }

func fieldNamed(fields []Field, name string) (Field, bool) {
	if i := slices.IndexFunc(fields, func(f Field) bool { return f.Name == name }); i >= 0 {
		return fields[i], true
	}
	return Field{}, false
}

func fieldNames(fields []Field, others ...string) []string {
	for _, field := range fields {
		others = append(others, field.Name)
	}
	return others
}
