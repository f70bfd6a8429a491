package view

import (
	"slices"

	"github.com/escala-sched/escala/solvers/shop"
	"github.com/escala-sched/escala/ui/internal/chart"
	"github.com/escala-sched/escala/ui/internal/state"
	"github.com/escala-sched/escala/ui/internal/webdom"
)

// GradeCharts shows a student's schedule beside the best or the expected one, on one time scale.
type GradeCharts struct {
	SubmissionSet *state.Grading
	easels        [2]easel[gradeMoment]
	revealed      *state.Submission
}

type gradeMoment struct {
	submission *state.Submission
	model      *shop.Result
}

type gradeSide struct {
	title      string
	operations []shop.Operation
}

// sides returns the student's schedule and its model, which is nil while it is being found.
func (c *GradeCharts) sides() (sides []gradeSide, model *shop.Result) {
	grade, _ := c.SubmissionSet.Opened.Grade()
	own, other := gradeSide{grade.Student + " · breaks a rule", grade.Operations}, gradeSide{title: "Best found"}
	if grade.Valid {
		own.title = grade.Student + " · " + number(grade.Report.Objective)
	}
	if model = grade.Best; grade.Expected != nil {
		model, other.title = grade.Expected, "What "+c.SubmissionSet.Assignment.Method+" gives"
	}
	if model != nil {
		other.title, other.operations = other.title+" · "+number(model.Objective), model.Operations
	}
	return []gradeSide{own, other}, model
}

func (c *GradeCharts) titles() []string {
	sides, _ := c.sides()
	return []string{sides[0].title, sides[1].title}
}

func (c *GradeCharts) paint(canvas webdom.Element, side int) {
	sides, model := c.sides()
	grade, _ := c.SubmissionSet.Opened.Grade()
	c.easels[side].paint(canvas, gradeMoment{c.SubmissionSet.Opened, model}, func(width int) string {
		options := chart.Options{Width: width, Embedded: true}
		for _, op := range slices.Concat(sides[0].operations, sides[1].operations) {
			options.To = max(options.To, op.End)
		}
		if grade.Departure != nil {
			options.Job = grade.Departure.Job
		}
		return chart.Render(grade.Instance, sides[side].operations, options)
	})
	if side == len(sides)-1 && c.revealed != c.SubmissionSet.Opened {
		c.revealed = c.SubmissionSet.Opened
		canvas.Closest("section").ScrollIntoView()
	}
}
