package shop

import (
	"maps"
	"slices"
)

// A numericSlot is the slot of a field that is [Field.Numeric].
type numericSlot interface {
	slot
	// numbers returns the value, which may share memory with the slot, or nil if it is unset.
	numbers() PerMachine
	setNumbers(values PerMachine)
	// visitNumbers calls visit with the address of each number.
	visitNumbers(visit func(*float64))
}

// numberSlot holds one number. [Forbidden] means that it is unset.
type numberSlot struct{ value *float64 }

func (s numberSlot) numbers() PerMachine                     { return PerMachine{*s.value} }
func (s numberSlot) visitNumbers(visit func(*float64))       { visit(s.value) }
func (s numberSlot) text() string                            { return formatFirst(PerMachine{*s.value}) }
func (s numberSlot) setText(field *Field, text string) error { return parseNumberInto(s, field, text) }
func (s numberSlot) decode(_ *Field, v value) error          { return decodeNumberInto(s, v) }
func (s numberSlot) appendJSON(out []byte) []byte            { return appendFirst(out, PerMachine{*s.value}) }
func (s numberSlot) validate(field *Field) error             { return field.Check(*s.value) }
func (s numberSlot) unshare()                                {}

func (s numberSlot) setNumbers(values PerMachine) {
	if len(values) > 0 {
		*s.value = values[0]
	}
}

// timestampSlot holds a number that may be given as a date.
type timestampSlot struct {
	numberSlot
	date *string
}

func newTimestampSlot(time *float64, date *string) slot { return timestampSlot{numberSlot{time}, date} }

func (s timestampSlot) setNumbers(values PerMachine) {
	if len(values) > 0 {
		*s.value, *s.date = values[0], ""
	}
}

func (s timestampSlot) text() string {
	if *s.date != "" {
		return *s.date
	}
	return s.numberSlot.text()
}

func (s timestampSlot) setText(field *Field, text string) error {
	timestamp, err := field.parse(text)
	*s.value, *s.date = timestamp.Time, timestamp.Date
	return err
}

func (s timestampSlot) decode(_ *Field, v value) error {
	timestamp, err := v.timestamp(true)
	*s.value, *s.date = timestamp.Time, timestamp.Date
	return err
}

func (s timestampSlot) appendJSON(out []byte) []byte {
	if *s.date != "" {
		return appendText(out, *s.date)
	}
	return s.numberSlot.appendJSON(out)
}

// optionalNumberSlot holds one number, or nil where 0 differs from an unset value.
type optionalNumberSlot struct{ value **float64 }

func (s optionalNumberSlot) text() string                   { return formatFirst(s.numbers()) }
func (s optionalNumberSlot) decode(_ *Field, v value) error { return decodeNumberInto(s, v) }
func (s optionalNumberSlot) appendJSON(out []byte) []byte   { return appendFirst(out, s.numbers()) }
func (s optionalNumberSlot) unshare()                       { *s.value = clonePointer(*s.value) }

func (s optionalNumberSlot) numbers() PerMachine {
	if *s.value == nil {
		return nil
	}
	return PerMachine{**s.value}
}

func (s optionalNumberSlot) setNumbers(values PerMachine) {
	*s.value = nil
	if len(values) > 0 {
		*s.value = new(values[0])
	}
}

func (s optionalNumberSlot) visitNumbers(visit func(*float64)) {
	if *s.value != nil {
		visit(*s.value)
	}
}

func (s optionalNumberSlot) setText(field *Field, text string) error {
	if text == "" {
		*s.value = nil
		return nil
	}
	return parseNumberInto(s, field, text)
}

func (s optionalNumberSlot) validate(field *Field) error {
	if *s.value == nil {
		return nil
	}
	return field.Check(**s.value)
}

// perMachineSlot holds a [PerMachine]. A list depends on the instance's machines, so [jobDecoder],
// [jobEncoder] and [Instance.validateNumbers] handle lists, and the slot handles a single number.
type perMachineSlot struct{ value *PerMachine }

func (s perMachineSlot) numbers() PerMachine               { return *s.value }
func (s perMachineSlot) setNumbers(values PerMachine)      { *s.value = values }
func (s perMachineSlot) visitNumbers(visit func(*float64)) { visitEach(*s.value, visit) }
func (s perMachineSlot) text() string                      { return formatFirst(*s.value) }
func (s perMachineSlot) decode(_ *Field, v value) error    { return decodeNumberInto(s, v) }
func (s perMachineSlot) appendJSON(out []byte) []byte      { return appendFirst(out, *s.value) }
func (s perMachineSlot) validate(*Field) error             { return nil }
func (s perMachineSlot) unshare()                          { *s.value = slices.Clone(*s.value) }

func (s perMachineSlot) setText(field *Field, text string) error {
	return parseNumberInto(s, field, text)
}

// ownSlot holds an entry of [StepFields.Own]. It never modifies the map, which copies of a job share.
type ownSlot struct {
	entries *map[string]PerMachine
	name    string
}

func (s ownSlot) numbers() PerMachine               { return (*s.entries)[s.name] }
func (s ownSlot) setNumbers(values PerMachine)      { *s.entries = withEntry(*s.entries, s.name, values) }
func (s ownSlot) visitNumbers(visit func(*float64)) { visitEach(s.numbers(), visit) }
func (s ownSlot) text() string                      { return formatFirst(s.numbers()) }
func (s ownSlot) decode(_ *Field, v value) error    { return decodeNumberInto(s, v) }
func (s ownSlot) appendJSON(out []byte) []byte      { return appendFirst(out, s.numbers()) }
func (s ownSlot) validate(*Field) error             { return nil }

func (s ownSlot) unshare() {
	if s.numbers() != nil {
		s.setNumbers(slices.Clone(s.numbers()))
	}
}

func (s ownSlot) setText(field *Field, text string) error {
	if text != "" || !field.OmitEmpty {
		return parseNumberInto(s, field, text)
	}
	if s.numbers() != nil {
		*s.entries = maps.Clone(*s.entries)
		delete(*s.entries, s.name)
	}
	return nil
}

func parseNumberInto(s numericSlot, field *Field, text string) error {
	parsed, err := field.parse(text)
	s.setNumbers(PerMachine{parsed.Time})
	return err
}

func decodeNumberInto(s numericSlot, v value) error {
	number, err := v.number()
	s.setNumbers(PerMachine{number})
	return err
}

// formatFirst returns the first of values as text, or "" if it is absent or [Forbidden].
func formatFirst(values PerMachine) string {
	if len(values) == 0 || IsForbidden(values[0]) {
		return ""
	}
	return formatNumber(values[0])
}

// appendFirst appends the first of values as JSON, or nothing if it is absent or [Forbidden].
func appendFirst(out []byte, values PerMachine) []byte {
	if len(values) == 0 || IsForbidden(values[0]) {
		return out
	}
	return appendNumber(out, values[0])
}

func visitEach(values []float64, visit func(*float64)) {
	for i := range values {
		visit(&values[i])
	}
}
