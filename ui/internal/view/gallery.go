package view

import (
	"github.com/vugu/vugu"

	"github.com/escala-sched/escala/solvers/shop"
	"github.com/escala-sched/escala/ui/internal/state"
)

// Gallery asks about the shop, and shows the problems that may fit with the ways to start on each.
type Gallery struct {
	Page     *state.Page
	Gallery  *state.Gallery
	Importer *state.Importer

	asked    []*state.Question
	problems []shop.Problem
}

// Compute follows the replies.
func (c *Gallery) Compute(vugu.ComputeCtx) { c.asked, c.problems = c.Gallery.Questions() }

func (c *Gallery) replied(question, reply int) bool {
	return question < len(c.Gallery.Replies) && c.Gallery.Replies[question] == reply
}

func (c *Gallery) settled() bool { return len(c.Gallery.Replies) == len(c.asked) }

func (c *Gallery) verdict() string {
	if c.settled() {
		return "This fits your shop: " + c.problems[0].Title
	}
	return "Or pick from every kind of shop"
}

// startOver hands the focus to the first question, since its button goes away.
func (c *Gallery) startOver(event vugu.DOMEvent) {
	c.Gallery.Replies = nil
	focusWithin(event, ".gallery", "input")
}

func sampleID(problem shop.Problem, i int) string { return state.SampleID(problem, i) }
