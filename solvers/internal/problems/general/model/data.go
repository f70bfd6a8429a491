// Package model is an instance of the parallel or job-shop problem in integer ticks: steps with modes, precedence
// arcs, machines with calendars and setups, and the [Feature] values by which a method declares what it supports.
package model

import (
	"math"

	"github.com/escala-sched/escala/internal/calendar"
	"github.com/escala-sched/escala/solvers/internal/ticks"
	"github.com/escala-sched/escala/solvers/shop"
)

// Never is later than any time of a schedule, and safe to add to one. It is the due date of a job that has none.
const Never = calendar.Never

// Data is an instance in integer ticks. A job of the parallel problem has one step.
type Data struct {
	Instance *shop.Instance
	Scale    ticks.Scale
	Jobs     []Job
	Steps    []Step // job by job
	Machines []Machine
	Families int   // each family is a number below this
	Order    []int // the jobs, in topological order
	Prices   Prices

	clock *shop.Clock // for messages
}

// A Job is a range of consecutive steps.
type Job struct {
	First, Last  int // its steps
	Release, Due int64
	Weight       float64 // a whole number
	After        []int   // the jobs that must end before it starts
	Before       []int   // the jobs that wait for it
}

// NewData converts an instance that has passed [Validate].
func NewData(in *shop.Instance) *Data { return NewDataWithResolution(in, 0) }

// NewDataWithResolution is [NewData] with a tick that also divides resolution.
func NewDataWithResolution(in *shop.Instance, resolution ticks.Scale) *Data {
	d := &Data{
		Instance: in,
		Scale:    resolution,
		Jobs:     make([]Job, len(in.Jobs)),
		Steps:    make([]Step, 0, countSteps(in)),
		Machines: make([]Machine, len(in.Machines)),
	}
	calendars := in.MachineCalendars()
	d.fitScale(calendars)
	toTicks := calendar.NewConverter(1, d.Scale.Length())
	families, machineIndex := familyNumbers{}, make(map[string]int, len(in.Machines))
	for k, machine := range in.Machines {
		machineIndex[machine.ID] = k
		d.Machines[k].Calendar = toTicks.Convert(calendars[k])
		if machine.Family != "" {
			d.Machines[k].Family = families.of(machine.Family)
		}
	}
	for j := range in.Jobs {
		d.addJob(j, families, machineIndex)
	}
	d.Families = len(families) + 1
	d.linkJobs()
	d.addArcs()
	d.addSetups(families)
	d.addFixedSteps()
	d.setPrices()
	return d
}

func countSteps(in *shop.Instance) (count int) {
	for j := range in.Jobs {
		count += in.Jobs[j].StepCount()
	}
	return count
}

func (d *Data) fitScale(calendars []*calendar.Calendar) {
	in, last := d.Instance, 0.0
	fit := func(numbers ...float64) {
		for _, number := range numbers {
			if number != last && !shop.IsForbidden(number) {
				d.Scale.Fit(math.Abs(number))
				last = number
			}
		}
	}
	fitTime := func(time *float64) { fit(*time) }
	fit(in.Own[FreezeSetting])
	for j := range in.Jobs {
		in.Jobs[j].VisitTimes(fitTime)
	}
	for _, table := range in.Setups {
		for _, row := range table.Times {
			fit(row...)
		}
		if table.Time != nil {
			fit(*table.Time)
		}
	}
	for k, c := range calendars {
		if k == 0 || c != calendars[k-1] {
			d.Scale.FitValue(c.Resolution())
		}
	}
}

func (d *Data) addJob(j int, families familyNumbers, machineIndex map[string]int) {
	given, first := &d.Instance.Jobs[j], len(d.Steps)
	d.Jobs[j] = Job{First: first, Last: first + given.StepCount() - 1, Release: d.Scale.Ticks(given.Release), Due: Never}
	if !shop.IsForbidden(given.Due) {
		d.Jobs[j].Due = d.Scale.Ticks(given.Due)
	}
	for i := range given.StepCount() {
		step := d.newStep(j, given.Step(i), machineIndex)
		step.Family = families.of(given.StepFamily(i))
		d.Steps = append(d.Steps, step)
	}
}

// JobIndex returns the index of each job by its id.
func JobIndex(in *shop.Instance) map[string]int {
	index := make(map[string]int, len(in.Jobs))
	for j := range in.Jobs {
		index[in.Jobs[j].ID] = j
	}
	return index
}
