package view

import (
	"strings"

	"github.com/escala-sched/escala/ui/internal/markbook"
	"github.com/escala-sched/escala/ui/internal/state"
)

// TeachList is the teacher's assignments: all of them beside the form, and those that are set when grading.
type TeachList struct{ Teaching *state.Teaching }

func (c *TeachList) entries() (entries []markbook.Entry) {
	for _, entry := range c.Teaching.Kept {
		if entry.Assignment != nil || !c.Teaching.Grades {
			entries = append(entries, entry)
		}
	}
	return entries
}

func (c *TeachList) current(entry markbook.Entry) bool {
	return !c.Teaching.Grades && entry.ID == c.Teaching.Editing.ID
}

func (c *TeachList) open(entry markbook.Entry) {
	if c.Teaching.Grades {
		c.Teaching.GradeEntry(entry)
	} else {
		c.Teaching.EditAssignment(entry)
	}
}

func (c *TeachList) facts(entry markbook.Entry) string {
	if entry.Fault != nil {
		return capital(brief(entry.Fault.Error()))
	}
	facts := []string{"Draft", entry.Saved.Format("2 Jan 2006, 15:04")}
	if entry.Assignment != nil {
		facts[0] = "Set"
		if files := c.Teaching.SubmissionCounts[entry.SubmissionSet]; files > 0 {
			facts = append(facts, count(files, "file"))
		}
	}
	return strings.Join(facts, " · ")
}
