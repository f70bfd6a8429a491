package makespan

import (
	"slices"

	"github.com/escala-sched/escala/solvers/internal/plan"
	"github.com/escala-sched/escala/solvers/internal/search"
)

const mostJobsToBranch = 1000 // the path holds up to n²/2 children

// The shares of the work. Beams find the best sequences on all but small lines, and the others finish those quickly.
const beamShare, greedyShare, exactShare = 12, 1, 1.5

// A solver is the state that the parts of the search share.
type solver struct {
	*Line
	run     *search.Run
	best    []int
	bestEnd int64
}

// Search is Johnson's rule where that fits. Else it starts from Palmer's, and shares its work among beam search,
// iterated greedy and branch and bound.
func (l *Line) Search(run *search.Run) {
	if l.Johnson(run, nil) == nil {
		return
	}
	_ = l.Palmer(run, nil) // it fits every line
	s := &solver{Line: l, run: run, best: slices.Clone(run.Best()[0])}
	s.bestEnd = l.makespan(s.best)
	parts := []*search.Part{{Turn: newRebuilder(s).turn, Share: beamShare}, {Turn: newIteratedGreedy(s).turn, Share: greedyShare}}
	if l.n <= mostJobsToBranch {
		parts = append(parts, &search.Part{Turn: newBranchAndBound(s).turn, Share: exactShare})
	}
	run.Share(parts...)
}

// record offers a sequence if it is the best so far.
func (s *solver) record(order []int, end int64) {
	if end < s.bestEnd {
		s.best, s.bestEnd = slices.Clone(order), end
		s.run.Offer(s.scale.Number(end), plan.Plan{s.best}.Clone)
		s.run.Spend(2 * s.n)
	}
}
