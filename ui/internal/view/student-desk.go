package view

import (
	"github.com/escala-sched/escala/solvers/shop"
	"github.com/escala-sched/escala/ui/internal/state"
)

// StudentDesk is a student's schedule, their jobs, and the ways in and out. Its workspace is the desk's own.
type StudentDesk struct{ Workspace *state.Workspace }

func (c *StudentDesk) tabs() []tabLabel {
	tabs := []tabLabel{{state.JobsTab, "Jobs"}, {state.ScheduleTab, "Schedule"}}
	if c.Workspace.Work.Assignment.Solver {
		tabs = append(tabs, tabLabel{state.CompareTab, "Compare"}, tabLabel{state.LearnTab, "Learn"})
	}
	return tabs
}

func (c *StudentDesk) objective() string {
	if result := c.Workspace.Document.Result; len(result.Operations) > 0 {
		return number(result.Objective)
	}
	return noFigure
}

func (c *StudentDesk) placedLabel() string {
	if c.Workspace.Document.Problem.Has(shop.Steps) {
		return "Steps placed"
	}
	return "Jobs placed"
}

func (c *StudentDesk) placed() string {
	d := c.Workspace.Document
	all := len(d.Instance.Jobs)
	placed := all - len(c.Workspace.Work.Unplaced)
	if d.Problem.Has(shop.Steps) {
		all, placed = 0, 0
		for j := range d.Instance.Jobs {
			all += d.Instance.Jobs[j].StepCount()
		}
		for _, op := range d.Result.Operations {
			if op.Kind == shop.KindJob {
				placed++
			}
		}
	}
	return number(float64(placed)) + " of " + number(float64(all))
}

// verdict never says how good the schedule is, which is for the student to find out.
func (c *StudentDesk) verdict() status {
	switch broken := len(c.Workspace.Document.Violations); {
	case c.Workspace.Solver.Run.Active():
		return status{"plain", "Solving"}
	case broken > 0:
		return status{"danger", "Breaks " + count(broken, "rule")}
	case c.Workspace.Work.Incomplete():
		return status{"plain", count(len(c.Workspace.Work.Unplaced), "job") + " to place"}
	}
	return status{"good", "Complete, and breaks no rule"}
}
