package state

import (
	"github.com/escala-sched/escala/solvers"
	"github.com/escala-sched/escala/solvers/shop"
	"github.com/escala-sched/escala/ui/internal/arrange"
	"github.com/escala-sched/escala/ui/internal/drafts"
	"github.com/escala-sched/escala/ui/internal/snapshot"
)

// OffersPlanning reports whether pins, downtime and now can be set on this chart.
func (b *Board) OffersPlanning() bool {
	return b.editor != nil && b.Shown != nil && b.Shown.Schema.Has(shop.Replanning)
}

// canChangeShop says why not, if the user should know.
func (b *Board) canChangeShop() bool {
	if !b.OffersPlanning() || !b.CanArrange() {
		return false
	}
	if err := b.editor.fault(); err != nil {
		b.declineEdit("First correct this: " + err.Error() + ".")
	}
	return b.editor.fault() == nil
}

// A shopChange is an edit of the instance that is made on the chart, which therefore stays up to date.
type shopChange struct {
	next    drafts.Draft
	text    string
	retimes bool // else the schedule stands as it is
	narrows bool // it only rules schedules out, so the bound holds
}

// changeShop makes the edit and its schedule one step to undo, or neither.
func (b *Board) changeShop(change shopChange) {
	defer b.changed()
	d := b.document
	in, faults := change.next.Build()
	if in == nil {
		b.declineFor(faults.First)
		return
	}
	schedule, err := snapshot.NewSchedule(in, d.Result)
	if err != nil {
		b.declineFor(err)
		return
	}
	outcome, err := b.carryOver(schedule.Solved, change.retimes)
	if err != nil {
		b.declineFor(err)
		return
	}
	bound, before, selected := 0.0, d.Result.Objective, b.Selected()
	if change.narrows {
		bound = d.applicableBound()
	}
	if selected != arrange.None {
		selected = outcome.Follow(b.Shown.Operations[selected])
	}
	next := d.Snapshot
	next.Instance, next.Draft, next.Schedule = in, change.next, b.manualSchedule(schedule, outcome, bound)
	if change.retimes {
		next.Baseline = d.pendingBaseline()
	}
	d.commitSchedule(next)
	result := d.Result
	b.change = Change{Text: clip(change.text), Before: before, After: result.Objective, Made: change.retimes, result: result}
	b.Shown, b.result, b.selected, b.Spoken, b.described = outcome.Schedule, result, selected+1, "", nil
}

func (b *Board) carryOver(in *shop.Instance, retimes bool) (outcome arrange.Outcome, err error) {
	outcome.Schedule = arrange.New(in, b.Shown.Operations)
	if !retimes {
		outcome.Report, err = solvers.Check(in, outcome.Operations)
		return outcome, err
	}
	rules, err := b.document.applyFreeze(in)
	if err != nil {
		return outcome, err
	}
	return outcome.Under(rules).Retime()
}

// FreezeAtSelected keeps the plan until the start of the selected bar.
func (b *Board) FreezeAtSelected() {
	op := b.Selected()
	if !b.OffersPlanning() || op == arrange.None {
		return
	}
	d, start := b.document, b.Shown.Operations[op].Start
	d.SetFreeze(d.TimestampAt(start).String())
	d.EndTyping()
	b.change = Change{Text: "The plan is kept until " + d.Answer().Start(start) + ".", result: d.Result}
	b.changed()
}
