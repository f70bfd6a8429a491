package view

import "github.com/escala-sched/escala/ui/internal/state"

// SolveBar has the method, the time limit, and the buttons that start and stop a search.
type SolveBar struct {
	Solver     *state.Solver
	Comparison *state.Comparison
}

// Keep improving and Stop are one button, so that the keyboard's focus stays as it turns from one to the other.
func (c *SolveBar) secondLabel() string {
	if c.Solver.Busy() {
		return "Stop"
	}
	return "Keep improving"
}

func (c *SolveBar) second() {
	if c.Solver.Busy() {
		c.Solver.Stop()
		c.Comparison.StopComparing()
	} else {
		c.Solver.Improve()
	}
}

func (c *SolveBar) usesTimeLimit() bool { return c.Solver.Settings.UsesTimeLimit(c.Solver.Method()) }
