package model

import (
	"slices"

	"github.com/escala-sched/escala/solvers/shop"
)

// A Step is one visit of a job to a machine.
type Step struct {
	Job, Family        int
	Modes              []Mode // in the order of the machines; a pin leaves one
	Incoming, Outgoing []Arc
	Setup              int64 // added to the changeover before it
	Arrival            int64 // its own release or its job's, whichever is later
	Release            int64 // its pinned start, or else the later of Arrival and a freeze
	Fixed              bool  // it must start at Release; all that precede it are fixed too
}

// A Mode is a way to run a step: an eligible machine, and the duration there.
type Mode struct {
	Machine  int
	Duration int64
}

// newStep converts a step of job j, without its family and arcs.
func (d *Data) newStep(j int, given shop.Step, machineIndex map[string]int) Step {
	step := Step{Job: j, Setup: d.Scale.Ticks(given.Setup)}
	step.Arrival = max(d.Jobs[j].Release, d.Scale.Ticks(given.Release))
	step.Release = max(step.Arrival, d.Scale.Ticks(d.Instance.Own[FreezeSetting]))
	if given.Pin == nil {
		step.Modes = make([]Mode, 0, given.ModeCount(len(d.Machines)))
		for k, duration := range given.EligibleMachines(len(d.Machines)) {
			step.Modes = append(step.Modes, Mode{Machine: k, Duration: d.Scale.Ticks(duration)})
		}
		return step
	}
	k := machineIndex[given.Pin.Machine]
	step.Modes = []Mode{{Machine: k, Duration: d.Scale.Ticks(given.DurationOn(k))}}
	if given.Pin.Start != nil {
		step.Fixed, step.Release = true, d.Scale.Ticks(given.Pin.Start.Time)
	}
	return step
}

// On returns the step's duration on machine k, and whether that machine is eligible.
func (s *Step) On(k int) (duration int64, eligible bool) {
	i, eligible := slices.BinarySearchFunc(s.Modes, k, func(mode Mode, k int) int { return mode.Machine - k })
	if !eligible {
		return 0, false
	}
	return s.Modes[i].Duration, true
}

// Shortest returns the step's minimum duration over its modes.
func (s *Step) Shortest() int64 {
	shortest := int64(Never)
	for _, mode := range s.Modes {
		shortest = min(shortest, mode.Duration)
	}
	return shortest
}
