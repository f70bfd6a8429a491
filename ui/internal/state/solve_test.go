package state

import (
	"errors"
	"slices"
	"strings"
	"testing"

	"github.com/escala-sched/escala/solvers"
	"github.com/escala-sched/escala/solvers/shop"
	"github.com/escala-sched/escala/ui/internal/host/hosttest"
	"github.com/escala-sched/escala/ui/internal/wire"
)

// unsolvedFixture has a generated instance open, and a work budget.
func unsolvedFixture(t *testing.T) *fixture {
	in, err := solvers.Generate("earliness-tardiness", solvers.Recipe{Jobs: 60, Machines: 2, Seed: 1})
	r := newFixture()
	if err := errors.Join(err, r.open(Contents{Instance: in})); err != nil {
		t.Fatal(err)
	}
	r.Solver.Settings.Work = "100000"
	return r
}

// searcher returns the worker that has the latest request.
func (r *fixture) searcher() *hosttest.Worker {
	return r.workers.Spawned[slices.IndexFunc(r.workers.Spawned, func(w *hosttest.Worker) bool { return w.Request != nil && !w.Terminated })]
}

func (r *fixture) solveBy(method string) *shop.Result {
	r.Solver.Settings.Method = method
	r.Solver.Solve()
	r.searcher().Answer()
	return r.Document.Result
}

func (r *fixture) touchInstance() {
	r.editDue(r.Document.Instance.Jobs[0].Due + 1)
}

func TestImprovingStartsFromTheScheduleAndKeepsTheBestBound(t *testing.T) {
	r := unsolvedFixture(t)
	r.Solver.Settings.Work = "1000000"
	bound := r.solveBy("auto").Bound
	rule := r.solveBy("edd")
	if !strings.Contains(r.Solver.Replay(), "--method edd") || rule.Bound >= bound {
		t.Fatalf("got %q and bound %g, want edd's replay and a bound below %g", r.Solver.Replay(), rule.Bound, bound)
	}
	r.Solver.Settings.Work = "10000"
	r.Solver.Improve()
	r.searcher().Answer()
	got, curve := r.Document.Result, r.Solver.Run.Trace.Curve
	if got.Objective >= rule.Objective || got.Bound < bound || r.Solver.Replay() != "" {
		t.Errorf("got %g over %g and replay %q, want below %g over %g and none", got.Objective, got.Bound, r.Solver.Replay(), rule.Objective, bound)
	}
	if last := curve[len(curve)-1]; last.Objective != got.Objective || last.Bound != got.Bound {
		t.Errorf("the curve ends at %+v, not at the result", last)
	}
}

func TestASolveGoesOnThroughAnEditAndIsStale(t *testing.T) {
	r := unsolvedFixture(t)
	r.Solver.Solve()
	r.touchInstance()
	r.searcher().Answer()
	if !r.Document.Stale() || r.Solver.CanImprove() || r.Solver.Replay() != "" {
		t.Error("the result of the old instance passes for fresh")
	}
	if r.solveBy("edd"); r.Document.Stale() {
		t.Error("solving again left it stale")
	}
}

func TestAComparisonOutlivesAFailure(t *testing.T) {
	r := unsolvedFixture(t)
	r.Comparison.Compare()
	r.searcher().Crash(errors.New("out of memory"))
	for r.Solver.Busy() {
		r.workers.Spawned[2].Answer()
	}
	entries := r.Comparison.Entries
	if !strings.Contains(entries[0].Fault, "out of memory") || entries[1].Result == nil || r.Document.Result != nil {
		t.Fatalf("got %+v, want a failure and then a schedule", entries)
	}
	r.Comparison.TakeEntry(1)
	if r.Document.Result.Method != entries[1].Name {
		t.Errorf("took %+v", r.Document.Result)
	}
	r.Document.Undo()
	r.touchInstance()
	if r.Comparison.TakeEntry(1); !r.Comparison.Stale() || r.Document.Result != nil {
		t.Error("a stale entry was taken")
	}
}

func TestASolveStopsAComparison(t *testing.T) {
	r := unsolvedFixture(t)
	r.Comparison.Compare()
	r.solveBy("edd")
	if entries := r.Comparison.Entries; entries[0].Stage != EntryStopped || entries[1].Stage != EntrySkipped || r.Solver.Busy() {
		t.Errorf("got %+v, want one stopped and one not run", entries)
	}
}

func TestOnlyAValidScheduleByHandCanBeImproved(t *testing.T) {
	r := unsolvedFixture(t)
	byHand := *r.solveBy("edd")
	byHand.Method, byHand.Operations = ManualMethod, slices.Clone(byHand.Operations)
	r.Document.swapSchedule(Schedule{Result: &byHand, Solved: r.Document.Instance, Violations: []string{"two jobs overlap"}})
	if r.Solver.CanImprove() {
		t.Error("a schedule that breaks a rule is offered as a start")
	}
	r.Document.swapSchedule(Schedule{Result: &byHand, Solved: r.Document.Instance})
	r.Solver.Improve()
	if request, err := wire.DecodeRequest(r.searcher().Request); err != nil || !slices.Equal(request.Start, byHand.Operations) {
		t.Errorf("got the start %v, %v; want the schedule shown", request.Start, err)
	}
}

func TestOpeningAnotherInstanceEndsAQuestionAboutAModel(t *testing.T) {
	r := newFixture()
	r.Model.Ask(wire.AskRelaxation)
	asked := r.workers.Spawned[len(r.workers.Spawned)-1]
	if r.Gallery.OpenSample(SampleID(r.Problems[1], 0)); !asked.Terminated {
		t.Error("the relaxation of a closed instance goes on")
	}
}
