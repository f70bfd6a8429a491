// Package timing turns an activity list into a schedule, and reports what determined each step's start.
//
// [TimeStep] is the one definition of when a step starts. The specialised searches repeat it in their inner loops,
// and their tests compare them with it.
package timing

import (
	"github.com/escala-sched/escala/solvers/internal/plan"
	"github.com/escala-sched/escala/solvers/internal/problems/general/model"
	"github.com/escala-sched/escala/solvers/internal/search"
)

// A Schedule is the semi-active schedule of an activity list: each step starts as early as the list and the
// constraints allow, which is optimal for every regular objective.
type Schedule struct {
	Activities   plan.ActivityList
	Starts, Ends []int64 // by step; 0 for a step that the list omits
	SetupTime    int64   // in total
	// Violation is the sum of the steps' violations, plus 1 for each step that is omitted, repeated or listed before
	// a predecessor.
	Violation int64
	// Violators holds the indices in Activities of the steps that have a violation.
	Violators []int
}

// Feasible reports whether the schedule satisfies every constraint.
func (s *Schedule) Feasible() bool { return s.Violation == 0 }

// maxViolation caps the sum of violations, so that it cannot overflow.
const maxViolation = model.Never

// A Timer times activity lists of one instance. It reuses its memory, so each call overwrites Schedule.
type Timer struct {
	Schedule
	data     *model.Data
	machines []MachineState
	isTimed  []bool // by step
}

// NewTimer returns a timer for the instance d.
func NewTimer(d *model.Data) *Timer {
	stepCount := len(d.Steps)
	return &Timer{
		Schedule: Schedule{Starts: make([]int64, stepCount), Ends: make([]int64, stepCount)},
		data:     d,
		machines: make([]MachineState, len(d.Machines)),
		isTimed:  make([]bool, stepCount),
	}
}

// Time appends each activity to its machine, in list order. It accepts any list: a predecessor that is omitted or
// listed later delays nothing. If visit is not nil, it is called for each activity.
func (t *Timer) Time(list plan.ActivityList, visit func(plan.Activity, StepTiming)) {
	t.reset(list)
	omittedCount := len(t.data.Steps)
	for index, activity := range list {
		s := activity.Step
		state := &t.machines[activity.Machine]
		timed := TimeStep(t.data, activity, *state, t.Ends)
		for _, arc := range t.data.Steps[s].Incoming {
			if !t.isTimed[arc.From] {
				timed.Violation++
			}
		}
		if t.isTimed[s] {
			timed.Violation++
		} else {
			omittedCount--
		}
		if timed.Violation > 0 {
			t.Violation = min(t.Violation+timed.Violation, maxViolation)
			t.Violators = append(t.Violators, index)
		}
		t.Starts[s], t.Ends[s], t.isTimed[s] = timed.Start, timed.End, true
		t.SetupTime += timed.Setup
		*state = MachineState{Free: timed.End, Family: t.data.Steps[s].Family, LastStep: s}
		if visit != nil {
			visit(activity, timed)
		}
	}
	t.Violation += int64(omittedCount)
}

func (t *Timer) reset(list plan.ActivityList) {
	t.Activities, t.Violators = list, t.Violators[:0]
	t.SetupTime, t.Violation = 0, 0
	clear(t.Starts)
	clear(t.Ends)
	clear(t.isTimed)
	for k := range t.machines {
		t.machines[k] = InitialState(&t.data.Machines[k])
	}
}

// Score returns the score of the list that was timed last.
func (t *Timer) Score() search.Score {
	return search.Score{Violation: t.Violation, Objective: t.data.Objective(t.data.Cost(t.Ends, t.SetupTime))}
}

// Time returns the schedule of any machine sequences.
func Time(d *model.Data, sequences plan.Plan) Schedule {
	timer := NewTimer(d)
	timer.Time(Linearise(d, sequences), nil)
	return timer.Schedule
}

// Evaluate returns the cost of machine sequences, and whether they are feasible.
func Evaluate(d *model.Data, sequences plan.Plan) (cost float64, feasible bool) {
	schedule := Time(d, sequences)
	return d.Cost(schedule.Ends, schedule.SetupTime), schedule.Feasible()
}

// Offer evaluates machine sequences, which may be infeasible, and offers them to the run.
func Offer(d *model.Data, run *search.Run, sequences plan.Plan) {
	const effortPerStep = 100
	timer := NewTimer(d)
	timer.Time(Linearise(d, sequences), nil)
	run.OfferSolution(timer.Score(), func() plan.Solution { return plan.Solution{Sequences: sequences.Clone()} })
	run.Spend(effortPerStep * len(d.Steps))
}
