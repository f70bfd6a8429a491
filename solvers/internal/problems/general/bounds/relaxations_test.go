package bounds

import (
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

// giveDistinctFamilies puts each job in a family of its own, with changeovers that break the triangle inequality.
func giveDistinctFamilies(in *shop.Instance, r *search.Rand, maxSetup int) {
	table := shop.SetupTable{Families: []string{"a"}} // a machine's initial family may be this one
	for j := range in.Jobs {
		in.Jobs[j].Family = strconv.Itoa(j)
		table.Families = append(table.Families, in.Jobs[j].Family)
	}
	for range table.Families {
		row := make([]float64, len(table.Families))
		for to := range row {
			row[to] = float64(r.Intn(maxSetup + 1))
		}
		table.Times = append(table.Times, row)
	}
	in.Setups = []shop.SetupTable{table}
}

// Each stage runs alone, so that no other can end the run first. Its incumbent is the poor initial plan.
func TestEachRelaxationIsValidWithDistinctFamilies(t *testing.T) {
	stages := map[string]stage{
		"predecessors": (*prover).assignPredecessors,
		"cumulative":   (*prover).relaxCumulativeCapacity,
		"walks":        (*prover).walking,
	}
	r, improvedCounts := search.NewRand(1), map[string]int{}
	eachDraw(*draws, 6, func(in *shop.Instance) {
		giveDistinctFamilies(in, r, 9)
		if in.Validate() != nil || model.Validate(in) != nil { // a pinned start may now be out of reach
			return
		}
		d := model.NewData(in)
		if !timing.BuilderFeatures.Supports(d) {
			return
		}
		optimum := generaltest.Optimum(in)
		for name, relaxation := range stages {
			bound := prove(d, relaxation).Bound()
			if bound > optimum+1e-9 {
				t.Fatalf("%s: bound %v exceeds the optimum %v of\n%s", name, bound, optimum, solvertest.JSON(in))
			}
			if bound > Quick(in) {
				improvedCounts[name]++
			}
		}
	})
	for name := range stages {
		if improvedCounts[name] < 5 {
			t.Errorf("%s raised the quick bound of %d instances, want at least 5", name, improvedCounts[name])
		}
	}
}

// Each job is fast on one machine, and its cheap predecessors are fast on the other.
func TestPredecessorMustShareTheMachine(t *testing.T) {
	in := read(t, `{"problem": "parallel", "machines": 2,
		"setups": [{"families": ["a", "b", "c", "d"],
			"times": [[0, 9, 0, 0], [9, 0, 0, 0], [0, 0, 0, 9], [0, 0, 9, 0]]}],
		"jobs": [{"family": "a", "duration": [5, 50]}, {"family": "b", "duration": [5, 50]},
			{"family": "c", "duration": [50, 5]}, {"family": "d", "duration": [50, 5]}]}`)
	quick, got := Quick(in), prove(model.NewData(in), (*prover).assignPredecessors).Bound()
	if quick != 10 || got != 19 {
		t.Errorf("bounds are %v and %v, want 10 and the optimum 19", quick, got)
	}
}

// With equal durations and weights, the order of due dates is optimal on identical machines.
func TestCumulativeBoundNearsTheOptimumOfALargeShop(t *testing.T) {
	const jobCount, machineCount, duration = 5000, 10, 10
	in := &shop.Instance{Problem: "parallel", Machines: shop.NumberedMachines(machineCount)}
	optimum := 0.0
	for j := range jobCount {
		due, end := float64(j/2), float64(duration*(j/machineCount+1))
		in.Jobs = append(in.Jobs, shop.Job{ID: shop.JobID(j), Weight: 1, Due: due, Duration: shop.PerMachine{duration}})
		optimum += max(end-due, 0)
	}
	got := prove(model.NewData(in), (*prover).relaxCumulativeCapacity).Bound()
	if got > optimum || got < 0.95*optimum {
		t.Errorf("bound is %v, want within 5%% below the optimum %v", got, optimum)
	}
}

// Durations of about 100 ticks make the walker start on a coarse grid, and refine it.
func TestWalksNearTheOptimumOnRefinedGrids(t *testing.T) {
	var boundSum, optimumSum float64
	for seed := range uint64(12) {
		r := search.NewRand(seed)
		in := &shop.Instance{Problem: "parallel", Machines: shop.NumberedMachines(1 + int(seed%2))}
		in.Objective = shop.Objective{{Measure: shop.Tardiness, Weight: 1}, {Measure: shop.SetupTime, Weight: 2}}
		for j := range 6 {
			job := shop.Job{ID: shop.JobID(j), Weight: float64(r.Between(1, 5)), Due: float64(r.Intn(300))}
			job.Duration = shop.PerMachine{float64(r.Between(50, 150))}
			in.Jobs = append(in.Jobs, job)
		}
		in.Jobs[0].Duration = slices.Repeat(shop.PerMachine{float64(seed % 4)}, len(in.Machines)) // below a cell
		giveDistinctFamilies(in, r, 50)
		bound, optimum := prove(model.NewData(in), (*prover).walking).Bound(), generaltest.Optimum(in)
		if bound > optimum {
			t.Fatalf("bound %v exceeds the optimum %v of\n%s", bound, optimum, solvertest.JSON(in))
		}
		boundSum, optimumSum = boundSum+bound, optimumSum+optimum
	}
	if boundSum < 0.85*optimumSum {
		t.Errorf("bounds add up to %v, want at least 85%% of the optima's %v", boundSum, optimumSum)
	}
}
