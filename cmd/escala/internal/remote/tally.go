package remote

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/escala-sched/escala/internal/textformat"
	"github.com/escala-sched/escala/solvers"
	"github.com/escala-sched/escala/solvers/shop"
)

// An outcome is how one stream ended: with a checked result, or an error.
type outcome struct {
	stream int
	result *shop.Result
	err    error
}

// A tally merges the outcomes of a solve. It keeps every bound, since a later schedule may refute one.
type tally struct {
	first     *shop.Result // the local schedule
	best      outcome
	bounds    []float64
	discarded int // bounds
	work      int64
	failures  []error
	notes     []string // on how a long run ended
}

func (t *tally) add(o outcome) {
	if o.err != nil {
		t.failures = append(t.failures, o.err)
		return
	}
	t.work += o.result.Work
	// A tie goes to the lower stream, so that the order of arrival does not choose the winner.
	if t.best.result == nil || cmp.Or(cmp.Compare(o.result.Objective, t.best.result.Objective), o.stream-t.best.stream) < 0 {
		t.best = o
	}
	claimed := len(t.bounds) + 1
	if soundBound(o.result) {
		t.bounds = append(t.bounds, o.result.Bound)
	}
	reached := min(t.best.result.Objective, t.first.Objective)
	t.bounds = slices.DeleteFunc(t.bounds, func(bound float64) bool { return bound > reached && !near(bound, reached) })
	t.discarded += claimed - len(t.bounds)
}

// merged returns the best answer, or the local schedule if none has come, with the best bound that stands.
func (t *tally) merged() *shop.Result {
	result, bound := *cmp.Or(t.best.result, t.first), t.first.Bound
	for _, b := range t.bounds {
		bound = max(bound, b)
	}
	_ = result.SetBound(bound) // add has discarded the remote bounds that exceed a checked objective
	return &result
}

func (t *tally) proven() bool { return t.best.result != nil && t.merged().Status == shop.Optimal }

// causes words the failures, each cause once, the commonest first.
func (t *tally) causes(streams int) []string {
	const shown = 3
	counts := map[string]int{}
	var causes []string
	for _, err := range t.failures {
		if counts[err.Error()]++; counts[err.Error()] == 1 {
			causes = append(causes, err.Error())
		}
	}
	slices.SortStableFunc(causes, func(a, b string) int { return counts[b] - counts[a] })
	var lines []string
	rest := len(t.failures)
	for _, cause := range causes[:min(len(causes), shown)] {
		lines = append(lines, fmt.Sprintf("%d of %s failed: %s", counts[cause], textformat.Count(streams, "stream"), cause))
		rest -= counts[cause]
	}
	if rest > 0 {
		lines = append(lines, fmt.Sprintf("%d more failed for other reasons", rest))
	}
	return lines
}

func (t *tally) warnings(streams int) []string {
	warnings := append(t.causes(streams), t.notes...)
	if t.discarded > 0 {
		warnings = append(warnings, "discarded "+textformat.Count(t.discarded, "bound")+" from the server as garbled, or above a checked schedule")
	}
	return warnings
}

func (t *tally) refusal() *Refusal {
	refusal, _ := errors.AsType[*Refusal](errors.Join(t.failures...))
	return refusal
}

func (t *tally) progress(seconds float64) solvers.Progress {
	result := t.merged()
	result.Seconds = seconds
	return solvers.Progress{
		Seconds: seconds, Work: t.work, Objective: result.Objective, Bound: result.Bound,
		Result: func() (*shop.Result, error) { return result, nil },
	}
}
