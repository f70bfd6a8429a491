package snapshot

import (
	"cmp"
	"slices"

	"github.com/escala-sched/escala/solvers"
	"github.com/escala-sched/escala/solvers/shop"
)

// ManualMethod is the method of a result that was arranged by hand.
const ManualMethod = "manual"

// A Schedule is a result, with the instance that it solves.
type Schedule struct {
	Result     *shop.Result   // nil until a first schedule arrives
	Solved     *shop.Instance // the instance that Result solves; in a re-plan, it begins at Now
	Input      *shop.Instance // in a re-plan, the document's instance from which Solved is derived; else nil
	Violations []string       // the constraints that a schedule arranged by hand violates
}

// NewSchedule returns the unchecked schedule of a result that was made for the document's instance in.
func NewSchedule(in *shop.Instance, result *shop.Result) (Schedule, error) {
	if result.Now == "" {
		return Schedule{Result: result, Solved: in}, nil
	}
	solved, err := solvers.InstanceOf(in, result)
	if err != nil {
		return Schedule{}, err
	}
	return Schedule{Result: result, Solved: solved, Input: in}, nil
}

// CheckSchedule is [NewSchedule] for a stored result: it recomputes the objective and the violations.
func CheckSchedule(in *shop.Instance, stored *shop.Result) (Schedule, error) {
	result := *stored
	schedule, err := NewSchedule(in, &result)
	if err != nil {
		return Schedule{}, err
	}
	report, err := solvers.Check(schedule.Solved, result.Operations)
	if err != nil {
		return Schedule{}, err
	}
	result = describe(schedule.Solved, result)
	if result.Objective != report.Objective {
		result.Bound = 0 // a result with a wrong objective has no credible bound
	}
	result.Objective, result.Status = report.Objective, shop.Feasible
	if report.Valid {
		_ = result.SetBound(result.Bound) // an invalid bound is recorded as 0
	}
	schedule.Violations = report.Violations
	return schedule, nil
}

// describe returns a result with all that follows from its operations derived again: their labels and
// dates, the jobs' ends, and the measures if it has none.
func describe(in *shop.Instance, result shop.Result) shop.Result {
	result.Operations = slices.Clone(result.Operations)
	_ = in.Stamp(result.Operations) // an operation past the calendar's limit has no date
	result.Jobs = in.SummarizeJobs(result.Operations)
	if result.Measures == nil {
		result.Measures = in.Measure(result.Operations)
	}
	return result
}

// Source returns the document's instance for which the schedule was made.
func (s Schedule) Source() *shop.Instance { return cmp.Or(s.Input, s.Solved) }

// WithResult returns a schedule of the same instance with another result, which has no violations.
// The result is given the state from which this schedule was re-planned.
func (s Schedule) WithResult(result shop.Result) Schedule {
	if s.Result != nil {
		result.ReplanState = s.Result.ReplanState
	}
	s.Result, s.Violations = &result, nil
	return s
}

// Shows reports whether the schedule's operations are this very slice.
func (s Schedule) Shows(operations []shop.Operation) bool {
	if s.Result == nil || len(operations) == 0 || len(operations) != len(s.Result.Operations) {
		return false
	}
	return &operations[0] == &s.Result.Operations[0]
}

// BetterResult returns the better of two results for one instance, or a if they tie. It has the higher of
// their bounds, unless that holds only under a freeze. Either result may be nil.
func BetterResult(a, b *shop.Result) *shop.Result {
	if a == nil || b == nil {
		return cmp.Or(a, b)
	}
	if b.Objective < a.Objective {
		a, b = b, a
	}
	if b.Freeze > 0 || min(b.Bound, a.Objective) <= a.Bound {
		return a
	}
	raised := *a
	if raised.SetBound(b.Bound) != nil {
		return a
	}
	return &raised
}
