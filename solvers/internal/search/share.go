package search

import (
	"cmp"
	"slices"
)

// TurnSteps is a good length for a turn: about a fifth of a millisecond, and less than from one poll to the next.
const TurnSteps = 200_000

// A Part is one activity of a method that advances in short turns, such as a search or a bound.
type Part struct {
	// Turn does a little, spends its steps, and reports whether there is more to do.
	Turn func() (again bool)
	// Share is the part's claim on the steps, beside the shares of the others.
	Share float64
	spent int64
}

// Share is proportional-share scheduling: the part furthest behind gets the turn, until the run stops or all are done.
func (r *Run) Share(parts ...*Part) {
	for !r.stopped && len(parts) > 0 {
		next := slices.MinFunc(parts, func(a, b *Part) int { return cmp.Compare(float64(a.spent)/a.Share, float64(b.spent)/b.Share) })
		before := r.steps
		if !next.Turn() {
			parts = slices.DeleteFunc(parts, func(p *Part) bool { return p == next })
		}
		next.spent += r.steps - before
	}
}

// Doubling is geometric restarts: each turn starts an exact search afresh, with twice the steps. One
// that spends nothing has declined the instance, and gets no more.
func (r *Run) Doubling(attempt func(steps int64)) (turn func() bool) {
	steps := int64(stepsPerPoll / 2) // so that the first turn lasts from one poll to the next
	return func() bool {
		before := r.steps
		steps *= 2
		attempt(steps)
		return r.steps > before
	}
}
