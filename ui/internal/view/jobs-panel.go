package view

import (
	"strings"

	"github.com/vugu/vugu"

	"github.com/escala-sched/escala/ui/internal/drafts"
	"github.com/escala-sched/escala/ui/internal/state"
	"github.com/escala-sched/escala/ui/internal/webdom"
)

// longPaste is in bytes.
const longPaste = 64 << 10

// JobsPanel is the job table, and its tools.
type JobsPanel struct {
	Document *state.Document
	Editor   *state.Editor
	Importer *state.Importer
	focus    string // selects what takes the focus once it is drawn
	noting   bool   // the form for a new note is open
	note     string
}

func (c *JobsPanel) place(root webdom.Element) {
	c.fillPasted(root.QuerySelector("textarea"))
	if c.Editor.Returned {
		if c.focus, c.Editor.Returned = cellInput, false; c.Editor.Replacing {
			c.focus = "textarea"
		}
	}
	if sought := &c.Editor.Sought; sought.Part != drafts.Nowhere {
		c.focus, *sought = map[drafts.Part]string{drafts.Cell: cellInput, drafts.Name: ".jobs-options input"}[sought.Part], drafts.Place{}
	}
	if c.focus != "" {
		target := root.QuerySelector(c.focus)
		if target.Exists() {
			target.Focus()
			if target.Matches("input, textarea") {
				target.AsInput().Select() // what is typed or pasted next replaces the text
			}
		}
		c.focus = ""
	}
}

func (c *JobsPanel) addJob() {
	c.Editor.AddJob(c.Editor.Draft.Rows())
	c.focus = cellInput
}

func (c *JobsPanel) addStep() {
	c.Editor.AddStep()
	c.focus = cellInput
}

func (c *JobsPanel) showReplace(show bool) {
	c.Editor.Replacing, c.focus = show, ".jobs-paste"
	if show {
		c.focus = "textarea"
	}
}

// fillPasted leaves out a long text, which the browser would take seconds to lay out.
func (c *JobsPanel) fillPasted(area webdom.Element) {
	if len(c.Importer.Pasted) <= longPaste {
		fillField(area, c.Importer.Pasted)
	}
}

func (c *JobsPanel) pastedNote() string {
	if len(c.Importer.Pasted) <= longPaste {
		return ""
	}
	lines := strings.Count(strings.TrimSpace(c.Importer.Pasted), "\n") + 1
	return "Your long paste of " + count(lines, "line") + " is kept. Preview it again, or paste another."
}

// pasted previews a long text at once, unless it adds to another: the browser would take seconds to lay it out.
func (c *JobsPanel) pasted(event vugu.DOMEvent) {
	area, text := webdom.CurrentTarget(event).AsInput(), webdom.ClipboardText(event)
	replacesAll := area.SelectionEnd()-area.SelectionStart() == countUTF16(area.Value())
	if len(text) > longPaste && replacesAll {
		event.PreventDefault()
		area.SetValue("")
		c.Importer.ImportCells(text)
	}
}

// example shows the table's own first rows as they would be pasted.
func (c *JobsPanel) example() string {
	d := &c.Editor.Draft
	if !c.Editor.Replacing {
		return ""
	}
	lines := make([]string, 1+min(d.Rows(), 2))
	for column := range min(len(d.Columns), 5) {
		field, machine := columnNames(d, column)
		if machine != "" && len(d.Layouts) == 1 {
			field = ""
		}
		lines[0] += strings.TrimSpace(field+" "+machine) + "\t"
		for row := range lines[1:] {
			lines[row+1] += brief(d.Text(cellAt(row, column))) + "\t"
		}
	}
	return strings.Join(lines, "\n")
}

func (c *JobsPanel) help() string {
	help := "Type over a cell, double-click to edit it, or paste a block of cells. Arrows, Tab and Enter move; Escape, then Tab, leaves the table."
	if c.Editor.Draft.Routed() {
		help = "A row is a step; one with no job goes on with the job above. " + help
	}
	if c.Editor.Draft.Dated() {
		help += " Write dates as 2027-01-15, or 2027-01-15 14:00."
	}
	return help
}
