package parallel

import (
	"slices"
	"testing"

	"github.com/escala-sched/escala/solvers/internal/problems/general/generaltest"
	"github.com/escala-sched/escala/solvers/internal/problems/general/model"
	"github.com/escala-sched/escala/solvers/internal/problems/general/timing"
	"github.com/escala-sched/escala/solvers/internal/search"
	"github.com/escala-sched/escala/solvers/internal/solvertest"
	"github.com/escala-sched/escala/solvers/shop"
)

func solve(t testing.TB, in *shop.Instance, work int64) solvertest.Outcome {
	t.Helper()
	d := Definition()
	return solvertest.Run(t, d, solvertest.Method(t, d, "auto"), in, work, nil)
}

func TestAutoProvesTheOptimum(t *testing.T) {
	for seed := range uint64(168) {
		in := generaltest.Draw("parallel", seed, 1+int(seed%7), 1+int(seed%3))
		solve(t, in, 1_000_000).Proves(t, in, generaltest.Optimum(in))
	}
}

// anneal runs the search with no rule or bound to help it, every move verified, until it is done.
func anneal(in *shop.Instance, work int64, done func(*rounds) bool) *rounds {
	d, run := model.NewData(in), search.NewRun(1, work)
	run.Verify = true
	timing.Offer(d, run, timing.InitialPlan(d))
	r := newRounds(d, run)
	for !run.Stopped() && !done(r) {
		r.turn()
	}
	return r
}

func TestAnnealingAloneFindsTheOptimum(t *testing.T) {
	for seed := range uint64(168) {
		in := generaltest.Draw("parallel", seed, 1+int(seed%7), 1+int(seed%3))
		optimum := generaltest.Optimum(in)
		found := func(r *rounds) bool { return solvertest.Near(r.run.Objective(), optimum) }
		if r := anneal(in, 500_000, found); !found(r) {
			t.Fatalf("%v, but the optimum is %v, of\n%s", r.run.Objective(), optimum, solvertest.JSON(in))
		}
	}
}

func TestMovesCostWhatWasPredicted(t *testing.T) {
	for seed := range uint64(32) {
		r := anneal(generaltest.Draw("parallel", seed, 40+40*int(seed%3), 1+int(seed%5)), 20_000, func(*rounds) bool { return false })
		if cost, feasible := timing.Evaluate(r.Data, r.run.Best()); !feasible || r.Objective(cost) != r.run.Objective() {
			t.Fatalf("seed %d: %v was offered at %v (feasible: %v)", seed, r.Objective(cost), r.run.Objective(), feasible)
		}
	}
}

func TestChildrenKeepEveryJobAndPin(t *testing.T) {
	for seed := range uint64(16) {
		r := anneal(generaltest.Draw("parallel", seed, 30, 1+int(seed%3)), 0, func(r *rounds) bool { return r.drawsLeft > 0 })
		for range 2 {
			r.sweep(batch, r.melting)
			r.members = append(r.members, r.member())
		}
		for r.born = poolSize; r.born < poolSize+20; {
			r.conceive(r.annealer)
			child := r.member()
			if cost, feasible := timing.Evaluate(r.Data, child.plan); !feasible || cost != child.cost {
				t.Fatalf("seed %d: a child of cost %v has %v (feasible: %v)", seed, child.cost, cost, feasible)
			}
		}
	}
}

func TestMovesAllocateNothing(t *testing.T) {
	r := anneal(generaltest.Draw("parallel", 6, 60, 3), 0, func(r *rounds) bool { return r.drawsLeft > 0 })
	r.run.Verify = false
	r.run.Offer(0, r.best.Clone) // so that no better plan is copied out
	if count := testing.AllocsPerRun(50, func() { r.sweep(turnDraws, r.melting) }); count > 0 {
		t.Errorf("%v allocations a sweep", count)
	}
}

// A narrower problem's solver must answer the same question, whatever the weights and however overdue a job is.
func TestHandingOverKeepsTheOptimum(t *testing.T) {
	for seed := range uint64(60) {
		in, measure := generaltest.Draw("parallel", seed, 2+int(seed%5), 1+int(seed%4)), []shop.Measure{shop.Makespan, shop.Tardiness, shop.FlowTime}[seed%3]
		in.Objective, in.Setups, in.Machines = shop.Objective{{Measure: measure, Weight: 1.5}}, nil, shop.NumberedMachines(len(in.Machines))
		for j := range in.Jobs {
			job := &in.Jobs[j]
			if job.Release, job.Pin, job.Setup = 0, nil, 0; measure != shop.Makespan {
				job.Duration = shop.PerMachine{job.Duration[slices.IndexFunc(job.Duration, func(p float64) bool { return !shop.IsForbidden(p) })]}
			}
		}
		d, run, optimum := model.NewData(in), search.NewRun(1, 1_000_000), generaltest.Optimum(in)
		narrower := reduce(d)
		if narrower == nil {
			t.Fatalf("no reduction of\n%s", solvertest.JSON(in))
		}
		if seed%2 == 0 {
			run.Start = timing.InitialPlan(d)
		}
		if err := narrower.solve(d, run, func() {}); err != nil {
			t.Fatal(err)
		}
		solvertest.Outcome{Objective: run.Objective(), Bound: run.Bound()}.Proves(t, in, optimum)
	}
}
