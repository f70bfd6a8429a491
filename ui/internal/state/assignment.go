package state

import (
	"encoding/json"

	"github.com/escala-sched/escala/classroom"
	"github.com/escala-sched/escala/internal/course"
	"github.com/escala-sched/escala/internal/sheet"
	"github.com/escala-sched/escala/solvers"
	"github.com/escala-sched/escala/solvers/shop"
	"github.com/escala-sched/escala/ui/internal/fragment"
)

// AssignmentScreen is where a student works.
const AssignmentScreen Screen = "assignment"

const (
	openAssignmentKey = "escala.assignment" // the one on screen, for a reload
	lastStudentPrefix = "escala.student."   // and an assignment's id
)

// assignmentLink carries an assignment's JSON.
var assignmentLink = fragment.Kind{Name: "assignment", Version: 1}

// Coursework is the assignment that was opened last.
type Coursework struct {
	*Page
	solver *Solver // the workbench's

	Assignment *classroom.Assignment
	Problem    shop.Problem
	Student    string // the id, as typed
	Fault      string // of that id
	// Desk is nil until the student has given an id. It is a workspace of its own, so that its document
	// and history never meet the workbench's or the library.
	Desk *Workspace

	desks map[string]*Workspace // by storage key; they keep the work of this visit where storage does not
}

// openAssignment shows a valid assignment, with the work of whoever had it last in this browser.
func (w *Coursework) openAssignment(assignment *classroom.Assignment) {
	w.Show(Workbench) // leaves any other assignment, and its link
	w.showAssignment(assignment)
}

func (w *Coursework) showAssignment(assignment *classroom.Assignment) {
	problem, err := solvers.Describe(assignment.Problem)
	if err != nil {
		w.fail("Could not open the assignment", err)
		return
	}
	w.leaveDesk()
	w.Assignment, w.Problem, w.Fault = assignment, problem, ""
	w.Dismiss()
	w.Show(AssignmentScreen)
	w.markAssignmentOpen()
	if last, found := w.host.Storage.Get(lastStudentPrefix + assignment.ID()); found {
		w.Student = last
		w.BeginWork()
	}
}

// markAssignmentOpen may fail, and then a reload needs the link or the file again.
func (w *Coursework) markAssignmentOpen() {
	if text, err := json.Marshal(w.Assignment); err == nil {
		_ = w.host.Storage.Set(openAssignmentKey, string(text))
	}
}

// passAssignment follows each change of screen. The two sides take turns with the workers, and
// a reload returns to the side that was shown.
func (w *Coursework) passAssignment(from Screen) {
	switch {
	case from == w.Screen:
	case w.Screen == AssignmentScreen:
		w.solver.halt()
		w.markAssignmentOpen()
	case from == AssignmentScreen:
		if desk := w.Desk; desk != nil {
			desk.Solver.halt()
		}
		w.host.Storage.Remove(openAssignmentKey)
		if _, link := w.host.Visit.Address(); assignmentLink.Marks(link) {
			w.host.Visit.ClearFragment()
		}
	}
}

// resumeAssignment returns to the assignment that was on screen, unless the address leads elsewhere.
func (w *Coursework) resumeAssignment() {
	w.host.Storage.Watch(w.followOtherTab)
	text, found := w.host.Storage.Get(openAssignmentKey)
	if _, link := w.host.Visit.Address(); !found || link != "" {
		return
	}
	if assignment, err := classroom.ParseAssignment([]byte(text)); err == nil {
		w.showAssignment(assignment)
	}
}

func (w *Coursework) followAssignmentLink(link string) {
	w.readAssignmentLink(link, func(assignment *classroom.Assignment, err error) {
		if err != nil {
			w.fail("Could not open the assignment’s link", err)
			w.host.Visit.ClearFragment()
			return
		}
		w.showAssignment(assignment)
	})
}

func (p *Page) readAssignmentLink(link string, done func(*classroom.Assignment, error)) {
	assignmentLink.Decode(p.host.Compressor, link, func(content []byte, err error) {
		defer p.changed()
		if err != nil {
			done(nil, err)
			return
		}
		done(classroom.ParseAssignment(content))
	})
}

// openCoursework takes a file that is an assignment, or any other as a schedule while a student is at work.
func (w *Coursework) openCoursework(name string, content []byte) (taken bool, err error) {
	switch {
	case isAssignment(content):
		assignment, err := classroom.ParseAssignment(content)
		if err == nil {
			w.openAssignment(assignment)
		}
		return true, err
	case w.shownDesk() != nil:
		w.Dismiss()
		return true, w.Desk.Work.adoptUpload(name, content)
	}
	return false, nil
}

func isAssignment(content []byte) bool {
	if len(content) > course.MaxBytes {
		return false
	}
	var head struct{ Title, Recipe, Instance json.RawMessage }
	text, err := sheet.Decode(content)
	return err == nil && json.Unmarshal(text, &head) == nil && (head.Recipe != nil || head.Title != nil && head.Instance != nil)
}

// shownDesk returns the student's desk while that is on screen, or nil.
func (w *Coursework) shownDesk() *Workspace {
	if w.Screen != AssignmentScreen {
		return nil
	}
	return w.Desk
}

// reclaimScreen has a reload come back to this tab's screen and student, and not to another's.
func (w *Coursework) reclaimScreen() {
	if w.Screen == AssignmentScreen {
		w.markAssignmentOpen()
	} else {
		w.host.Storage.Remove(openAssignmentKey)
	}
	if w.Desk != nil {
		_ = w.host.Storage.Set(lastStudentPrefix+w.Desk.Work.Assignment.ID(), w.Desk.Work.student) // or else it is asked for again
	}
}

// BeginWork gives the student whose id was typed their instance, and any work that they have saved.
func (w *Coursework) BeginWork() {
	in, err := w.Assignment.InstanceOf(w.Student)
	if err != nil {
		if w.Fault = clip(err.Error()); course.StudentKey(w.Student) == "" {
			w.Fault = "Type your student id."
		}
		return
	}
	key := workKey(w.Assignment, w.Student)
	if w.desks == nil {
		w.desks = map[string]*Workspace{}
	}
	if w.desks[key] == nil {
		w.desks[key] = w.newDesk(in, key)
	}
	w.Desk, w.Fault = w.desks[key], ""
	w.Desk.Work.Assignment, w.Desk.Work.student = w.Assignment, w.Student
	w.Desk.Document.Title, w.Desk.Tab = w.Assignment.Title+" "+w.Student, JobsTab
	w.Desk.Work.restoreWork()
	_ = w.host.Storage.Set(lastStudentPrefix+w.Assignment.ID(), w.Student) // or else it is asked for again
}

// ChangeStudent asks for an id again. The work so far stays under the old one.
func (w *Coursework) ChangeStudent() {
	w.leaveDesk()
	w.host.Storage.Remove(lastStudentPrefix + w.Assignment.ID())
}

func (w *Coursework) leaveDesk() {
	if w.Desk != nil && w.Desk.Solver.Busy() {
		w.Desk.Solver.halt()
	}
	w.Desk, w.Student = nil, ""
}
