package dispatch

import (
	"github.com/escala-sched/escala/solvers/internal/problems/general/model"
	"github.com/escala-sched/escala/solvers/internal/problems/general/timing"
	"github.com/escala-sched/escala/solvers/internal/search"
)

// OfferBest opens a search: it offers a first plan at once, and then that of each rule while the run goes on.
func OfferBest(d *model.Data, run *search.Run) {
	timing.Offer(d, run, timing.InitialPlan(d))
	for _, rule := range Rules() {
		if !run.Stopped() {
			p, cost := rule.Plan(d, run)
			run.Offer(d.Objective(cost), p.Clone)
		}
	}
}
