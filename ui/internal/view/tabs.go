package view

import (
	"github.com/vugu/vugu"

	"github.com/escala-sched/escala/ui/internal/state"
)

// Tabs chooses the panel under a chart.
type Tabs struct {
	Page   *state.Page
	Labels []tabLabel
}

type tabLabel struct {
	tab   state.Tab
	label string
}

// tabIndex makes the row of tabs one stop for the Tab key.
func (c *Tabs) tabIndex(tab state.Tab) int {
	if tab == c.Page.Tab {
		return 0
	}
	return -1
}

// move follows the arrow keys, Home and End from the tab at an index.
func (c *Tabs) move(event vugu.DOMEvent, from int) {
	tabs := c.Labels
	last := len(tabs) - 1
	to, moves := map[string]int{"ArrowLeft": from + last, "ArrowRight": from + 1, "Home": 0, "End": last}[event.PropString("key")]
	if !moves || event.PropBool("altKey") {
		return
	}
	to %= len(tabs)
	event.PreventDefault()
	c.Page.ShowTab(tabs[to].tab)
	focusSibling(event, to)
}
