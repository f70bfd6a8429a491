package view

import (
	"strconv"
	"strings"

	"github.com/escala-sched/escala/solvers/shop"
	"github.com/escala-sched/escala/ui/internal/drafts"
	"github.com/escala-sched/escala/ui/internal/state"
	"github.com/escala-sched/escala/ui/internal/webdom"
	"github.com/vugu/vugu"
)

// ShopChangeovers lists the tables of setups, and shows the square of one.
type ShopChangeovers struct {
	Editor *state.Editor

	rows rowWindow
	open int // the table whose square shows, if it has one
}

// Compute opens the table that has the fault sought.
func (c *ShopChangeovers) Compute() {
	if at := c.Editor.Sought; at.Part == drafts.ChangeCell {
		c.open = at.Row
	}
}

func (c *ShopChangeovers) total() int { return len(c.Editor.Draft.Changeovers) }

func (c *ShopChangeovers) name(t int) string { return "changeover table " + strconv.Itoa(t+1) }

func (c *ShopChangeovers) machines(t int) drafts.Place {
	return drafts.Place{Part: drafts.ChangeMachines, Row: t}
}

func (c *ShopChangeovers) usual(t int) drafts.Place {
	return drafts.Place{Part: drafts.ChangeTime, Row: t}
}

func (c *ShopChangeovers) timed(label string) string {
	return withUnit(&c.Editor.Draft, shop.Field{Label: label, Unit: shop.Time})
}

func (c *ShopChangeovers) listed(t int) int { return len(c.Editor.Draft.Changeovers[t].Families) }

func (c *ShopChangeovers) isOpen(t int) bool {
	return t == c.open && 0 <= t && t < c.total() && c.listed(t) > 0
}

func (c *ShopChangeovers) families(t int) string {
	switch n := c.listed(t); n {
	case 0:
		return "Give times by family"
	case 1:
		return "1 family"
	default:
		return number(float64(n)) + " families"
	}
}

func (c *ShopChangeovers) toggle(t int) {
	switch {
	case c.isOpen(t):
		c.open = drafts.None
	case t < c.total():
		if c.open = t; c.listed(t) == 0 {
			c.Editor.ListFamilies(t)
		}
	}
}

func (c *ShopChangeovers) fault() string {
	if c.Editor.Draft.LacksFamilies() { // ShopFamily asks instead
		return ""
	}
	return firstReason(c.Editor, c.Editor.Draft.SettingAt("setups"))
}

// pasted takes the field's text once it is a table, which one line never is.
func (c *ShopChangeovers) pasted(event vugu.DOMEvent) {
	text := typed(event)
	if !strings.Contains(strings.TrimSpace(text), "\n") && event.PropString("inputType") != "insertFromPaste" {
		return
	}
	if t, ok := c.Editor.PasteChangeovers(text); ok {
		c.open = t
	}
	webdom.CurrentTarget(event).AsInput().SetValue("")
}
