package view

import (
	"strconv"

	"github.com/vugu/vugu"

	"github.com/escala-sched/escala/ui/internal/drafts"
	"github.com/escala-sched/escala/ui/internal/webdom"
)

const pageRows = tallestScroller/rowHeight - 2

func (c *JobGrid) clicked(event vugu.DOMEvent) {
	cell := webdom.Target(event).Closest("tbody [aria-rowindex] > *")
	if !cell.Exists() {
		return
	}
	row, _ := strconv.Atoi(cell.ParentElement().GetAttribute("aria-rowindex"))
	column, _ := strconv.Atoi(cell.GetAttribute("data-column")) // 0 beside the cells
	c.Editor.MoveCursor(row-2, column)
	c.takeClick(event.PropFloat64("detail") > 1)
}

// inputPressed keeps a click on the current cell from placing a caret, unless its text is being edited.
func (c *JobGrid) inputPressed(event vugu.DOMEvent) {
	if !c.editing || !c.input.Matches(":focus") {
		event.PreventDefault()
		c.takeClick(event.PropFloat64("detail") > 1)
	}
}

// takeClick readies the cursor's cell to be typed over or, after a double click, edited.
func (c *JobGrid) takeClick(double bool) {
	if double {
		c.editCell()
	} else {
		c.selectCell()
	}
	c.input.FocusWithoutScrolling()
}

func (c *JobGrid) editCell() {
	c.selectCell()
	end := countUTF16(c.input.AsInput().Value())
	c.input.AsInput().SetSelectionRange(end, end, "none")
	c.editing = true
}

// pasted leaves plain text to the input, and takes a block of cells.
func (c *JobGrid) pasted(event vugu.DOMEvent) {
	text := webdom.ClipboardText(event)
	if drafts.IsBlock(c.Editor.Cursor, text) {
		event.PreventDefault()
		c.Importer.PasteIntoGrid(text)
		c.selectCell()
	}
}

func (c *JobGrid) pressed(event vugu.DOMEvent) {
	key, shift := event.PropString("key"), event.PropBool("shiftKey")
	command := event.PropBool("ctrlKey") || event.PropBool("metaKey")
	if event.PropBool("isComposing") || event.PropBool("altKey") || key == "Shift" {
		return
	}
	leaving := c.leaving
	c.leaving = key == "Escape"
	switch {
	case key == "Tab" && leaving:
		return
	case key == "F2":
		c.editCell()
		return
	case key == "Escape":
		c.Editor.CancelTyping()
	case key == "Enter" && command && shift && c.Editor.Draft.Routed():
		c.Editor.AddStep()
	case key == "Enter" && command:
		c.Editor.AddJob(c.Editor.Cursor.Row + 1)
	case key == "Delete" && command:
		c.Editor.DeleteRow()
	default:
		row, column, ok := c.destination(key, shift, command)
		if !ok {
			return
		}
		c.Editor.MoveCursor(row, column)
	}
	event.PreventDefault()
	c.selectCell()
}

// destination returns the cell that a key leads to, unless the key is left to the input or the browser.
func (c *JobGrid) destination(key string, shift, command bool) (row, column int, ok bool) {
	editor := c.Editor
	row, column = editor.Cursor.Row, editor.Cursor.Column
	rows, columns := editor.Draft.Rows(), len(editor.Draft.Columns)
	input := c.input.AsInput()
	atStart := input.SelectionStart() == 0
	atEnd := input.SelectionEnd() == countUTF16(input.Value())
	step, down, across := 1, 1, 1
	if shift {
		step = -1
	}
	if command {
		down, across = rows, columns
	}
	switch key {
	case "Tab":
		next := row*columns + column + step
		return next / columns, next % columns, next >= 0 && next < rows*columns
	case "Enter":
		return row + step, column, true
	case "ArrowUp":
		return row - down, column, true
	case "ArrowDown":
		return row + down, column, true
	case "ArrowLeft":
		return row, column - across, atStart && !shift
	case "ArrowRight":
		return row, column + across, atEnd && !shift
	case "PageUp":
		return row - pageRows, column, !command
	case "PageDown":
		return row + pageRows, column, !command
	case "Home":
		return row - down + 1, 0, command || atStart && atEnd && !shift
	case "End":
		return row + down - 1, columns, command || atStart && atEnd && !shift
	}
	return row, column, false
}
