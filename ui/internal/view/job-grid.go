package view

import (
	"strconv"

	"github.com/escala-sched/escala/solvers/shop"
	"github.com/escala-sched/escala/ui/internal/drafts"
	"github.com/escala-sched/escala/ui/internal/state"
	"github.com/escala-sched/escala/ui/internal/webdom"
)

// These match .job-grid in editor.css, in pixels.
const (
	numberWidth = 56
	idWidth     = 168
	valueWidth  = 120
	wideWidth   = 184
)

const (
	drawnColumns = 13 // beside the ids: more than the widest page shows
	cellInput    = ".job-input"
)

// JobGrid is the job table. Its cells are plain text, and one input lies over the cursor's: so the
// focus never moves, and no key is lost while rows scroll in and out.
type JobGrid struct {
	Editor   *state.Editor
	Importer *state.Importer

	rows            rowWindow
	left            int // how far it is scrolled sideways
	moves           int // the editor's count, when the cursor was last brought into view
	leaving         bool
	filled          drafts.Place // the cell whose text the input has
	editing         bool         // since F2 or a double click
	edges           []int        // where each column after the ids begins, counted from the first, and where the last ends
	scroller, input webdom.Element
}

type gridColumn struct{ field, machine, help, class string }

type gridCell struct {
	column             int
	text, class, fault string
}

func cellAt(row, column int) drafts.Place {
	return drafts.Place{Part: drafts.Cell, Row: row, Column: column}
}

func (c *JobGrid) cells(row int) (cells []gridCell) {
	for _, column := range indexes(c.span()) {
		cells = append(cells, c.cell(row, column))
	}
	return cells
}

func (c *JobGrid) cell(row, column int) gridCell {
	at := cellAt(row, column)
	cell := gridCell{column, brief(c.Editor.Draft.Text(at)), c.class(column), c.Editor.Reason(at)}
	switch {
	case cell.fault != "":
		cell.class += " job-wrong"
	case cell.text == "":
		cell.text, cell.class = c.blank(at), cell.class+" job-blank"
	default:
		cell.text = brief(c.Editor.Draft.DisplayText(at))
	}
	return cell
}

// blank says what an empty cell means.
func (c *JobGrid) blank(at drafts.Place) string {
	d := &c.Editor.Draft
	f, head := d.Columns[at.Column].Field, d.Head(at.Row)
	switch {
	case head != at.Row && f == drafts.None:
		return "then"
	case f == drafts.None || head != at.Row && !d.OfStep(f):
		return ""
	}
	switch field := d.Fields[f]; {
	case field.Shape == shop.Names && d.OfStep(f):
		return "any"
	case !field.Numeric() || field.Edge != "" && d.Dated() || field.Optional && field.Nullable:
		return ""
	case field.Nullable:
		return "cannot run"
	case field.Optional:
		return number(field.Default)
	}
	return ""
}

// goesOn reports whether the next row is a further step of the same job.
func (c *JobGrid) goesOn(row int) bool {
	return row+1 < c.Editor.Draft.Rows() && c.Editor.Draft.Continues(row+1)
}

func (c *JobGrid) label() string {
	at := c.Editor.Cursor
	field, machine := columnNames(&c.Editor.Draft, at.Column)
	if machine != "" {
		field += " on " + machine
	}
	return field + ", row " + strconv.Itoa(at.Row+1)
}

func (c *JobGrid) fault() string { return c.Editor.Reason(c.Editor.Cursor) }

// place lays the input and its fault over the cursor's cell, after each render.
func (c *JobGrid) place(scroller webdom.Element) {
	c.scroller, c.input = scroller, scroller.QuerySelector(cellInput)
	at := c.Editor.Cursor
	x, y := numberWidth+idWidth+c.edges[max(at.Column-1, 0)], (at.Row+1)*rowHeight
	if at.Column == 0 {
		x = numberWidth + c.left
	}
	pixels := func(n int) string { return strconv.Itoa(n) + "px" }
	for _, overlay := range []webdom.Element{c.input, scroller.QuerySelector(".job-fault")} {
		overlay.SetStyle("--x", pixels(x))
		overlay.SetStyle("--y", pixels(y))
		overlay.SetStyle("--width", pixels(c.width(at.Column)))
		overlay.SetStyle("--scrolled", pixels(c.left))
	}
	moved := c.moves != c.Editor.Moves
	c.fillInput()
	if moved {
		c.moves = c.Editor.Moves
		c.reveal(x, y)
	}
}

// fillInput gives the input the cursor's text, unless it has it: the caret stays while the user types.
func (c *JobGrid) fillInput() {
	text := c.Editor.Draft.Text(c.Editor.Cursor)
	if c.filled != c.Editor.Cursor || c.input.AsInput().Value() != text {
		c.selectCell()
	}
}

// selectCell readies the input to be typed over, without waiting for a render.
func (c *JobGrid) selectCell() {
	text := c.Editor.Draft.Text(c.Editor.Cursor)
	c.input.AsInput().SetValue(text)
	c.input.AsInput().SetSelectionRange(0, countUTF16(text), "none")
	c.filled, c.editing = c.Editor.Cursor, false
}

// reveal scrolls no further than it must to show the cell at x and y clear of the headings.
func (c *JobGrid) reveal(x, y int) {
	s := c.scroller
	top := min(max(int(s.ScrollTop()), y+2*rowHeight-s.ClientHeight()), y-rowHeight)
	left := min(max(int(s.ScrollLeft()), x+c.width(c.Editor.Cursor.Column)-s.ClientWidth()), x-numberWidth-idWidth)
	if c.Editor.Cursor.Column == 0 {
		left = 0
	}
	s.ScrollTo(float64(left), float64(top))
	if c.input.Matches(":focus") {
		c.input.ScrollIntoView()
	}
}
