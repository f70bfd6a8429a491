package jobtable

import (
	"slices"

	"github.com/escala-sched/escala/solvers/formats/internal/cells"
	"github.com/escala-sched/escala/solvers/formats/internal/jobtable/header"
	"github.com/escala-sched/escala/solvers/formats/internal/jobtable/rowfilter"
	"github.com/escala-sched/escala/solvers/formats/internal/jobtable/values"
	"github.com/escala-sched/escala/solvers/formats/reading"
)

// A Survey is what a table shows before its jobs are read.
type Survey struct {
	Reading   *reading.Reading
	Questions []reading.Question
	Holds     []string   // the role of each column, as a value of [Options.Columns]
	Rows      [][]string // the first few jobs
	Count     int
	Lines     [][]string // the top of the file
}

// The size of a survey.
const (
	previewRowCount    = 10
	previewLineCount   = 100
	previewColumnCount = 100
)

// Inspect returns what it can of a table, even of one that [Table.Read] rejects.
func (t *Table) Inspect(options Options) Survey {
	p, _ := t.analyse(options) // what is in question stays empty, and Read reports why
	survey := Survey{Questions: p.report.Questions()}
	for _, c := range p.Frame.Columns {
		if p.Assignment.Schema.Problem == "" && c.Field == "" && len(c.Fields) == 1 && c.Rank < header.Symbol {
			c.Field = c.Fields[0]
		}
		survey.Holds = append(survey.Holds, c.RoleText())
	}
	if p.Selection == nil {
		p.Parser = values.NewParser(p.Frame, p.Overrides, values.Format{})
		p.Selection, _ = rowfilter.Select(p.Frame, p.Assignment, p.Parser) // likewise
	}
	for row := range p.Selection.All {
		survey.Rows = append(survey.Rows, copyCells(row, len(p.Frame.Columns)))
		if len(survey.Rows) == previewRowCount {
			break
		}
	}
	for _, row := range t.source.Start.Peek(previewLineCount) {
		if row.Line <= previewLineCount {
			blankLines := make([][]string, row.Line-1-len(survey.Lines))
			survey.Lines = append(append(survey.Lines, blankLines...),
				copyCells(row, min(row.Width(), previewColumnCount)))
		}
	}
	survey.Reading, survey.Count = p.describeReading(), p.Selection.RowCount
	return survey
}

func copyCells(row cells.Row, width int) []string {
	copies := make([]string, width)
	for i := range copies {
		copies[i] = cells.Truncate(row.Cell(i))
	}
	return copies
}

// describeReading returns the reading, once the rows are selected.
func (p *pipeline) describeReading() *reading.Reading {
	stated := &reading.Reading{
		Problem: p.Assignment.Schema.Problem, Why: p.Assignment.Why, Sheet: p.Frame.Sheet.Name,
		Layout: p.report.Layout(),
		Header: p.Frame.HeaderRows, Rows: p.Selection.Rows, LeftOut: p.Selection.LeftOut, Columns: []reading.Column{},
		Settings: p.Settings.Applied, Titles: p.Settings.IgnoredLines,
		Unit: string(p.Parser.Unit), Dates: string(p.Parser.DateOrder),
	}
	slices.SortStableFunc(stated.LeftOut, func(a, b reading.Omission) int { return a.First - b.First })
	for _, title := range p.Frame.Titles {
		stated.Titles = append(stated.Titles, title.Line)
	}
	slices.Sort(stated.Titles)
	stated.Titles = slices.Compact(stated.Titles)
	for _, c := range p.Frame.Columns {
		column := reading.Column{Place: c.Position, Header: cells.Truncate(c.Header), Field: c.Field, Why: c.Why}
		column.Unit = p.Parser.ColumnUnit(c)
		if header.IsPerMachine(c.Field) && (c.Partner == nil || !p.Assignment.HasStages) {
			column.Machine = c.Machine
		}
		if (c.Field == reading.Completed || c.Field == reading.Remaining) && column.Unit == "" {
			column.Unit = c.Form
		}
		if c.Field == reading.Note && c.Header == "" && !c.IsUsed && len(c.Values) == 0 {
			column.Field = reading.Ignore
		}
		stated.Columns = append(stated.Columns, column)
	}
	return stated
}
