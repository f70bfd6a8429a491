package view

import (
	"math"

	"github.com/escala-sched/escala/solvers/shop"
	"github.com/escala-sched/escala/ui/internal/state"
)

// mostFaults is how many broken rules are spelt out.
const mostFaults = 4

func (c *Chart) hint() string {
	switch document := c.Workspace.Document; {
	case document.Stale() && c.Workspace.Board.OffersPlanning():
		return "This schedule is from before your edit. Plan again to bring it up to date."
	case document.Stale():
		return "This schedule is from before your edit. Solve again to rearrange it."
	case c.Workspace.Board.View.Drawing:
		return "Drag along a machine to put it down, or click its downtime to take that away."
	case c.Workspace.Board.View.JobRows:
		return "Each row is a job, from its first step to its last. Go back to machines to drag."
	case document.Problem.Has(shop.Steps):
		return "Select a step to see its route. Drag it, and the later steps follow. Shift + arrows move it too."
	case document.Problem.Has(shop.Batches):
		return "Drag a job into a batch, or between two for a new one. Shift + arrows move it too."
	case document.Problem.Has(shop.Line):
		return "Drag a job to reorder it on every machine. Shift + arrows move it too."
	}
	return "Drag a job to another place or machine. Shift + arrows move it too."
}

// change gives way to the hint while downtime is being drawn.
func (c *Chart) change() state.Change {
	if change := c.Workspace.Board.LastChange(); !c.Workspace.Board.View.Drawing || change.Declined {
		return change
	}
	return state.Change{}
}

// changeTone says whether the last edit was for the better, which one that breaks a rule never is.
func (c *Chart) changeTone() string {
	switch change := c.Workspace.Board.LastChange(); {
	case change.Resized || len(c.Workspace.Document.Violations) > 0 || number(change.After) == number(change.Before):
		return "plain"
	case change.After < change.Before:
		return "better"
	}
	return "worse"
}

func (c *Chart) changeInObjective() string {
	change, objective := c.change(), " "+c.Workspace.Document.Objective()
	if !change.Made {
		return ""
	}
	before, after, way := number(change.Before), number(change.After), " up "
	if before == after {
		return objective + " stays at " + after + "."
	}
	if change.After < change.Before {
		way = " down "
	}
	return objective + way + number(math.Abs(change.After-change.Before)) + ", from " + before + " to " + after + "."
}

func (c *Chart) faults() (sentences []string) {
	for i, fault := range c.Workspace.Document.Violations {
		if i == mostFaults {
			return append(sentences, "And "+number(float64(len(c.Workspace.Document.Violations)-i))+" more.")
		}
		sentences = append(sentences, capital(fault)+".")
	}
	return sentences
}
