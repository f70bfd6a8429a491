package view

import (
	"cmp"
	"strconv"
	"strings"

	"github.com/vugu/vugu"

	"github.com/escala-sched/escala/solvers/formats/reading"
	"github.com/escala-sched/escala/ui/internal/state"
)

// previewColumns is how many columns are drawn at a time.
const previewColumns = 30

// ImportPreview shows the top of an import in the user's own cells, with what each row and column was taken for.
type ImportPreview struct {
	Importer *state.Importer

	first, width int // the first column that is drawn, and how many there are
	columns      []previewColumn
	rows         []state.PreviewRow
}

type previewColumn struct {
	index                    int
	header, holds, unit, why string
	roles, units             []state.Choice
}

// Compute cuts out the columns to draw.
func (c *ImportPreview) Compute(vugu.ComputeCtx) {
	i := &c.Importer.Import
	if c.width, c.rows = i.Preview(); c.first >= c.width {
		c.first = 0
	}
	c.columns = nil
	for k := c.first; k < min(c.end(), len(i.Survey.Columns)); k++ {
		read := i.Survey.Columns[k]
		column := previewColumn{index: k, header: cmp.Or(brief(read.Header), "Column "+strconv.Itoa(k+1)), holds: read.Holds, roles: i.Roles(k)}
		column.units, column.unit = i.UnitsOf(k)
		column.why = capital(brief(i.Survey.Reading.Columns[k].Why))
		c.columns = append(c.columns, column)
	}
	for r, row := range c.rows {
		cells := row.Cells[min(c.first, len(row.Cells)):min(c.end(), len(row.Cells))]
		if row.Around() {
			cells = []string{strings.Join(row.Cells, " ")}
		}
		c.rows[r].Cells = nil
		for _, cell := range cells {
			c.rows[r].Cells = append(c.rows[r].Cells, brief(cell))
		}
	}
}

func (c *ImportPreview) end() int { return min(c.first+previewColumns, c.width) }

func (*ImportPreview) job() state.RowRole    { return state.JobRow }
func (*ImportPreview) header() state.RowRole { return state.HeaderRow }

func (*ImportPreview) place(row state.PreviewRow) string { return strconv.Itoa(row.Position) }

func (c *ImportPreview) label(row state.PreviewRow) string {
	if row.Role == state.JobRow {
		return c.place(row)
	}
	return c.place(row) + " " + string(row.Role)
}

func (c *ImportPreview) span(row state.PreviewRow) int {
	if row.Around() {
		return max(len(c.columns), 1)
	}
	return 1
}

func (c *ImportPreview) leftOut(row state.PreviewRow, k int) bool {
	if row.Role == state.JobRow || row.Role == state.HeaderRow {
		return k < len(c.columns) && c.columns[k].holds == reading.Ignore
	}
	return !row.Around()
}

func (c *ImportPreview) title() string {
	switch read := c.Importer.Survey.Reading; {
	case read == nil:
		return "The jobs"
	case read.Layout == reading.Across:
		return "Your cells, turned so that each job is a row"
	}
	return "Your cells"
}

func (c *ImportPreview) fault() string { return faultAt(&c.Importer.Import, state.ColumnsOption) }

func (c *ImportPreview) wide() bool { return c.width > previewColumns }

func (c *ImportPreview) turn() { c.first += previewColumns }

func (c *ImportPreview) extent() string {
	i := &c.Importer.Import
	total := i.Survey.Count
	if i.Found != nil && !i.IsTable() {
		total = len(i.Found.Instance.Jobs)
	}
	shown := 0
	for _, row := range c.rows {
		if row.Role == state.JobRow {
			shown++
		}
	}
	text := count(shown, "row")
	if i.Partial {
		text = "The first " + text
	} else if total > shown {
		text = "The first " + strconv.Itoa(shown) + " of " + count(total, "row")
	}
	if c.wide() {
		text += ", columns " + strconv.Itoa(c.first+1) + " to " + strconv.Itoa(c.end()) + " of " + strconv.Itoa(c.width)
	}
	return text
}
