package bounds

import (
	"slices"

	"github.com/escala-sched/escala/solvers/internal/problems/general/model"
)

const never = model.Never

// A relaxation is what holds of every schedule of an instance.
type relaxation struct {
	*model.Data
	order     []int     // the steps, each after its predecessors
	modeCount int       // of all steps
	shortest  []int64   // by step, its least duration
	rests     []int64   // the least work of its job that follows it
	heads     []int64   // its earliest start
	ends      []int64   // its earliest end
	entries   [][]int64 // by machine and family, the cheapest setup from another family; nil without setups
	pools     []*pool

	peaks  []*peak
	sums   float64 // a bound on the cost of the jobs
	setups int64   // on the total setup time
	joint  float64 // on the cost of both
}

// A peak is a priced measure of the form max (end − due): the greatest tardiness, or the makespan, with every job due at 0.
type peak struct {
	price float64
	level int64   // a bound on it
	tails []int64 // by step, the least by which it exceeds the step's end
}

func relax(d *model.Data) *relaxation {
	n := len(d.Steps)
	r := &relaxation{Data: d, shortest: make([]int64, n), rests: make([]int64, n), heads: make([]int64, n), ends: make([]int64, n)}
	for _, j := range d.Order {
		for s := d.Jobs[j].First; s <= d.Jobs[j].Last; s++ {
			r.order, r.shortest[s], r.modeCount = append(r.order, s), d.Steps[s].Shortest(), r.modeCount+len(d.Steps[s].Modes)
		}
	}
	for s := n - 2; s >= 0; s-- {
		if d.Steps[s].Job == d.Steps[s+1].Job {
			r.rests[s] = r.rests[s+1] + r.shortest[s+1]
		}
	}
	r.findEntries()
	r.findHeads()
	r.findPools()
	r.addPeak(d.Prices.Makespan, func(*model.Job) int64 { return 0 })
	r.addPeak(d.Prices.MaxTardiness, func(job *model.Job) int64 { return job.Due })
	r.sums, r.setups = r.jobCosts(r.ends)+r.queueing(), r.leastSetups()
	return r
}

// cost returns the bound on the whole cost.
func (r *relaxation) cost() float64 {
	cost := max(r.joint, r.sums+float64(r.Prices.Setup*float64(r.setups)))
	for _, peak := range r.peaks {
		cost += float64(peak.price * float64(peak.level))
	}
	return cost
}

func (r *relaxation) findHeads() {
	for _, s := range r.order {
		step := &r.Steps[s]
		ready := step.Release
		r.Predecessors(s, func(before int) { ready = max(ready, r.ends[before]) })
		r.heads[s], r.ends[s] = never, never
		for _, mode := range step.Modes {
			start := max(ready, r.setUp(mode.Machine, 0, r.Machines[mode.Machine].Family, step))
			r.heads[s], r.ends[s] = min(r.heads[s], start), min(r.ends[s], r.Machines[mode.Machine].Finish(start, mode.Duration))
		}
	}
}

func (r *relaxation) addPeak(price float64, due func(*model.Job) int64) {
	if price == 0 {
		return
	}
	p := &peak{price: price, tails: slices.Repeat([]int64{-never}, len(r.Steps))}
	for _, s := range slices.Backward(r.order) {
		if job := &r.Jobs[r.Steps[s].Job]; s == job.Last {
			p.tails[s] = max(p.tails[s], -due(job))
		}
		r.Predecessors(s, func(before int) { p.tails[before] = max(p.tails[before], p.tails[s]+r.shortest[s]) })
	}
	p.level = max(p.of(r.ends), r.poolsLevel(r.heads, p.tails))
	r.peaks = append(r.peaks, p)
}

// of returns the measure, if the steps end at the given times.
func (p *peak) of(ends []int64) (level int64) {
	for s, end := range ends {
		level = max(level, end+p.tails[s])
	}
	return level
}

// awaited reports whether a tail leads to a job that has a due date.
func awaited(tail int64) bool { return tail > -never/2 }

func (r *relaxation) jobCosts(ends []int64) (cost float64) {
	for j := range r.Jobs {
		cost += r.JobCost(j, ends[r.Jobs[j].Last])
	}
	return cost
}

func (r *relaxation) hasSums() bool { return r.Prices.Tardiness+r.Prices.Late+r.Prices.Flow > 0 }

// roundoff is taken off a bound that is a difference of large sums, as a share of their size.
const roundoff = 1e-10
