package flowshop

import (
	"math"
	"slices"

	"github.com/escala-sched/escala/solvers/internal/plan"
)

// construct is a V-shaped constructive heuristic, in near-linear time: the shortest jobs in a V, for a few sizes of
// it, and the others behind them in SPT order. It returns the best.
func (s *solver) construct() []int {
	_, block := s.splitBound()
	byTotal, least := s.byRule(shortestTotalFirst), int64(math.MaxInt64)
	var best []int
	for _, size := range []int{block, block * 3 / 4, block / 2, 0} {
		order := slices.Concat(s.vShape(byTotal[:size]), byTotal[size:])
		if cost := s.cost(order); cost < least {
			best, least = order, cost
			s.record(order, cost)
		}
		if !s.run.Spend(s.steps(s.n) + 200*s.n) {
			break
		}
	}
	return best
}

// fitProfile is profile fitting (after McCormick, Pinedo, Shenker and Wolf, 1989) along an order: each position
// takes, of the next few jobs, the one that leaves the machines least idle. A job that was passed over gains in
// favour, so that none strays far.
func (s *solver) fitProfile(order []int, window int, displacementScale float64) {
	order = slices.Clone(order)
	front, home := make([]int64, s.m), plan.Identity(s.n)
	for i := range order {
		best, least := i, math.Inf(1)
		for at := i; at < min(i+window, s.n); at++ {
			if score := float64(idleTime(front, s.job(order[at]))) + float64(s.mean*float64(home[at]))/displacementScale; score < least {
				best, least = at, score
			}
		}
		insertion.apply(order, best, i)
		insertion.apply(home, best, i)
		advance(front, front, s.job(order[i]))
		if !s.run.Spend(s.steps(min(window, s.n-i))) {
			return
		}
	}
	s.record(order, s.cost(order))
}

// idleTime returns how long the machines wait in all for a job that joins a front.
func idleTime(front, durations []int64) (idle int64) {
	end := int64(0)
	for k, free := range front {
		start := max(end, free)
		idle, end = idle+start-free, start+durations[k]
	}
	return idle
}
