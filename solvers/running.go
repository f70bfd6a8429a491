package solvers

import (
	"slices"

	"github.com/escala-sched/escala/internal/fixedpoint"
	"github.com/escala-sched/escala/solvers/shop"
)

// A stepIndex locates a step in an instance.
type stepIndex struct{ job, step int }

// A runningStep is a step whose status is [shop.StepRunning].
type runningStep struct {
	stepIndex
	machine   int  // its index, or unmatched if several could run the step and none is free
	continues bool // it is pinned to the beginning; otherwise it waits for a predecessor or its machine
}

// findSteps returns the steps that satisfy a predicate, job by job.
func findSteps(in *shop.Instance, satisfies func(shop.Step) bool) (found []stepIndex) {
	for j := range in.Jobs {
		for i := range in.Jobs[j].StepCount() {
			if satisfies(in.Jobs[j].Step(i)) {
				found = append(found, stepIndex{j, i})
			}
		}
	}
	return found
}

func isRunning(step shop.Step) bool { return step.Status == shop.StepRunning }

// eligibleMachines returns the indexes of the machines that may run a step.
func eligibleMachines(in *shop.Instance, step shop.Step) (eligible []int) {
	for k := range step.EligibleMachines(len(in.Machines)) {
		if step.Pin == nil || step.Pin.Machine == in.Machines[k].ID {
			eligible = append(eligible, k)
		}
	}
	return eligible
}

// hasPredecessor reports whether the instance lists work that must end before the step starts.
func hasPredecessor(in *shop.Instance, at stepIndex) bool {
	return at.step > 0 || len(in.Jobs[at.job].After) > 0
}

// assignRunning gives each running step a machine, on which at most one continues. Steps with a single
// eligible machine choose first.
func assignRunning(in *shop.Instance) []runningStep {
	var running []runningStep
	for _, at := range findSteps(in, isRunning) {
		running = append(running, runningStep{stepIndex: at, machine: unmatched})
	}
	isTaken := make([]bool, len(in.Machines))
	for _, isFlexible := range []bool{false, true} {
		for i := range running {
			r := &running[i]
			eligible := eligibleMachines(in, in.Jobs[r.job].Step(r.step))
			if (len(eligible) > 1) != isFlexible {
				continue
			}
			if !isFlexible {
				r.machine = eligible[0]
			}
			free := slices.IndexFunc(eligible, func(k int) bool { return !isTaken[k] })
			if free >= 0 && !hasPredecessor(in, r.stepIndex) {
				r.machine, r.continues, isTaken[eligible[free]] = eligible[free], true, true
			}
		}
	}
	return running
}

// resolveRunning returns a valid instance in terms that a solver knows: each running step has no setup
// of its own and, if it can continue at once, is pinned to its machine's first working time with no
// changeover before it. The argument is not modified.
func resolveRunning(in *shop.Instance) (*shop.Instance, []runningStep) {
	running := assignRunning(in)
	if len(running) == 0 {
		return in, nil
	}
	in = in.WithStatedTimeBasis().Clone() // the pins are numbers, which would change the default basis
	calendars := in.MachineCalendars()
	for _, r := range running {
		job := &in.Jobs[r.job]
		step := job.StepFieldsAt(r.step)
		step.Status, step.Setup = shop.StepPending, 0
		if !r.continues {
			continue
		}
		start := fixedpoint.ToFloat(calendars[r.machine].Resume(0))
		step.Pin = &shop.Pin{Machine: in.Machines[r.machine].ID, Start: &shop.Timestamp{Time: start}}
		in.Machines[r.machine].Family = "" // so its first step needs no changeover
		for _, fields := range []*shop.StepFields{&job.StepFields, step} {
			if fields.Release > start {
				fields.Release, fields.ReleaseAt = 0, ""
			}
		}
	}
	return in, running
}
