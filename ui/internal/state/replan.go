package state

import (
	"github.com/escala-sched/escala/solvers/shop"
	"github.com/escala-sched/escala/ui/internal/snapshot"
)

// OffersPlanAgain reports whether something has changed since the last solve, in a shop that can be re-planned.
func (s *Solver) OffersPlanAgain() bool { return s.CanSolve() && s.needsReplan() }

func (s *Solver) needsReplan() bool {
	d := s.document
	return d.Problem.Has(shop.Replanning) && d.Result != nil && s.incomplete == nil &&
		(!d.UpToDate() || d.Result.Method == ManualMethod)
}

// PlanAgain searches on from the schedule shown, whatever has been edited since, so that little moves needlessly.
func (s *Solver) PlanAgain() {
	if s.CanSolve() && s.document.Result != nil {
		s.search(s.improver(), true)
	}
}

// nextBaseline returns the plan with which the results of a new solve are to be compared.
func (s *Solver) nextBaseline() Schedule {
	d := s.document
	if s.needsReplan() && !d.Baseline.Pending {
		return d.Schedule
	}
	return d.Baseline.Schedule
}

// pendingBaseline returns the baseline for a change on the chart that retimes the schedule.
func (d *Document) pendingBaseline() snapshot.Baseline {
	if d.Baseline.Pending {
		return d.Baseline
	}
	return snapshot.Baseline{Schedule: d.Schedule, Pending: true}
}
