package view

import (
	"strconv"

	"github.com/escala-sched/escala/solvers/shop"
	"github.com/escala-sched/escala/ui/internal/drafts"
	"github.com/escala-sched/escala/ui/internal/state"
	"github.com/escala-sched/escala/ui/internal/webdom"
	"github.com/vugu/vugu"
)

// ShopMachines lists the machines, or the factories.
type ShopMachines struct {
	Editor *state.Editor

	rows   rowWindow
	scroll bool // the list must follow rows.top
}

type groupRow struct {
	index, size int
	label       string
	name        drafts.Place
}

func (g groupRow) cell(column int) drafts.Place {
	return drafts.Place{Part: drafts.GroupCell, Row: g.index, Column: column}
}

type machineColumn struct {
	index                             int
	name, label, heading, help, blank string
}

// Compute draws the machine that is sought, before the list has scrolled to it.
func (c *ShopMachines) Compute() {
	if at := c.Editor.Sought; at.Part == drafts.GroupName || at.Part == drafts.GroupCell {
		c.rows.top, c.scroll = at.Row*rowHeight, true
	}
}

func (c *ShopMachines) place(scroller webdom.Element) {
	if c.scroll {
		scroller.ScrollTo(scroller.ScrollLeft(), float64(c.rows.top))
		c.scroll = false
	}
}

// columns leaves downtime to a card of its own.
func (c *ShopMachines) columns() (columns []machineColumn) {
	d := &c.Editor.Draft
	for i, field := range d.Schema.MachineColumns {
		column := machineColumn{i, field.Name, field.Label, withUnit(d, field), field.Help, "None"}
		switch field.Name {
		case "family":
			column.heading, column.blank = "Set up for", "Anything"
		case "week":
			column.blank = "The shop’s"
		}
		if field.Shape != shop.Intervals {
			columns = append(columns, column)
		}
	}
	return columns
}

func (c *ShopMachines) help() string {
	if _, grouped := c.Editor.Draft.Schema.MachineColumn("group"); grouped {
		return "Machines of one group can be named together. Write a machine’s own shifts as Mon-Fri 06:00-14:00."
	}
	return ""
}

func (c *ShopMachines) inFactories() bool { return c.Editor.Draft.Schema.Has(shop.Factories) }

func (c *ShopMachines) heading() string {
	switch schema := c.Editor.Draft.Schema; {
	case schema.Has(shop.Factories):
		return "Factories"
	case schema.Has(shop.Line):
		return "Machines, in route order"
	}
	return "Machines"
}

func (c *ShopMachines) groups() (rows []groupRow) {
	d := &c.Editor.Draft
	for _, g := range c.rows.visible(len(d.Groups)) {
		rows = append(rows, groupRow{
			index: g, size: d.Groups[g].Size, label: d.GroupNoun() + " " + strconv.Itoa(g+1),
			name: drafts.Place{Part: drafts.GroupName, Row: g},
		})
	}
	return rows
}

func (c *ShopMachines) add() {
	c.Editor.AddGroup()
	c.rows.top, c.scroll = (len(c.Editor.Draft.Groups)-1)*rowHeight, true
}

// resize checks g, since a second click can come before the render that removes its button.
func (c *ShopMachines) resize(g, change int) {
	if groups := c.Editor.Draft.Groups; g < len(groups) && groups[g].Size+change > 0 {
		c.Editor.ResizeGroup(g, groups[g].Size+change)
	}
}

func (c *ShopMachines) remove(event vugu.DOMEvent, g int) {
	if g == len(c.Editor.Draft.Groups)-1 {
		focusWithin(event, ".shop-card", ".shop-add")
	}
	c.Editor.ResizeGroup(g, 0)
}
