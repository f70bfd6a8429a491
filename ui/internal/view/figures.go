package view

import (
	"github.com/escala-sched/escala/internal/textformat"
	"github.com/escala-sched/escala/ui/internal/answer"
	"github.com/escala-sched/escala/ui/internal/state"
	"github.com/escala-sched/escala/ui/internal/webdom"
	"github.com/vugu/vugu"
)

// Figures says how good the schedule is, and what the solver is doing.
type Figures struct {
	Document   *state.Document
	Solver     *state.Solver
	Comparison *state.Comparison
}

type figure struct{ name, label, text string }

type status struct{ tone, text string }

func (c *Figures) figures() []figure {
	objective, bound, elapsed := noFigure, noFigure, noFigure
	if r := c.Document.Result; r != nil {
		objective = textformat.Number(figuresOf(r).Objective)
		if r.Method != state.ManualMethod && r.Seconds > 0 {
			elapsed = seconds(r.Seconds)
		}
		if len(c.Document.Violations) == 0 {
			bound = textformat.Number(figuresOf(r).Bound)
		}
	}
	return []figure{{"objective", c.Document.Objective(), objective}, {"bound", "Lower bound", bound}, {"seconds", "Time", elapsed}}
}

// headline returns what a planner asks first, if this is a planner's shop.
func (c *Figures) headline() []answer.Figure {
	if a := c.Document.Answer(); a != nil {
		return a.Headline()
	}
	return nil
}

func (c *Figures) isLate() bool { return c.Document.Result != nil && len(c.Document.Answer().Late) > 0 }

// verdict says in words how good the schedule is.
func (c *Figures) verdict() status {
	document := c.Document
	switch result := document.Result; {
	case result == nil:
		return status{"plain", "Not solved yet"}
	case document.Stale():
		return status{"warning", "Out of date: made before your last edit"}
	case document.NowChanged():
		return status{"warning", "Out of date: Now has changed"}
	case len(document.Violations) > 0:
		return status{"danger", "Breaks " + count(len(document.Violations), "rule")}
	case figuresOf(result).Optimal && result.Freeze > 0:
		return status{"good", "Optimal, given what is kept"}
	case figuresOf(result).Optimal:
		return status{"good", "Optimal"}
	case result.Bound > 0:
		return status{"plain", capital(textformat.Gap(result.Objective, result.Bound))}
	}
	return status{"plain", "Best found; a better one may exist"}
}

func (c *Figures) activity() string {
	switch run := c.Solver.Run; {
	case run.Phase == state.Solving:
		return "Solving on " + count(run.Threads, "core")
	case run.Phase == state.Stopping:
		return "Stopping at the first schedule"
	case c.Comparison.Running():
		return "Comparing methods"
	case run.Phase == state.Stopped:
		return "Stopped"
	}
	return ""
}

// announcement is for screen readers, which are spared the verdict while it keeps changing.
func (c *Figures) announcement() string {
	if c.Solver.Busy() {
		return c.activity()
	}
	if c.Solver.Run.Phase == state.Stopped {
		return "Stopped. " + c.verdict().text
	}
	return c.verdict().text
}

// planAgain hands the focus to the answer, since its button goes away.
func (c *Figures) planAgain(_ vugu.DOMEvent) {
	if c.Solver.PlanAgain(); c.Solver.Run.Active() {
		c.Solver.ShowTab(state.AnswerTab)
		webdom.Root().QuerySelector("#tab-answer").FocusLater()
	}
}
