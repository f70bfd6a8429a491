package state

import (
	"errors"
	"slices"

	"github.com/escala-sched/escala/classroom"
	"github.com/escala-sched/escala/ui/internal/host"
	"github.com/escala-sched/escala/ui/internal/markbook"
)

// A Deletion can be undone for as long as the tab is open.
type Deletion struct {
	What    string
	removed markbook.Removed
}

// showClassroom reads the ready assignments and the markbook on first need, which spares the page's start.
func (t *Teaching) showClassroom() {
	if t.Fetching = false; t.book != nil {
		t.book.Retry() // the library may have made room
		return
	}
	t.Ready, t.starters, t.book = classroom.Course(), classroom.Ready(), markbook.Open(t.host.Storage)
	t.host.Storage.Watch(func() {
		t.list()
		t.changed()
	})
	t.resetForm()
	place := t.book.Place()
	if entry, found := t.book.Entry(place.Editing); found && entry.Fault == nil {
		t.fillForm(entry)
	}
	t.Grading.entry = place.Grading
	t.ShowGrades(place.Grades)
}

// ShowGrades turns to grading, or to setting. The last visit's submission set is graded only once it is shown.
func (t *Teaching) ShowGrades(grades bool) {
	if t.Grades = grades; grades && t.Grading.queue == nil {
		entry, _ := t.book.Entry(t.Grading.entry)
		t.openSubmissions(entry)
	}
	t.bookChanged()
}

// EditAssignment puts one of the teacher's assignments in the form, with its link if it has been set.
func (t *Teaching) EditAssignment(entry markbook.Entry) {
	if entry.Fault == nil && (entry.ID != t.Editing.ID || !entry.Saved.Equal(t.Editing.Saved)) {
		t.leaveForm()
		t.fillForm(entry)
	}
	t.ShowGrades(false)
}

// DeleteAssignment removes one, with the files handed in for it.
func (t *Teaching) DeleteAssignment(entry markbook.Entry) {
	t.Deleted = append(t.Deleted, Deletion{"“" + entry.Title() + "”", t.book.Delete(entry)})
	if entry.ID == t.Editing.ID {
		t.leaveForm()
	}
	if entry.ID == t.Grading.entry {
		t.openSubmissions(markbook.Entry{})
	}
	t.bookChanged()
}

// UndoDeletion brings back the assignment or the files that were deleted last.
func (t *Teaching) UndoDeletion() {
	if last := len(t.Deleted) - 1; last >= 0 {
		t.book.Restore(t.Deleted[last].removed)
		t.Deleted = slices.Delete(t.Deleted, last, last+1)
		if t.Grading.queue != nil {
			t.showSubmissions()
		}
		t.bookChanged()
	}
}

func (t *Teaching) bookChanged() {
	t.book.Mark(markbook.Place{Editing: t.Editing.ID, Grading: t.Grading.entry, Grades: t.Grades})
	if t.list(); slices.ContainsFunc(t.Kept, func(e markbook.Entry) bool { return !e.Untouched }) {
		t.askToPersist()
	}
}

func (t *Teaching) list() { t.Kept, t.SubmissionCounts = t.book.Entries(), t.book.SubmissionCounts() }

// Unsaved says what the browser could not keep, and what to do about it. It is the zero value when all is kept.
func (t *Teaching) Unsaved() Notice {
	refusal := t.book.Refusal()
	if refusal == nil {
		return Notice{}
	}
	detail := "Your latest assignments or submissions stay only until this tab closes. Download each assignment’s file, and export its grades."
	if errors.Is(refusal, host.ErrStorageFull) {
		detail += " To make room, delete old assignments or entries of the library."
	}
	return Notice{Title: "Not saved: " + refusal.Error(), Detail: detail, Failure: true}
}

// Holds reports whether a reload would give the submission back.
func (t *Teaching) Holds(p *Submission) bool { return t.book.Holds(p.file) }

// atRisk reports whether closing the tab would lose a teacher's work.
func (t *Teaching) atRisk() bool { return t.book.Refusal() != nil || len(t.Grading.unread) > 0 }
