package view

import (
	"fmt"
	"math"
	"slices"

	"github.com/escala-sched/escala/internal/textformat"
	"github.com/escala-sched/escala/ui/internal/chart"
	"github.com/escala-sched/escala/ui/internal/state"
)

// A comparisonTable is the textbook's: methods down the side, and measures across.
type comparisonTable struct {
	columns []string
	rows    []comparisonRow
}

type comparisonRow struct {
	entry      int // its best run
	name, note string
	cells      []comparisonCell
	solved     bool
	shown      bool // it is the document's schedule
}

type comparisonCell struct {
	text string
	best bool // of its column
}

func tableOf(c *state.Comparison, document *state.Document) (t comparisonTable) {
	standings := c.Standings()
	promised, seeded := false, false
	for _, s := range standings {
		best, m := c.Entries[s.Best], c.Measures(s.Best)
		t.rows = append(t.rows, comparisonRow{
			entry: s.Best, name: best.Name, note: entryNote(c.Entries[s.Latest]),
			solved: s.Solved > 0, shown: s.Solved > 0 && document.Shows(best.Result.Operations),
		})
		promised, seeded = promised || m != nil && m.Promised, seeded || s.Solved > 1
	}
	// add takes a value that is NaN where there is none. With a sense of 1 the lowest is marked, and with -1 the highest.
	add := func(wanted bool, label string, sense float64, text func(float64) string, value func(state.Standing) float64) {
		if !wanted {
			return
		}
		values := slices.Repeat([]float64{math.NaN()}, len(standings))
		for i, s := range standings {
			if s.Solved > 0 {
				values[i] = value(s)
			}
		}
		t.columns = append(t.columns, label)
		for i, x := range values {
			cell := comparisonCell{text: noFigure}
			if !math.IsNaN(x) {
				beats := func(other float64) bool { return sense*other < sense*x && text(other) != text(x) }
				cell = comparisonCell{text(x), sense != 0 && len(values) > 1 && !slices.ContainsFunc(values, beats)}
			}
			t.rows[i].cells = append(t.rows[i].cells, cell)
		}
	}
	measure := func(pick func(*state.Measures) float64) func(state.Standing) float64 {
		return func(s state.Standing) float64 {
			if m := c.Measures(s.Best); m != nil {
				return pick(m)
			}
			return math.NaN()
		}
	}
	objective := func(s state.Standing) float64 { return figuresOf(c.Entries[s.Best].Result).Objective }
	amount := number
	if c.Instance != nil && c.Instance.Calendar != nil {
		amount = chart.TimesOf(c.Instance).Amount
	}
	add(true, "Objective", 1, textformat.Number, objective)
	add(true, "Above the best", 0, func(x float64) string { return aboveBest(x, c.Best()) }, func(s state.Standing) float64 { return c.Entries[s.Best].Result.Objective })
	add(seeded, "Mean of runs", 1, number, func(s state.Standing) float64 { return s.Mean })
	add(seeded, "Worst run", 1, number, func(s state.Standing) float64 { return s.Worst })
	add(true, "Makespan", 1, amount, measure(func(m *state.Measures) float64 { return m.Makespan }))
	add(true, "Mean flow time", 1, amount, measure(func(m *state.Measures) float64 { return m.MeanFlow }))
	add(promised, "Tardiness", 1, amount, measure(func(m *state.Measures) float64 { return m.Tardiness }))
	add(promised, "Late jobs", 1, number, measure(func(m *state.Measures) float64 { return float64(m.Late) }))
	add(true, "Utilisation", -1, func(x float64) string { return fmt.Sprintf("%.0f%%", 100*x) }, measure(func(m *state.Measures) float64 { return m.Utilisation }))
	add(true, "Lower bound", 0, textformat.Number, func(s state.Standing) float64 { return figuresOf(c.Entries[s.Best].Result).Bound })
	add(true, "Time to best", 0, moment, func(s state.Standing) float64 { return c.Entries[s.Best].Curve.TimeToBest() })
	return t
}

func (r comparisonRow) action() string {
	if r.shown {
		return "In use"
	}
	return "Use"
}

func entryNote(entry state.Entry) string {
	switch {
	case entry.Fault != "":
		return "Failed: " + entry.Fault
	case entry.Stage == state.EntryFinished && entry.Result != nil && figuresOf(entry.Result).Optimal:
		return "Optimal"
	case entry.Stage == state.EntryFinished && engineNote(entry.Result) != "":
		return engineNote(entry.Result)
	}
	return [...]string{
		state.EntryWaiting: "Waiting", state.EntryRunning: "Running", state.EntryFinished: "Finished",
		state.EntryStopped: "Stopped", state.EntrySkipped: "Not run",
	}[entry.Stage]
}

func aboveBest(objective, best float64) string {
	switch {
	case objective-best <= 1e-9*best:
		return "Best"
	case best == 0:
		return "+" + number(objective)
	}
	return "+" + textformat.PercentAtMost((objective-best)/best)
}

func moment(s float64) string {
	if s < 0.1 {
		return fmt.Sprintf("%.0f ms", max(1000*s, 1))
	}
	return seconds(s)
}
