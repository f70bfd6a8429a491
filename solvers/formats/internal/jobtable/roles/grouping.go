package roles

import (
	"cmp"
	"slices"
	"strings"

	"github.com/escala-sched/escala/solvers/formats/internal/cells"
	"github.com/escala-sched/escala/solvers/formats/internal/jobtable/frame"
	"github.com/escala-sched/escala/solvers/formats/internal/jobtable/header"
	"github.com/escala-sched/escala/solvers/formats/reading"
)

// A grouping partitions the sampled rows into jobs, in the order of their first rows.
type grouping [][]cells.Row

// groupBy puts the rows with equal cells in the columns into one job. A row whose first such cell is empty continues
// the job above. Without columns, or with a nil one, each row is a job.
func groupBy(sample frame.Sample, columns ...*frame.Column) grouping {
	var groups grouping
	indexByKey, index := map[string]int{}, -1
	for _, row := range sample {
		key, isKnown := "", false
		for _, c := range columns {
			key += strings.ToLower(c.Cell(row)) + "\x00"
		}
		if columns[0] != nil && index >= 0 && !cells.IsFilled(columns[0].Cell(row)) {
			isKnown = true
		} else if columns[0] != nil {
			index, isKnown = indexByKey[key]
		}
		if !isKnown {
			index, indexByKey[key] = len(groups), len(groups)
			groups = append(groups, nil)
		}
		groups[index] = append(groups[index], row)
	}
	return groups
}

// repeated returns the jobs that have several rows.
func (g grouping) repeated() grouping {
	return slices.DeleteFunc(slices.Clone(g), func(rows []cells.Row) bool { return len(rows) < 2 })
}

// equals reports whether two groupings are the same partition.
func (g grouping) equals(other grouping) bool {
	return slices.EqualFunc(g, other, func(a, b []cells.Row) bool {
		return slices.EqualFunc(a, b, func(a, b cells.Row) bool { return a.Line == b.Line })
	})
}

// isUnique reports whether no two rows of a job have the same cells in all of the columns.
func (g grouping) isUnique(columns ...*frame.Column) bool {
	for _, rows := range g {
		seen := map[string]bool{}
		for _, row := range rows {
			key := joinCells(row, columns)
			if seen[key] {
				return false
			}
			seen[key] = true
		}
	}
	return true
}

// determines reports whether rows of a job with equal cells in keys also have equal cells in dependents.
func (g grouping) determines(keys, dependents frame.Columns) bool {
	for _, rows := range g {
		seen := map[string]string{}
		for _, row := range rows {
			key, value := joinCells(row, keys), joinCells(row, dependents)
			if earlier, found := seen[key]; found && earlier != value {
				return false
			}
			seen[key] = value
		}
	}
	return true
}

func joinCells(row cells.Row, columns frame.Columns) string {
	key := ""
	for _, c := range columns {
		key += c.Cell(row) + "\x00"
	}
	return key
}

// varies reports whether some job has two different values in the column.
func (g grouping) varies(c *frame.Column) bool {
	return slices.ContainsFunc(g, func(rows []cells.Row) bool {
		first := ""
		return slices.ContainsFunc(rows, func(row cells.Row) bool {
			first = cmp.Or(first, c.Cell(row))
			return c.Cell(row) != "" && c.Cell(row) != first
		})
	})
}

// restarts reports whether at least two jobs have several rows, and each numbers them 1, 2, 3 or 10, 20, 30.
func (g grouping) restarts(step *frame.Column) bool {
	jobs := g.repeated()
	for _, rows := range jobs {
		var numbers []float64
		for _, row := range rows {
			number, _ := header.ParseStepNumber(step.Cell(row))
			numbers = append(numbers, number)
		}
		slices.Sort(numbers)
		numbers = slices.Compact(numbers)
		for i, number := range numbers {
			if len(numbers) < 2 || number != float64(i+1)*numbers[0] || numbers[0] != 1 && numbers[0] != 10 {
				return false
			}
		}
	}
	return len(jobs) > 1
}

// sameOrder reports whether two step columns put the rows of each job in the same order. Either may be nil.
func (g grouping) sameOrder(a, b *frame.Column) bool {
	compare := func(c *frame.Column, first, second cells.Row) int {
		x, isNumber := header.ParseStepNumber(c.Cell(first))
		y, _ := header.ParseStepNumber(c.Cell(second))
		if !isNumber && (c == nil || c.Cell(first) != c.Cell(second)) {
			return -1 // the order of the rows
		}
		return cmp.Compare(x, y)
	}
	for _, rows := range g {
		for i := 1; i < len(rows); i++ {
			if compare(a, rows[i-1], rows[i]) != compare(b, rows[i-1], rows[i]) {
				return false
			}
		}
	}
	return true
}

// jobs groups the sample by the table's id.
func (t table) jobs() grouping {
	return groupBy(t.sample, append(frame.Columns{t.ID}, t.Columns.Meaning(reading.IDSuffix)...)...)
}

// findRepeats reports whether several rows of the whole table belong to one job: by its id, or by having a step or
// a machine but no id. It also reports whether ids that differ in letter case are one job, which they are in a routing
// unless both have the same step.
func findRepeats(t table) (hasRepeats, foldsIDs bool) {
	if t.ID == nil {
		return false, false
	}
	steps, suffixes := t.Columns.Meaning(reading.Step), t.Columns.Meaning(reading.IDSuffix)
	routing := append(t.Columns.Meaning(reading.Machine), steps...)
	spellings, hasVariants := map[string]string{}, false
	for row := range t.LikelyJobs {
		id := t.ID.Cell(row)
		if !cells.IsFilled(id) {
			hasStep := routing.Any(func(c *frame.Column) bool { return cells.IsFilled(c.Cell(row)) })
			hasRepeats = hasRepeats || len(spellings) > 0 && hasStep
			continue
		}
		id += joinCells(row, suffixes)
		first, isKnown := spellings[strings.ToLower(id)]
		switch {
		case !isKnown:
			spellings[strings.ToLower(id)] = id
		case first != id:
			hasVariants = true
		case row.Width() > 1: // an id alone is a heading
			hasRepeats = true
		}
	}
	foldsIDs = hasVariants && len(routing) > 0 && !haveVariantsSameStep(t, steps)
	return hasRepeats || foldsIDs, foldsIDs
}

func haveVariantsSameStep(t table, steps frame.Columns) bool {
	spellings := map[string]string{}
	for row := range t.LikelyJobs {
		id := t.ID.Cell(row)
		key := strings.ToLower(id) + "\x00" + joinCells(row, steps)
		if first, found := spellings[key]; found && first != id && len(steps) > 0 {
			return true
		}
		spellings[key] = id
	}
	return false
}
