package state

import (
	"slices"
	"strings"

	"github.com/escala-sched/escala/internal/textformat"
	"github.com/escala-sched/escala/solvers/delays"
	"github.com/escala-sched/escala/solvers/shop"
	"github.com/escala-sched/escala/ui/internal/arrange"
	"github.com/escala-sched/escala/ui/internal/drafts"
)

// SelectedIsPinned reports whether [Board.TogglePin] would unpin.
func (b *Board) SelectedIsPinned() bool {
	return b.Selected() != arrange.None && b.Shown.PinOf(b.Selected()) != nil
}

// TogglePin holds the selected step to its machine and start, or lets it go. A step has a start only if
// all that must precede it has one, so pinning takes the earlier steps along, and unpinning the later.
func (b *Board) TogglePin() {
	switch op := b.Selected(); {
	case !b.canChangeShop():
	case op == arrange.None || b.stepAt(op).Job == arrange.None:
		b.declineEdit("First select the job to pin.")
	case b.isRunning(op):
		b.declineEdit(operationName(b.Shown.Operations[op]) + " is running.")
	case b.SelectedIsPinned():
		b.unpin(op)
	default:
		b.pin(op)
	}
}

func (b *Board) pin(op int) {
	shown, times, pins := b.Shown, b.document.Answer(), map[drafts.StepAt]*shop.Pin{}
	for _, i := range reach(op, b.analyse().Predecessors) {
		if !b.hasStart(i) && b.stepAt(i).Job != arrange.None {
			pins[b.stepAt(i)] = &shop.Pin{Machine: shown.Operations[i].Machine, Start: new(b.document.TimestampAt(shown.Operations[i].Start))}
		}
	}
	own := shown.Operations[op]
	text := "Pinned " + operationName(own) + " to " + own.Machine + " at " + times.Start(own.Start)
	b.changeShop(shopChange{next: b.editor.Draft.WithPins(pins), text: withOthers(text, len(pins)-1, "earlier step"), narrows: true})
}

func (b *Board) unpin(op int) {
	shown, pins, after := b.Shown, map[drafts.StepAt]*shop.Pin{}, map[int][]int{}
	analysis := b.analyse()
	for i := range shown.Operations {
		for _, before := range analysis.Predecessors(i) {
			after[before] = append(after[before], i)
		}
	}
	for _, i := range reach(op, func(i int) []int {
		return slices.DeleteFunc(after[i], func(next int) bool { return !b.hasStart(next) })
	}) {
		pins[b.stepAt(i)] = nil
	}
	text := "Unpinned " + strings.TrimSuffix(operationName(shown.Operations[op]), ",")
	b.changeShop(shopChange{next: b.editor.Draft.WithPins(pins), text: withOthers(text, len(pins)-1, "later step")})
}

// isRunning reports whether a re-plan has pinned an operation because it had begun by Now.
func (b *Board) isRunning(op int) bool {
	operation := &b.Shown.Operations[op]
	return slices.ContainsFunc(b.result.Running, func(step shop.RunningStep) bool {
		return step.Job == operation.Job && step.Step == operation.Step
	})
}

// analyse indexes the schedule on the board, which may lag behind the document's.
func (b *Board) analyse() *delays.Analysis {
	return delays.Analyse(b.Shown.Instance, b.Shown.Operations, b.result.Freeze)
}

func (b *Board) hasStart(op int) bool {
	pin := b.Shown.PinOf(op)
	return pin != nil && pin.Start != nil
}

func (b *Board) stepAt(op int) (at drafts.StepAt) {
	at.Job, at.Step = b.Shown.StepOf(op)
	return at
}

// reach returns an operation and all that follow from it.
func reach(op int, next func(int) []int) []int {
	all, seen := []int{op}, map[int]bool{op: true}
	for n := 0; n < len(all); n++ {
		for _, i := range next(all[n]) {
			if !seen[i] {
				all, seen[i] = append(all, i), true
			}
		}
	}
	return all
}

func withOthers(text string, others int, noun string) string {
	if others > 0 {
		text += ", with " + textformat.Count(others, noun)
	}
	return text + "."
}
