package state

import (
	"testing"

	"github.com/escala-sched/escala/ui/internal/drafts"
)

func TestTypingInACellIsOneStepBackToAFreshSchedule(t *testing.T) {
	r := newFixture()
	opened := r.Document.Instance
	before := opened.Jobs[0].Duration[0]
	r.Editor.MoveCursor(0, 1)
	for _, text := range []string{"7", "7,", "7,5"} {
		r.Editor.Type(r.Editor.Cursor, text)
	}
	if r.Document.Instance.Jobs[0].Duration[0] != 7.5 || opened.Jobs[0].Duration[0] != before || !r.Document.Stale() {
		t.Fatalf("typing left %+v, from %+v", r.Document.Instance.Jobs[0], opened.Jobs[0])
	}
	if r.Document.Undo(); r.Document.CanUndo() || r.Document.Stale() {
		t.Errorf("one undo did not return to the solved instance")
	}
	if r.Document.Redo(); r.Editor.Draft.Text(r.Editor.Cursor) != "7,5" {
		t.Errorf("redo did not bring back the text as typed")
	}
}

func TestAFaultHoldsBackTheInstanceAndTheSolve(t *testing.T) {
	r := newFixture()
	opened := r.Document.Instance
	r.Editor.AddJob(0)
	if r.Solver.Solve(); r.Solver.Run.Active() || r.Document.Instance != opened || r.Editor.Faults.Count != 2 {
		t.Fatalf("an empty row left %+v and %+v", r.Solver.Run, r.Editor.Faults)
	}
	r.Editor.MoveCursor(0, 1)
	if r.Editor.Paste("3\t4\n"); r.Editor.fault() != nil || len(r.Document.Instance.Jobs) != len(opened.Jobs)+1 {
		t.Errorf("filling the row left %v", r.Editor.fault())
	}
}

func TestANewNameKeepsTheScheduleFresh(t *testing.T) {
	r := newFixture()
	title := r.Document.Title
	if r.Editor.Type(drafts.Place{Part: drafts.Name}, "Week 12"); r.Document.Title != "Week 12" || r.Document.Instance.Name != "Week 12" || r.Document.Stale() {
		t.Errorf("got title %q, stale %v", r.Document.Title, r.Document.Stale())
	}
	if r.Document.Undo(); r.Document.Title != title || r.Document.Stale() {
		t.Errorf("undo left title %q, stale %v", r.Document.Title, r.Document.Stale())
	}
}
