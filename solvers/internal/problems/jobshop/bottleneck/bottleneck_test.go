package bottleneck

import (
	"math"
	"testing"

	"github.com/escala-sched/escala/solvers/internal/plan"
	"github.com/escala-sched/escala/solvers/internal/problems/general/generaltest"
	"github.com/escala-sched/escala/solvers/internal/problems/general/model"
	"github.com/escala-sched/escala/solvers/internal/problems/general/timing"
	"github.com/escala-sched/escala/solvers/internal/search"
	"github.com/escala-sched/escala/solvers/internal/solvertest"
)

func TestCarlierFindsTheBestOrder(t *testing.T) {
	for seed := range uint64(500) {
		r := search.NewRand(seed)
		tasks, best := make([]task, r.Between(1, 7)), int64(math.MaxInt64)
		for i := range tasks {
			tasks[i] = task{int64(r.Intn(25)), int64(r.Intn(9)), int64(r.Intn(25))}
		}
		solvertest.Permutations(plan.Identity(len(tasks)), func(order []int) { best = min(best, span(tasks, order)) })
		if order, got := carlier(tasks, search.NewRun(1, 0)); got != best || span(tasks, order) != best {
			t.Fatalf("%v in the order %v end at %d, but can at %d", tasks, order, got, best)
		}
	}
}

func TestTheProcedureLeavesNoCycleAmongReturnsAssembliesAndStepsOfNoLength(t *testing.T) {
	for seed := range uint64(400) {
		in := generaltest.Draw("job-shop", seed, 24, 1+int(seed%4))
		d := model.NewData(in)
		for s := range d.Steps {
			step := &d.Steps[s]
			step.Modes, step.Fixed, step.Setup = step.Modes[s%len(step.Modes):][:1], false, 0
		}
		clear(d.Machines)
		p := procedure{graph: newGraph(d, search.NewRun(1, 0))}
		if finished := p.shift(); !finished {
			t.Fatal("it stopped with no budget set")
		}
		latest, schedule := int64(0), timing.Time(d, p.machineSequences)
		for _, end := range schedule.Ends {
			latest = max(latest, end)
		}
		if !schedule.Feasible() || latest != p.makespan {
			t.Fatalf("%v ends at %d, not %d, or is infeasible, in\n%s", p.machineSequences, latest, p.makespan, solvertest.JSON(in))
		}
	}
}
