package deterioration

import (
	"cmp"
	"math"
	"slices"

	"github.com/escala-sched/escala/solvers/internal/plan"
	"github.com/escala-sched/escala/solvers/internal/problem"
	"github.com/escala-sched/escala/solvers/internal/search"
	"github.com/escala-sched/escala/solvers/shop"
)

// A task is a job as one machine sees it. Wear compounds, so times here are not whole ticks.
type task struct {
	duration float64 // at full speed
	slowdown float64 // the factor by which it lengthens every later job of its block
}

// forbidden reports whether the machine cannot run the job. Its duration is then infinite, and its slowdown 1.
func (t task) forbidden() bool { return shop.IsForbidden(t.duration) }

// priority is the ratio p(1 − d)/d. Between two maintenances, jobs are best in falling priority (Ruiz-Torres,
// Paletta and Pérez, 2013; Lemma 1 of the thesis).
func (t task) priority() float64 {
	if t.slowdown == 1 {
		return math.Inf(1)
	}
	return t.duration / (t.slowdown - 1)
}

// A machine holds its view of every job.
type machine struct {
	tasks       []task  // by job
	maintenance float64 // +Inf where it has none
}

func (m *machine) maintained() bool { return !math.IsInf(m.maintenance, 1) }

// order returns all jobs in falling priority, with ties in input order.
func (m *machine) order() []int {
	priorities := make([]float64, len(m.tasks))
	for j, t := range m.tasks {
		priorities[j] = t.priority()
	}
	return plan.Sorted(len(m.tasks), func(a, b int) int { return cmp.Compare(priorities[b], priorities[a]) })
}

// runnable keeps, of some jobs, those that the machine can run.
func (m *machine) runnable(jobs []int) []int {
	return slices.DeleteFunc(jobs, func(j int) bool { return m.tasks[j].forbidden() })
}

// load returns when a sequence ends, in which [plan.Break] is a maintenance.
func (m *machine) load(sequence []int) float64 {
	end, factor := 0.0, 1.0
	for _, j := range sequence {
		if j == plan.Break {
			end, factor = end+m.maintenance, 1
			continue
		}
		end += float64(factor * m.tasks[j].duration)
		if factor *= m.tasks[j].slowdown; math.IsInf(factor, 1) {
			return factor // a later duration of 0 would make it NaN
		}
	}
	return end
}

// data is an instance as flat arrays.
type data struct {
	jobs          int
	machines      []machine
	traceRecorder *problem.TraceRecorder // nil unless the steps are wanted
}

func newData(in *shop.Instance) *data {
	d := &data{jobs: len(in.Jobs), machines: make([]machine, len(in.Machines))}
	for k, source := range in.Machines {
		d.machines[k] = machine{tasks: make([]task, d.jobs), maintenance: math.Inf(1)}
		if source.Maintenance != nil {
			d.machines[k].maintenance = *source.Maintenance
		}
	}
	for j := range in.Jobs {
		job := &in.Jobs[j]
		for k := range d.machines {
			t := &d.machines[k].tasks[j]
			switch t.duration = job.Duration.On(k); {
			case t.forbidden():
				t.slowdown = 1
			case len(job.Slowdown) > 0:
				t.slowdown = job.Slowdown.On(k)
			default:
				t.slowdown = 1 / (1 - job.Wear.On(k))
			}
		}
	}
	return d
}

// maintained reports whether any machine has maintenance.
func (d *data) maintained() bool {
	return slices.ContainsFunc(d.machines, func(m machine) bool { return m.maintained() })
}

func (d *data) makespan(p plan.Plan) float64 {
	makespan := 0.0
	for k, sequence := range p {
		makespan = max(makespan, d.machines[k].load(sequence))
	}
	return makespan
}

// offer evaluates a plan in full and offers it to the run, which keeps it if it is better.
func (d *data) offer(run *search.Run, p plan.Plan) { run.Offer(d.makespan(p), p.Clone) }
