package factories

import (
	"cmp"
	"slices"

	"github.com/escala-sched/escala/solvers/internal/plan"
	"github.com/escala-sched/escala/solvers/internal/problem"
	"github.com/escala-sched/escala/solvers/internal/search"
	"github.com/escala-sched/escala/solvers/shop"
)

const (
	stride = 20_000 // steps a job in one turn of the local search; it has four before the tree, which needs a good incumbent
	// The greedy start is tried with ever less load penalty, as the best depends on the jobs a machine.
	leastLoadPenalty, loadPenaltyDivisor = 1e-4, 3
	// Far from the optimum, a target just under the incumbent would gain a tick at a time, so it leads at first.
	firstLead, leadDecay, leastLead = 0.8, 0.6, 0.05
)

// auto solves the surrogate dual for machine weights, and then interleaves ejection chains with a branch and bound.
func auto(in *shop.Instance, _ problem.Values, run *search.Run) error {
	d := newData(in)
	order, weights := d.longestFirst(), d.initialWeights()
	start := d.construct(order, weights, 1)
	if start.offer(run); !run.Spend(40*len(d.durations) + 400*d.jobs) {
		return nil
	}
	weights = d.surrogateDual(weights, run)
	for loadPenalty := 1.0; loadPenalty > leastLoadPenalty && run.Spend(6*len(d.durations)); loadPenalty /= loadPenaltyDivisor {
		next := d.construct(order, weights, loadPenalty)
		next.rebalance(run)
		const nearTie = 200 // within one such part of the makespan, the lower penalty wins: it has wasted less time
		if next.offer(run); loadPenalty == 1 || next.makespan() <= start.makespan()+start.makespan()/nearTie {
			start = next
		}
	}
	if run.Start != nil && allocationOf(d, run.Start).makespan() <= d.incumbent(run) {
		start = allocationOf(d, run.Start)
	}
	s := newLocalSearch(start, weights, run)
	for s.lead = firstLead; s.lead > leastLead; s.lead *= leadDecay {
		s.advance(stride)
	}
	s.lead = 0
	s.advance(4 * stride)
	if d.jobs <= maxTreeJobs && len(d.durations) <= maxTreeCells && !run.Stopped() {
		newTree(s).prove()
	}
	for !run.Stopped() {
		s.advance(stride)
	}
	return nil
}

// rebalance moves jobs from the busiest machine to the idlest, each time the one that loses least by it.
func (a *allocation) rebalance(run *search.Run) {
	const maxMoves = 300 // it only has to make the starts comparable
	for range maxMoves {
		from, to := slices.Index(a.loads, a.makespan()), slices.Index(a.loads, slices.Min(a.loads))
		best, least := -1, int64(never)
		for _, j := range a.machineSequences[from] {
			if here, there := a.duration(j, from), a.duration(j, to); here > 0 && a.loads[to]+there < a.loads[from] && there-here < least {
				best, least = j, there-here
			}
		}
		if !run.Spend(3*a.machines+a.lookupCost*len(a.machineSequences[from])) || best < 0 {
			return
		}
		a.move(best, to)
	}
}

func (d *data) longestFirst() []int {
	shortest := d.shortest()
	return plan.Sorted(d.jobs, func(a, b int) int { return cmp.Compare(shortest[b], shortest[a]) })
}

// construct is greedy list scheduling: each job goes where its weighted duration is lowest. The load
// penalty is how much a machine's weight grows as it fills.
func (d *data) construct(order []int, weights []float64, loadPenalty float64) *allocation {
	mean := 1.0
	for j := range d.jobs {
		_, cost := d.cheapest(j, weights)
		mean += cost / float64(d.machines)
	}
	a, rate := newAllocation(d), loadPenalty/mean
	for _, j := range order {
		best, lowest := -1, 0.0
		for k, duration := range d.row(j) {
			cost := weights[k] * float64(duration) * (1 + float64(rate*float64(a.loads[k]+duration)))
			if duration != never && (best < 0 || cost < lowest) {
				best, lowest = k, cost
			}
		}
		a.place(j, best)
	}
	return a
}
