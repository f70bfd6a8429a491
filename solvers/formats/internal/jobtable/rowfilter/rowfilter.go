// Package rowfilter separates the rows of jobs from totals, headings, statements and hidden rows.
package rowfilter

import (
	"strings"

	"github.com/escala-sched/escala/internal/textformat"
	"github.com/escala-sched/escala/solvers/formats/internal/cells"
	"github.com/escala-sched/escala/solvers/formats/internal/jobtable/frame"
	"github.com/escala-sched/escala/solvers/formats/internal/jobtable/roles"
	"github.com/escala-sched/escala/solvers/formats/internal/jobtable/values"
	"github.com/escala-sched/escala/solvers/formats/reading"
	"github.com/escala-sched/escala/solvers/shop"
)

// maxRows allows a row for each machine of each step.
const maxRows = shop.MaxCells

// A Selection lists the rows of jobs by line. It holds no cells, so that a table past a limit costs little memory.
type Selection struct {
	Rows     []reading.Span
	RowCount int
	LeftOut  []reading.Omission

	body cells.Cursor
}

// Select reads all rows once. It adds the statements below the jobs to the frame, and returns the rows that it has
// seen even with an error.
func Select(f *frame.Frame, assignment roles.Assignment, parser *values.Parser) (*Selection, error) {
	s := &Selection{Rows: []reading.Span{}, body: f.Body}
	totals := newTotalDetector(f, assignment, parser)
	hasRowPerJob := f.Columns.First(reading.Machine) == nil && !assignment.Schema.Has(shop.Steps)
	var row cells.Row
	body, otherCount, followsJob := f.Body, 0, false
	for {
		if more, err := body.Next(&row); !more {
			totals.warnAboutLastRow()
			return s, err
		}
		if statements := f.StatementsBelow(row); len(statements) > 0 && otherCount < frame.TopRowCount {
			f.Statements, otherCount, followsJob = append(f.Statements, statements...), otherCount+1, false
			continue
		}
		switch why := totals.classify(row, body); {
		case why != "":
			s.leaveOut(f, row, why, !followsJob)
			otherCount, followsJob = otherCount+1, false
		case followsJob:
			s.Rows[len(s.Rows)-1].Last, s.RowCount = row.Line, s.RowCount+1
		default:
			s.Rows = append(s.Rows, reading.Span{First: row.Line, Last: row.Line})
			s.RowCount, followsJob = s.RowCount+1, true
		}
		if s.RowCount > maxRows || otherCount > shop.MaxJobs {
			err := shop.Errorf("jobs", "the table is past the limit of %d rows, or of %d that are no jobs", maxRows,
				shop.MaxJobs)
			return s, err.WithKind(shop.TooLarge)
		}
		if hasRowPerJob && (s.RowCount > shop.MaxJobs || s.RowCount*len(assignment.Machines) > shop.MaxCells) {
			if err := assignment.Schema.CheckSize(s.RowCount, len(assignment.Machines)); err != nil {
				return s, err
			}
		}
	}
}

var omissionAdvice = map[reading.Reason]string{
	reading.Total:   "as totals rather than jobs; set keep to read one as a job",
	reading.Heading: "as headings or comments rather than jobs",
	reading.Hidden:  "since they are hidden or filtered out; set hidden to read them",
}

func (s *Selection) leaveOut(f *frame.Frame, row cells.Row, why reading.Reason, followsOmission bool) {
	if last := len(s.LeftOut) - 1; followsOmission && last >= 0 && s.LeftOut[last].Why == why {
		s.LeftOut[last].Last = row.Line
		return
	}
	label := f.Label(row)
	s.LeftOut = append(s.LeftOut, reading.Omission{First: row.Line, Last: row.Line, Why: why,
		Label: cells.Truncate(label)})
	if advice := omissionAdvice[why]; advice != "" {
		f.Report.WarnOncef(string(why), f.Report.AboutRow(shop.Ignored, row.Line),
			"%s (%s) and any like it were left out, %s",
			f.Report.RowName(row.Line), textformat.Quote(label), advice)
	}
}

// All yields the selected rows. It reuses the row's memory.
func (s *Selection) All(yield func(cells.Row) bool) {
	var row cells.Row
	for body, spans := s.body, s.Rows; len(spans) > 0; {
		if more, _ := body.Next(&row); !more || row.Line >= spans[0].First && !yield(row) {
			return
		}
		if row.Line == spans[0].Last {
			spans = spans[1:]
		}
	}
}

// Remove moves the rows at the given lines, which must be in ascending order, to the omissions.
func (s *Selection) Remove(f *frame.Frame, lines []int, why reading.Reason) {
	if len(lines) == 0 {
		return
	}
	original, followsJob, followsOmission := *s, false, false
	s.Rows = []reading.Span{}
	starts := original.Rows
	for row := range original.All {
		if len(starts) > 0 && row.Line == starts[0].First {
			starts, followsJob, followsOmission = starts[1:], false, false
		}
		switch {
		case len(lines) > 0 && lines[0] == row.Line:
			s.leaveOut(f, row, why, followsOmission)
			lines, s.RowCount, followsJob, followsOmission = lines[1:], s.RowCount-1, false, true
		case followsJob:
			s.Rows[len(s.Rows)-1].Last = row.Line
		default:
			s.Rows = append(s.Rows, reading.Span{First: row.Line, Last: row.Line})
			followsJob, followsOmission = true, false
		}
	}
}

// isHeading reports whether a row is a phrase in a single cell, unlike the ids around it. Any other row without
// numbers is more likely a job that lacks them.
func (d *totalDetector) isHeading(row cells.Row, ahead cells.Cursor) bool {
	columns, first := d.frame.Columns, row.FirstFilled()
	if first != row.Width()-1 || first >= len(columns) || len(columns) < 2 || cells.IsValue(row.Cells[first]) {
		return false
	}
	text, next := row.Cells[first], cells.Row{}
	hasNext, _ := ahead.Next(&next)
	nextID := d.frame.ID.Cell(next)
	if columns[first] != d.frame.ID {
		return columns[first].Field == reading.Note || strings.Contains(text, " ") && d.frame.ID == nil
	}
	if hasNext && nextID == "" && d.hasSteps {
		return false // its steps follow
	}
	isPhrase := func(text string) bool { return strings.Contains(text, " ") || strings.HasSuffix(text, ":") }
	isSimilar := func(id string) bool { return isPhrase(id) && strings.Count(id, " ")+2 > strings.Count(text, " ") }
	isLongLine := len(row.Cells) == 1 && !d.frame.IsWorksheet() && len(text) > max(len(d.lastID), len(nextID))+2
	return !isSimilar(d.lastID) && !isSimilar(nextID) && (isPhrase(text) || isLongLine)
}
