// Package frame finds the table in a text or a worksheet: its header, its orientation, its columns with a profile of
// their values, and the statements above it.
package frame

import (
	"fmt"
	"slices"

	"github.com/escala-sched/escala/solvers/formats/internal/cells"
	"github.com/escala-sched/escala/solvers/formats/internal/jobtable/header"
	"github.com/escala-sched/escala/solvers/formats/internal/jobtable/report"
	"github.com/escala-sched/escala/solvers/formats/internal/jobtable/statement"
	"github.com/escala-sched/escala/solvers/formats/reading"
	"github.com/escala-sched/escala/solvers/shop"
)

// maxSpans bounds the cost of searching the corrections for each row.
const maxSpans = 1000

// A Frame is a table in which each row is a job or a step, whichever way the file runs.
type Frame struct {
	Source
	Corrections reading.Corrections
	Report      *report.Report

	HeaderRows reading.Span // with a second row of names, or one of units
	Columns    Columns
	Statements []statement.Statement
	Titles     []cells.Row // the lines above the header that set nothing
	// ID is the column of the jobs' ids, or nil. The stage that assigns roles sets it.
	ID *Column

	columnLines               []int // of a transposed table: the line of each column
	hiddenRows, hiddenColumns []int // sorted
	typedCells                map[[2]int]bool
}

// New applies the corrections of the table's shape, and reads its header. It returns a frame even with an error.
func New(source Source, corrections reading.Corrections, findings *report.Report) (*Frame, error) {
	f := &Frame{Source: source, Corrections: corrections, Report: findings, typedCells: map[[2]int]bool{}}
	if len(corrections.Keep)+len(corrections.Skip) > maxSpans {
		err := shop.Errorf("skip", "there are more runs of rows to keep or skip than the limit of %d", maxSpans)
		return f, err.WithKind(shop.TooLarge)
	}
	if err := f.orient(); err != nil {
		return f, err
	}
	for _, cell := range source.Sheet.Typed {
		f.typedCells[cell] = true
	}
	if !corrections.Hidden {
		f.hiddenRows = slices.Sorted(slices.Values(source.Sheet.HiddenRows))
		f.hiddenColumns = slices.Sorted(slices.Values(source.Sheet.HiddenColumns))
	}
	if f.IsTransposed() {
		f.hiddenRows, f.hiddenColumns = f.hiddenColumns, f.hiddenRows
	}
	f.readColumns()
	f.readStatements()
	return f, nil
}

// IsTransposed reports whether the jobs run across the page.
func (f *Frame) IsTransposed() bool { return f.columnLines != nil }

// IsStoredNumber reports whether a cell is a worksheet's number, whose point is a decimal point, and not typed text.
func (f *Frame) IsStoredNumber(row int, column *Column) bool {
	cell := [2]int{row, column.Position}
	if f.IsTransposed() {
		cell = [2]int{column.Position, row}
	}
	return f.IsWorksheet() && !f.typedCells[cell]
}

// HeaderErrorf returns an error at the header, which the named option resolves.
func (f *Frame) HeaderErrorf(option, format string, args ...any) *shop.Error {
	return f.Report.Locate(shop.Errorf(option, format, args...), f.Header.Line, 0)
}

// CellErrorf returns an error about a field, located at a cell.
func (f *Frame) CellErrorf(row int, column *Column, field, format string, args ...any) *shop.Error {
	return f.Report.Locate(shop.Errorf(field, format, args...), row, column.Position)
}

// NoJobsError returns the error about a table without rows.
func (f *Frame) NoJobsError() error {
	return f.HeaderErrorf("", "the table has no jobs; give at least one, under a header").WithKind(shop.Missing)
}

// readStatements reads the lines above the header.
func (f *Frame) readStatements() {
	for i := 0; i < len(f.Above); i++ {
		line, below := f.Above[i], cells.Row{}
		if i+1 < len(f.Above) {
			below = f.Above[i+1]
		}
		found, usesRowBelow := statement.Parse(line, below)
		if machineField, ok := statement.ParseMachineField(f.Above[:i+1]); ok {
			found, usesRowBelow = []statement.Statement{machineField}, false
		}
		if usesRowBelow {
			i++
		}
		if len(found) == 0 || f.IsSkippedLine(line.Line) {
			f.Titles = append(f.Titles, line)
		} else {
			f.Statements = append(f.Statements, found...)
		}
	}
}

// IsSkippedLine reports whether a correction leaves out a line above the table.
func (f *Frame) IsSkippedLine(line int) bool {
	return !f.IsTransposed() && covers(f.Corrections.Skip, line)
}

// IsKept reports whether a correction says that a row is a job.
func (f *Frame) IsKept(row cells.Row) bool { return covers(f.Corrections.Keep, row.Line) }

func covers(spans []reading.Span, line int) bool {
	return slices.ContainsFunc(spans, func(span reading.Span) bool { return span.First <= line && line <= span.Last })
}

// Label returns a row's id, or else its first cell.
func (f *Frame) Label(row cells.Row) string {
	if id := f.ID.Cell(row); cells.IsFilled(id) {
		return id
	}
	return row.Cells[row.FirstFilled()]
}

// OmissionReason says why a row is not a job, if the row alone shows it. Otherwise it returns "".
func (f *Frame) OmissionReason(row cells.Row) reading.Reason {
	_, isHidden := slices.BinarySearch(f.hiddenRows, row.Line)
	label := f.Label(row)
	switch {
	case covers(f.Corrections.Skip, row.Line):
		return reading.Skipped
	case isHidden:
		return reading.Hidden
	case header.IsSummary(label):
		return reading.Total
	case label[0] == '#' && len(row.Filled()) == 1, slices.Equal(row.Cells, f.Header.Cells):
		return reading.Heading
	}
	return ""
}

// MentionsTotal reports whether a row's label or, if its id is empty, any of its cells has a word such as "total".
func (f *Frame) MentionsTotal(row cells.Row) bool {
	if f.ID == nil || cells.IsFilled(f.ID.Cell(row)) {
		return header.HasTotalWord(f.Label(row))
	}
	return slices.ContainsFunc(row.Cells, header.HasTotalWord)
}

// StatementsBelow reads a row under the jobs that follows a blank line or another statement.
func (f *Frame) StatementsBelow(row cells.Row) []statement.Statement {
	followsStatement := len(f.Statements) > 0 && f.Statements[len(f.Statements)-1].Line == row.Line-1
	if !row.AfterBlank && !followsStatement || f.IsTransposed() {
		return nil
	}
	found, _ := statement.Parse(row, cells.Row{})
	cellCount := len(row.Filled())
	if len(found) == 0 || cellCount > 2*len(found) {
		return nil
	}
	// A row as full as the header is more likely a job that is called Maintenance.
	if cellCount >= len(f.Header.Filled()) && !statement.MachinesWords.Within(found[0].Label) {
		return nil
	}
	return found
}

// LikelyJobs yields the rows that nothing marks as other than jobs, for the inference that precedes the filtering of
// rows. It reuses the row's memory.
func (f *Frame) LikelyJobs(yield func(cells.Row) bool) {
	var row cells.Row
	body := f.Body
	for range shop.MaxJobs + 1 {
		if more, _ := body.Next(&row); !more { // the row filter reports a malformed row
			return
		}
		isJob := f.IsKept(row) || f.OmissionReason(row) == "" && !f.MentionsTotal(row) && f.StatementsBelow(row) == nil
		if isJob && !yield(row) {
			return
		}
	}
}

// CheckWidth returns an error if a row has more cells than the header, and records which columns it fills.
func (f *Frame) CheckWidth(row cells.Row) error {
	width, isText := len(f.Columns), f.Body.Separator != 0
	for i, cell := range row.Cells {
		switch {
		case cell == "":
		case i < width:
			f.Columns[i].IsUsed = true
		case !isText:
			f.Report.WarnOncef("wide", f.Report.AboutRow(shop.Ignored, row.Line),
				"cells beside the table, the first on %s, were ignored", f.Report.RowName(row.Line))
		case cells.IsFilled(cell):
			return &shop.Error{Line: row.Line, Reason: fmt.Sprintf(
				"the row has %d cells, but the header has %d; put quotes around a cell that holds %q, or give the "+
					"column a header",
				len(row.Cells), width, string(f.Body.Separator))}
		}
	}
	if isText && len(row.Cells) < width && f.Columns[width-1].Header != "" {
		f.Report.WarnOncef("short", shop.Warning{Kind: shop.Assumed, Line: row.Line},
			"line %d has fewer cells than the header; the last ones were read as empty", row.Line)
	}
	return nil
}
