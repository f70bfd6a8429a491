package delays

import (
	"slices"

	"github.com/escala-sched/escala/solvers/internal/plan"
	"github.com/escala-sched/escala/solvers/internal/problems/general/timing"
)

// A Reason is why an operation started no sooner.
type Reason string

// The reasons.
const (
	Idle         Reason = "idle"          // no constraint: it starts at time 0, or later than it must
	Machine      Reason = "machine"       // its machine was processing other work
	Setup        Reason = "setup"         // its machine was being set up
	PreviousStep Reason = "previous-step" // of its own job
	Predecessor  Reason = "predecessor"   // a job that it comes after
	Release      Reason = "release"       // of its job, or its own
	Downtime     Reason = "downtime"      // its machine was down or off shift
	Pin          Reason = "pin"           // it is pinned to its start
	Freeze       Reason = "freeze"        // the schedule before the freeze could not be changed
)

var reasons = map[timing.Constraint]Reason{
	timing.Unconstrained:   Idle,
	timing.Release:         Release,
	timing.Precedence:      PreviousStep,
	timing.Freeze:          Freeze,
	timing.MachineCapacity: Machine,
	timing.Setup:           Setup,
	timing.Downtime:        Downtime,
	timing.Pin:             Pin,
}

// A Cause is the binding constraint of an operation's start.
type Cause struct {
	Reason Reason
	// Operation is the one whose end let it start, or [None]. For [Setup] it is the machine's previous operation, and
	// for [Downtime] the one that kept it from starting before the downtime.
	Operation int
}

// CauseOf returns the cause of operation i. In a tie, its job's constraints take precedence over its machine's.
func (a *Analysis) CauseOf(i int) Cause { return a.records[i].cause }

// findCause times an operation on a machine in the given state, and compares the result with its observed start.
func (a *Analysis) findCause(r *record, state timing.MachineState, ends []int64) {
	activity := plan.Activity{Step: r.step, Machine: r.machine}
	r.timing = timing.TimeStep(a.data, activity, state, ends)
	binding := r.timing.Cause
	r.cause = Cause{reasons[binding.Constraint], None}
	if binding.Step != timing.NoStep {
		r.cause.Operation = a.operationOfStep[binding.Step]
	}
	if binding.Constraint == timing.Precedence && a.data.Steps[binding.Step].Job != a.data.Steps[r.step].Job {
		r.cause.Reason = Predecessor
	}
	if binding.Constraint == timing.Pin || r.start <= r.timing.Start+a.tolerance {
		return
	}
	if a.uptime(r.machine, r.timing.Start, r.start) <= a.tolerance { // a rounded time fell just short of a pause
		r.cause.Reason = Downtime
		return
	}
	r.cause = Cause{Idle, None}
	state.Free = max(state.Free, a.freeze)
	if a.freeze > 0 && r.start <= timing.TimeStep(a.data, activity, state, ends).Start+a.tolerance {
		r.cause.Reason = Freeze
	}
}

// CriticalPath returns the operations that lead to the one at index last: each is the cause of the next. It includes
// their setups, where the schedule lists them.
func (a *Analysis) CriticalPath(last int) (path []int) {
	isVisited := map[int]bool{None: true} // an infeasible schedule may have a cycle
	for i := last; !isVisited[i]; i = a.records[i].cause.Operation {
		r := &a.records[i]
		path, isVisited[i] = append(path, i), true
		isMachineBound := r.cause.Reason == Setup || r.cause.Reason == Downtime &&
			r.cause.Operation == r.previousOnMachine
		if isMachineBound && r.setupOperation != None {
			path = append(path, r.setupOperation)
		}
	}
	slices.Reverse(path)
	return path
}
