package earlytardy

import (
	"github.com/escala-sched/escala/solvers/internal/plan"
	"github.com/escala-sched/escala/solvers/internal/problem"
	"github.com/escala-sched/escala/solvers/internal/search"
	"github.com/escala-sched/escala/solvers/internal/ticks"
	"github.com/escala-sched/escala/solvers/shop"
)

const (
	// maxExact is the largest whole number that a result's JSON keeps exact.
	maxExact = 1 << 53
	// maxCost bounds any schedule's cost in ticks, with room to add a few such costs in an int64.
	maxCost = 1 << 60
)

// A job holds its numbers in ticks.
type job struct{ duration, due, early, late int64 }

// cost returns the job's penalty if it ends at the given time.
func (j *job) cost(end int64) int64 { return max(j.early*(j.due-end), j.late*(end-j.due)) }

// data is an instance in whole ticks of time and weight.
type data struct {
	jobs          []job
	machines      int // no more than there are jobs
	idle          bool
	total         int64 // of all durations
	longestJob    int64 // its duration
	idleHorizon   int64 // a time after which no due date is left, and evenly loaded machines are done
	time, weights ticks.Scale
	rounding      *rounding              // nil unless these are the times of another instance, on a coarser lattice
	traceRecorder *problem.TraceRecorder // nil unless the steps are wanted
}

func newData(in *shop.Instance) *data {
	d := &data{jobs: make([]job, len(in.Jobs)), machines: min(len(in.Machines), len(in.Jobs)), idle: in.Idle}
	for _, job := range in.Jobs {
		d.time.Fit(job.Duration[0], job.Due)
		d.weights.Fit(job.EarlyWeight, job.LateWeight)
	}
	// Six places in both times and weights can overflow. Weights then round down, which keeps bounds valid.
	span, weight := extent(in)
	for d.weights > 0 && span/d.time.Number(1)*weight/d.weights.Number(1) > maxCost {
		d.weights *= 2
	}
	for j, source := range in.Jobs {
		d.jobs[j] = job{d.time.Ticks(source.Duration[0]), d.time.Ticks(source.Due), d.weights.Ticks(source.EarlyWeight), d.weights.Ticks(source.LateWeight)}
	}
	d.measure()
	return d
}

// measure works out the totals of the jobs.
func (d *data) measure() {
	var latest int64
	for _, job := range d.jobs {
		d.total += job.duration
		latest, d.longestJob = max(latest, job.due), max(d.longestJob, job.duration)
	}
	d.idleHorizon = latest + min(d.total, d.total/int64(d.machines)+d.longestJob)
}

// horizon returns a time by which some optimal schedule has ended. With idle time, a job that ended
// after idleHorizon could move to a machine that is free sooner. Without, that might make it very
// early, so one machine may have to take all the work.
func (d *data) horizon() int64 {
	if d.idle {
		return d.idleHorizon
	}
	return d.total
}

// extent returns a time by which no sensible schedule passes 0 or a due date, and the sum of each job's heavier weight.
func extent(in *shop.Instance) (span, weight float64) {
	var earliest, latest float64
	for _, job := range in.Jobs {
		span += job.Duration[0]
		earliest, latest = min(earliest, job.Due), max(latest, job.Due)
		weight += max(job.EarlyWeight, job.LateWeight)
	}
	return span + latest - earliest, weight
}

// validate refuses an instance whose times or costs could grow past what stays exact.
func validate(in *shop.Instance) error {
	var time ticks.Scale
	for _, job := range in.Jobs {
		time.Fit(job.Duration[0], job.Due)
	}
	span, weight := extent(in)
	if !time.Exact(span) {
		return problem.BlameLargest(in, "the durations add up to a time", "duration")
	}
	if span*weight > maxExact {
		return problem.BlameLargest(in, "times multiplied by weights give a cost", "duration", "due", "early_weight", "late_weight")
	}
	return nil
}

// objective turns a cost in ticks into the instance's units.
func (d *data) objective(cost int64) float64 { return d.time.Number(cost) * d.weights.Number(1) }

// offer evaluates a plan in full and offers it to the run, which keeps it if it is better.
func (d *data) offer(run *search.Run, p plan.Plan) int64 {
	cost := newTimer(d).planCost(p)
	run.Offer(d.objective(cost), p.Clone)
	return cost
}

// quickBound is the cost that no order avoids: a job ends no sooner than its duration and, without
// idle time, no later than all the work.
func quickBound(in *shop.Instance) float64 {
	d := newData(in)
	var cost int64
	for j := range d.jobs {
		job := &d.jobs[j]
		end := max(job.due, job.duration)
		if !d.idle {
			end = min(end, d.total)
		}
		cost += job.cost(end)
	}
	return d.objective(cost)
}
