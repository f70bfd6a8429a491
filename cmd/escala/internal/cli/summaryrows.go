package cli

import (
	"cmp"
	"slices"
	"strings"

	"github.com/escala-sched/escala/internal/fixedpoint"
	"github.com/escala-sched/escala/internal/textformat"
	"github.com/escala-sched/escala/solvers"
	"github.com/escala-sched/escala/solvers/shop"
)

const (
	// rowWidth keeps a summary's lists, with their labels, within 80 columns.
	rowWidth      = 64
	mostLateNamed = 6
	longDate      = "Mon 2 Jan 2006 15:04"
)

// planRows say when a plan runs, and what its numbers count, if the instance has a calendar.
func planRows(in *shop.Instance, operations []shop.Operation) [][]string {
	if in.Calendar == nil || len(operations) == 0 {
		return nil
	}
	unit := cmp.Or(in.Calendar.Unit, "hour") + "s"
	clock, _ := in.Clock() // the instance has been solved
	if clock == nil {
		return [][]string{{"Times", "in " + unit}}
	}
	first, last := operations[0].Start, operations[0].End
	for _, op := range operations {
		first, last = min(first, op.Start), max(last, op.End)
	}
	return [][]string{
		{"Plan", clock.Date(first, shop.DayStart).Format(longDate) + " to " + clock.Date(last, shop.DayEnd).Format(longDate)},
		{"Times", "in " + string(in.TimeBasis()) + " " + unit + " since " + clock.Date(0, shop.DayStart).Format(longDate)},
	}
}

// replanningRows say what a freeze means for the bound, and how the start differed from the instance.
func replanningRows(in *shop.Instance, start []shop.Operation, result *shop.Result) (rows [][]string) {
	if result.Freeze > 0 {
		until := rounded(result.Freeze)
		if clock, _ := in.Clock(); clock != nil {
			until = clock.Date(result.Freeze, shop.DayStart).Format(longDate)
		}
		rows = append(rows, []string{"Freeze", "until " + until + "; status and bound hold under this freeze"})
	}
	if changes := solvers.ChangesOf(in, start).String(); start != nil && changes != "" {
		rows = append(rows, []string{"Start", changes})
	}
	return rows
}

// measureRows list the measures, but for the one that is the objective.
func measureRows(schema shop.Schema, in *shop.Instance, measures map[shop.Measure]float64, objective string) [][]string {
	_, weighted := schema.Column("weight")
	weighted = weighted && slices.ContainsFunc(in.Jobs, func(job shop.Job) bool { return job.Weight != 1 })
	var items []string
	for _, measure := range shop.Measures() {
		if value, has := measures[measure]; has && measure.Label() != objective {
			label := strings.ToLower(measure.Label())
			if !weighted {
				label = strings.TrimPrefix(label, "weighted ")
			}
			items = append(items, label+" "+rounded(value))
		}
	}
	return listRows("Measures", items)
}

// lateRows count the jobs that end after their due dates, and name the latest.
func lateRows(schema shop.Schema, in *shop.Instance, operations []shop.Operation) [][]string {
	ends := make(map[string]float64, len(in.Jobs))
	for _, op := range operations {
		ends[op.Job] = max(ends[op.Job], op.End)
	}
	type lateJob struct {
		id string
		by float64
	}
	var late []lateJob
	_, ownDue := schema.Column("due")
	_, anyDue := schema.Setting("due")
	anyDue = anyDue && !shop.IsForbidden(in.Due)
	for j := range in.Jobs {
		job, due := &in.Jobs[j], in.Due
		if ownDue {
			due, anyDue = job.Due, anyDue || !shop.IsForbidden(job.Due)
		}
		if by := fixedpoint.Subtract(ends[job.ID], due); by > 0 {
			late = append(late, lateJob{job.ID, by})
		}
	}
	switch {
	case !anyDue:
		return nil
	case len(late) == 0:
		return [][]string{{"Late", "none"}}
	}
	slices.SortStableFunc(late, func(a, b lateJob) int { return cmp.Compare(b.by, a.by) })
	items := make([]string, len(late))
	for i, job := range late {
		items[i] = textformat.Echo(job.id) + " by " + rounded(job.by)
	}
	items[0] = textformat.Number(float64(len(late))) + " of " + textformat.Count(len(in.Jobs), "job") + ": " + items[0]
	return listRows("Late", textformat.AtMost(items, mostLateNamed))
}

// listRows wraps a list beside its label.
func listRows(label string, items []string) (rows [][]string) {
	lines := wrap(items, ", ", rowWidth)
	for i, line := range lines {
		if i+1 < len(lines) {
			line += ","
		}
		rows, label = append(rows, []string{label, line}), ""
	}
	return rows
}
