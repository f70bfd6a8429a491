package view

import (
	"github.com/vugu/vugu"

	"github.com/escala-sched/escala/ui/internal/state"
	"github.com/escala-sched/escala/ui/internal/webdom"
)

// TeachForm is an assignment being set, and the link and file that come of it.
type TeachForm struct {
	Page     *state.Page
	Teaching *state.Teaching
	Form     *state.AssignmentForm
}

// set brings a failure into view, since the notice is above the long form.
func (c *TeachForm) set(event vugu.DOMEvent) {
	event.PreventDefault()
	if c.Teaching.SetAssignment(); c.Page.Notice.Failure {
		webdom.Root().ScrollTo(0, 0)
	}
}

func (c *TeachForm) chooseSource(source string) {
	if c.Form.Fixed = nil; source == "fixed" {
		c.Teaching.FixOpenInstance()
	}
}

func (c *TeachForm) fixedNote() string {
	in := c.Form.Fixed
	if in == nil {
		return "To give everyone the same instance:"
	}
	return "All students get “" + in.Name + "”: " + count(len(in.Jobs), "job") + " on " + count(len(in.Machines), "machine") + "."
}

func (c *TeachForm) typeLabel() string {
	if c.Form.Fixed == nil {
		return "Type the jobs"
	}
	return "Edit the jobs"
}

func (c *TeachForm) taskNote() string {
	for _, method := range c.Form.Recipe.Problem.Methods {
		if method.Name == c.Form.Method {
			return ruleNote(method) + " Graded as correct or incorrect."
		}
	}
	return "Graded by its gap to the best schedule that the solver finds."
}

func (c *TeachForm) handoutNote() string {
	switch h := &c.Teaching.Handout; {
	case h.Assignment == nil:
		return "Set the assignment to get its link and its file."
	case c.Teaching.Unsaved().Failure:
		return "Download the file and keep it: this browser could not save all of your work."
	case h.LinkFault != "":
		return "Send the file. There is no link, since " + h.LinkFault + "."
	case h.Copied:
		return "The link is copied. Keep it, or the file, to grade in another browser."
	}
	return "Send students the link or the file. Keep one too, to grade in another browser."
}
