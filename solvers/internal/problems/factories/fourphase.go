package factories

import (
	"cmp"
	"slices"

	"github.com/escala-sched/escala/solvers/internal/problem"
	"github.com/escala-sched/escala/solvers/internal/search"
	"github.com/escala-sched/escala/solvers/shop"
)

// A rule is the order in which a machine proposes jobs, as the factor of their durations.
type rule int64

const (
	shortestFirst rule = 1
	longestFirst  rule = -1
	asListed      rule = 0
)

// fourPhase is the thesis's heuristic: a dispatching rule, then local search by moves and swaps.
func fourPhase(name, proposal string, order rule) problem.Method {
	return problem.Method{
		Name:      "four-phase-" + name,
		Summary:   "Each machine proposes " + proposal + " and the earliest end wins; then moves and swaps relieve the busiest machine",
		Explained: true,
		Parameters: []shop.Parameter{
			{Name: "phases", Default: "4", Min: 1, Max: 4, Whole: true, Help: "The last phase to run: 1 allocation, 2 balancing, 3 one-for-one swaps, 4 one-for-two swaps"},
			problem.Switch("target", false, "Whether phase 3 tries only the jobs nearest to a target duration"),
			{Name: "neighbours", Default: "1", Min: 1, Max: shop.MaxJobs, Whole: true, Help: "How many jobs the target rule tries on each side of the target"},
		},
		Search: func(in *shop.Instance, values problem.Values, run *search.Run) error {
			d := newData(in)
			d.traceRecorder = problem.NewTraceRecorder(in, run)
			r := &improver{allocation: allocate(d, order, run), run: run}
			if values.Bool("target") {
				r.neighbours = values.Int("neighbours")
			}
			r.offer(run)
			for i, step := range []func() bool{r.balance, r.swapForOne, r.swapForTwo}[:values.Int("phases")-1] {
				for run.Spend(3*r.machines) && step() {
					r.offer(run)
				}
				if d.traceRecorder != nil && !run.Stopped() {
					r.explainEnd(balancing + phase(i))
				}
			}
			return nil
		},
	}
}

// allocate is phase 1, list scheduling by earliest completion time. Each machine proposes its next job,
// and the proposal that would end first is taken. It finishes on any budget, as there is no schedule before.
func allocate(d *data, order rule, run *search.Run) *allocation {
	queues := make([][]int32, d.machines)
	for k := range queues {
		queues[k] = d.queue(k, order)
		run.Spend(100 * d.jobs)
	}
	a, placed := newAllocation(d), make([]bool, d.jobs)
	for range d.jobs {
		winner, end := -1, int64(never)
		for k, queue := range queues {
			for len(queue) > 0 && placed[queue[0]] {
				queue = queue[1:]
			}
			if queues[k] = queue; len(queue) > 0 && a.loads[k]+d.duration(int(queue[0]), k) < end {
				winner, end = k, a.loads[k]+d.duration(int(queue[0]), k)
			}
		}
		j := int(queues[winner][0])
		a.place(j, winner)
		placed[j] = true
		if d.traceRecorder != nil {
			a.explainProposals(queues, winner, order)
		}
		run.Spend(8 * d.machines)
	}
	return a
}

// queue returns the jobs that machine k can run, in the order of a rule.
func (d *data) queue(k int, order rule) []int32 {
	keys, jobs := make([]int64, d.jobs), make([]int32, 0, d.jobs)
	for j := range keys {
		if duration := d.duration(j, k); duration != never {
			keys[j], jobs = duration*int64(order), append(jobs, int32(j))
		}
	}
	slices.SortFunc(jobs, func(a, b int32) int {
		if keys[a] != keys[b] {
			return cmp.Compare(keys[a], keys[b])
		}
		return int(a - b)
	})
	return jobs
}
