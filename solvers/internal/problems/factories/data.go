package factories

import (
	"slices"

	"github.com/escala-sched/escala/solvers/internal/plan"
	"github.com/escala-sched/escala/solvers/internal/problem"
	"github.com/escala-sched/escala/solvers/internal/search"
	"github.com/escala-sched/escala/solvers/internal/ticks"
	"github.com/escala-sched/escala/solvers/shop"
)

// never is the duration of a job on a machine that cannot run it. It is above any sum of real
// durations, and a few of them still add up in an int64.
const never = 1 << 60

// data is an instance in whole ticks.
type data struct {
	jobs, machines int
	durations      []int64 // job by job
	lookupCost     int     // work units per read of durations; it grows as the table exceeds the processor's caches
	time           ticks.Scale
	traceRecorder  *problem.TraceRecorder // nil unless the steps are wanted
}

func scaleOf(in *shop.Instance) (time ticks.Scale) {
	for j := range in.Jobs {
		for _, duration := range in.Jobs[j].Duration {
			if !shop.IsForbidden(duration) {
				time.Fit(duration)
			}
		}
	}
	return time
}

func newData(in *shop.Instance) *data {
	d := &data{jobs: len(in.Jobs), machines: len(in.Machines), time: scaleOf(in)}
	d.durations = make([]int64, d.jobs*d.machines)
	d.lookupCost = 5 + min(len(d.durations)/75_000, 25)
	for j := range in.Jobs {
		row := d.row(j)
		for k := range row {
			row[k] = never
			if duration := in.Jobs[j].Duration.On(k); !shop.IsForbidden(duration) {
				row[k] = d.time.Ticks(duration)
			}
		}
	}
	return d
}

// row returns the durations of job j on each machine.
func (d *data) row(j int) []int64 { return d.durations[j*d.machines : (j+1)*d.machines] }

func (d *data) duration(j, k int) int64 { return d.durations[j*d.machines+k] }

// longest returns the job's longest duration on a machine that can run it, or −1 if none can.
func longest(job *shop.Job) float64 {
	most := -1.0
	for _, duration := range job.Duration {
		if !shop.IsForbidden(duration) {
			most = max(most, duration)
		}
	}
	return most
}

// validate refuses a job that has nowhere to go, and times that could grow past what stays exact.
func validate(in *shop.Instance) error {
	total := 0.0
	for j := range in.Jobs {
		duration := longest(&in.Jobs[j])
		if duration < 0 {
			return problem.JobErrorf(in, j, "duration", "no machine can run this job; give it a duration on at least one")
		}
		total += duration
	}
	if !scaleOf(in).Exact(total) {
		return problem.BlameLargest(in, "the durations add up to a time", "duration")
	}
	return nil
}

// timePlan runs each machine's jobs without a pause. A job on a machine that cannot run it is
// shown with its longest duration elsewhere, and left for the checker to explain.
func timePlan(in *shop.Instance, p plan.Plan) []shop.Operation {
	lengthOf := func(j, k int) float64 {
		if duration := in.Jobs[j].Duration.On(k); !shop.IsForbidden(duration) {
			return duration
		}
		return longest(&in.Jobs[j])
	}
	operations := make([]shop.Operation, 0, len(in.Jobs))
	for k, sequence := range p {
		var time ticks.Scale
		for _, j := range sequence {
			time.Fit(lengthOf(j, k))
		}
		var free int64
		for _, j := range sequence {
			start := free
			free += time.Ticks(lengthOf(j, k))
			operations = append(operations, problem.JobOperation(in, j, k, time.Number(start), time.Number(free)))
		}
	}
	return operations
}

// An allocation says which jobs each machine has.
type allocation struct {
	*data
	machineSequences plan.Plan
	loads            []int64
	machine          []int // of each job
	slot             []int // of each job in its machine sequence
}

func newAllocation(d *data) *allocation {
	return &allocation{d, make(plan.Plan, d.machines), make([]int64, d.machines), make([]int, d.jobs), make([]int, d.jobs)}
}

// allocationOf returns the allocation of a plan that is whole and valid.
func allocationOf(d *data, p plan.Plan) *allocation {
	a := newAllocation(d)
	for k, machineSequence := range p {
		for _, j := range machineSequence {
			a.place(j, k)
		}
	}
	return a
}

func (a *allocation) place(j, k int) {
	a.machine[j], a.slot[j] = k, len(a.machineSequences[k])
	a.machineSequences[k] = append(a.machineSequences[k], j)
	a.loads[k] += a.duration(j, k)
}

func (a *allocation) move(j, to int) {
	from := a.machine[j]
	machineSequence := a.machineSequences[from]
	last := machineSequence[len(machineSequence)-1]
	machineSequence[a.slot[j]], a.slot[last] = last, a.slot[j]
	a.machineSequences[from] = machineSequence[:len(machineSequence)-1]
	a.loads[from] -= a.duration(j, from)
	a.place(j, to)
}

func (a *allocation) makespan() int64 { return slices.Max(a.loads) }

func (a *allocation) offer(run *search.Run) {
	if run.Offer(a.time.Number(a.makespan()), a.machineSequences.Clone) {
		run.Spend(2*a.jobs + 30*a.machines)
	}
}
