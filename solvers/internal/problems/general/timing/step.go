package timing

import (
	"github.com/escala-sched/escala/solvers/internal/plan"
	"github.com/escala-sched/escala/solvers/internal/problems/general/model"
)

// NoStep stands for no step, where an index into [model.Data.Steps] is expected.
const NoStep = -1

// A MachineState is what the steps so far leave to a machine's next step.
type MachineState struct {
	Free     int64 // when it can begin the next setup
	Family   int   // what it is set up for
	LastStep int   // or [NoStep]
}

// InitialState returns the state of a machine at time 0.
func InitialState(machine *model.Machine) MachineState {
	return MachineState{Family: machine.Family, LastStep: NoStep}
}

// A Constraint is a kind of lower bound on a step's start.
type Constraint uint8

// The constraints that can determine a start.
const (
	Unconstrained Constraint = iota // the step starts at time 0
	Release
	Precedence
	Freeze
	MachineCapacity
	Setup
	Downtime
	Pin
)

// A Cause is the binding constraint of a start.
type Cause struct {
	Constraint Constraint
	// Step is the step whose end the constraint refers to, or [NoStep]. For [Setup] it is the machine's last step,
	// and for [Downtime] the step of the constraint that would bind without the downtime.
	Step int
}

// A StepTiming is the earliest interval of a step in one mode.
type StepTiming struct {
	Arrival      int64 // when the step is released and its predecessors have ended
	ArrivalCause Cause
	Setup        int64 // the length of the setup before it
	Start, End   int64
	Cause        Cause // of Start; in a tie, the job's own constraints take precedence over the machine's
	// Violation is the number of ticks by which the step misses its pin, plus 1 if the machine cannot run it.
	Violation int64
}

// arrivalDelays each give a time that is added to a step's arrival. The example constraint in toy.go registers one.
var arrivalDelays []func(*model.Data, *model.Step) int64

// TimeStep returns the earliest interval of an activity on a machine in the given state. The parameter ends holds
// the end of each of its predecessors, by step.
func TimeStep(d *model.Data, activity plan.Activity, state MachineState, ends []int64) (timed StepTiming) {
	step, machine := &d.Steps[activity.Step], &d.Machines[activity.Machine]
	duration, eligible := step.On(activity.Machine)
	if !eligible {
		duration = step.Shortest()
		timed.Violation++
	}
	timed.Arrival, timed.ArrivalCause = findArrival(step, ends)
	for _, delay := range arrivalDelays {
		timed.Arrival += delay(d, step)
		if timed.Arrival > 0 && timed.ArrivalCause.Constraint == Unconstrained {
			timed.ArrivalCause.Constraint = Release
		}
	}
	timed.Start, timed.Cause = timed.Arrival, timed.ArrivalCause
	if step.Release > timed.Start { // a pin, which replaces the cause below, or a freeze
		timed.Start, timed.Cause = step.Release, Cause{Freeze, NoStep}
	}

	timed.Setup = machine.SetupTime(state.Family, step)
	available := machine.Finish(state.Free, timed.Setup)
	if available > timed.Start || timed.Cause.Constraint == Unconstrained && state.LastStep != NoStep {
		timed.Start, timed.Cause = available, Cause{MachineCapacity, state.LastStep}
		if timed.Setup > 0 {
			timed.Cause.Constraint = Setup
		}
	}

	if step.Fixed {
		timed.Cause = Cause{Pin, NoStep}
		timed.Violation += timed.Start - step.Release
	} else if duration > 0 {
		resumed := machine.Resume(timed.Start)
		if resumed > timed.Start {
			timed.Start, timed.Cause.Constraint = resumed, Downtime
		}
	}
	timed.End = machine.Finish(timed.Start, duration)
	return timed
}

// findArrival returns the earliest start that the step's own job allows, whatever the machines do.
func findArrival(step *model.Step, ends []int64) (int64, Cause) {
	arrival, cause := int64(0), Cause{Unconstrained, NoStep}
	if step.Arrival > 0 {
		arrival, cause.Constraint = step.Arrival, Release
	}
	for _, arc := range step.Incoming {
		if ends[arc.From] >= arrival {
			arrival, cause = ends[arc.From], Cause{Precedence, arc.From}
		}
	}
	return arrival, cause
}
