package state

import (
	"testing"

	"github.com/escala-sched/escala/solvers/shop"
	"github.com/escala-sched/escala/ui/internal/arrange"
)

// twoFullBatches has the optimum 8, and a makespan of 4 if both jobs are forced into one batch.
const twoFullBatches = `{"problem": "batch", "capacity": 1, "jobs": [{"duration": 4, "size": 1}, {"duration": 4, "size": 1}]}`

func boardFixture() *fixture {
	r := newFixture()
	r.Solver.Settings.Work = "100000"
	r.pick(twoFullBatches)
	r.workers.Spawned[0].Answer()
	r.Board.Refresh()
	r.Board.SelectNeighbour(arrange.Direction{})
	return r
}

func TestABrokenScheduleIsNeverOptimalAndKeepsTheBound(t *testing.T) {
	r := boardFixture()
	solved := r.Document.Result
	r.Board.MoveSelected(arrange.Direction{Along: 1})
	broken := r.Document.Result
	if broken.Method != ManualMethod || broken.Status == shop.Optimal || broken.Bound != 8 || len(r.Document.Violations) != 1 {
		t.Fatalf("got %+v and %q", broken, r.Document.Violations)
	}
	if change := r.Board.LastChange(); change.Before != 8 || change.After != 4 {
		t.Errorf("got %+v, want a change from 8 to 4", change)
	}
	r.Board.MoveSelected(arrange.Direction{Along: 1})
	if mended := r.Document.Result; mended.Status != shop.Optimal || mended.Bound != 8 || len(r.Document.Violations) != 0 {
		t.Errorf("got %+v and %q", mended, r.Document.Violations)
	}
	r.Document.Undo()
	r.Document.Undo()
	if r.Document.Result != solved || r.Board.LastChange().Made {
		t.Errorf("undo left %+v and %+v", r.Document.Result, r.Board.LastChange())
	}
	if r.Document.Redo(); r.Document.Result != broken || len(r.Document.Violations) != 1 {
		t.Errorf("redo left %+v", r.Document.Schedule)
	}
}

func TestAMoveStopsASolve(t *testing.T) {
	r := boardFixture()
	if r.Solver.Solve(); !r.Solver.Run.Active() {
		t.Fatalf("no solve began: %+v", r.Notice)
	}
	if r.Board.MoveSelected(arrange.Direction{Along: 1}); r.Solver.Run.Active() || r.Document.Result.Method != ManualMethod {
		t.Errorf("got %+v and %+v", r.Solver.Run, r.Document.Result)
	}
}

func TestAStaleScheduleStaysAsItIs(t *testing.T) {
	r := boardFixture()
	solved := r.Document.Result
	r.editDue(77)
	r.Board.MoveOperation(0, arrange.Position{Slot: 2})
	if r.Document.Result != solved {
		t.Errorf("got %+v", r.Document.Result)
	}
}

func TestZoomStaysWithinTheSchedule(t *testing.T) {
	whole := Zoom{Whole: Span{0, 100}}
	near := whole.Scaled(4, 0.2)
	for name, c := range map[string]struct {
		got  Zoom
		want Span
	}{
		"scaled":       {near, Span{15, 40}},
		"scaled out":   {near.Scaled(0.1, 0.5), Span{}},
		"panned":       {near.Panned(1), Span{40, 65}},
		"panned far":   {near.Panned(-9), Span{0, 25}},
		"panned whole": {whole.Panned(1), Span{}},
		"including":    {near.Including(Span{90, 100}), Span{75, 100}},
	} {
		if c.got.Window != c.want {
			t.Errorf("%s: got %v, want %v", name, c.got.Window, c.want)
		}
	}
}
