package remote

import (
	"errors"
	"fmt"
	"maps"
	"math"

	"github.com/escala-sched/escala/solvers"
	"github.com/escala-sched/escala/solvers/shop"
)

var errNoResult = errors.New("the answer is not a result; if that persists, check that the URL is that of an Escala API")

// check passes an answer only if it is a valid schedule for this request, with the
// objective that it claims. Its bound is left for a [tally] to judge.
func (o *order) check(result *shop.Result, seed uint64) error {
	switch {
	case result.Operations == nil:
		return errNoResult
	case result.Format != shop.Format:
		return fmt.Errorf("the answer has format %d, but this version of escala reads format %d", result.Format, shop.Format)
	case result.Problem != o.instance.Problem || result.Method != o.method.Name || result.Seed != seed:
		return errors.New("the answer is for another problem, method or seed")
	case result.Work < 0 || (result.Engine != nil && result.Engine.Improved && result.Engine.Start == nil):
		return errors.New("the answer's account of its search is garbled")
	}
	report, err := solvers.Check(o.instance, result.Operations)
	switch {
	case err != nil:
		return err
	case !report.Valid:
		return errors.New("the answer's schedule breaks a rule")
	case !near(result.Objective, report.Objective):
		return errors.New("the answer claims an objective that its schedule does not have")
	case result.Measures != nil && !maps.EqualFunc(result.Measures, o.instance.Measure(result.Operations), near):
		return errors.New("the answer claims measures that its schedule does not have")
	case result.Freeze != o.first.Freeze || !o.keepsFreeze(result.Operations):
		return errors.New("the answer does not keep what is frozen")
	}
	result.Objective = report.Objective
	return nil
}

// keepsFreeze reports whether a schedule starts the same steps before the freeze as the local one, at the same places.
func (o *order) keepsFreeze(operations []shop.Operation) bool {
	begun := func(operations []shop.Operation) map[shop.Operation]bool {
		steps := map[shop.Operation]bool{}
		for _, op := range operations {
			if op.Kind == shop.KindJob && op.Start < o.first.Freeze {
				steps[shop.Operation{Job: op.Job, Step: op.Step, Machine: op.Machine, Start: op.Start}] = true
			}
		}
		return steps
	}
	return maps.Equal(begun(operations), begun(o.first.Operations))
}

// soundBound reports whether a result's bound agrees with its own objective, gap and status.
func soundBound(result *shop.Result) bool {
	derived := *result
	if derived.SetBound(result.Bound) != nil {
		return false
	}
	return near(derived.Bound, result.Bound) && near(derived.Gap, result.Gap) && derived.Status == result.Status
}

// near allows for rounding that differs between platforms.
func near(a, b float64) bool { return math.Abs(a-b) <= 1e-9*max(1, math.Abs(b)) }
