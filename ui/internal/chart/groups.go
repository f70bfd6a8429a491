package chart

import (
	"github.com/escala-sched/escala/solvers/shop"
)

// groups puts a heading over the machines of each work centre.
type groups struct{ blank }

// newGroups adds no headings where no two neighbours share a group, since they would only repeat the names.
func newGroups(in *shop.Instance) layer {
	for k, machine := range in.Machines {
		if machine.Group != "" && !startsGroup(in.Machines, k) {
			return groups{}
		}
	}
	return blank{}
}

func startsGroup(machines []shop.Machine, k int) bool {
	if k == 0 {
		return machines[0].Group != ""
	}
	return machines[k].Group != machines[k-1].Group
}

func (groups) measure(c *chart) {
	for k, machine := range c.in.Machines {
		switch {
		case !startsGroup(c.in.Machines, k):
		case machine.Group == "": // a rule alone ends the group above
			c.above[k] += 14
		default:
			c.above[k] += 22
		}
	}
}

func (groups) drawRow(c *chart, k int) {
	if startsGroup(c.in.Machines, k) {
		c.drawSubheading("gantt-group", c.in.Machines[k].Group, c.rowTop(k)-8)
	}
}
