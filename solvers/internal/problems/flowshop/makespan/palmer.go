package makespan

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/escala-sched/escala/solvers/internal/plan"
	"github.com/escala-sched/escala/solvers/internal/problem"
	"github.com/escala-sched/escala/solvers/internal/search"
)

// Palmer is the slope index heuristic (Palmer, 1965): jobs whose durations grow most along the line go first.
// The index weighs machine k, from 1, by 2k − m − 1. Ties go to the earlier job.
func (l *Line) Palmer(run *search.Run, traceRecorder *problem.TraceRecorder) error {
	slopes := l.slopes()
	order := plan.Sorted(l.n, func(a, b int) int { return cmp.Compare(slopes[b], slopes[a]) })
	for i := 0; traceRecorder != nil && i < l.n; i++ {
		j := order[i]
		traceRecorder.Recordf("Slope index", plan.Plan{order[:i+1]}, []int{j}, "Of the jobs left, %s has the highest slope index, %s = %s, and takes place %d.",
			traceRecorder.Job(j), l.slopeTerms(j), l.scale.Text(int64(slopes[j])), i+1)
	}
	l.offer(run, order)
	run.Spend(sortSteps * l.n)
	return nil
}

func (l *Line) slopes() []float64 {
	slopes := make([]float64, l.n) // whole numbers of ticks, which on a very long line could overflow an int64
	for j := range slopes {
		for k, duration := range l.job(forward, j) {
			slopes[j] += float64(float64(l.slopeWeight(k)) * float64(duration))
		}
	}
	return slopes
}

func (l *Line) slopeWeight(k int) int { return 2*k + 1 - l.m }

// slopeTerms spells out a job's index.
func (l *Line) slopeTerms(j int) string {
	terms := make([]string, l.m)
	for k, duration := range l.job(forward, j) {
		terms[k] = fmt.Sprintf("%d × %s", l.slopeWeight(k), l.scale.Text(duration))
	}
	return strings.ReplaceAll(strings.Join(terms, " + "), "+ -", "- ")
}
