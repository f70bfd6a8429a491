package search

import "math"

// A Score ranks solutions lexicographically: by violation, and then by objective.
type Score struct {
	// Violation measures by how much the solution breaks hard constraints. It is 0 if the solution is feasible.
	Violation int64
	Objective float64
}

// WorstScore returns the score of no solution, which every solution improves on.
func WorstScore() Score { return Score{Violation: math.MaxInt64, Objective: math.Inf(1)} }

// Less reports whether s ranks strictly better than other.
func (s Score) Less(other Score) bool {
	if s.Violation != other.Violation {
		return s.Violation < other.Violation
	}
	return s.Objective < other.Objective
}

// Feasible reports whether the solution satisfies every hard constraint.
func (s Score) Feasible() bool { return s.Violation == 0 }

// UpperBound returns the upper bound on the optimum that the solution proves: its objective, or +Inf if it is
// infeasible.
func (s Score) UpperBound() float64 {
	if !s.Feasible() {
		return math.Inf(1)
	}
	return s.Objective
}
