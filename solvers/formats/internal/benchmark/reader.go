package benchmark

import (
	"bytes"
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/escala-sched/escala/internal/textformat"
	"github.com/escala-sched/escala/solvers/shop"
)

// maxInstances keeps the list of a file's instances small.
const maxInstances = 100_000

// A reader keeps its first fault, and reads nothing after it, so that a format is a plain list of steps.
type reader struct {
	scanner
	format   Format
	options  Options
	schema   shop.Schema
	chosen   entry
	in       *shop.Instance
	warnings []shop.Warning
	err      error
}

func newReader(text []byte, format string, options Options) (*reader, error) {
	for _, l := range Formats() {
		if l.Name == format {
			schema, err := shop.SchemaOf(l.problem)
			return &reader{scanner: scan(text), format: l, options: options, schema: schema, in: &shop.Instance{Problem: l.problem}}, err
		}
	}
	if strings.Contains(format, either) {
		return nil, shop.Errorf("from", "the numbers fit more than one format; name one: %s", format).WithKind(shop.Ambiguous)
	}
	return nil, shop.Errorf("from", "%s is not a benchmark format; %s", textformat.Quote(format), textformat.Suggest(format, Names())).WithKind(shop.Unknown)
}

func (r *reader) keep(fault *shop.Error) {
	if r.err == nil {
		r.err = fault
	}
}

// refusef notes a fault that the named option settles.
func (r *reader) refusef(option, format string, args ...any) {
	r.keep(shop.Errorf(option, format, args...))
}

// failf notes a fault at the last word. It names the format, which the user may not have chosen.
func (r *reader) failf(format string, args ...any) {
	r.keep(&shop.Error{Line: r.line, Reason: fmt.Sprintf(format, args...) + " (read as " + r.format.Name + ")"})
}

func (r *reader) warnf(about shop.Warning, format string, args ...any) {
	r.warnings = append(r.warnings, about.Saying(format, args...))
}

// count reads the number of things that a header announces.
func (r *reader) count(things string) int {
	word := r.next()
	value, ok := whole(word)
	switch {
	case word == nil:
		r.failf("the file ends before the number of %s", things)
	case !ok || value == 0:
		r.failf("the number of %s must be a whole number from 1, but is %s", things, textformat.Quote(string(word)))
	}
	return value
}

// checkSize reports whether all is well so far, and a shop of this size is within the limits.
func (r *reader) checkSize(jobs, machines int) bool {
	if fault, ok := errors.AsType[*shop.Error](r.schema.CheckSize(jobs, machines)); ok {
		fault.Line = r.line
		r.keep(fault)
	}
	return r.err == nil
}

// checkInstanceCount is [reader.checkSize] for the number of instances in a file.
func (r *reader) checkInstanceCount(count int) bool {
	if count > maxInstances {
		r.keep(&shop.Error{Line: r.line, TooLarge: true, Reason: fmt.Sprintf("the file has more than the limit of %d instances", maxInstances)})
	}
	return r.err == nil
}

// pass skips the numbers that a header has announced, and reports whether they are all there.
func (r *reader) pass(numbers, jobs, machines int) bool {
	header := r.line
	if found := r.skip(numbers); found < numbers {
		r.failf("the file ends early: line %d announces %s, which takes %d numbers, but has %d after it", header, size(jobs, machines), numbers, found)
	}
	return r.err == nil
}

// end refuses whatever is left.
func (r *reader) end() {
	if word := r.next(); word != nil {
		r.failf("%s is past the end of what the header announces", textformat.Quote(string(word)))
	}
}

// holdsExactly reports whether the rest of the file is as long as its header says. It reads nothing.
func (r *reader) holdsExactly(numbers, jobs, machines int) bool {
	start := r.scanner
	if r.pass(numbers, jobs, machines) {
		r.end()
	}
	r.scanner = start
	return r.err == nil
}

// allocate makes the jobs and machines, once the file is known to hold them.
func (r *reader) allocate(jobs, machines int) {
	r.in.Machines = shop.NumberedMachines(machines)
	r.in.Jobs = make([]shop.Job, jobs)
	for j := range r.in.Jobs {
		r.in.Jobs[j].ID = shop.JobID(j)
		if r.schema.Has(shop.Steps) {
			r.in.Jobs[j].Due, r.in.Jobs[j].Weight = shop.Forbidden(), 1
		}
	}
}

// number reads one number from least up. What names it in an error.
func (r *reader) number(what string, least float64) float64 {
	if r.err != nil {
		return least
	}
	word := r.next()
	value, ok := parseNumber(word)
	switch {
	case word == nil:
		r.failf("the file ends before %s", what)
	case !ok:
		r.failf("%s must be a number such as 12 or 7.5, but is %s", what, textformat.Quote(string(word)))
	case value < least || value > shop.MaxNumber:
		r.failf("%s must be from %v to %s, but is %s", what, least, textformat.Number(shop.MaxNumber), textformat.Quote(string(word)))
	}
	return value
}

func parseNumber(word []byte) (float64, bool) {
	if value, ok := whole(word); ok {
		return float64(value), true
	}
	if !startsNumber(word) || bytes.ContainsAny(word, "xXnN_") { // hexadecimal, Inf and NaN are Go's, not a file's
		return 0, false
	}
	value, err := strconv.ParseFloat(string(word), 64)
	return value + 0, err == nil // adding zero turns −0 into 0
}

func (r *reader) duration() shop.PerMachine { return shop.PerMachine{r.number("a duration", 0)} }

func size(jobs, machines int) string {
	if machines == 1 {
		return textformat.Count(jobs, "job")
	}
	return textformat.Count(jobs, "job") + " on " + textformat.Count(machines, "machine")
}
