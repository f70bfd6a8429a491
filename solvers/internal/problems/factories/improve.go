package factories

import (
	"cmp"
	"slices"
	"sort"

	"github.com/escala-sched/escala/solvers/internal/search"
)

// An improver is local search on the critical machine: phases 2 to 4. Each step takes work off it, leaves
// both machines below its old load, and reports whether it found a way to.
type improver struct {
	*allocation
	run        *search.Run
	neighbours int // on each side of the target, or 0 to try every job
}

// An exchange sends a job to a machine, and takes up to two back.
type exchange struct {
	job, to int
	back    [2]int
	count   int   // of jobs taken back
	peak    int64 // the higher of the two loads afterwards
}

func (r *improver) busiest() int { return slices.Index(r.loads, r.makespan()) }

// balance is a step of phase 2: it moves a job to the idlest machine. It prefers the job that brings
// that machine nearest to the mean load while neither crosses it, and else takes any that helps.
func (r *improver) balance() bool {
	from, to := r.busiest(), slices.Index(r.loads, slices.Min(r.loads))
	var total int64
	for _, load := range r.loads {
		total += load
	}
	meanDown, meanUp := total/int64(r.machines), (total+int64(r.machines)-1)/int64(r.machines)
	nearest, helpful, peak := -1, -1, r.loads[from]
	for _, j := range r.machineSequences[from] {
		left, filled := r.loads[from]-r.duration(j, from), r.loads[to]+r.duration(j, to)
		if max(left, filled) < peak {
			helpful, peak = j, max(left, filled)
		}
		if left < r.loads[from] && left >= meanUp && filled <= meanDown && (nearest < 0 || r.duration(j, to) > r.duration(nearest, to)) {
			nearest = j
		}
	}
	r.run.Spend(r.lookupCost * len(r.machineSequences[from]))
	if nearest >= 0 {
		helpful = nearest
	}
	if helpful >= 0 {
		r.move(helpful, to)
		if r.traceRecorder != nil {
			r.explainMove(helpful, from, nearest >= 0)
		}
	}
	return helpful >= 0
}

// swapForOne is a step of phase 3.
func (r *improver) swapForOne() bool { return r.swap(r.testSingles) }

// swapForTwo is a step of phase 4.
func (r *improver) swapForTwo() bool { return r.swap(r.testPairs) }

// swap tries the busiest machine's jobs, the shortest first, and makes the best exchange of the first that has one.
func (r *improver) swap(test func(j, to int, best *exchange)) bool {
	from := r.busiest()
	for _, j := range r.byDuration(r.machineSequences[from], from) {
		best := exchange{peak: r.loads[from]}
		for to := range r.machines {
			if to != from && r.duration(j, to) != never {
				test(j, to, &best)
			}
			if !r.run.Spend(10 + r.lookupCost*len(r.machineSequences[to])) {
				return false
			}
		}
		if best.count > 0 {
			r.move(j, best.to)
			for _, i := range best.back[:best.count] {
				r.move(i, from)
			}
			if r.traceRecorder != nil {
				r.explainExchange(best, from)
			}
			return true
		}
	}
	return false
}

// byDuration returns a copy of the jobs, the shortest on machine k first.
func (r *improver) byDuration(jobs []int, k int) []int {
	r.run.Spend(20 * r.lookupCost * len(jobs))
	return slices.SortedFunc(slices.Values(jobs), func(a, b int) int {
		return cmp.Or(cmp.Compare(r.duration(a, k), r.duration(b, k)), a-b)
	})
}

// loadsAfter returns the loads of job j's machine and of another, if j moved there.
func (r *improver) loadsAfter(j, to int) (left, filled int64) {
	from := r.machine[j]
	return r.loads[from] - r.duration(j, from), r.loads[to] + r.duration(j, to)
}

func (r *improver) testSingles(j, to int, best *exchange) {
	from, partners := r.machine[j], r.machineSequences[to]
	if r.neighbours > 0 {
		partners = r.byDuration(partners, from)
		target := r.duration(j, from) / int64(r.machines-1) // (4.12)
		above := sort.Search(len(partners), func(i int) bool { return r.duration(partners[i], from) > target })
		partners = partners[max(above-r.neighbours, 0):min(above+r.neighbours, len(partners))]
	}
	left, filled := r.loadsAfter(j, to)
	for _, i := range partners {
		if peak := max(left+r.duration(i, from), filled-r.duration(i, to)); peak < best.peak {
			*best = exchange{j, to, [2]int{i}, 1, peak}
		}
	}
}

func (r *improver) testPairs(j, to int, best *exchange) {
	from, partners := r.machine[j], r.machineSequences[to]
	left, filled := r.loadsAfter(j, to)
	for at, first := range partners {
		left, filled := left+r.duration(first, from), filled-r.duration(first, to)
		if left >= best.peak {
			continue
		}
		if !r.run.Spend(r.lookupCost * at) {
			return
		}
		for _, second := range partners[:at] {
			if peak := max(left+r.duration(second, from), filled-r.duration(second, to)); peak < best.peak {
				*best = exchange{j, to, [2]int{first, second}, 2, peak}
			}
		}
	}
}
