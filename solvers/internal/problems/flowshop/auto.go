package flowshop

import (
	"math"

	"github.com/escala-sched/escala/solvers/internal/problem"
	"github.com/escala-sched/escala/solvers/internal/search"
	"github.com/escala-sched/escala/solvers/shop"
)

// The sizes up to which each part is worth its time and memory.
const (
	mostCellsToPrice = 400_000
	mostJobsToAssign = 600
	mostStepsToBound = 1e9
	mostJobsToBranch = 24
	mostBeamCells    = 1 << 20 // width × (jobs + machines)
)

const (
	firstRoundSteps, mostRoundSteps = 100e6, 1e12 // of annealing: rounds double, so that none needs a deadline to plan by
	stallLimitPerJob                = 6           // of a window: a job that waits the whole window gains a sixth of a mean duration, so idle time leads
)

// A solver is the state that the parts of auto share.
type solver struct {
	*data
	run       *search.Run
	mean      float64 // duration, at least a tick
	best      []int
	bestCost  int64
	evaluator *evaluator
}

// auto constructs a sequence, and improves it by as much of Lagrangian relaxation, beam search, simulated annealing
// and branch and bound as the size allows.
func auto(in *shop.Instance, _ problem.Values, run *search.Run) error {
	d := newData(in)
	if d.goal == shop.Makespan {
		d.line().Search(run)
		return nil
	}
	s := newSolver(d, run)
	if run.Start != nil {
		s.record(run.Start[0], s.cost(run.Start[0]))
	}
	start := s.construct()
	s.reduceIdleTime(start)
	if run.Stopped() {
		return nil
	}
	s.evaluator = newEvaluator(s.data)
	switch {
	case s.n*s.m > mostCellsToPrice:
	case s.n <= mostJobsToAssign:
		s.iterateBeams(start)
	default:
		s.followPrices(start)
	}
	for steps := int64(firstRoundSteps); !run.Stopped(); steps = min(2*steps, mostRoundSteps) {
		s.anneal(s.best, 1, steps)
	}
	return nil
}

func newSolver(d *data, run *search.Run) *solver {
	sum := 0.0
	for _, total := range d.total {
		sum += float64(total)
	}
	return &solver{data: d, run: run, mean: max(sum/float64(d.n*d.m), 1), best: make([]int, d.n), bestCost: math.MaxInt64}
}

// followPrices is a Lagrangian heuristic, for where the exact assignment would take too long: it improves a
// sequence that is nearly cheapest under the prices.
func (s *solver) followPrices(start []int) {
	r := newFrankWolfe(s, start, beamSmoothings[0])
	if !r.ascend(ascentSteps) {
		return
	}
	for range 50 {
		r.improveAssignment(r.average)
	}
	s.reduceIdleTime(r.order)
	s.anneal(s.best, 1, 300e6)
	if float64(s.n)*float64(s.n*s.m) <= mostStepsToBound {
		s.boundAlong(r.average, r.order)
	}
}

// reduceIdleTime tries [solver.fitProfile] with windows of several sizes, since the best differs by instance.
func (s *solver) reduceIdleTime(order []int) {
	for _, window := range []int{8, 64, 256, 1024} {
		if window <= s.n {
			s.fitProfile(order, window, float64(stallLimitPerJob*window))
		}
	}
}

// record offers a sequence if it is the best so far.
func (s *solver) record(order []int, cost int64) {
	if cost < s.bestCost {
		s.bestCost = cost
		copy(s.best, order)
		s.offer(s.run, order, cost)
		s.run.Spend(2 * s.n)
	}
}

// integerBound returns the whole cost that a bound in floating point proves, whatever its rounding.
func (s *solver) integerBound(bound float64) int64 {
	size := float64(float64(s.n) * (math.Abs(float64(s.due)) + float64(s.mean*float64(s.n*s.m))))
	return int64(math.Ceil(max(bound-float64(1e-11*size), 0)))
}
