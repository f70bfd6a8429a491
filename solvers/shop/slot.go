package shop

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/escala-sched/escala/internal/textformat"
)

// An accessor locates a field's value in the structs that can hold it. A field of [StepFields] sets only step,
// which serves jobs too. A numeric field of jobs or steps that has no accessor is stored in [StepFields.Own].
type accessor struct {
	step    func(*StepFields) slot
	job     func(*Job) slot
	machine func(*Machine) slot
}

func inStep(locate func(*StepFields) slot) *accessor { return &accessor{step: locate} }
func inJob(locate func(*Job) slot) *accessor         { return &accessor{job: locate} }
func inMachine(locate func(*Machine) slot) *accessor { return &accessor{machine: locate} }

// A slot points to one field's value in one job, step or machine. Its type implements the field's text form,
// JSON form and validation, so fields of one type share that code. Errors give only the reason.
type slot interface {
	// text returns the value as it is typed, or "" if it is unset.
	text() string
	// setText is the inverse of text. Its argument has no surrounding spaces.
	setText(field *Field, text string) error
	// decode stores a JSON value that is neither absent nor null.
	decode(field *Field, v value) error
	// appendJSON appends the value, or nothing if it is unset.
	appendJSON(out []byte) []byte
	validate(field *Field) error
	// unshare replaces the memory that the value refers to with a copy.
	unshare()
}

// textSlot holds a [Text] or a [Choice].
type textSlot struct{ value *string }

func (s textSlot) text() string { return *s.value }
func (s textSlot) unshare()     {}

func (s textSlot) setText(field *Field, text string) error {
	if field.Shape == Choice {
		text = strings.ToLower(text)
	}
	*s.value = text
	return s.validate(field)
}

func (s textSlot) decode(_ *Field, v value) (err error) {
	*s.value, err = v.text()
	return err
}

func (s textSlot) appendJSON(out []byte) []byte {
	if *s.value == "" {
		return out
	}
	return appendText(out, *s.value)
}

func (s textSlot) validate(field *Field) error {
	if field.Shape == Choice && *s.value != "" && !slices.Contains(strings.Fields(field.Choices), *s.value) {
		choices := strings.ReplaceAll(field.Choices, " ", " or ")
		return fmt.Errorf("must be %s, but is %s", choices, textformat.Quote(*s.value))
	}
	return checkLength(*s.value)
}

// extraShiftsSlot holds text with ";" between its entries, which JSON gives as a list.
type extraShiftsSlot struct{ textSlot }

func (s extraShiftsSlot) decode(_ *Field, v value) error {
	entries, err := v.texts(true)
	*s.value = strings.Join(entries, "; ")
	return err
}

func (s extraShiftsSlot) appendJSON(out []byte) []byte {
	if *s.value == "" {
		return out
	}
	return appendList(out, splitExtraShifts(*s.value), ", ", appendText)
}

// namesSlot holds [Names].
type namesSlot struct{ value *[]string }

func (s namesSlot) text() string          { return strings.Join(*s.value, "|") }
func (s namesSlot) validate(*Field) error { return nil }
func (s namesSlot) unshare()              { *s.value = slices.Clone(*s.value) }

func (s namesSlot) setText(_ *Field, text string) error {
	*s.value = splitNames(text)
	return nil
}

func (s namesSlot) decode(_ *Field, v value) (err error) {
	*s.value, err = v.texts(true)
	return err
}

func (s namesSlot) appendJSON(out []byte) []byte {
	if len(*s.value) == 0 {
		return out
	}
	return appendList(out, *s.value, ",", appendText)
}

// pinSlot holds a [Pin]. Its validation needs the step's durations, so it is in [Step.validatePin].
type pinSlot struct{ value **Pin }

func (s pinSlot) text() string          { return (*s.value).String() }
func (s pinSlot) validate(*Field) error { return nil }
func (s pinSlot) unshare()              { *s.value = (*s.value).clone() }

func (s pinSlot) setText(_ *Field, text string) (err error) {
	*s.value, err = ParsePin(text)
	return err
}

func (s pinSlot) decode(_ *Field, v value) (err error) {
	*s.value, err = decodePin(v)
	return err
}

func (s pinSlot) appendJSON(out []byte) []byte {
	pin := *s.value
	if pin == nil {
		return out
	}
	out = appendText(append(out, `{"machine":`...), pin.Machine)
	if pin.Start != nil {
		out = appendTimestamp(append(out, `,"start":`...), *pin.Start)
	}
	return append(out, '}')
}

// downtimeSlot holds [Intervals].
type downtimeSlot struct{ value **Downtime }

func (s downtimeSlot) get() Downtime {
	if *s.value == nil {
		return nil
	}
	return **s.value
}

func (s downtimeSlot) set(down Downtime) {
	*s.value = nil
	if len(down) > 0 {
		*s.value = &down
	}
}

func (s downtimeSlot) text() string          { return s.get().String() }
func (s downtimeSlot) validate(*Field) error { return s.get().validate() }
func (s downtimeSlot) unshare()              { s.set(slices.Clone(s.get())) }

func (s downtimeSlot) setText(_ *Field, text string) error {
	down, err := parseDowntime(text)
	s.set(down)
	return err
}

func (s downtimeSlot) decode(_ *Field, v value) error {
	down, err := v.list(maxDowntimes, decodeInterval)
	s.set(down)
	return err
}

func (s downtimeSlot) appendJSON(out []byte) []byte {
	if len(s.get()) == 0 {
		return out
	}
	return appendList(out, s.get(), ", ", func(out []byte, interval Interval) []byte {
		return appendList(out, []Timestamp{interval.From, interval.To}, ", ", appendTimestamp)
	})
}

var errMissing = errors.New("is missing")
