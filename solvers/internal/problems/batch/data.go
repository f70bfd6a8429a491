package batch

import (
	"cmp"

	"github.com/escala-sched/escala/internal/fixedpoint"
	"github.com/escala-sched/escala/solvers/internal/checker"
	"github.com/escala-sched/escala/solvers/internal/plan"
	"github.com/escala-sched/escala/solvers/internal/problem"
	"github.com/escala-sched/escala/solvers/internal/ticks"
	"github.com/escala-sched/escala/solvers/shop"
)

// A job holds its numbers in ticks. Families count from 1, so that an empty batch has none.
type job struct {
	duration, size, release int64
	family                  int
}

// mixedSize is the size of a batch that mixes families, which thus fits no oven.
const mixedSize = 1 << 60

// add makes this the job that a batch amounts to once another joins it.
func (j *job) add(other *job) {
	j.size, j.duration, j.release = j.size+other.size, max(j.duration, other.duration), max(j.release, other.release)
	if j.family != other.family && j.family != 0 {
		j.size = mixedSize
	}
	j.family = other.family
}

// data is an instance in whole ticks of time and size.
type data struct {
	jobs          []job
	machines      int // no more than there are jobs
	families      int
	capacity      int64 // at least 1, and otherwise no more than all sizes together
	time          ticks.Scale
	traceRecorder *traceRecorder // nil unless the steps are wanted
}

// scales fits the size's tick to the jobs alone: room that no sum of sizes can use does not count.
func scales(in *shop.Instance) (time, size ticks.Scale) {
	for j := range in.Jobs {
		time.Fit(in.Jobs[j].Duration[0], in.Jobs[j].Release)
		size.Fit(in.Jobs[j].Size)
	}
	return time, size
}

func newData(in *shop.Instance) *data {
	time, size := scales(in)
	d := &data{jobs: make([]job, len(in.Jobs)), machines: min(len(in.Machines), len(in.Jobs)), time: time}
	var total int64
	families := map[string]int{}
	for j := range in.Jobs {
		source := &in.Jobs[j]
		if families[source.Family] == 0 {
			d.families++
			families[source.Family] = d.families
		}
		d.jobs[j] = job{time.Ticks(source.Duration[0]), size.Ticks(source.Size), time.Ticks(source.Release), families[source.Family]}
		total += d.jobs[j].size
	}
	d.capacity = max(1, min(size.Ticks(in.Capacity), total))
	return d
}

// validate refuses a job that fits no oven, and sums that could grow past what stays exact.
func validate(in *shop.Instance) error {
	var work, volume, latest float64
	for j := range in.Jobs {
		source := &in.Jobs[j]
		if fixedpoint.FromFloat(source.Size) > fixedpoint.FromFloat(in.Capacity) {
			return problem.JobErrorf(in, j, "size", "is %s, which does not fit the capacity of %s", checker.Number(source.Size), checker.Number(in.Capacity))
		}
		work, volume, latest = work+source.Duration[0], volume+source.Size, max(latest, source.Release)
	}
	time, size := scales(in)
	if !time.Exact(work + latest) {
		return problem.BlameLargest(in, "the durations add up to a time", "duration")
	}
	if !size.Exact(volume) {
		return problem.BlameLargest(in, "the sizes add up to a total", "size")
	}
	return nil
}

// objective turns a makespan in ticks into the instance's units.
func (d *data) objective(makespan int64) float64 { return d.time.Number(makespan) }

// longestFirst returns the jobs by falling duration, with ties in input order.
func (d *data) longestFirst() []int {
	return plan.Sorted(len(d.jobs), func(a, b int) int { return cmp.Compare(d.jobs[b].duration, d.jobs[a].duration) })
}

// byLikeness returns the jobs by family, and then by falling duration and size, which puts alike jobs side by side.
func (d *data) byLikeness() []int {
	return plan.Sorted(len(d.jobs), func(a, b int) int {
		x, y := &d.jobs[a], &d.jobs[b]
		return cmp.Or(cmp.Compare(x.family, y.family), cmp.Compare(y.duration, x.duration), cmp.Compare(y.size, x.size))
	})
}
