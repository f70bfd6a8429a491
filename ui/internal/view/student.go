package view

import (
	"github.com/escala-sched/escala/solvers/shop"
	"github.com/escala-sched/escala/ui/internal/state"
	"github.com/escala-sched/escala/ui/internal/webdom"
)

// Student is an assignment: what it asks and, once an id is given, the desk to work at.
type Student struct {
	Coursework *state.Coursework
	refocus    bool // what had the focus is about to be hidden
}

func (c *Student) work() *state.Coursework { return c.Coursework }

func (c *Student) task() string {
	w := c.work()
	for _, method := range w.Problem.Methods {
		if method.Name == w.Assignment.Method {
			return "Build the schedule that " + method.Name + " gives. " + ruleNote(method)
		}
	}
	if w.Desk == nil { // the objective is the instance's
		return "Find the best schedule you can."
	}
	return "Find the best schedule you can. " + w.Desk.Document.Objective() + " should be as low as possible."
}

func ruleNote(method shop.Method) string {
	if method.Rule {
		return capital(method.Summary) + ". Any way of breaking ties is right."
	}
	return capital(method.Summary) + ". Ties must fall as they do in the solver."
}

func (c *Student) idHelp() string {
	if c.work().Assignment.Recipe == nil {
		return "It goes on your submission, so type it as your teacher knows it."
	}
	return "It decides which jobs you get, so type it as your teacher knows it."
}

func (c *Student) begin() {
	c.Coursework.BeginWork()
	c.refocus = true
}

func (c *Student) changeID() {
	c.Coursework.ChangeStudent()
	c.refocus = true
}

func (c *Student) focus(root webdom.Element) {
	if !c.refocus {
		return
	}
	c.refocus = false
	target := "h1"
	if c.work().Desk == nil {
		target = "#student-id"
	}
	root.QuerySelector(target).FocusLater()
}
