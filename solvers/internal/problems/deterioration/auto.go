package deterioration

import (
	"github.com/escala-sched/escala/solvers/internal/problem"
	"github.com/escala-sched/escala/solvers/internal/search"
	"github.com/escala-sched/escala/solvers/shop"
)

// Shares of the effort, beside 1 for annealing: good schedules come before proofs.
const boundShare, exactShare = 0.5, 0.5

// Past so many jobs, set partitioning proves nearly all that branch and bound can, which keeps a token share.
const fewJobs, tokenShare = 30, 0.05

// auto is a portfolio, started from greedy: simulated annealing, Lagrangian relaxation and, on small instances,
// branch and bound.
func auto(in *shop.Instance, _ problem.Values, run *search.Run) error {
	d := newData(in)
	d.offer(run, d.greedy())
	if !run.Spend(100 * d.jobs * len(d.machines)) {
		return nil
	}
	prove := func(steps int64) {
		better, proven := d.prove(run, run.Objective(), steps)
		if better != nil {
			d.offer(run, better)
		}
		if proven && !run.Stopped() {
			run.Raise(run.Objective())
		}
	}
	proof := &search.Part{Turn: run.Doubling(prove), Share: exactShare}
	if d.jobs > fewJobs {
		proof.Share = tokenShare
	}
	run.Share(&search.Part{Turn: newAnnealer(d, run).turn, Share: 1}, &search.Part{Turn: newRelaxation(d, run).turn, Share: boundShare}, proof)
	return nil
}
