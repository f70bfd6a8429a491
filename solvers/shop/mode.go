package shop

import (
	"iter"
	"slices"
)

// A Mode is a machine that can run a step, by its index, and the step's duration there.
type Mode struct {
	Machine  int
	Duration float64
}

// maxDenseMachines is the largest machine count at which a step always stores a duration for each machine.
const maxDenseMachines = 32

// prefersModes reports whether modeCount modes are stored in [Step.Modes], which halves their memory or better.
func prefersModes(modeCount, machineCount int) bool {
	return machineCount > maxDenseMachines && 4*modeCount <= machineCount
}

// DurationOn returns the step's duration on the machine at index k, or [Forbidden] if it cannot run there.
// It ignores the pin.
func (s Step) DurationOn(k int) float64 {
	if s.Modes == nil {
		return s.Duration.On(k)
	}
	i, found := slices.BinarySearchFunc(s.Modes, k, func(mode Mode, k int) int { return mode.Machine - k })
	if !found {
		return Forbidden()
	}
	return s.Modes[i].Duration
}

// EligibleMachines yields the index of each machine that can run the step, in ascending order, and the
// step's duration there. It ignores the pin.
func (s Step) EligibleMachines(machineCount int) iter.Seq2[int, float64] {
	return func(yield func(int, float64) bool) {
		for _, mode := range s.Modes {
			if !yield(mode.Machine, mode.Duration) {
				return
			}
		}
		for k := 0; k < machineCount && len(s.Duration) > 0; k++ {
			if duration := s.Duration.On(k); !IsForbidden(duration) && !yield(k, duration) {
				return
			}
		}
	}
}

// ModeCount returns how many machines can run the step.
func (s Step) ModeCount(machineCount int) int {
	if len(s.Duration) == 1 && !IsForbidden(s.Duration[0]) {
		return machineCount
	}
	count := len(s.Modes)
	for _, duration := range s.Duration {
		if !IsForbidden(duration) {
			count++
		}
	}
	return count
}

// minDuration returns the step's shortest duration on any machine, or [Forbidden] if none can run it.
func (s Step) minDuration() float64 {
	shortest := Forbidden()
	for _, duration := range s.EligibleMachines(len(s.Duration)) {
		shortest = min(shortest, duration)
	}
	return shortest
}

// SetModes replaces the step's durations with a copy of modes, which may be in any order. Each machine
// must occur at most once, with an index below machineCount. Modes whose duration is [Forbidden] are dropped.
func (s *Step) SetModes(modes []Mode, machineCount int) {
	modes = slices.DeleteFunc(append([]Mode{}, modes...), func(mode Mode) bool { return IsForbidden(mode.Duration) })
	if prefersModes(len(modes), machineCount) {
		slices.SortFunc(modes, func(a, b Mode) int { return a.Machine - b.Machine })
		s.Duration, s.Modes = nil, modes
		return
	}
	s.Duration, s.Modes = expandModes(modes, machineCount), nil
}

// DurationRow returns the durations as a [PerMachine], which takes memory for every machine.
func (s Step) DurationRow(machineCount int) PerMachine {
	if s.Modes == nil {
		return s.Duration
	}
	return expandModes(s.Modes, machineCount)
}

func expandModes(modes []Mode, machineCount int) PerMachine {
	row := slices.Repeat(PerMachine{Forbidden()}, machineCount)
	for _, mode := range modes {
		row[mode.Machine] = mode.Duration
	}
	return row
}

// CompactDurations converts a row with few eligible machines to modes, so that equal steps have one form.
func (s *Step) CompactDurations(machineCount int) {
	if len(s.Duration) != machineCount || !prefersModes(s.ModeCount(machineCount), machineCount) {
		return
	}
	modes := make([]Mode, 0, s.ModeCount(machineCount))
	for k, duration := range s.EligibleMachines(machineCount) {
		modes = append(modes, Mode{k, duration})
	}
	s.Duration, s.Modes = nil, modes
}

// takesTime reports whether the step has a positive duration on any machine.
func (s Step) takesTime() bool {
	for _, duration := range s.EligibleMachines(len(s.Duration)) {
		if duration > 0 {
			return true
		}
	}
	return false
}
