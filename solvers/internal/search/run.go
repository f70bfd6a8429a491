// Package search is what every method runs on: a budget of work, random numbers and the incumbent.
//
// A method never reads the clock. It reports its effort with [Run.Spend] and returns when that says
// to, so its path depends on the seed alone and a timed run can be replayed by its work. The numbers
// in such a call estimate the running time of the code beside it; changing one changes every replay.
package search

import (
	"math"

	"github.com/escala-sched/escala/solvers/internal/plan"
)

const (
	// StepsPerWork is how many steps make one unit of work. A step is about a nanosecond of a
	// desktop core: one turn of a simple inner loop.
	StepsPerWork = 100
	// stepsPerPoll is how often the outside world is asked whether to go on: about twice a millisecond.
	stepsPerPoll = 5000 * StepsPerWork
	// closedGap is the relative gap that counts as none: far below a tick, above rounding noise.
	closedGap = 1e-12
)

// A Decision is one step of a constructive method, for someone who is learning it.
type Decision struct {
	Plan  plan.Plan // as the step leaves it; the method may change it after the call
	Jobs  []int     // that the step placed or moved
	Stage string    // the part of the method
	Why   string    // one sentence
}

// A Run is one stream of a search. It is not safe for concurrent use.
type Run struct {
	Rand *Rand
	// Start holds the machine sequences to begin from, or is nil. It is the incumbent already.
	Start plan.Plan
	// Verify asks the method to hold each predicted change against a full evaluation, and to panic
	// if they differ. Tests set it.
	Verify bool
	// Observe, if set, is called at each improvement and poll. It returns whether to go on.
	Observe func() bool
	// Explain, if set, is told each decision of a constructive method. It changes neither path nor work.
	Explain func(Decision)

	steps, nextPoll, limit int64
	stopped                bool
	workAtStop             int64

	incumbent plan.Solution
	score     Score
	bound     float64
}

// NewRun returns a run that stops after the given work, or never if that is 0.
func NewRun(seed uint64, work int64) *Run {
	limit := int64(math.MaxInt64)
	if work > 0 && work < limit/StepsPerWork {
		limit = work * StepsPerWork
	}
	return &Run{Rand: NewRand(seed), limit: limit, nextPoll: min(limit, stepsPerPoll), score: WorstScore()}
}

// Spend counts steps of effort, and reports whether the method should go on.
func (r *Run) Spend(steps int) bool {
	r.steps += int64(steps)
	return r.steps < r.nextPoll || r.poll()
}

// poll runs only as the steps cross a whole unit of work, so a budget of [Run.Work] stops at the same call.
func (r *Run) poll() bool {
	switch work := r.steps / StepsPerWork; {
	case r.stopped:
	case r.steps >= r.limit:
		r.stop(r.limit / StepsPerWork)
	case r.Observe != nil && !r.Observe():
		r.stop(work)
	default:
		r.nextPoll = min(r.limit, work*StepsPerWork+stepsPerPoll)
	}
	return !r.stopped
}

func (r *Run) stop(work int64) { r.stopped, r.workAtStop, r.nextPoll = true, work, 0 }

// Stopped reports whether the budget is spent, the run was cancelled, or the incumbent is proven optimal.
func (r *Run) Stopped() bool { return r.stopped }

// Steps returns the effort so far, by which a method shares its time among its parts.
func (r *Run) Steps() int64 { return r.steps }

// Work returns the budget with which a new run of the same seed finds the present incumbent.
func (r *Run) Work() int64 {
	if r.stopped {
		return r.workAtStop
	}
	return r.steps/StepsPerWork + 1
}

// OfferSolution makes a solution the incumbent if its score is better, and only then calls snapshot, which must
// return a value that nothing will change. A stopped run accepts only a first solution: what a method holds as it
// unwinds is not on the path of a longer run.
func (r *Run) OfferSolution(score Score, snapshot func() plan.Solution) bool {
	if r.incumbent.Exists() && (r.stopped || !score.Less(r.score)) {
		return false
	}
	r.incumbent, r.score = snapshot(), score
	r.improved()
	return true
}

// Offer is [Run.OfferSolution] for feasible machine sequences.
func (r *Run) Offer(objective float64, snapshot func() plan.Plan) bool {
	return r.OfferSolution(Score{Objective: objective}, func() plan.Solution {
		return plan.Solution{Sequences: snapshot()}
	})
}

// Raise records a proven lower bound on every schedule's objective.
func (r *Run) Raise(bound float64) {
	if bound > r.bound {
		r.bound = bound
		r.improved()
	}
}

func (r *Run) improved() {
	if !r.incumbent.Exists() || r.stopped {
		return
	}
	if r.Observe != nil {
		r.Observe() // a wish to stop waits for the next poll, where it can be replayed
	}
	if Meets(r.Objective(), r.bound) {
		r.stop(r.Work())
	}
}

// Meets reports whether a bound proves an objective optimal.
func Meets(objective, bound float64) bool { return bound >= float64(objective*(1-closedGap)) }

// Incumbent returns the best solution so far, which may be infeasible or not exist. The caller must not change it.
func (r *Run) Incumbent() plan.Solution { return r.incumbent }

// Score returns the incumbent's score, or [WorstScore].
func (r *Run) Score() Score { return r.score }

// Best returns the incumbent's machine sequences, which the caller must not change, or nil.
func (r *Run) Best() plan.Plan { return r.incumbent.Sequences }

// Objective returns the incumbent's objective, or +Inf until there is a feasible one.
func (r *Run) Objective() float64 { return r.score.UpperBound() }

// Bound returns the highest lower bound so far.
func (r *Run) Bound() float64 { return r.bound }
