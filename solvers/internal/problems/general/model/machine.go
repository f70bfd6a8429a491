package model

import "github.com/escala-sched/escala/internal/calendar"

// A Machine runs one step at a time.
type Machine struct {
	*calendar.Calendar // in ticks; nil if it is never down; machines may share one

	Family int     // what it is set up for at time 0, or [NoFamily]
	Setups *Setups // nil only if no step has a setup on it; machines may share them
	Fixed  []int   // the steps that are pinned to a start on it, in order
}

// HasDowntime reports whether the machine is ever down or off shift.
func (m *Machine) HasDowntime() bool { return m.Calendar != nil }

// SetupTime returns the length of the setup before a step, on the machine set up for the given family: the
// changeover plus the step's own setup.
func (m *Machine) SetupTime(family int, step *Step) int64 {
	return m.Setups.Between(family, step.Family) + step.Setup
}

// Follow times a step of the given duration that is ready at some time, on a machine that is free at
// another and set up for some family. A fixed step that starts after its Release breaks its pin.
func (m *Machine) Follow(free int64, family int, step *Step, duration, ready int64) (start, end int64) {
	start = max(m.Finish(free, m.SetupTime(family, step)), ready, step.Release)
	if duration > 0 && !step.Fixed {
		start = m.Resume(start)
	}
	return start, m.Finish(start, duration)
}
