package view

import (
	"errors"
	"fmt"
	"slices"
	"strconv"

	"github.com/vugu/vugu"

	"github.com/escala-sched/escala/solvers/shop"
	"github.com/escala-sched/escala/ui/internal/chart"
	"github.com/escala-sched/escala/ui/internal/state"
	"github.com/escala-sched/escala/ui/internal/webdom"
)

// LearnPanel steps through a constructive method on the open instance.
type LearnPanel struct {
	Solver   *state.Solver
	Learning *state.Learning
	Work     *state.Work
	lesson   *state.Lesson
	chart    easel[lessonMoment]
}

type lessonMoment struct {
	lesson *state.Lesson
	at     int
}

// A stride is a button that goes to another step.
type stride struct {
	label, key string
	to         int
}

// Compute is called by Vugu before each render.
func (c *LearnPanel) Compute(vugu.ComputeCtx) { c.lesson = c.Learning.Lesson() }

func (c *LearnPanel) strides() []stride {
	at, last := c.lesson.At, c.lesson.Last()
	return []stride{{"First", "Home", 0}, {"Back", "ArrowLeft", max(at-1, 0)}, {"Next", "ArrowRight", min(at+1, last)}, {"Last", "End", last}}
}

// take reads the stride afresh, since several events may come between two renders.
func (c *LearnPanel) take(i int) { c.lesson.Go(c.strides()[i].to) }

func (c *LearnPanel) key(event vugu.DOMEvent) {
	i := slices.IndexFunc(c.strides(), func(s stride) bool { return s.key == event.PropString("key") })
	if i >= 0 && !event.PropBool("altKey") {
		event.PreventDefault()
		c.take(i)
	}
}

func (c *LearnPanel) slide(event vugu.DOMEvent) {
	if to, err := strconv.Atoi(typed(event)); err == nil {
		c.lesson.Go(to)
	}
}

func (c *LearnPanel) position() string {
	return fmt.Sprintf("Step %d of %d", c.lesson.At+1, len(c.lesson.Steps))
}

func (c *LearnPanel) fault() string {
	if c.lesson.Fault == nil {
		return ""
	}
	return capital(c.lesson.Fault.Error()) + "."
}

func (c *LearnPanel) tooLarge() bool {
	fault, ok := errors.AsType[*shop.Error](c.lesson.Fault)
	return ok && fault.TooLarge
}

func (c *LearnPanel) paint(canvas webdom.Element) {
	l, step := c.lesson, c.lesson.Step()
	c.chart.paint(canvas, lessonMoment{l, l.At}, func(width int) string {
		if l.Fault != nil {
			return ""
		}
		return chart.Render(l.Instance, step.Operations, chart.Options{Width: width, To: l.Horizon, Embedded: true})
	})
	for i, op := range step.Operations {
		if !l.Marks(op) {
			continue
		}
		bar := canvas.QuerySelector(fmt.Sprintf(`.gantt-op[data-op="%d"]`, i))
		if bar.Exists() {
			bar.AddClass("learn-marked")
		}
	}
}
