package view

import (
	"cmp"
	"strconv"
	"strings"

	"github.com/vugu/vugu"

	"github.com/escala-sched/escala/solvers/shop"
	"github.com/escala-sched/escala/ui/internal/state"
)

// mostInTray is how many jobs the tray draws at a time.
const mostInTray = 120

// Tray holds the jobs that a student has yet to place on the chart's surface.
type Tray struct {
	Document *state.Document
	Board    *state.Board
	Work     *state.Work
	Surface  *surface

	hand    trayHand
	current int // among those drawn, the tray's one stop for the Tab key
	sought  string
	jobs    []int // that are drawn

	listed  *shop.Instance // that the next two are for
	columns []jobColumn
	choice  bool // some step can run on several machines
}

// Compute chooses the jobs to draw.
func (c *Tray) Compute() {
	if d := c.Document; d.Instance != c.listed {
		c.listed, c.columns, c.choice = d.Instance, jobColumns(d.Instance, d.Problem.Schema), !d.Problem.Has(shop.Line) && hasChoice(d.Instance)
	}
	c.jobs = c.jobs[:0]
	sought := strings.ToLower(strings.TrimSpace(c.sought))
	for _, j := range c.Work.Unplaced {
		if len(c.jobs) < mostInTray && strings.Contains(strings.ToLower(c.id(j)), sought) {
			c.jobs = append(c.jobs, j)
		}
	}
	c.current = max(min(c.current, len(c.jobs)-1), 0)
}

// Destroy stops listening.
func (c *Tray) Destroy() { c.hand.close() }

func (c *Tray) id(j int) string { return c.Document.Instance.Jobs[j].ID }

func (c *Tray) inBatches() bool { return c.Document.Problem.Has(shop.Batches) }

func (c *Tray) isLong() bool { return len(c.Document.Instance.Jobs) > mostInTray }

func (c *Tray) choosesMachine() bool { return c.choice }

func hasChoice(in *shop.Instance) bool {
	for j := range in.Jobs {
		for i := range in.Jobs[j].StepCount() {
			if in.Jobs[j].Step(i).ModeCount(len(in.Machines)) > 1 {
				return true
			}
		}
	}
	return false
}

func (c *Tray) facts(j int) []figure { return jobFacts(&c.listed.Jobs[j], c.columns) }

func (c *Tray) route(j int) []string { return route(c.listed, &c.listed.Jobs[j]) }

func (c *Tray) stepState(j, step int) string {
	return [...]string{"placed", "next", "later"}[cmp.Compare(step, c.Work.NextStep(j))+1]
}

func (c *Tray) note() string {
	switch left := len(c.Work.Unplaced); {
	case left == 0:
		return "Every job is placed. Drag one back here to take it off."
	case left > len(c.jobs):
		return "Showing " + number(float64(len(c.jobs))) + " of " + count(left, "job") + "."
	case c.Document.Problem.Has(shop.Steps):
		return "Drag a job onto the chart to place its next step, or press it to add that at the end."
	}
	return "Drag a job onto the chart, or press it to add it at the end."
}

func (c *Tray) tabIndex(i int) int {
	if i == c.current {
		return 0
	}
	return -1
}

func (c *Tray) chooseMachine(event vugu.DOMEvent) {
	c.Work.MachineIndex, _ = strconv.Atoi(typed(event))
}

// press places the job drawn at an index. The focus stays in the tray while that has jobs.
func (c *Tray) press(event vugu.DOMEvent, i int) {
	if c.hand.justDragged(event) || i >= len(c.jobs) {
		return
	}
	c.Work.AppendJob(c.jobs[i])
	c.current = i
	c.Compute() // the next press may come before the next render
	if len(c.jobs) > 0 {
		focusSibling(event, c.current)
	} else {
		focusWithin(event, ".chart", ".chart-canvas")
	}
}

// key goes from job to job with Left, Right, Home and End, and chooses the machine with Up and Down.
func (c *Tray) key(event vugu.DOMEvent, from int) {
	key, work := event.PropString("key"), c.Work
	to, along := map[string]int{"ArrowLeft": from - 1, "ArrowRight": from + 1, "Home": 0, "End": len(c.jobs) - 1}[key]
	step, across := map[string]int{"ArrowUp": -1, "ArrowDown": 1}[key]
	switch {
	case event.PropBool("altKey"):
		return
	case along:
		c.current = max(min(to, len(c.jobs)-1), 0)
		focusSibling(event, c.current)
	case across && c.choosesMachine():
		machines := c.Document.Instance.Machines
		work.MachineIndex = max(min(work.MachineIndex+step, len(machines)-1), 0)
		c.Board.Spoken = "Add to " + machines[work.MachineIndex].ID
	default:
		return
	}
	event.PreventDefault()
}
