package shop

import (
	"cmp"
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/escala-sched/escala/internal/textformat"
)

// An ErrorKind classifies an input error. Programs may rely on its text, and must allow for new ones.
type ErrorKind string

// The kinds of [Error].
const (
	Invalid     ErrorKind = "invalid"     // malformed, out of range, or at odds with the rest
	Missing     ErrorKind = "missing"     // needed, and not given
	Unknown     ErrorKind = "unknown"     // a name that stands for nothing
	Repeated    ErrorKind = "repeated"    // given twice
	Ambiguous   ErrorKind = "ambiguous"   // it can be read in several ways
	TooLarge    ErrorKind = "too-large"   // past a limit
	Unsupported ErrorKind = "unsupported" // sound, but not for this method, host or version
)

// An Error is an input error with its location. Parts of the location that do not apply are zero.
type Error struct {
	Line, Column int    // in the file, from 1
	Row          int    // the job's position in the list, from 1
	Job          string // the job's id
	Step         int    // of that job, from 1
	Field        string // a field, flag or parameter
	Machine      string // the machine's id
	Reason       string
	TooLarge     bool // the input is past a limit, not malformed

	kind ErrorKind
}

// Kind returns the error's kind, which is [Invalid] unless it has been given another.
func (e *Error) Kind() ErrorKind {
	if e.TooLarge {
		return TooLarge
	}
	return cmp.Or(e.kind, Invalid)
}

// WithKind gives the error a kind, and returns it.
func (e *Error) WithKind(kind ErrorKind) *Error {
	e.TooLarge = kind == TooLarge
	if !e.TooLarge {
		e.kind = kind
	}
	return e
}

// Errorf returns an [Error] about a field of the shop, a flag or a parameter.
// If it quotes another, it has that one's kind, short of [TooLarge].
func Errorf(field, format string, args ...any) *Error {
	err := &Error{Field: field, Reason: fmt.Sprintf(format, args...)}
	for _, arg := range args {
		if cause, ok := arg.(*Error); ok && cause != nil {
			err.kind = cause.kind
		}
	}
	return err
}

// jobErrorf returns an error about a field of the job at index j.
func (in *Instance) jobErrorf(j int, field, format string, args ...any) *Error {
	err := Errorf(field, format, args...)
	err.Row, err.Job = j+1, in.Jobs[j].ID
	return err
}

// Error gives the location and then the cause, as in `job "J3": duration on "M2": must not be negative`.
func (e *Error) Error() string {
	var parts []string
	switch {
	case e.Line > 0 && e.Column > 0:
		parts = append(parts, fmt.Sprintf("line %d, column %d", e.Line, e.Column))
	case e.Line > 0:
		parts = append(parts, "line "+strconv.Itoa(e.Line))
	}
	switch {
	case e.Job != "":
		parts = append(parts, "job "+textformat.Quote(e.Job))
	case e.Row > 0:
		parts = append(parts, "job number "+strconv.Itoa(e.Row))
	}
	if e.Step > 0 {
		parts = append(parts, "step "+strconv.Itoa(e.Step))
	}
	field := textformat.Echo(e.Field)
	switch {
	case field != "" && e.Machine != "":
		parts = append(parts, field+" on "+textformat.Quote(e.Machine))
	case field != "":
		parts = append(parts, field)
	}
	return strings.Join(append(parts, e.Reason), ": ")
}

func tooLarge(field, format string, args ...any) *Error {
	return Errorf(field, format, args...).WithKind(TooLarge)
}

// withLocation returns err as an [*Error] at location. An error about the calendar's beginning or the list of
// machines concerns the whole instance, and keeps its own location.
func withLocation(err error, location Error) error {
	location.Reason = err.Error()
	cause, isLocated := errors.AsType[*Error](err)
	switch {
	case !isLocated:
		return &location
	case cause.Field == "begin" || cause.Field == "machines":
		return cause
	}
	return location.WithKind(cause.Kind())
}
