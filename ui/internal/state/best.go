package state

import (
	"github.com/escala-sched/escala/internal/curves"
	"github.com/escala-sched/escala/solvers/shop"
	"github.com/escala-sched/escala/ui/internal/snapshot"
)

// Best returns the best schedule known for the instance, if the chart shows one that is worse or breaks a rule.
func (s *Solver) Best() *shop.Result {
	d := s.document
	best := d.bestResult()
	if best == nil || d.Result == nil || d.Stale() || s.Busy() || d.Input != nil || d.Now != (snapshot.Now{}) {
		return nil
	}
	if len(d.Violations) > 0 || best.Objective < d.Result.Objective {
		return best
	}
	return nil
}

// ShowBest puts [Solver.Best] on the chart, as a step that can be undone.
func (s *Solver) ShowBest() {
	if best := s.Best(); best != nil {
		s.document.swapSchedule(Schedule{Result: best, Solved: s.document.Instance})
	}
}

// A proof is the highest bound that is known for an instance.
type proof struct {
	instance *shop.Instance
	bound    float64
}

// withBestBound notes a result's bound, and returns the result with the highest known for its instance.
func (s *Solver) withBestBound(in *shop.Instance, result shop.Result) *shop.Result {
	known := &s.Run.proof
	if known.instance != in {
		*known = proof{instance: in}
	}
	if d := s.document; d.Result != nil && d.Solved == in && d.Result.Freeze == 0 {
		known.bound = max(known.bound, d.Result.Bound)
	}
	if result.Freeze == 0 { // else it holds only under that
		known.bound = max(known.bound, result.Bound)
	}
	_ = result.SetBound(max(known.bound, result.Bound)) // an invalid bound is recorded as 0
	return &result
}

// raised gives a curve a bound that was known before it began.
func raised(curve curves.Curve, bound float64) curves.Curve {
	if len(curve) == 0 || bound <= curve[len(curve)-1].Bound {
		return curve
	}
	first := curve[0]
	first.Bound = bound
	return curves.Merge(curves.Curve{first}, curve)
}
