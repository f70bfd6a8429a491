package bounds

import (
	"encoding/json"
	"errors"
	"flag"
	"slices"
	"strconv"
	"testing"

	"github.com/escala-sched/escala/solvers/internal/problems/general/generaltest"
	"github.com/escala-sched/escala/solvers/internal/problems/general/model"
	"github.com/escala-sched/escala/solvers/internal/problems/general/timing"
	"github.com/escala-sched/escala/solvers/internal/search"
	"github.com/escala-sched/escala/solvers/internal/solvertest"
	"github.com/escala-sched/escala/solvers/shop"
)

var draws = flag.Uint64("draws", 240, "how many instances of each problem to hold to brute force")

func eachDraw(seeds uint64, steps int, visit func(*shop.Instance)) {
	for _, name := range []string{"parallel", "job-shop"} {
		for seed := range seeds {
			in := generaltest.Draw(name, seed, steps-int(seed/24%3), 1+int(seed%3))
			if seed%5 == 0 {
				withFineTicks(in)
			}
			visit(in)
		}
	}
}

// prove runs some stages to their end, from a poor plan.
func prove(d *model.Data, stages ...stage) *search.Run {
	run := search.NewRun(1, 0)
	run.Share(inStages(d, run, stages...))
	return run
}

func TestNoBoundPassesTheOptimumAndTheProofMeetsIt(t *testing.T) {
	eachDraw(*draws, 6, func(in *shop.Instance) {
		d, optimum := model.NewData(in), generaltest.Optimum(in)
		if quick, full := Quick(in), prove(d, relaxationStages...).Bound(); quick > full || full > optimum+1e-9 {
			t.Fatalf("bounds %v and %v, optimum %v, of\n%s", quick, full, optimum, solvertest.JSON(in))
		}
		whole := search.NewRun(1, 0)
		whole.Share(Part(d, whole))
		for _, run := range []*search.Run{whole, prove(d, (*prover).branching)} {
			cost, feasible := timing.Evaluate(d, run.Best())
			if !feasible || !solvertest.Near(d.Objective(cost), optimum) || !solvertest.Near(run.Bound(), optimum) {
				t.Fatalf("plan of %v, bound %v, optimum %v, of\n%s", d.Objective(cost), run.Bound(), optimum, solvertest.JSON(in))
			}
		}
	})
}

// withFineTicks makes every grid coarser than the instance's own ticks.
func withFineTicks(in *shop.Instance) {
	if in.Jobs[0].Due += 0.0001; shop.IsForbidden(in.Jobs[0].Due) {
		in.Jobs[0].Due = 999.0001
	}
}

// Brute force cannot reach these, so the relaxations and the tree without them check each other.
func TestProofsOfTenStepsAgree(t *testing.T) {
	eachDraw(*draws/5, 10, func(in *shop.Instance) {
		d := model.NewData(in)
		alone, helped := prove(d, (*prover).branching), prove(d, append(slices.Clip(relaxationStages), (*prover).branching)...)
		for _, run := range []*search.Run{alone, helped} {
			if !solvertest.Near(run.Objective(), alone.Objective()) || !solvertest.Near(run.Bound(), alone.Objective()) {
				t.Fatalf("plan of %v, bound %v, optimum %v, of\n%s", run.Objective(), run.Bound(), alone.Objective(), solvertest.JSON(in))
			}
		}
	})
}

func read(t *testing.T, text string) *shop.Instance {
	t.Helper()
	in := new(shop.Instance)
	if err := errors.Join(json.Unmarshal([]byte(text), in), in.Complete(nil)); err != nil {
		t.Fatal(err)
	}
	return in
}

func TestQuickBoundsOfSmallShops(t *testing.T) {
	const three = `"jobs": [{"duration": 4, "family": "a"}, {"duration": 4, "family": "b"}, {"duration": 4, "family": "c"}]`
	for _, c := range []struct {
		name, fields string
		want         float64
	}{
		{"load, up to whole ticks of 4", `"machines": 2, ` + three, 8},
		{"downtime", `"machines": [{"id": "A", "down": [[1, 4]]}], ` + three, 15},
		{"setups in the load", `"machines": 1, "setups": [{"time": 2}], ` + three, 16},
		{"entries", `"machines": [{"id": "A", "family": "a"}], "objective": "setup", "setups": [{"time": 2}], ` + three, 4},
		{"queueing", `"machines": 1, "objective": "flow-time", ` + three, 24},
		{"staggered heads", `"machines": 2, "jobs": [{"duration": 6}, {"duration": 3, "release": 4}, {"duration": 3, "release": 4}]`, 8},
	} {
		if got := Quick(read(t, `{"problem": "parallel", `+c.fields+`}`)); got != c.want {
			t.Errorf("%s: bound %v, want %v", c.name, got, c.want)
		}
	}
}

// The instance is ft06 (Fisher and Thompson, 1963). Its one-machine bound is 52, and its optimum 55.
func TestShavingReachesTheOptimumOfFisherAndThompson(t *testing.T) {
	in := &shop.Instance{Problem: "job-shop", Machines: shop.NumberedMachines(6)}
	for j, route := range [][12]int{
		{2, 1, 0, 3, 1, 6, 3, 7, 5, 3, 4, 6}, {1, 8, 2, 5, 4, 10, 5, 10, 0, 10, 3, 4}, {2, 5, 3, 4, 5, 8, 0, 9, 1, 1, 4, 7},
		{1, 5, 0, 5, 2, 5, 3, 3, 4, 8, 5, 9}, {2, 9, 1, 3, 4, 5, 5, 4, 0, 3, 3, 1}, {1, 3, 3, 3, 5, 9, 0, 10, 4, 4, 2, 1},
	} {
		job := shop.Job{ID: shop.JobID(j), Weight: 1, Due: shop.Forbidden()}
		for pair := range slices.Chunk(route[:], 2) {
			durations := slices.Repeat(shop.PerMachine{shop.Forbidden()}, 6)
			durations[pair[0]] = float64(pair[1])
			job.Steps = append(job.Steps, shop.Step{Duration: durations})
		}
		in.Jobs = append(in.Jobs, job)
	}
	if quick, shaved := Quick(in), prove(model.NewData(in), (*prover).shaving).Bound(); quick != 52 || shaved != 55 {
		t.Errorf("bounds %v and %v, want 52 and 55", quick, shaved)
	}
}

func TestTheSizeOfATickHardlyChangesTheBound(t *testing.T) {
	for _, in := range []*shop.Instance{drawShop("parallel", 16, 1, 2), drawShop("job-shop", 12, 3, 3)} {
		in.Objective = shop.Objective{{Measure: shop.FlowTime, Weight: 1}}
		quick, coarse := Quick(in), prove(model.NewData(in), relaxationStages...).Bound()
		withFineTicks(in)
		if fine := prove(model.NewData(in), relaxationStages...).Bound(); coarse <= quick || fine < 0.97*coarse {
			t.Errorf("%s: quick bound %v, then %v, and %v in fine ticks", in.Problem, quick, coarse, fine)
		}
	}
}

// drawShop has stages of unrelated machines, a hundred families, and every measure in its objective.
func drawShop(problem string, jobs, steps, machines int) *shop.Instance {
	r := search.NewRand(1)
	in := &shop.Instance{Problem: problem, Machines: shop.NumberedMachines(machines), Setups: []shop.SetupTable{{Time: new(5.0)}}}
	for _, measure := range shop.Measures() {
		in.Objective = append(in.Objective, shop.Term{Measure: measure, Weight: 1})
	}
	for j := range jobs {
		job := shop.Job{ID: shop.JobID(j), Weight: 1, Release: float64(r.Intn(jobs)), Due: float64(r.Intn(40 * jobs * steps / machines)), Family: strconv.Itoa(r.Intn(100))}
		for stage := range steps {
			durations := slices.Repeat(shop.PerMachine{shop.Forbidden()}, machines)
			for k := stage; k < machines; k += steps {
				durations[k] = float64(r.Between(20, 60))
			}
			job.Steps = append(job.Steps, shop.Step{Duration: durations})
		}
		if steps == 1 {
			job.Duration, job.Steps = job.Steps[0].Duration, nil
		}
		in.Jobs = append(in.Jobs, job)
	}
	return in
}

func BenchmarkLargeShops(b *testing.B) {
	for _, in := range []*shop.Instance{drawShop("parallel", 10_000, 1, 50), drawShop("job-shop", 2000, 10, 100)} {
		b.Run(in.Problem+"/quick", func(b *testing.B) {
			for b.Loop() {
				Quick(in)
			}
		})
		b.Run(in.Problem+"/part", func(b *testing.B) {
			for d := model.NewData(in); b.Loop(); {
				run := search.NewRun(1, 5_000_000)
				run.Share(Part(d, run))
			}
		})
	}
}
