package state

import (
	"cmp"

	"github.com/escala-sched/escala/solvers/shop"
	"github.com/escala-sched/escala/ui/internal/answer"
	"github.com/escala-sched/escala/ui/internal/drafts"
	"github.com/escala-sched/escala/ui/internal/snapshot"
)

// A Document is what is open, and its history.
type Document struct {
	Contents

	history history
	best    Schedule // the best that is known without a Now; an edit makes it stale, and an undo may restore it

	// Caches.
	answer, baselineAnswer *answer.Answer
	json                   instanceJSON
	carrier                *snapshot.Edit

	onChange  func()                // follows every change
	onRestore func(at drafts.Place) // follows an undo or redo of an edit at a place
	interrupt func()                // ends a solve, which would overwrite the schedule
}

// Contents are a snapshot, and where it came from.
type Contents struct {
	ID      string // its entry in the library, once it has one
	Summary string
	Sample  string // its [SampleID], if it is a sample
	Problem shop.Problem
	snapshot.Snapshot
}

// A Schedule is what the chart shows.
type Schedule = snapshot.Schedule

// replace takes other contents, with no history. A table with errors becomes one step, so that Undo
// leads to the last valid state.
func (d *Document) replace(contents Contents) {
	d.Contents, d.history, d.best = contents, history{}, Schedule{}
	if d.Faults.First != nil {
		d.history.done = []step{{snapshot: d.WithPlainTable()}}
	}
	d.trackBest()
}

// update replaces the snapshot, without a step in the history.
func (d *Document) update(next snapshot.Snapshot) {
	d.best = d.editBetween(d.Instance, next.Instance).Carry(d.best)
	d.Snapshot = next
	d.trackBest()
	d.onChange()
}

// withInstance returns the snapshot with an edited instance.
func (d *Document) withInstance(in *shop.Instance) snapshot.Snapshot {
	return d.WithEdit(d.editBetween(d.Instance, in))
}

// carry brings a schedule that a worker has made up to the edits since it began.
func (d *Document) carry(schedule Schedule) Schedule {
	if schedule.Source() == d.Instance {
		return schedule
	}
	return d.editBetween(schedule.Source(), d.Instance).Carry(schedule)
}

// editBetween caches the last edit, since comparing two large instances is slow.
func (d *Document) editBetween(from, to *shop.Instance) *snapshot.Edit {
	if from == to {
		return snapshot.NewEdit(from, to)
	}
	if !d.carrier.Connects(from, to) {
		d.carrier = snapshot.NewEdit(from, to)
	}
	return d.carrier
}

// setSchedule shows a schedule, without a step in the history.
func (d *Document) setSchedule(schedule Schedule) {
	next := d.Snapshot
	next.Schedule = schedule
	d.update(next)
}

func (d *Document) trackBest() {
	if d.Result != nil && !d.Stale() && len(d.Violations) == 0 && d.Input == nil {
		d.offerBest(d.Result)
	}
}

// offerBest takes a valid result for the instance into account.
func (d *Document) offerBest(result *shop.Result) {
	d.best = Schedule{Result: snapshot.BetterResult(result, d.bestResult()), Solved: d.Instance}
}

// bestResult returns the best result that is known for the instance, or nil.
func (d *Document) bestResult() *shop.Result {
	if d.best.Solved != d.Instance {
		return nil
	}
	return d.best.Result
}

// Answer sums up the schedule, or is nil while there is none.
func (d *Document) Answer() *answer.Answer { return updateAnswer(&d.answer, d.Schedule) }

// BaselineAnswer sums up the plan with which the schedule is compared, or is nil if there is none.
func (d *Document) BaselineAnswer() *answer.Answer {
	if d.Result == nil {
		return nil
	}
	return updateAnswer(&d.baselineAnswer, d.Baseline.Schedule)
}

func updateAnswer(cache **answer.Answer, schedule Schedule) *answer.Answer {
	if schedule.Result == nil {
		return nil
	}
	cached := *cache
	if cached == nil || cached.Instance != schedule.Solved ||
		!isSameSlice(cached.Operations, schedule.Result.Operations) {
		*cache = answer.New(schedule, cached)
	}
	return *cache
}

// Objective names what the schedule minimises or, without one, what a solve will.
func (d *Document) Objective() string { return d.Problem.ObjectiveOf(cmp.Or(d.Solved, d.Instance)) }

// titled returns a copy of an instance that has the document's title as its name.
func (d *Document) titled(in *shop.Instance) *shop.Instance {
	named := *in
	named.Name = d.Title
	return &named
}
