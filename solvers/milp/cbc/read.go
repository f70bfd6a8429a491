package cbc

import (
	"cmp"
	"math"
	"strconv"
	"strings"

	"github.com/escala-sched/escala/solvers/milp"
)

// numberAfter returns the number that follows a phrase in a line.
func numberAfter(line, phrase string) (float64, bool) {
	_, rest, found := strings.Cut(line, phrase)
	words := strings.Fields(rest)
	if !found || len(words) == 0 {
		return 0, false
	}
	number, err := strconv.ParseFloat(strings.TrimRight(words[0], ",)"), 64)
	return number, err == nil && math.Abs(number) < 1e49 // 1e50 stands for none
}

// A log is what cbc has said so far.
type log struct {
	milp.Outcome
	last  string // the last line that is not blank
	found bool   // cbc has a solution other than its start
}

// read takes in one line, and reports whether the bound or the count of nodes has risen.
func (l *log) read(line string) bool {
	bound, nodes := l.Bound, l.Nodes
	l.last = cmp.Or(strings.TrimSpace(line), l.last)
	switch code, _, _ := strings.Cut(line, " "); code {
	case "Continuous":
		l.raise(line, "objective value is", 1e-5)
	case "Cbc0010I":
		l.raise(line, "best possible", 1e-7)
		l.count(line, "After")
	case "Cbc0005I":
		l.raise(line, "best possible", 1e-7)
	case "Cbc0004I", "Cbc0012I", "Cbc0016I":
		l.found = l.found || !strings.Contains(line, "Reduced search")
		l.count(line, "iterations and")
	case "Cbc0038I": // of a heuristic, whose subproblems give no bound
		l.found = l.found || strings.Contains(strings.ToLower(line), "solution")
	case "Problem":
		if strings.HasPrefix(line, "Problem is infeasible") {
			l.Bound = math.Inf(1)
		}
	case "Enumerated":
		l.count(line, "nodes:")
	}
	return l.Bound > bound || l.Nodes > nodes
}

// raise takes a bound, less the share that rounding it for the log may have added.
func (l *log) raise(line, phrase string, rounding float64) {
	if bound, ok := numberAfter(line, phrase); ok {
		l.Bound = max(l.Bound, bound-float64(rounding*math.Abs(bound)))
	}
}

func (l *log) count(line, phrase string) {
	if nodes, ok := numberAfter(line, phrase); ok {
		l.Nodes = max(l.Nodes, int64(nodes))
	}
}

// readSolution reads a status line, and then an index, name and value for each variable that is not 0.
func readSolution(solution []byte, model *milp.Model, relaxed bool, outcome *milp.Outcome) {
	status, rest, _ := strings.Cut(string(solution), "\n")
	objective, solved := numberAfter(status, "objective value")
	switch {
	case strings.HasPrefix(status, "Optimal"):
		outcome.Optimal, outcome.Bound = true, objective
	case strings.HasPrefix(status, "Infeasible"), strings.HasPrefix(status, "Integer infeasible"):
		outcome.Bound = math.Inf(1)
		return
	case relaxed, !solved, strings.Contains(status, "no integer solution"):
		return
	}
	values := make([]float64, len(model.Variables))
	for line := range strings.Lines(rest) {
		words := strings.Fields(strings.TrimLeft(line, "* ")) // stars mark a value outside its bounds
		if len(words) < 3 {
			continue
		}
		if v, err := strconv.Atoi(words[0]); err == nil && 0 <= v && v < len(values) {
			values[v], _ = strconv.ParseFloat(words[2], 64) // a garbled value fails the checker later
		}
	}
	outcome.Values = values
}
