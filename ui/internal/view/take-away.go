package view

import (
	"github.com/vugu/vugu"

	"github.com/escala-sched/escala/ui/internal/state"
	"github.com/escala-sched/escala/ui/internal/webdom"
)

// TakeAway says whether the document is saved, and has the ways to leave with it.
type TakeAway struct {
	Document *state.Document
	Exports  *state.Exports
	Library  *state.Library
	Sharing  *state.Sharing
	open     bool // the list of downloads
	revealed bool // what is open has been scrolled into view
}

type download struct {
	label, format string
	ready         bool
	save          func()
}

func (c *TakeAway) downloads() []download {
	solved := c.Document.Result != nil
	return []download{
		{"Plan as a workbook", "XLSX", solved, c.Exports.SaveWorkbook},
		{"Schedule for a spreadsheet", "CSV", solved, c.Exports.SaveCSV},
		{"A list for each machine", "Print", solved, c.Exports.PrintLists},
		{"Chart as a picture", "PNG", solved, c.Exports.SavePNG},
		{"Chart as a drawing", "SVG", solved, c.Exports.SaveSVG},
		{"Result", "JSON", solved, c.Exports.SaveResult},
		{"Jobs for a spreadsheet", "CSV", true, c.Exports.SaveJobs},
		{"Instance", "JSON", true, c.Exports.SaveInstance},
	}
}

func (c *TakeAway) linkNote() string {
	const holds = "It holds the jobs and the schedule as you see them; nothing is uploaded."
	if c.Sharing.Copied {
		return "Link copied. " + holds
	}
	return "Copy this link. " + holds
}

// fillLink goes past Vugu, whose buffer a link may overflow.
func (c *TakeAway) fillLink(field webdom.Element) { fillField(field, c.Sharing.Link) }

func (c *TakeAway) reveal(root webdom.Element) {
	shown := c.open || c.Sharing.LinkShown()
	if shown && !c.revealed {
		root.QuerySelector(".take-away-pop:not([hidden])").ScrollIntoView()
	}
	c.revealed = shown
}

// shut closes whatever is open, and gives the focus back to the button that opened it.
func (c *TakeAway) shut(event vugu.DOMEvent) {
	c.open = false
	c.Sharing.HideLink()
	focusWithin(event, ".take-away-menu", "button")
}

func (c *TakeAway) key(event vugu.DOMEvent) {
	if event.PropString("key") == "Escape" {
		c.shut(event)
	}
}
