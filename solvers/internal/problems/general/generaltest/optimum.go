package generaltest

import (
	"math"
	"slices"

	"github.com/escala-sched/escala/internal/fixedpoint"
	"github.com/escala-sched/escala/solvers/shop"
)

// Optimum tries every machine and order of about seven steps or fewer. It shares no code with the solvers.
func Optimum(in *shop.Instance) float64 {
	e := enumeration{Instance: in, setup: in.SetupTimes(), down: in.Downtimes(), goal: in.Goal(), best: math.Inf(1), index: map[string]int{}}
	e.done, e.ends = make([]int, len(in.Jobs)), make([]float64, len(in.Jobs))
	e.free, e.last = make([]float64, len(in.Machines)), make([]shop.StepRef, len(in.Machines))
	for j := range in.Jobs {
		e.index[in.Jobs[j].ID] = j
	}
	e.extend(0, 0)
	return e.best
}

type enumeration struct {
	*shop.Instance
	setup      func(k int, previous, next shop.StepRef) float64
	down       [][][2]float64
	goal       shop.Objective
	index      map[string]int
	done       []int // steps, by job
	ends, free []float64
	last       []shop.StepRef // by machine
	best       float64
}

// extend adds steps in the order of their starts, and so meets most schedules once.
func (e *enumeration) extend(now, setups float64) {
	complete := true
	for j := range e.Jobs {
		job := &e.Jobs[j]
		if e.done[j] == job.StepCount() {
			continue
		}
		complete = false
		ready := max(job.Release, e.ends[j])
		for _, id := range job.After {
			if ready = max(ready, e.ends[e.index[id]]); e.done[e.index[id]] < e.Jobs[e.index[id]].StepCount() {
				ready = math.Inf(1)
			}
		}
		for k := 0; k < len(e.Machines) && !math.IsInf(ready, 1); k++ {
			e.try(j, k, ready, now, setups)
		}
	}
	if complete {
		e.best = min(e.best, e.objective(setups))
	}
}

func (e *enumeration) try(j, k int, ready, now, setups float64) {
	job := &e.Jobs[j]
	step, ref := job.Step(e.done[j]), shop.StepRef{Job: job, Index: e.done[j]}
	setup := e.setup(k, e.last[k], ref)
	start := max(ready, step.Release, finish(e.down[k], e.free[k], setup))
	if pin := step.Pin; pin != nil && (pin.Machine != e.Machines[k].ID || pin.Start != nil && pin.Start.Time < start) {
		return
	} else if pin != nil && pin.Start != nil {
		start = pin.Start.Time
	}
	if start < now || shop.IsForbidden(step.DurationOn(k)) {
		return
	}
	end, free, last := e.ends[j], e.free[k], e.last[k]
	e.ends[j] = finish(e.down[k], start, step.DurationOn(k))
	e.free[k], e.last[k], e.done[j] = e.ends[j], ref, e.done[j]+1
	e.extend(start, setups+setup)
	e.ends[j], e.free[k], e.last[k], e.done[j] = end, free, last, e.done[j]-1
}

func finish(down [][2]float64, t, work float64) float64 {
	for _, pause := range down {
		if fixedpoint.Round(t+work) <= pause[0] {
			break
		}
		if work > 0 && t < pause[1] {
			t, work = pause[1], fixedpoint.Round(work-max(pause[0]-t, 0))
		}
	}
	return fixedpoint.Round(t + work)
}

func (e *enumeration) objective(setups float64) float64 {
	var tardiness, late, worst, flow float64
	for j, end := range e.ends {
		job := &e.Jobs[j]
		if flow += float64(job.Weight * (end - job.Release)); end > job.Due {
			tardiness, late, worst = tardiness+float64(job.Weight*(end-job.Due)), late+job.Weight, max(worst, end-job.Due)
		}
	}
	return e.goal.Of(map[shop.Measure]float64{
		shop.Makespan: slices.Max(e.ends), shop.Tardiness: tardiness, shop.LateJobs: late,
		shop.MaxTardiness: worst, shop.FlowTime: flow, shop.SetupTime: setups,
	})
}
