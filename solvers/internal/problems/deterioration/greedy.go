package deterioration

import (
	"cmp"
	"math"

	"github.com/escala-sched/escala/solvers/internal/plan"
)

// greedy is LPT list scheduling (Graham, 1969) by earliest completion: each job, the longest first, goes to the
// machine that then ends first. There it takes its Lemma 1 place in the last block, or follows a maintenance if
// that ends sooner.
func (d *data) greedy() plan.Plan {
	p, open := make(plan.Plan, len(d.machines)), newOpenBlocks(d)
	opened := make([]float64, len(d.machines)) // when each machine's last block starts
	for _, j := range d.longestFirst() {
		chosen, soonest, maintain := 0, math.Inf(1), false
		for k := range d.machines {
			m := &d.machines[k]
			unworn := opened[k] + open.duration(k) + m.tasks[j].duration
			if unworn >= soonest {
				continue
			}
			if end := opened[k] + open.durationWith(k, j); end < soonest {
				chosen, soonest, maintain = k, end, false
			}
			if end := unworn + m.maintenance; end < soonest {
				chosen, soonest, maintain = k, end, true
			}
		}
		var why string
		if d.traceRecorder != nil {
			why = d.whyGreedy(open, opened, j, chosen, maintain)
		}
		if maintain {
			opened[chosen] += open.duration(chosen) + d.machines[chosen].maintenance
			p[chosen], open.roots[chosen] = append(open.appendTree(p[chosen], open.roots[chosen]), plan.Break), 0
		}
		open.add(chosen, j)
		if d.traceRecorder != nil {
			d.traceRecorder.Recordf("Longest job first", open.after(p), []int{j}, "%s", why)
		}
	}
	return open.after(p)
}

// longestFirst returns the jobs by falling duration on the machine that is fastest for each.
func (d *data) longestFirst() []int {
	easiest := d.easiestTasks()
	return plan.Sorted(d.jobs, func(a, b int) int { return cmp.Compare(easiest[b].duration, easiest[a].duration) })
}
