package state

import (
	"bytes"
	"errors"
	"slices"
	"strings"

	"github.com/escala-sched/escala/classroom"
	"github.com/escala-sched/escala/internal/textformat"
	"github.com/escala-sched/escala/solvers/shop"
	"github.com/escala-sched/escala/ui/internal/host"
	"github.com/escala-sched/escala/ui/internal/markbook"
	"github.com/escala-sched/escala/ui/internal/pool"
)

var errNoAssignmentLink = errors.New("this is not the link of an assignment; paste the whole link that the students got")

// Grading is a submission set of files, and what the open assignment makes of them.
type Grading struct {
	Assignment  *classroom.Assignment // until there is one, files wait
	Link        string                // as typed
	Submissions []*Submission         // by file name
	Opened      *Submission           // the one whose charts show

	entry         string // the assignment's id in the markbook
	submissionSet string
	left          string      // the submission set that was open before
	unread        []host.File // the first is being read
	reading       *host.File
	bests         map[string]*bestSearch // by student, or one for a fixed instance
	queue         *pool.Queue            // nil until grading is first shown

	drawingDue bool
}

// A Submission is one file of the submission set.
type Submission struct {
	file   markbook.Submission
	grade  *classroom.Grade // nil until it is checked
	search *bestSearch      // nil if it has no instance
}

type bestSearch struct {
	result *shop.Result
	done   bool
}

// Grade returns the verdict so far, and whether it is final.
func (p *Submission) Grade() (grade classroom.Grade, final bool) {
	if p.grade == nil {
		return classroom.Grade{File: p.file.Name}, false
	}
	if grade = *p.grade; p.search != nil {
		grade.Best = p.search.result
	}
	return grade, p.search == nil || p.search.done
}

// Fault returns the first broken rule, where the schedule left its heuristic, or why there is no grade, at a length to show.
func (p *Submission) Fault() string {
	grade, _ := p.Grade()
	if grade.Departure != nil {
		return clip(grade.Departure.Why)
	}
	return clip(grade.Problem)
}

// Grades returns one for each submission, with repeated ids marked.
func (g *Grading) Grades() []classroom.Grade {
	grades := make([]classroom.Grade, len(g.Submissions))
	for i, p := range g.Submissions {
		grades[i], _ = p.Grade()
	}
	classroom.MarkRepeats(grades)
	return grades
}

// Progress counts the files whose grade is final, and all files.
func (g *Grading) Progress() (done, all int) {
	for _, p := range g.Submissions {
		if _, final := p.Grade(); final {
			done++
		}
	}
	return done, len(g.Submissions) + len(g.unread)
}

// Finished reports whether there are grades, and all are final.
func (g *Grading) Finished() bool {
	done, all := g.Progress()
	return all > 0 && done == all
}

// GradeBy opens an assignment's submission set, and keeps the assignment if it is new. With nil, files wait for another.
func (t *Teaching) GradeBy(assignment *classroom.Assignment) {
	var entry markbook.Entry
	if assignment != nil {
		submissionSet := assignment.ID()
		if i := slices.IndexFunc(t.Kept, func(e markbook.Entry) bool { return e.SubmissionSet == submissionSet }); i >= 0 {
			entry = t.Kept[i]
		} else {
			entry = t.book.Put(markbook.Entry{Assignment: assignment})
		}
	}
	t.GradeEntry(entry)
}

// GradeEntry opens the submission set of one of the teacher's assignments.
func (t *Teaching) GradeEntry(entry markbook.Entry) {
	t.openSubmissions(entry)
	t.ShowGrades(true)
}

// GradeByLink opens the assignment of the link that was typed.
func (t *Teaching) GradeByLink() {
	const failure = "Could not open the link"
	t.Dismiss()
	_, packed, _ := strings.Cut(strings.TrimSpace(t.Grading.Link), "#")
	if !assignmentLink.Marks(packed) {
		t.fail(failure, errNoAssignmentLink)
		return
	}
	t.readAssignmentLink(packed, func(assignment *classroom.Assignment, err error) {
		if err != nil {
			t.fail(failure, err)
			return
		}
		t.GradeBy(assignment)
	})
}

// PickSubmissions asks for submissions, or the assignment's file, or both.
func (t *Teaching) PickSubmissions() { t.host.Files.PickMany(t.takeFiles) }

// ClearSubmissions empties the submission set.
func (t *Teaching) ClearSubmissions() {
	g := &t.Grading
	g.unread, g.reading = nil, nil
	g.queue.Stop()
	clear(g.bests)
	t.removeSubmissions(textformat.Count(len(g.Submissions), "file"), g.Submissions)
}

// RemoveSubmission takes one file off the submission set.
func (t *Teaching) RemoveSubmission(p *Submission) {
	t.removeSubmissions("“"+p.file.Name+"”", []*Submission{p})
}

func (t *Teaching) removeSubmissions(what string, submissions []*Submission) {
	g := &t.Grading
	files := make([]markbook.Submission, len(submissions))
	for i, p := range submissions {
		if files[i] = p.file; p == g.Opened {
			g.Opened = nil
		}
	}
	t.Deleted = append(t.Deleted, Deletion{what, t.book.RemoveSubmissions(files)})
	g.Submissions = slices.DeleteFunc(slices.Clone(g.Submissions), func(p *Submission) bool { return slices.Contains(submissions, p) })
	t.bookChanged()
}

// SaveGrades offers the table, once it is final.
func (t *Teaching) SaveGrades() {
	if g := &t.Grading; g.Assignment != nil && g.Finished() {
		var table bytes.Buffer
		err := classroom.WriteGrades(&table, g.Grades())
		t.offer(fileName(g.Assignment.Title, ".grades.csv"), csvType, table.Bytes(), err)
	}
}
