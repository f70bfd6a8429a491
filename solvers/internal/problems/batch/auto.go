package batch

import (
	"math"
	"slices"

	"github.com/escala-sched/escala/solvers/internal/plan"
	"github.com/escala-sched/escala/solvers/internal/problem"
	"github.com/escala-sched/escala/solvers/internal/search"
	"github.com/escala-sched/escala/solvers/shop"
)

const (
	promptJobs             = 2000     // the most jobs for which every improvement is worth copying out at once
	boundShare, exactShare = 0.3, 0.4 // of the effort, beside 1 for a local search: good schedules come before proofs
	// Past so many jobs a machine, the annealer's small moves add little to ruin and recreate, and its share falls.
	annealedJobsPerMachine, leastAnnealingShare = 30, 0.05
	// Beside 1 for the beam. The relaxation comes first, as it guides the beam and soon stalls.
	guideShare, exactShareBesideBeam, annealingShareBesideBeam = 2, 0.15, 0.2
)

// A solver is the state that the parts of auto share.
type solver struct {
	*data
	run      *search.Run
	best     plan.Plan
	makespan int64
	packed   plan.Plan // with the least total batch time so far, which may be spread unevenly
}

// auto is a portfolio: Lagrangian relaxation, a search guided by its prices, simulated annealing and, on small instances,
// branch and bound. Without releases the packing is nearly all of the problem, and that search is ruin and recreate;
// with them it is a beam, which packs in order of time.
func auto(in *shop.Instance, _ problem.Values, run *search.Run) error {
	s := &solver{data: newData(in), run: run, makespan: math.MaxInt64}
	if run.Start != nil {
		s.keep(run.Start)
	}
	s.keep(s.dispatch(s.bestFit()))
	if slices.ContainsFunc(s.jobs, func(j job) bool { return j.release != s.jobs[0].release }) {
		s.packByStrips()
		s.packByWindows()
	}
	relaxation := newRelaxation(s)
	bound, proof := &search.Part{Turn: relaxation.turn, Share: boundShare}, &search.Part{Turn: run.Doubling(s.tryProof), Share: exactShare}
	annealing := &search.Part{Turn: newAnnealer(s).turn, Share: 1}
	switch {
	case !relaxation.released():
		annealing.Share = min(max(annealedJobsPerMachine*float64(s.machines)/float64(len(s.jobs)), leastAnnealingShare), 1)
		run.Share(bound, proof, &search.Part{Turn: newRuinAndRecreate(s, relaxation).turn, Share: 1}, annealing)
	case len(s.jobs) <= mostBeamJobs:
		bound.Share, proof.Share, annealing.Share = guideShare, exactShareBesideBeam, annealingShareBesideBeam
		run.Share(bound, proof, &search.Part{Turn: newBeam(s, relaxation).turn, Share: 1}, annealing)
	default:
		run.Share(bound, annealing)
	}
	return nil
}

// keep takes a plan, which nothing may change, if it is the best so far.
func (s *solver) keep(p plan.Plan) {
	s.run.Spend(20 * len(s.jobs))
	if makespan := s.data.makespan(p); makespan < s.makespan {
		s.best, s.makespan = p, makespan
		s.run.Offer(s.objective(makespan), func() plan.Plan { return p })
	}
}

func (s *solver) tryProof(steps int64) {
	better, proven := s.prove(s.run, s.makespan, steps)
	if better != nil {
		s.keep(better)
	}
	if proven {
		s.run.Raise(s.objective(s.makespan))
	}
}
