package state

import (
	"errors"
	"slices"
	"strings"

	"github.com/escala-sched/escala/internal/sheet"
	"github.com/escala-sched/escala/solvers/formats"
	"github.com/escala-sched/escala/solvers/formats/reading"
	"github.com/escala-sched/escala/solvers/shop"
)

// previewRows is how many jobs a preview shows, beside the rows that are none.
const previewRows = 8

// A PreviewRow is a row of the user's own cells, with what it was taken for.
type PreviewRow struct {
	Position int
	Role     RowRole
	Cells    []string // one for each column, unless the row stands around the table
	Faulty   bool
}

// A RowRole is one of these, or the [reading.Reason] why a row is no job.
type RowRole string

// The roles of a row.
const (
	JobRow     RowRole = "job"
	HeaderRow  RowRole = "header"
	TitleRow   RowRole = "title"
	SettingRow RowRole = "setting"
)

// Around reports whether the row is no part of the table.
func (r PreviewRow) Around() bool { return r.Role == TitleRow || r.Role == SettingRow }

// Preview returns the top of a table as it is written, and of another file the first jobs as they were read.
// A table that runs across is turned.
func (i *Import) Preview() (width int, rows []PreviewRow) {
	read := i.Survey.Reading
	if read == nil || !i.IsTable() {
		return i.previewFound()
	}
	invalidRows := i.invalidRows()
	last, jobs := len(i.Survey.Lines), 0
	if read.Layout == reading.Across {
		last = 0
		for _, line := range i.Survey.Lines {
			last = max(last, len(line))
		}
	}
	for place := 1; place <= last; place++ {
		row := PreviewRow{Position: place, Role: roleOf(read, place), Faulty: slices.Contains(invalidRows, place)}
		if row.Role == JobRow {
			jobs++
		}
		if row.Cells = i.cellsOf(row); row.Role != "" && (row.Role != JobRow || jobs <= previewRows || row.Faulty) {
			rows = append(rows, row)
		}
	}
	return len(read.Columns), rows
}

func roleOf(read *reading.Reading, place int) RowRole {
	for _, omitted := range read.LeftOut {
		if covers([]reading.Span{omitted.Span}, place) {
			return RowRole(omitted.Why)
		}
	}
	switch {
	case covers([]reading.Span{read.Header}, place):
		return HeaderRow
	case covers(read.Rows, place):
		return JobRow
	case read.Layout == reading.Across: // titles and settings are lines, which the preview's rows then are not
	case slices.Contains(read.Titles, place):
		return TitleRow
	case slices.ContainsFunc(read.Settings, func(s reading.Setting) bool { return s.Line == place }):
		return SettingRow
	}
	return ""
}

func (i *Import) cellsOf(row PreviewRow) []string {
	read, lines := i.Survey.Reading, i.Survey.Lines
	if row.Around() {
		return lines[row.Position-1]
	}
	cells := make([]string, len(read.Columns))
	for k, column := range read.Columns {
		line, at := row.Position, column.Place
		if read.Layout == reading.Across {
			line, at = at, line
		}
		switch {
		case line >= 1 && line <= len(lines) && at >= 1 && at <= len(lines[line-1]):
			cells[k] = lines[line-1][at-1]
		case row.Position == read.Header.First:
			cells[k] = column.Header
		}
	}
	return cells
}

// invalidRows returns the positions of the rows that have an error.
func (i *Import) invalidRows() (positions []int) {
	causes := i.InvalidCells()
	cause, ok := errors.AsType[*shop.Error](i.Fault)
	if ok && i.readingError() == nil && i.FaultAt() == "" {
		causes = []*shop.Error{cause}
	}
	for _, cause := range causes {
		if i.Survey.Reading.Layout == reading.Across {
			positions = append(positions, cause.Column)
		} else {
			positions = append(positions, cause.Line)
		}
	}
	return positions
}

func (i *Import) previewFound() (width int, rows []PreviewRow) {
	if i.Found == nil {
		return 0, nil
	}
	var table strings.Builder
	if _, err := formats.WriteTable(&table, firstJobs(i.Found.Instance, previewRows)); err != nil {
		return 0, nil
	}
	for place, cells := range sheet.Block(table.String(), ",") {
		rows, width = append(rows, PreviewRow{Position: place, Role: JobRow, Cells: cells}), max(width, len(cells))
	}
	rows[0].Role = HeaderRow
	return width, rows
}

func firstJobs(in *shop.Instance, count int) *shop.Instance {
	short := *in
	short.Jobs = in.Jobs[:min(len(in.Jobs), count)]
	return &short
}
