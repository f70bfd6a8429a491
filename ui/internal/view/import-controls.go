package view

import (
	"cmp"
	"slices"

	"github.com/escala-sched/escala/ui/internal/state"
	"github.com/escala-sched/escala/ui/internal/webdom"
)

// ImportControls is a row of the import's options, each with the fault that it settles.
type ImportControls struct {
	Importer *state.Importer
	Controls []state.Control
	More     string // the label of the button that shows the minor ones

	all   bool
	shown map[string]bool // by option: a control stays while the user settles or clears it
}

func (c *ImportControls) shows(control state.Control) bool {
	if control.Value != "" || c.fault(control) != "" {
		if c.shown == nil {
			c.shown = map[string]bool{}
		}
		c.shown[control.Option] = true
	}
	return c.all || !control.Minor || c.shown[control.Option]
}

func (c *ImportControls) hasMinor() bool {
	return slices.ContainsFunc(c.Controls, func(control state.Control) bool { return control.Minor })
}

func fillControl(field webdom.Element, control state.Control) {
	if inputType(control) == "text" {
		fillField(field, control.Value)
	} else {
		fillDate(field, control.Value)
	}
}

func inputType(control state.Control) string {
	if control.Option == "begin" {
		return "datetime-local"
	}
	return "text"
}

func (c *ImportControls) fault(control state.Control) string {
	return faultAt(&c.Importer.Import, control.Option)
}

func (c *ImportControls) note(control state.Control) string {
	if fault := c.fault(control); fault != "" {
		return fault
	}
	return control.Help
}

func isFile(control state.Control) bool { return control.Option == state.CompanionOption }

func fileLabel(control state.Control) string { return cmp.Or(control.Value, "Choose the file…") }
