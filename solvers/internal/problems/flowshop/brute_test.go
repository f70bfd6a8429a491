package flowshop

import (
	"math"
	"slices"
	"strconv"
	"testing"

	"github.com/escala-sched/escala/solvers/internal/plan"
	"github.com/escala-sched/escala/solvers/internal/search"
	"github.com/escala-sched/escala/solvers/internal/solvertest"
	"github.com/escala-sched/escala/solvers/shop"
)

// small draws an instance with many ties and zeros, in whole numbers or tenths, and sometimes due at 0 or overdue.
func small(seed uint64, mostJobs int) *shop.Instance {
	rand := search.NewRand(seed)
	n, m := rand.Between(1, mostJobs), rand.Between(1, 4)
	longest, unit := []int{1, 4, 20}[rand.Intn(3)], []float64{1, 10}[rand.Intn(2)]
	in := &shop.Instance{Problem: "flow-shop", Machines: shop.NumberedMachines(m), Due: float64(max(rand.Between(-longest, (n+m)*longest*2/3), 0)) / unit}
	if seed%5 == 2 {
		in.Due = float64(rand.Between(-3*longest, -1)) / unit
	}
	for j := range n {
		job := shop.Job{ID: shop.JobID(j)}
		for range m {
			job.Duration = append(job.Duration, float64(rand.Between(0, longest))/unit)
		}
		in.Jobs = append(in.Jobs, job)
	}
	return in
}

// bestTiming tries every end for every job on the last machine, by dynamic programming over time.
func bestTiming(d *data, order []int) int64 {
	horizon := max(d.due, 0)
	for _, total := range d.total {
		horizon += total
	}
	const never = math.MaxInt64 / 2
	by, free := make([]int64, horizon+1), make([]int64, d.m+1) // by[t] is the least cost of ending by t
	for _, j := range order {
		for k, duration := range d.job(j) {
			free[k+1] = max(free[k], free[k+1]) + duration
		}
		next, least := slices.Repeat([]int64{never}, len(by)), int64(never)
		for end := free[d.m]; end <= horizon; end++ {
			least = min(least, by[end-d.last[j]]+max(end-d.due, d.due-end))
			next[end] = least
		}
		by = next
	}
	return by[horizon]
}

func optimum(in *shop.Instance) float64 {
	if goalOf(in) != shop.Deviation {
		return plainOptimum(in)
	}
	d, least := newData(in), int64(math.MaxInt64)
	solvertest.Permutations(plan.Identity(d.n), func(order []int) { least = min(least, d.cost(order)) })
	return d.scale.Number(least)
}

func TestTimingIsOptimalAndWaitsLeast(t *testing.T) {
	for seed := range uint64(1500) {
		in := small(seed, 9)
		d, order := newData(in), plan.Identity(len(in.Jobs))
		operations, want := timePlan(in, plan.Plan{order}), bestTiming(d, order)
		if report := Definition().CheckSchedule(in, operations); !report.Valid || d.cost(order) != want || !solvertest.Near(report.Objective, d.scale.Number(want)) {
			t.Fatalf("cost %d and %+v, want %d ticks, of\n%s", d.cost(order), report, want, solvertest.JSON(in))
		}
		for at, op := range operations[:d.n*(d.m-1)] {
			if op.End != operations[at+d.n].Start && (at%d.n == d.n-1 || op.End != operations[at+1].Start) {
				t.Fatalf("%+v could run later, in\n%s", op, solvertest.JSON(in))
			}
		}
		slices.Reverse(operations)
		if report := Definition().CheckSchedule(in, operations); !report.Valid {
			t.Fatalf("listed backwards: %v, of\n%s", report.Violations, solvertest.JSON(in))
		}
	}
}

func TestAutoProvesTheOptimum(t *testing.T) {
	definition := Definition()
	for seed := range uint64(400) {
		in := small(seed, 8)
		solvertest.Run(t, definition, solvertest.Method(t, definition, "auto"), in, 1e7, nil).Proves(t, in, optimum(in))
	}
}

// The search starts without a good incumbent here, so that a wrong cut loses the optimum.
func TestBranchAndBoundAloneFindsTheOptimum(t *testing.T) {
	for seed := range uint64(600) {
		in := small(seed, 7)
		s := newSolver(newData(in), search.NewRun(seed, 0))
		r := newFrankWolfe(s, plan.Identity(s.n), 0.1)
		r.ascend(1 + int(seed%50))
		g, want := s.newDualBound(r.average), optimum(in)
		s.boundAlong(r.average, r.order)
		if s.run.Bound() > want {
			t.Fatalf("bound %v is above the optimum %v, of\n%s", s.run.Bound(), want, solvertest.JSON(in))
		}
		s.record(plan.Identity(s.n), s.cost(plan.Identity(s.n)))
		newBranchAndBound(s).explore(g, 1e12)
		if root := s.scale.Number(s.integerBound(g.root())); root > want || s.run.Objective() != want {
			t.Fatalf("bound %v and objective %v, but the optimum is %v, of\n%s", root, s.run.Objective(), want, solvertest.JSON(in))
		}
	}
}

func TestEveryHeuristicAndRuleBracketsTheOptimum(t *testing.T) {
	definition := Definition()
	for seed := range uint64(120) {
		in := small(seed, 7)
		rule := map[string]string{"rule": strconv.Itoa(int(seed%6 + 1))}
		for _, in := range []*shop.Instance{in, aiming(in, shop.Makespan), aiming(in, shop.FlowTime)} {
			want := optimum(in)
			for _, method := range definition.Methods[1:] {
				if method.Model == nil && len(method.Parameters) > 0 {
					solvertest.Run(t, definition, method, in, 0, rule).Brackets(t, in, want)
				}
			}
		}
	}
}

func TestLinksBoundTheOptimumAndBeatTheAssignment(t *testing.T) {
	gains := 0
	for seed := range uint64(400) {
		in := small(seed, 7)
		s, want := newSolver(newData(in), search.NewRun(seed, 1e6)), optimum(in)
		s.bestCost = s.cost(plan.Identity(s.n)) + 1
		f := newFrankWolfe(s, plan.Identity(s.n), boundSmoothing)
		f.priceCorners()
		f.ascend(1 + int(seed))
		assignment := s.newDualBound(f.average)
		if s.newLinkBound(assignment).raise(); s.run.Bound() > want {
			t.Fatalf("bound %v is above the optimum %v, of\n%s", s.run.Bound(), want, solvertest.JSON(in))
		}
		if s.run.Bound() > s.scale.Number(s.integerBound(assignment.root())) {
			gains++
		}
	}
	if gains < 40 {
		t.Errorf("links raised only %d bounds", gains)
	}
}
