package view

import (
	"cmp"
	"fmt"

	"github.com/escala-sched/escala/classroom"
	"github.com/escala-sched/escala/internal/textformat"
	"github.com/escala-sched/escala/ui/internal/state"
)

// Grading opens an assignment, takes submissions, and shows their grades.
type Grading struct {
	Teaching      *state.Teaching
	SubmissionSet *state.Grading
}

type gradeRow struct {
	classroom.Grade
	submission *state.Submission
}

func (c *Grading) rows() []gradeRow {
	if c.SubmissionSet.Assignment == nil {
		return nil
	}
	rows := make([]gradeRow, len(c.SubmissionSet.Submissions))
	for i, grade := range c.SubmissionSet.Grades() {
		rows[i] = gradeRow{grade, c.SubmissionSet.Submissions[i]}
	}
	return rows
}

func (c *Grading) byHeuristic() bool {
	return c.SubmissionSet.Assignment != nil && c.SubmissionSet.Assignment.Method != ""
}

func (c *Grading) title() string {
	if c.SubmissionSet.Assignment == nil {
		return "Open the assignment"
	}
	return c.SubmissionSet.Assignment.Title
}

func (c *Grading) about() string {
	a := c.SubmissionSet.Assignment
	if a == nil {
		return "Paste its link, or add its file along with the submissions."
	}
	task, instances := "The best schedule", "one instance for all"
	if a.Method != "" {
		task = "The schedule that " + a.Method + " gives"
	}
	if a.Recipe != nil {
		instances = count(a.Recipe.Jobs, "job") + " of each student’s own"
	}
	return task + ", for " + instances + "."
}

func (c *Grading) status() string {
	done, all := c.SubmissionSet.Progress()
	switch {
	case all == 0:
		return "Drop the submissions anywhere on this page, or choose them."
	case c.SubmissionSet.Assignment == nil:
		return count(all, "file") + " waiting for the assignment"
	case done < all:
		return fmt.Sprintf("Graded %d of %d…", done, all)
	}
	passed, word := 0, "valid"
	if c.byHeuristic() {
		word = "correct"
	}
	for _, grade := range c.SubmissionSet.Grades() {
		if grade.Valid && grade.Departure == nil {
			passed++
		}
	}
	return fmt.Sprintf("Graded %s: %d %s", count(all, "file"), passed, word)
}

func (c *Grading) share() float64 {
	done, all := c.SubmissionSet.Progress()
	return float64(done) / float64(max(all, 1))
}

func (c *Grading) toggle(row gradeRow) {
	if c.SubmissionSet.Opened == row.submission || row.Instance == nil {
		c.SubmissionSet.Opened = nil
	} else {
		c.SubmissionSet.Opened = row.submission
	}
}

func (r gradeRow) student() string { return cmp.Or(r.Student, "No id") }

type gradeVerdict struct{ text, tone string }

func (r gradeRow) verdict() gradeVerdict {
	switch _, final := r.submission.Grade(); {
	case !final && r.Instance == nil:
		return gradeVerdict{"Checking…", ""}
	case r.Matches:
		return gradeVerdict{r.Verdict(), "good"}
	case r.Expected != nil:
		return gradeVerdict{r.Verdict(), "danger"}
	case r.Valid:
		return gradeVerdict{"Valid", "good"}
	case r.Instance != nil:
		return gradeVerdict{"Breaks a rule", "danger"}
	}
	return gradeVerdict{"Not graded", "warning"}
}

func (c *Grading) figureLabels() []string {
	if c.byHeuristic() {
		return []string{"Objective", "By " + c.SubmissionSet.Assignment.Method}
	}
	return []string{"Objective", "Best", "Gap"}
}

func (c *Grading) figures(r gradeRow) []string {
	figures := []string{noFigure, noFigure, noFigure}
	if r.Valid {
		figures[0] = number(r.Report.Objective)
	}
	if c.byHeuristic() {
		if r.Expected != nil {
			figures[1] = number(r.Expected.Objective)
		}
		return figures[:2]
	}
	if _, final := r.submission.Grade(); !final {
		figures[1] = "…"
	} else if r.Best != nil {
		figures[1] = number(r.Best.Objective)
	}
	switch gap, known := r.Gap(); {
	case !known:
	case gap < 0:
		figures[2] = "−" + textformat.PercentAtMost(-gap)
	default:
		figures[2] = textformat.PercentAtMost(gap)
	}
	return figures
}
