package state

import (
	"bytes"
	"context"
	"encoding/json"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/escala-sched/escala/classroom"
	"github.com/escala-sched/escala/internal/course"
	"github.com/escala-sched/escala/internal/sheet"
	"github.com/escala-sched/escala/solvers/shop"
	"github.com/escala-sched/escala/ui/internal/host"
	"github.com/escala-sched/escala/ui/internal/markbook"
	"github.com/escala-sched/escala/ui/internal/pool"
	"github.com/escala-sched/escala/ui/internal/wire"
)

// progressPause spaces the drawings of a growing table, which would take the cores from the workers.
const progressPause = 400 * time.Millisecond

var errSubmissionTooLarge = fmt.Errorf("the file is larger than the limit of %d MiB", course.MaxBytes>>20)

// openSubmissions takes up an entry's submissions. Those that wait join them, as do any of its own that were dropped on the submission set before.
func (t *Teaching) openSubmissions(entry markbook.Entry) {
	book, g := t.book, &t.Grading
	if g.queue == nil {
		g.queue = pool.NewQueue(t.host.Workers)
	}
	g.queue.Stop()
	if g.submissionSet != markbook.Waiting {
		g.left = g.submissionSet
	}
	g.Assignment, g.entry, g.submissionSet, g.Link, g.bests = entry.Assignment, entry.ID, entry.SubmissionSet, "", map[string]*bestSearch{}
	if g.Assignment != nil {
		joining := book.Submissions(markbook.Waiting)
		if g.left != markbook.Waiting && g.left != g.submissionSet {
			joining = append(joining, slices.DeleteFunc(book.Submissions(g.left), func(p markbook.Submission) bool { return handedInFor(p) != g.submissionSet })...)
		}
		for _, p := range joining {
			book.AddSubmission(g.submissionSet, p)
		}
	}
	t.showSubmissions()
}

// handedInFor returns the id of the assignment that a submission names, or "".
func handedInFor(p markbook.Submission) string {
	var head struct{ Assignment string }
	if text, err := sheet.Decode(p.Content); err != nil || json.Unmarshal(text, &head) != nil {
		return ""
	}
	return head.Assignment
}

// showSubmissions lists the kept submissions at once, and checks them in turn, so that the page draws between any two.
func (t *Teaching) showSubmissions() {
	g := &t.Grading
	g.Submissions, g.Opened = nil, nil
	for _, file := range t.book.Submissions(g.submissionSet) {
		g.Submissions = append(g.Submissions, &Submission{file: file})
	}
	t.checkNextSubmission()
}

func (t *Teaching) checkNextSubmission() {
	t.host.Visit.After(0, func() {
		g := &t.Grading
		if i := slices.IndexFunc(g.Submissions, func(p *Submission) bool { return p.grade == nil }); i >= 0 && g.Assignment != nil {
			t.checkSubmission(g.Submissions[i])
			t.checkNextSubmission()
			t.showProgress()
		}
	})
}

func (t *Teaching) takeFiles(files []host.File) {
	g := &t.Grading
	t.ShowGrades(true)
	g.unread = append(g.unread, files...)
	t.readNextSubmission()
	t.changed()
}

// readNextSubmission reads one file at a time, so that the page draws between them.
func (t *Teaching) readNextSubmission() {
	g := &t.Grading
	if g.reading != nil || len(g.unread) == 0 {
		return
	}
	file := g.unread[0]
	g.reading = &file
	done := func(content []byte, fault error) {
		if g.reading != &file { // the submission set was cleared meanwhile
			return
		}
		g.reading, g.unread = nil, g.unread[1:]
		submission := markbook.Submission{Name: file.Name, Content: content}
		if fault != nil {
			submission.Fault = fault.Error()
		}
		if t.addSubmission(submission); len(g.unread) == 0 {
			t.bookChanged()
		}
		t.readNextSubmission()
		t.showProgress()
	}
	if file.Size > course.MaxBytes {
		t.host.Visit.After(0, func() { done(nil, errSubmissionTooLarge) })
		return
	}
	file.Read(done)
}

// addSubmission lets an assignment's file choose the assignment only while none is open, so that nothing
// which a student hands in can replace it.
func (t *Teaching) addSubmission(file markbook.Submission) {
	g := &t.Grading
	if found, err := classroom.ParseAssignment(file.Content); err == nil {
		if g.Assignment == nil {
			t.GradeBy(found)
		}
		if found.ID() == g.Assignment.ID() {
			return
		}
	}
	if slices.ContainsFunc(g.Submissions, func(q *Submission) bool { return q.file.Name == file.Name && bytes.Equal(q.file.Content, file.Content) }) {
		return // the same file again is no second submission
	}
	p := &Submission{file: t.book.AddSubmission(g.submissionSet, file)}
	at, _ := slices.BinarySearchFunc(g.Submissions, file.Name, func(q *Submission, name string) int { return strings.Compare(q.file.Name, name) })
	if g.Submissions = slices.Insert(g.Submissions, at, p); g.Assignment != nil {
		t.checkSubmission(p)
	}
}

func (t *Teaching) checkSubmission(p *Submission) {
	g := &t.Grading
	if p.file.Fault != "" {
		p.grade = &classroom.Grade{File: p.file.Name, Problem: "the file cannot be read: " + p.file.Fault}
		return
	}
	grade := g.Assignment.Check(context.Background(), p.file.Name, p.file.Content)
	if p.grade = &grade; grade.Instance == nil {
		return
	}
	key := ""
	if g.Assignment.Recipe != nil {
		key = course.StudentKey(grade.Student)
	}
	if g.bests[key] == nil {
		g.bests[key] = t.findBest(p.file.Name, grade.Instance)
	}
	p.search = g.bests[key]
}

func (t *Teaching) findBest(file string, in *shop.Instance) *bestSearch {
	search := new(bestSearch)
	end := func(result *shop.Result, err error) {
		if search.done = true; err != nil {
			t.fail("Could not find the best schedule for "+file, err)
		} else {
			search.result = result
		}
		t.showProgress()
	}
	instance, err := in.MarshalJSON()
	if err == nil {
		err = t.Grading.queue.Add(wire.Request{Instance: instance, Seed: course.BestSeed, Work: course.BestWork}, end)
	}
	if err != nil {
		end(nil, err)
	}
	return search
}

func (t *Teaching) showProgress() {
	switch g := &t.Grading; {
	case g.Finished():
		t.changed()
	case !g.drawingDue:
		g.drawingDue = true
		t.host.Visit.After(progressPause, func() {
			g.drawingDue = false
			t.changed()
		})
	}
}
