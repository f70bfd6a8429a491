// Package activitylist is the search that supports every feature of the general shop.
//
// It knows no constraint but precedence: it permutes an activity list, changes modes, and leaves the rest to package
// timing. A constraint that the timing routine implements is therefore searched without a change here. Each move is
// evaluated in full, so the specialised searches are faster where they apply.
package activitylist

import (
	"cmp"
	"slices"

	"github.com/escala-sched/escala/solvers/internal/plan"
	"github.com/escala-sched/escala/solvers/internal/problems/general/bounds"
	"github.com/escala-sched/escala/solvers/internal/problems/general/dispatch"
	"github.com/escala-sched/escala/solvers/internal/problems/general/model"
	"github.com/escala-sched/escala/solvers/internal/problems/general/timing"
	"github.com/escala-sched/escala/solvers/internal/search"
)

// Solve starts from the best dispatch rule and searches until the run stops, beside the bounds that support the
// instance. The incumbent is infeasible at the end if no feasible solution was found.
func Solve(d *model.Data, run *search.Run) {
	timing.Offer(d, run, timing.InitialPlan(d))
	for _, rule := range dispatch.Rules() {
		// A rule may ignore some constraints of this instance, so its plan is timed again.
		sequences, _ := rule.Plan(d, run)
		if run.Stopped() {
			return
		}
		timing.Offer(d, run, sequences)
	}
	turn := New(d, run)
	for !run.Score().Feasible() && !run.Stopped() { // the bounds need an upper bound
		turn()
	}
	run.Share(&search.Part{Turn: turn, Share: 1}, bounds.Part(d, run))
}

// The tuning of the search.
const (
	firstHistoryLength = 4
	maxHistoryLength   = 1 << 16
	minStallIterations = 20 // for each step: a descent ends after these, or after a few times the history's length
	stallsPerHistory   = 5
	perturbationMoves  = 3
	effortPerStep      = 25 // of one evaluation, for [search.Run.Spend]
	effortPerMove      = 100
)

// A searcher is late acceptance hill climbing (Burke and Bykov, 2017), restarted from the incumbent with a longer
// history each time (Bazargani and Lobo, 2017). It only compares scores, so it needs no temperature, and no exchange
// rate between violation and cost.
type searcher struct {
	neighbourhood
	run   *search.Run
	timer *timing.Timer

	current   plan.ActivityList
	score     search.Score // of current
	violators []int        // the indices in current of the activities that violate a constraint

	history         []search.Score // a ring of earlier scores
	iteration       int
	stallIterations int // since the score last fell
}

// New returns one turn of the search, for a run that has an incumbent.
func New(d *model.Data, run *search.Run) (turn func() bool) {
	s := &searcher{neighbourhood: newNeighbourhood(d, run.Rand), run: run, timer: timing.NewTimer(d)}
	return s.runTurn
}

func (s *searcher) runTurn() bool {
	effort := effortPerMove + effortPerStep*len(s.data.Steps)
	maxStallIterations := max(minStallIterations*len(s.data.Steps), stallsPerHistory*len(s.history))
	if s.history == nil || s.stallIterations >= maxStallIterations {
		s.restart()
		s.run.Spend((perturbationMoves + 4) * effort)
	}
	spent := 0
	for ; spent < search.TurnSteps; spent += effort {
		s.iterate()
	}
	return s.run.Spend(spent)
}

func (s *searcher) iterate() {
	s.makeMove(s.current, s.violators)
	score := s.evaluateCandidate()
	s.stallIterations++
	if score.Less(s.score) {
		s.stallIterations = 0
	}
	earlier := &s.history[s.iteration%len(s.history)]
	s.iteration++
	if score.Less(*earlier) || !s.score.Less(score) {
		s.acceptCandidate(score)
	}
	if s.score.Less(*earlier) {
		*earlier = s.score
	}
}

func (s *searcher) evaluateCandidate() search.Score {
	s.timer.Time(s.candidate, nil)
	return s.timer.Score()
}

// acceptCandidate makes the list that was evaluated last the current one, and offers it to the run.
func (s *searcher) acceptCandidate(score search.Score) {
	s.current, s.candidate = s.candidate, s.current
	s.score = score
	s.violators = append(s.violators[:0], s.timer.Violators...)
	s.run.OfferSolution(score, func() plan.Solution {
		return plan.Solution{Sequences: s.current.Sequences(len(s.data.Machines)), Activities: slices.Clone(s.current)}
	})
}

// restart continues from the incumbent. Except on the first descent, it perturbs that with a few random moves.
func (s *searcher) restart() {
	s.candidate = append(s.candidate[:0], timing.ActivitiesOf(s.data, s.run.Incumbent())...)
	s.evaluateCandidate()
	// In order of start, activities that are near in the list are near in time.
	starts, ends := s.timer.Starts, s.timer.Ends
	slices.SortStableFunc(s.candidate, func(a, b plan.Activity) int {
		return cmp.Or(cmp.Compare(starts[a.Step], starts[b.Step]), cmp.Compare(ends[a.Step], ends[b.Step]))
	})
	s.acceptCandidate(s.evaluateCandidate())

	historyLength := firstHistoryLength
	if s.history != nil {
		for range perturbationMoves {
			s.makeMove(s.current, nil)
			s.acceptCandidate(s.evaluateCandidate())
		}
		historyLength = min(len(s.history)+len(s.history)/2, maxHistoryLength)
	}
	s.history = slices.Repeat([]search.Score{s.score}, historyLength)
	s.stallIterations = 0
}
