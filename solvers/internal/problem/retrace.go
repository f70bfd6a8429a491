package problem

import (
	"fmt"
	"slices"

	"github.com/escala-sched/escala/solvers/internal/plan"
	"github.com/escala-sched/escala/solvers/shop"
)

// A Departure is where a schedule first leaves a rule.
type Departure struct {
	Job int // that the rule would have placed otherwise
	Why string
}

// Departf words a departure.
func Departf(job int, format string, args ...any) *Departure {
	return &Departure{job, fmt.Sprintf(format, args...)}
}

// Names returns a trace recorder that only names jobs and machines.
func Names(in *shop.Instance) *TraceRecorder { return &TraceRecorder{in: in} }

// InAnyOrder is backtracking over the ties of a rule that takes jobs in sorted order. It returns nil if
// take accepts every job in some such order, and else the departure of the order that went furthest.
// Tied jobs are tried as they are listed first.
func InAnyOrder(jobs []int, compare func(a, b int) int, take func(before []int, j int) *Departure) *Departure {
	order := slices.SortedStableFunc(slices.Values(jobs), compare)
	var furthest *Departure
	reached, effort := -1, 0
	var extend func(i int) bool
	extend = func(i int) bool {
		for next := i; next < len(order) && compare(order[i], order[next]) == 0 && effort < mostEffort; next++ {
			j := order[next]
			effort += i * i
			if departure := take(order[:i], j); departure != nil {
				if i > reached {
					furthest, reached = departure, i
				}
				continue
			}
			copy(order[i+1:], order[i:next])
			if order[i] = j; extend(i + 1) {
				return true
			}
			copy(order[i:], order[i+1:next+1])
			order[next] = j
		}
		return i == len(order)
	}
	if extend(0) {
		return nil
	}
	return furthest
}

// mostEffort ends [InAnyOrder] where ties are too many to try, at the square of its place for each try.
// It allows ten jobs some 400,000 tries, and 200 jobs several whole passes.
const mostEffort = 20_000_000

// A ListDecision is a decision of list scheduling: a machine is free first, and an item is the next in the list.
type ListDecision struct {
	Machine int
	Free    int64
	Next    int
	Taken   int // what the machine takes instead, or [plan.Break] for nothing
}

// FindListViolation retraces list scheduling, in which the next item goes to the machine that is free first.
// It returns the first turn that a plan misses however ties are broken, or nil.
func FindListViolation(p plan.Plan, compare func(a, b int) int, finish func(free int64, item int) int64) *ListDecision {
	rest, free := slices.Clone(p), make([]int64, len(p))
	for _, next := range slices.SortedStableFunc(slices.Values(slices.Concat(p...)), compare) {
		soonest, taker := slices.Min(free), -1
		for k := range rest {
			if taker < 0 && free[k] == soonest && len(rest[k]) > 0 && compare(rest[k][0], next) == 0 {
				taker = k
			}
		}
		if taker >= 0 {
			free[taker], rest[taker] = finish(soonest, rest[taker][0]), rest[taker][1:]
			continue
		}
		turn := &ListDecision{Machine: slices.Index(free, soonest), Free: soonest, Next: slices.MinFunc(slices.Concat(rest...), compare), Taken: plan.Break}
		if machineSequence := rest[turn.Machine]; len(machineSequence) > 0 {
			turn.Taken = machineSequence[0]
		}
		return turn
	}
	return nil
}
