package state

import (
	"slices"
	"strconv"

	"github.com/escala-sched/escala/solvers/shop"
	"github.com/escala-sched/escala/ui/internal/arrange"
	"github.com/escala-sched/escala/ui/internal/snapshot"
)

// ManualMethod is the method of a result that was arranged by hand.
const ManualMethod = snapshot.ManualMethod

// A Change is what the last edit on the chart did, or why it did nothing.
type Change struct {
	Text          string
	Before, After float64 // the objective
	Made          bool    // the times have changed
	Declined      bool
	Resized       bool // a job came or went, so the objectives do not compare

	result *shop.Result // with which it passes
}

// LastChange returns the change that led to the document's schedule, if one did.
func (b *Board) LastChange() Change {
	if b.change.result != b.document.Result || b.document.Stale() {
		return Change{}
	}
	return b.change
}

// CanArrange reports whether the chart shows a schedule of the instance as it now is.
func (b *Board) CanArrange() bool {
	return b.Shown != nil && b.Shown.Instance == b.document.Solved && !b.document.Stale()
}

// MoveOperation takes a job or a maintenance to a place.
func (b *Board) MoveOperation(op int, to arrange.Position) {
	shown := b.Shown
	if op = shown.Handle(op); !b.CanArrange() || op == arrange.None || shown.Stays(op, to) {
		return
	}
	rules, err := b.document.applyFreeze(shown.Instance)
	if err != nil {
		b.declineFor(err)
	} else if reason := b.objection(op, to); reason != "" {
		b.declineEdit(reason)
	} else {
		outcome, err := shown.Under(rules).Move(op, to)
		b.adoptEdit("Moved "+operationName(shown.Operations[op])+" to ", outcome, err)
	}
}

// objection says why a move could have no effect but to break a rule, or is "".
func (b *Board) objection(op int, to arrange.Position) string {
	shown, now := b.Shown, b.document.FrozenUntil()
	if !shown.Schema.Has(shop.Replanning) {
		return ""
	}
	name, machine := operationName(shown.Operations[op]), shown.Instance.Machines[to.MachineIndex].ID
	switch pin := shown.PinOf(op); {
	case b.isRunning(op):
		return name + " is running."
	case shown.Operations[op].Start < now:
		return name + " starts in the part of the plan that is kept."
	case pin != nil && (pin.Start != nil || pin.Machine != machine):
		return name + " is pinned. Unpin it to move it."
	case !shown.CanRun(op, to.MachineIndex):
		return name + " cannot run on " + machine + "."
	case to.Slot < shown.Slots(to.MachineIndex) && shown.StartOf(to) < now:
		return "That place is in the part of the plan that is kept."
	}
	return ""
}

// MoveSelected takes the selected operation one step in a direction.
func (b *Board) MoveSelected(d arrange.Direction) {
	shown, op := b.Shown, b.Selected()
	if !b.CanArrange() || op == arrange.None {
		return
	}
	switch to, ok := shown.Step(op, d); {
	case ok:
		b.MoveOperation(op, to)
		b.RevealSelected()
	case shown.Schema.Has(shop.Line) && d.Across != 0:
		b.declineEdit("Every job visits every machine here, so it can only move earlier or later.")
	default:
		b.declineEdit("There is no further place that way.")
	}
}

// OffersMaintenance reports whether any machine on the board can be maintained.
func (b *Board) OffersMaintenance() bool {
	return b.Shown != nil && b.Shown.Schema.Allows(shop.KindMaintenance) &&
		slices.ContainsFunc(b.Shown.Instance.Machines, func(machine shop.Machine) bool { return machine.Maintenance != nil })
}

// AddMaintenance puts a maintenance after the selected operation.
func (b *Board) AddMaintenance() {
	switch shown, op := b.Shown, b.Selected(); {
	case !b.CanArrange() || !b.OffersMaintenance():
	case op == arrange.None:
		b.declineEdit("First select the job that the maintenance should follow.")
	case shown.Instance.Machines[shown.PositionOf(op).MachineIndex].Maintenance == nil:
		b.declineEdit(shown.Operations[op].Machine + " has no maintenance.")
	default:
		at := shown.PositionOf(op)
		at.Slot++
		outcome, err := shown.Maintain(at)
		b.adoptEdit("Added a maintenance on ", outcome, err)
	}
}

// CanRemoveMaintenance reports whether [Board.RemoveMaintenance] would do anything.
func (b *Board) CanRemoveMaintenance() bool {
	op := b.Selected()
	return b.CanArrange() && op != arrange.None && b.Shown.Operations[op].Kind == shop.KindMaintenance
}

// RemoveMaintenance takes the selected maintenance away, and selects what follows it.
func (b *Board) RemoveMaintenance() {
	if !b.CanRemoveMaintenance() {
		return
	}
	shown, op := b.Shown, b.Selected()
	outcome, err := shown.Remove(op)
	b.adoptEdit("Removed a maintenance from "+shown.Operations[op].Machine, outcome, err)
	b.selected = b.Shown.At(shown.PositionOf(op).MachineIndex, shown.Operations[op].Start) + 1
}

func (b *Board) declineEdit(reason string) {
	b.change = Change{Text: clip(reason), Declined: true, result: b.document.Result}
	b.changed()
}

func (b *Board) declineFor(err error) { b.declineEdit("That cannot be done: " + err.Error() + ".") }

// adoptEdit makes an outcome the document's schedule. The text ends where its subject's place follows.
func (b *Board) adoptEdit(text string, outcome arrange.Outcome, err error) {
	defer b.changed()
	if err != nil {
		b.fail("Could not change the schedule", err)
		return
	}
	b.document.swapSchedule(b.manualSchedule(b.document.Schedule, outcome, b.document.applicableBound()))
	result := b.document.Result

	b.change = Change{Text: clip(text + placeInWords(outcome) + "."), Before: b.result.Objective, After: result.Objective, Made: true, result: result}
	b.Shown, b.result, b.selected, b.Spoken = outcome.Schedule, result, outcome.Subject+1, ""
}

// manualSchedule returns a schedule with the outcome of an edit as its result. It keeps the bound even
// where an outcome that violates a constraint falls below it.
func (b *Board) manualSchedule(schedule Schedule, outcome arrange.Outcome, bound float64) Schedule {
	result := shop.Result{
		Freeze: b.document.FrozenUntil(), TimeBasis: outcome.Instance.TimeBasis(),
		Format: shop.Format, Problem: outcome.Instance.Problem, Method: ManualMethod,
		Objective: outcome.Report.Objective, Operations: outcome.Operations,
		Measures: outcome.Instance.Measure(outcome.Operations), Jobs: outcome.Instance.SummarizeJobs(outcome.Operations),
	}
	_ = result.SetBound(bound) // an invalid bound is recorded as 0
	if !outcome.Report.Valid {
		result.Status, result.Bound = shop.Feasible, bound
	}
	schedule = schedule.WithResult(result)
	schedule.Violations = outcome.Report.Violations
	return schedule
}

func operationName(op shop.Operation) string {
	switch {
	case op.Kind == shop.KindMaintenance:
		return "a maintenance"
	case op.Step > 0:
		return op.Job + ", step " + strconv.Itoa(op.Step) + ","
	}
	return op.Job
}

func placeInWords(outcome arrange.Outcome) string {
	if outcome.Subject == arrange.None {
		return ""
	}
	op, at := outcome.Operations[outcome.Subject], outcome.PositionOf(outcome.Subject)
	rank := "place " + strconv.Itoa(at.Slot+1) + " of " + strconv.Itoa(outcome.Slots(at.MachineIndex))
	switch {
	case outcome.Schema.Has(shop.Line):
		return rank + " on every machine"
	case outcome.Schema.Has(shop.Batches):
		return op.Machine + ", batch " + strconv.Itoa(op.Batch)
	}
	return op.Machine + ", " + rank
}
