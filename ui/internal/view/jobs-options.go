package view

import (
	"strings"

	"github.com/escala-sched/escala/ui/internal/drafts"
)

func (c *JobsPanel) name() drafts.Place { return drafts.Place{Part: drafts.Name} }

func (c *JobsPanel) flexible() (fields []int) {
	for f := range c.Editor.Draft.Layouts {
		if c.Editor.Draft.Flexible(f) {
			fields = append(fields, f)
		}
	}
	return fields
}

func (c *JobsPanel) perMachine(f int) bool {
	return c.Editor.Draft.Layouts[f] == drafts.PerMachine
}

// alternatives returns the fields that could stand instead of one that is shown.
func (c *JobsPanel) alternatives() (fields []int) {
	d := &c.Editor.Draft
	for f, field := range d.Schema.Columns {
		for other, shown := range d.Schema.Columns {
			if shown.Name == field.Instead && d.Layouts[other] != drafts.Hidden {
				fields = append(fields, f)
			}
		}
	}
	return fields
}

func (c *JobsPanel) offer(f int) string {
	field := c.Editor.Draft.Schema.Columns[f]
	return "Give " + field.Instead + " as " + strings.ToLower(field.Label)
}

func (c *JobsPanel) showNoting(show bool) {
	if c.noting, c.focus = show, ".jobs-note"; show {
		c.focus = ".jobs-noting input"
	}
}

func (c *JobsPanel) addNote() {
	if c.Editor.AddNote(c.note) {
		c.noting, c.note, c.focus = false, "", cellInput
	}
}

// showField gives an optional field of the schema a column.
func (c *JobsPanel) showField(f int) {
	c.Editor.ShowField(f)
	c.noting, c.focus = false, cellInput
}

func (c *JobsPanel) deleteNote() {
	c.Editor.DeleteNote()
	c.focus = cellInput
}
