package earlytardy

import (
	"cmp"
	"math"
	"slices"

	"github.com/escala-sched/escala/solvers/internal/heap"
	"github.com/escala-sched/escala/solvers/internal/plan"
)

// listSchedule is list scheduling by the midpoints of relaxed solutions, given their mean ends: each
// job goes to the machine that is free nearest its start. That leaves machines short or empty where
// the relaxation does, and is kept unless even loads cost less.
func (d *data) listSchedule(ends []float64) plan.Plan {
	middle := func(j int) float64 { return ends[j] - float64(float64(d.jobs[j].duration)/2) }
	order := plan.Sorted(len(d.jobs), func(a, b int) int { return cmp.Compare(middle(a), middle(b)) })
	even := d.dispatch(order, d.machines)
	const mostScanned = 100 // machines, as each job scans them all
	if d.idle || d.machines > mostScanned {
		return even
	}
	p, loads := make(plan.Plan, d.machines), make([]float64, d.machines)
	for _, j := range order {
		duration, nearest := float64(d.jobs[j].duration), 0
		for k, load := range loads {
			if math.Abs(load+duration-ends[j]) < math.Abs(loads[nearest]+duration-ends[j]) {
				nearest = k
			}
		}
		p[nearest], loads[nearest] = append(p[nearest], j), loads[nearest]+duration
	}
	if t := newTimer(d); t.planCost(even) < t.planCost(p) {
		return even
	}
	return p
}

// bySmithsRule improves rough end times by weighted shortest processing time (Smith, 1956). The late jobs
// keep the times that late jobs have, but each goes to the job, among those due by then, that costs most
// for its duration. The early jobs do likewise backwards. With many jobs that is nearly optimal.
func (d *data) bySmithsRule(ends []float64) []float64 {
	ends = slices.Clone(ends)
	var early, late []ratioJob
	for j, job := range d.jobs {
		duration := float64(job.duration)
		if due := float64(job.due); ends[j] >= due {
			late = append(late, ratioJob{j, duration, due, ends[j], float64(job.late) / (duration + 1e-9)})
		} else {
			early = append(early, ratioJob{j, duration, -due, -ends[j], float64(job.early) / (duration + 1e-9)})
		}
	}
	sortByRatio(late, func(j int, end float64) { ends[j] = end })
	sortByRatio(early, func(j int, end float64) { ends[j] = -end })
	return ends
}

// A ratioJob has its weight over its duration, and its times negated if it is early.
type ratioJob struct {
	index                     int
	duration, due, end, ratio float64
}

func sortByRatio(jobs []ratioJob, place func(job int, end float64)) {
	places := slices.SortedFunc(slices.Values(jobs), func(a, b ratioJob) int { return cmp.Or(cmp.Compare(a.end, b.end), a.index-b.index) })
	slices.SortFunc(jobs, func(a, b ratioJob) int { return cmp.Or(cmp.Compare(a.due, b.due), a.index-b.index) })
	var waiting heap.Heap[float64, *ratioJob]
	room := 0.0
	for i, at := range places {
		for ; len(jobs) > 0 && jobs[0].due <= at.end; jobs = jobs[1:] {
			waiting.Push(heap.Item[float64, *ratioJob]{Key: -jobs[0].ratio, Value: &jobs[0]})
		}
		for room += at.duration; len(waiting) > 0 && (room > 0 || i == len(places)-1); {
			next := waiting[0].Value
			waiting.Pop()
			room -= next.duration
			place(next.index, at.end)
		}
	}
}
