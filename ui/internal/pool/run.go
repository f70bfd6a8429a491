package pool

import (
	"time"

	"github.com/escala-sched/escala/internal/curves"
	"github.com/escala-sched/escala/solvers/shop"
	"github.com/escala-sched/escala/ui/internal/wire"
)

// Progress is the state of a solve, over all its streams.
type Progress struct {
	Best    *shop.Result // with the best bound of any stream; nil until the first arrives, and never changed
	Curve   curves.Curve // never changed
	Seconds float64
	Work    int64
	Done    bool
	Err     error // the first failure of a stream
}

// A run merges the updates of one solve.
type run struct {
	Progress
	report func(Progress)
	leader int     // the stream that found Best
	bound  float64 // the highest of any stream
	works  []int64 // by stream

	limit       time.Duration
	cancelTimer func() // nil unless an engine is being timed
}

func (r *run) take(k int, update wire.Update) error {
	r.Seconds, r.bound = max(r.Seconds, update.Seconds), max(r.bound, update.Bound)
	r.Work += update.Work - r.works[k]
	r.works[k], r.Curve = update.Work, curves.Merge(r.Curve, update.Curve)
	if len(update.Result) > 0 && r.leads(k, update.Objective) {
		result, err := wire.DecodeResult(update.Result)
		if err != nil {
			return err
		}
		r.Best, r.leader, r.bound = result, k, max(r.bound, result.Bound)
	}
	if r.Best != nil {
		best := *r.Best
		best.Seconds = r.Seconds
		if err := best.SetBound(r.bound); err != nil {
			return err
		}
		r.Best = &best
	}
	return nil
}

// leads gives a tie to the lower stream, as a native solve does.
func (r *run) leads(k int, objective float64) bool {
	return r.Best == nil || objective < r.Best.Objective || objective == r.Best.Objective && k <= r.leader
}
