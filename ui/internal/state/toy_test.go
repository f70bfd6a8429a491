//go:build toy

package state

import (
	"strings"
	"testing"

	"github.com/escala-sched/escala/ui/internal/arrange"
	"github.com/escala-sched/escala/ui/internal/drafts"
)

// toyFixture opens a blank table of the problem in solvers/toy.go, of which the page knows nothing.
func toyFixture(t *testing.T) *fixture {
	t.Helper()
	r := newFixture()
	r.Gallery.OpenBlank(r.Problems[len(r.Problems)-1])
	if r.Document.Problem.Problem != "casting" {
		t.Fatalf("the gallery opened %q, with %+v", r.Document.Problem.Problem, r.Notice)
	}
	return r
}

func TestToyIsEditedSolvedAndDrawn(t *testing.T) {
	r := toyFixture(t)
	r.Editor.Paste("id\tduration\tcooldown\nA\t3\t5\nB\t4\t1\nC\t2\t9\n")
	r.Editor.Type(drafts.Place{Part: drafts.Setting}, "2")
	if in := r.Document.Instance; in.Get("preheat") != 2 || in.Jobs[2].Get("cooling")[0] != 9 {
		t.Fatalf("the editor made %+v, with %+v", in, r.Editor.Faults)
	}
	r.Solver.Settings.Work = "1000"
	r.Solver.Solve()
	r.workers.Spawned[0].Answer()
	if result := r.Document.Result; result == nil || result.Objective != 2+2+9 {
		t.Fatalf("got %+v and %+v, want C first", result, r.Notice)
	}
	r.Exports.SaveSVG()
	if bars := strings.Count(string(r.files.Saved["Untitled.svg"]), "data-op="); bars != 3 {
		t.Errorf("the chart has %d bars, want 3", bars)
	}
	r.Board.Refresh()
	r.Board.MoveOperation(r.Board.Shown.First(), arrange.Position{Slot: 2})
	if got := r.Document.Result.Objective; got != 2+4+2+9 {
		t.Errorf("C after B gives %g, want 17", got)
	}
}

func TestToyFaultStandsAtItsCell(t *testing.T) {
	r := toyFixture(t)
	at := drafts.Place{Part: drafts.Cell, Row: 1, Column: 2}
	r.Editor.Type(at, "-1")
	if faults := r.Editor.Faults; faults.At != at || !strings.Contains(faults.First.Error(), "cooling") {
		t.Errorf("got %+v, want a fault in the cooling of the second job", faults)
	}
}

func TestToyTableIsImportedWithItsSetting(t *testing.T) {
	r := toyFixture(t)
	r.pick("id,duration,cooling\nA,3,5\nB,4,1\n")
	r.Importer.Set("preheat", "6")
	if r.Importer.Confirm(); len(r.Document.Instance.Jobs) != 2 || r.Document.Instance.Get("preheat") != 6 {
		t.Errorf("got %+v, with %v", r.Document.Instance, r.Importer.Fault)
	}
}
