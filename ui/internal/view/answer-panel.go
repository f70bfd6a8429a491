package view

import (
	"cmp"
	"slices"

	"github.com/escala-sched/escala/internal/textformat"
	"github.com/escala-sched/escala/ui/internal/answer"
	"github.com/escala-sched/escala/ui/internal/state"
	"github.com/escala-sched/escala/ui/internal/webdom"
	"github.com/vugu/vugu"
)

const (
	// listedAtOnce is how many orders a list shows at first, and gains when asked.
	listedAtOnce = 10
	// mostLoads is the most machines whose load is shown: the busiest.
	mostLoads = 60
)

// AnswerPanel says which orders are late and why, and how busy the machines are.
type AnswerPanel struct {
	Document *state.Document
	Board    *state.Board
	Solver   *state.Solver
	Exports  *state.Exports

	answer       *answer.Answer
	more, listed int // how often the list has been asked to grow, and has grown
	late         []lateOrder
	loads        []machineLoad
}

type lateOrder struct{ id, late, facts, why string }

type machineLoad struct {
	machine, share, facts string
	busy, taken           float64 // shares of its uptime, without and with changeovers
}

// Compute words the answer, once a schedule.
func (c *AnswerPanel) Compute() {
	a := c.Document.Answer()
	if a == c.answer && c.more == c.listed {
		return
	}
	c.answer, c.listed, c.late, c.loads = a, c.more, nil, nil
	if a == nil {
		return
	}
	for _, order := range a.Late[:min(len(a.Late), listedAtOnce<<c.more)] {
		facts := "Due " + a.Due(order.Due) + ", ends " + a.End(order.End)
		if notes := order.Job.Notes; len(notes) > 0 {
			facts = brief(notes[0].Text) + " · " + facts
		}
		c.late = append(c.late, lateOrder{order.Job.ID, a.Punctuality(order), facts, a.Why(order)})
	}
	for k := range a.Instance.Machines {
		c.loads = append(c.loads, loadOf(a, k))
	}
	if len(c.loads) > mostLoads {
		slices.SortStableFunc(c.loads, func(a, b machineLoad) int { return cmp.Compare(b.taken, a.taken) })
		c.loads = c.loads[:mostLoads]
	}
}

func loadOf(a *answer.Answer, k int) machineLoad {
	load := a.Load(k)
	shown := machineLoad{machine: brief(a.Instance.Machines[k].ID), facts: a.Amount(load.Busy) + " of work"}
	if load.Uptime > 0 {
		shown.busy, shown.taken = min(load.Busy/load.Uptime, 1), min((load.Busy+load.Setup)/load.Uptime, 1)
	}
	if shown.share = textformat.Fixed(100*shown.taken, 0) + "%"; load.Setup > 0 {
		shown.facts += ", " + a.Amount(load.Setup) + " of changeovers"
	}
	return shown
}

func (c *AnswerPanel) note() string {
	switch {
	case c.answer == nil:
		return "Nothing is scheduled yet."
	case c.Document.Stale():
		return "This answer is from before your edit."
	}
	return ""
}

func (c *AnswerPanel) noneLate() string {
	if c.answer == nil || c.answer.Promised == 0 {
		return "No order has a due date, so none is late."
	}
	return "Every order ends by its due date."
}

func (c *AnswerPanel) unlisted() int {
	if c.answer == nil {
		return 0
	}
	return len(c.answer.Late) - len(c.late)
}

func (c *AnswerPanel) hasSetups() bool { return c.answer != nil && c.answer.Instance.HasSetups() }

// showJob selects a job on the chart, and takes the eye and the keyboard there.
func showJob(_ vugu.DOMEvent, board *state.Board, id string) {
	board.SelectJob(id)
	webdom.Root().QuerySelector(".chart-canvas").FocusLater()
}
