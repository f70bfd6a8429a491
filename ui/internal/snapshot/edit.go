package snapshot

import (
	"slices"

	"github.com/escala-sched/escala/solvers"
	"github.com/escala-sched/escala/solvers/shop"
)

// An Edit is the change from one version of an instance to the next. It carries schedules across that change.
type Edit struct {
	from, to     *shop.Instance
	renames      renames
	renamesSteps bool                        // an operation repeats the name of its step
	carried      map[*shop.Instance]Schedule // the Solved and Input that replace each Solved seen so far
}

// NewEdit compares two versions of an instance.
func NewEdit(from, to *shop.Instance) *Edit {
	edit := &Edit{from: from, to: to, carried: map[*shop.Instance]Schedule{}}
	if from != to {
		edit.renames, edit.renamesSteps = findRenames(from, to), !slices.EqualFunc(from.Jobs, to.Jobs, equalStepIDs)
	}
	return edit
}

func equalStepIDs(a, b shop.Job) bool {
	return slices.EqualFunc(a.Steps, b.Steps, func(s, t shop.Step) bool { return s.ID == t.ID })
}

// Connects reports whether this is the edit between these two versions. The receiver may be nil.
func (e *Edit) Connects(from, to *shop.Instance) bool {
	return e != nil && e.from == from && e.to == to
}

// Carry returns the schedule under the new names of its jobs and machines. If the new instance differs from
// the schedule's in nothing else that a schedule depends on, it becomes the schedule's source.
func (e *Edit) Carry(s Schedule) Schedule {
	if s.Result == nil || e.from == e.to || s.Source() == e.to {
		return s
	}
	s.Result = e.renames.applyToResult(s.Result)
	instances, found := e.carried[s.Solved]
	if !found {
		instances = e.carryInstances(s)
		e.carried[s.Solved] = instances
	}
	s.Solved, s.Input = instances.Solved, instances.Input
	if s.Source() == e.to && e.renamesSteps {
		s.Result = new(describe(s.Solved, *s.Result))
	}
	if len(s.Violations) > 0 && !e.renames.isEmpty() { // their text has the old names
		report, _ := solvers.Check(s.Solved, s.Result.Operations) // the instance is valid
		s.Violations = report.Violations
	}
	return s
}

func (e *Edit) carryInstances(s Schedule) Schedule {
	s.Solved, s.Input = e.renames.applyToInstance(s.Solved), e.renames.applyToInstance(s.Input)
	if !equalButForLabels(s.Source(), e.to) {
		return s
	}
	rebased, err := NewSchedule(e.to, s.Result)
	if err != nil {
		return s
	}
	return rebased
}
