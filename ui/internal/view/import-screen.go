package view

import (
	"strings"

	"github.com/vugu/vugu"

	"github.com/escala-sched/escala/internal/textformat"
	"github.com/escala-sched/escala/ui/internal/state"
	"github.com/escala-sched/escala/ui/internal/webdom"
)

// obstacleSelector matches whatever can stop a confirmation.
const obstacleSelector = ".question[data-open] input, .import-cells:not([hidden]), [aria-invalid=true], " +
	".import-verdict [data-failure]:not([hidden])"

// ImportScreen previews a job table or benchmark file, and asks what it does not tell.
type ImportScreen struct {
	Page     *state.Page
	Importer *state.Importer
	refusals int
}

// place leads the keyboard to the fault that stopped a confirmation.
func (c *ImportScreen) place(root webdom.Element) {
	if c.Importer.Refusals > c.refusals {
		root.QuerySelector(obstacleSelector).FocusLater()
	}
	c.refusals = c.Importer.Refusals
}

func (c *ImportScreen) status() string {
	switch i := &c.Importer.Import; {
	case i.Busy:
		return "Reading…"
	case i.Found == nil:
		return ""
	case i.Partial:
		return "The first " + count(len(i.Found.Instance.Jobs), "job") + " read well. The rest are read when you go on."
	default:
		return "Ready: " + count(len(i.Found.Instance.Jobs), "job") + " on " + count(len(i.Found.Instance.Machines), "machine") + "."
	}
}

func (c *ImportScreen) fault() string {
	if c.Importer.Fault == nil || c.Importer.Busy {
		return ""
	}
	return c.Importer.Verdict()
}

// reading states the reading as the command line does, but with the problem's title.
func (c *ImportScreen) reading() (lines []state.Choice) {
	i := &c.Importer.Import
	read := i.Survey.Reading
	if i.Found != nil && i.Found.Reading != nil {
		read = i.Found.Reading
	}
	if read == nil {
		return nil
	}
	titled := *read
	for _, problem := range c.Page.Problems {
		if problem.Problem == read.Problem {
			titled.Problem = problem.Title
		}
	}
	if i.Partial || i.Found == nil {
		titled.Rows = nil // their count is not known yet
	}
	for _, line := range titled.Lines() {
		label, text, _ := strings.Cut(line, ": ")
		lines = append(lines, state.Choice{Label: label, Value: text})
	}
	return lines
}

// forget hands the focus to the heading, since its button goes away.
func (c *ImportScreen) forget(event vugu.DOMEvent) {
	c.Importer.Forget()
	focusWithin(event, "form", "h1")
}

// origin says where the corrections come from, if not from this screen.
func (c *ImportScreen) origin() string {
	switch {
	case c.Importer.MappingName != "":
		return "With the mapping in " + brief(c.Importer.MappingName) + "."
	case c.Importer.Recalled:
		return "With your corrections from the last file like it."
	}
	return ""
}

func (c *ImportScreen) warnings() []string {
	const most = 50
	return textformat.AtMost(c.Importer.Warnings(), most)
}

func (c *ImportScreen) action() string {
	if c.Importer.Replaces() {
		return "Replace all jobs"
	}
	if c.Importer.KeepsShop() {
		return "Take these orders"
	}
	return "Open and solve"
}

// faultAt returns the import's fault if that option settles it; at "", if none does.
func faultAt(i *state.Import, option string) string {
	if i.Fault == nil || i.FaultAt() != option || len(i.OpenQuestions()) > 0 {
		return ""
	}
	return i.FaultText()
}
