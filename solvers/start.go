package solvers

import (
	"math"

	"github.com/escala-sched/escala/internal/fixedpoint"
	"github.com/escala-sched/escala/solvers/shop"
)

// prepareStart turns the schedule to start from into a plan, and a freeze into the instance to solve.
func (t *task) prepareStart() error {
	if t.Start == nil && t.Freeze != nil {
		return shop.Errorf("freeze", "needs a schedule to start from, whose beginning it keeps").WithKind(shop.Missing)
	}
	if t.Start == nil {
		return nil
	}
	if !t.method.TakesStart && t.Freeze == nil {
		return shop.Errorf("start", "%s builds its schedule from nothing; use %s to improve one",
			t.method.Name, t.definition.Methods[0].Name).WithKind(shop.Unsupported)
	}
	changes := ChangesOf(t.instance, t.Start)
	if len(changes.Dropped) > 0 && len(changes.Added) == len(t.instance.Jobs) {
		return shop.Errorf("start", "has none of this instance's jobs; is it another shop's schedule?")
	}
	old := convertStart(t.instance, t.Start)
	if err := t.freeze(old); err != nil || !t.method.TakesStart {
		return err
	}
	start := t.definition.RepairSchedule(t.instance, old)
	objective := t.definition.SolutionObjective(t.instance, start)
	if !math.IsInf(objective, 1) { // wear may compound past any time
		t.start, t.startObjective = start, objective
	}
	return nil
}

func (t *task) freeze(old []shop.Operation) (err error) {
	if t.Freeze == nil {
		return nil
	}
	if t.definition.Freeze == nil {
		return shop.Errorf("freeze", "the %s problem cannot keep a schedule's beginning; parallel and job-shop can",
			t.instance.Problem).WithKind(shop.Unsupported)
	}
	until := t.Freeze.Time
	if unitSeconds := t.instance.Calendar.UnitSeconds(); unitSeconds > 0 {
		until = fixedpoint.RestoreSeconds(until, unitSeconds)
	}
	if t.Freeze.Date != "" {
		clock, _ := t.instance.Clock() // the instance is valid
		until, err = clock.Parse(t.Freeze.Date, shop.DayStart)
	} else {
		err = shop.Field{}.Check(until)
	}
	if err != nil {
		return shop.Errorf("freeze", "%v", err)
	}
	t.frozenUntil = max(until, 0)
	t.instance, err = t.definition.Freeze(t.instance, old, t.frozenUntil)
	return err
}

// convertStart returns an old schedule in the terms of a valid instance: with its steps renumbered, and
// moved to their dates, which stay put when a calendar's beginning, shifts or time basis change.
// A date has whole seconds, so the rest of a start is carried over, lest neighbours overlap by it.
func convertStart(in *shop.Instance, start []shop.Operation) []shop.Operation {
	operations := withExactSeconds(in, MatchStart(in, start))
	clock, _ := in.Clock()
	if clock == nil {
		return operations
	}
	unitSeconds := in.Calendar.UnitSeconds()
	for i := range operations {
		op := &operations[i]
		start, err := clock.Parse(op.StartAt, shop.DayStart)
		if err == nil && op.StartAt != clock.Text(op.Start, shop.DayStart) {
			shift := (math.Round(op.Start*unitSeconds) - math.Round(start*unitSeconds)) / unitSeconds
			op.Start, op.End = fixedpoint.Subtract(op.Start, shift), fixedpoint.Subtract(op.End, shift)
		}
	}
	return operations
}

// Freeze returns the instance that a solve under [Options.Freeze] works on, so that [Retime] and [Check]
// can hold a schedule to that freeze too.
func Freeze(in *shop.Instance, start []shop.Operation, until shop.Timestamp) (*shop.Instance, error) {
	in, definition, err := prepareInstance(in)
	if err != nil {
		return nil, err
	}
	t := task{Freeze: &until, instance: in, definition: definition}
	err = t.freeze(convertStart(in, start))
	return t.instance, err
}
