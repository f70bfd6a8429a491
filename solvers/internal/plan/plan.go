// Package plan is a schedule without its times: what a search finds, and a problem then times.
package plan

import (
	"iter"
	"slices"
)

// A Plan lists, for each machine, the indices of its jobs in order. Where every job visits every
// machine it has one list. It may leave jobs out, as a schedule in the making does.
type Plan [][]int

// Break stands in place of a job: it ends a batch, or is a maintenance.
const Break = -1

// Clone returns a copy that shares nothing with the plan.
func (p Plan) Clone() Plan {
	out := make(Plan, len(p))
	for k, sequence := range p {
		out[k] = slices.Clone(sequence)
	}
	return out
}

// Identity returns the job indices 0, 1, …, n − 1.
func Identity(n int) []int {
	jobs := make([]int, n)
	for j := range jobs {
		jobs[j] = j
	}
	return jobs
}

// Sorted returns the job indices 0 to n − 1 in the order of compare, with ties in input order.
func Sorted(n int, compare func(a, b int) int) []int {
	jobs := Identity(n)
	slices.SortFunc(jobs, func(a, b int) int {
		if order := compare(a, b); order != 0 {
			return order
		}
		return a - b
	})
	return jobs
}

// Groups yields the runs of jobs between the breaks of one machine's sequence, without the empty ones.
func Groups(sequence []int) iter.Seq[[]int] {
	return func(yield func([]int) bool) {
		first := 0
		for i := 0; i <= len(sequence); i++ {
			if i < len(sequence) && sequence[i] != Break {
				continue
			}
			if i > first && !yield(sequence[first:i:i]) {
				return
			}
			first = i + 1
		}
	}
}
