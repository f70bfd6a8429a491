package state

import (
	"github.com/escala-sched/escala/ui/internal/drafts"
	"github.com/escala-sched/escala/ui/internal/snapshot"
)

// maxHistory is the most steps that can be undone.
const maxHistory = 200

// A step is the whole document as it was on the other side of one action of the user.
type step struct {
	snapshot    snapshot.Snapshot // its Instance is nil if the draft can build that again
	at          drafts.Place      // where the table was edited, if it was
	reschedules bool              // the action itself replaced the schedule
}

type history struct {
	done, undone []step
	editCount    int // of all steps, undos and redos so far

	// While the user types in one field, each keystroke is applied to typingBase, the document from before
	// the first. No prefix of the text therefore outlives the edit, as 1,2 would when 1,200 is an error.
	typingField field
	typingBase  *snapshot.Snapshot // nil unless an edit is in progress
}

// A field identifies where the user types: a place in the table, or a named field outside it.
type field struct {
	at   drafts.Place
	name string
}

// newStep omits an instance that nothing else refers to, so that the history holds no 200 large ones.
func newStep(s snapshot.Snapshot, at drafts.Place, reschedules bool) step {
	if s.Faults.First == nil && s.Instance != s.Source() {
		s.Instance = nil
	}
	return step{snapshot: s, at: at, reschedules: reschedules}
}

// checkpoint makes the present state what the next undo returns to.
func (d *Document) checkpoint(at drafts.Place, reschedules bool) {
	h := &d.history
	h.done = append(h.done[max(len(h.done)+1-maxHistory, 0):], newStep(d.Snapshot, at, reschedules))
	h.undone, h.typingBase = nil, nil
	h.editCount++
}

// beginTyping returns the document as it was before the edit of a field, which is one step to undo.
func (d *Document) beginTyping(f field) snapshot.Snapshot {
	if !d.isTypingIn(f) {
		d.checkpoint(f.at, false)
		d.history.typingField, d.history.typingBase = f, new(d.Snapshot)
	}
	return *d.history.typingBase
}

func (d *Document) isTypingIn(f field) bool {
	return d.history.typingBase != nil && d.history.typingField == f
}

// EndTyping commits the edit in progress, so that further typing in its field is another step.
func (d *Document) EndTyping() { d.history.typingBase = nil }

// commitSchedule replaces the snapshot by one with another schedule, as a step that can be undone.
func (d *Document) commitSchedule(next snapshot.Snapshot) {
	d.interrupt()
	d.checkpoint(drafts.Place{}, true)
	d.update(next)
}

// swapSchedule shows another schedule, as a step that can be undone.
func (d *Document) swapSchedule(schedule Schedule) {
	next := d.Snapshot
	next.Schedule = schedule
	d.commitSchedule(next)
}

// CanUndo reports whether [Document.Undo] would do anything.
func (d *Document) CanUndo() bool { return len(d.history.done) > 0 }

// CanRedo reports whether [Document.Redo] would do anything.
func (d *Document) CanRedo() bool { return len(d.history.undone) > 0 }

// Undo takes back the last step.
func (d *Document) Undo() { d.moveStep(&d.history.done, &d.history.undone) }

// Redo repeats the last step that was taken back.
func (d *Document) Redo() { d.moveStep(&d.history.undone, &d.history.done) }

// moveStep restores the last step of one stack, and pushes the present state on the other. Neither undo
// nor redo therefore loses what a solve has found in between.
func (d *Document) moveStep(from, to *[]step) {
	if len(*from) == 0 {
		return
	}
	last := (*from)[len(*from)-1]
	*from, *to = (*from)[:len(*from)-1], append(*to, newStep(d.Snapshot, last.at, last.reschedules))
	d.history.typingBase = nil
	d.history.editCount++
	d.update(d.restoreStep(last))
	d.onRestore(last.at)
}

func (d *Document) restoreStep(s step) snapshot.Snapshot {
	stored := s.snapshot
	if stored.Instance == nil {
		stored.Instance, _ = stored.Draft.Build() // it had no errors
	}
	if s.at.Part != drafts.Name && stored.Title != d.Title { // it has been renamed in the library
		stored = stored.WithTitle(d.Title)
	}
	if !s.reschedules {
		// The schedule of a later solve stays, unless that solve depended on what is being undone.
		current, carried := stored, d.withInstance(stored.Instance)
		current.Schedule, current.Baseline = carried.Schedule, carried.Baseline
		if current.UpToDate() || !d.UpToDate() && !stored.UpToDate() {
			return current
		}
	}
	d.interrupt()
	return stored
}
