package view

import (
	"github.com/escala-sched/escala/ui/internal/state"
	"github.com/escala-sched/escala/ui/internal/webdom"
)

// Teaching is the Classroom screen, where a teacher sets an assignment or grades one.
type Teaching struct {
	Page      *state.Page
	Teaching  *state.Teaching
	deletions int // when it was last drawn
}

func (c *Teaching) deleted() string {
	if all := c.Teaching.Deleted; len(all) > 0 {
		return "Deleted " + all[len(all)-1].What + "."
	}
	return ""
}

// place leads the keyboard from a button that has gone to Undo, and from there to the heading.
func (c *Teaching) place(root webdom.Element) {
	switch deletions := len(c.Teaching.Deleted); {
	case deletions > c.deletions:
		root.QuerySelector(".library-undo button").FocusLater()
	case deletions == 0 && c.deletions > 0:
		root.QuerySelector("h1").FocusLater()
	}
	c.deletions = len(c.Teaching.Deleted)
}
