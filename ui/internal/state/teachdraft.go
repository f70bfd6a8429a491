package state

import (
	"maps"
	"strconv"

	"github.com/escala-sched/escala/classroom"
	"github.com/escala-sched/escala/ui/internal/markbook"
)

// FormEdited keeps the form for the next visit, and takes away a handout that no longer matches it.
// An assignment that has been set stays as the students have it: its edits are a new draft.
func (t *Teaching) FormEdited() {
	form, draft := t.Form.stored(), t.Editing
	if draft.Form != nil && form.Equal(draft.Form) {
		return
	}
	if draft.Assignment != nil {
		draft = markbook.Entry{From: draft.ID}
	}
	draft.Form, draft.Untouched = form, false
	t.Handout, t.Editing = Handout{}, t.book.Put(draft)
	t.bookChanged()
}

// leaveForm empties the form. Its entry stays, unless the teacher has put nothing into it.
func (t *Teaching) leaveForm() {
	if t.Editing.Untouched {
		t.book.Discard(t.Editing)
	}
	t.Handout, t.Editing = Handout{}, markbook.Entry{}
	t.resetForm()
}

// keepSet turns the form's entry into a set assignment. If only the words of one were mended, it takes that one's place.
func (t *Teaching) keepSet(set *classroom.Assignment) {
	entry := t.Editing
	if original, _ := t.book.Entry(entry.From); original.SubmissionSet == set.ID() {
		t.book.Discard(entry)
		entry = original
	} else if entry.Assignment != nil && entry.SubmissionSet != set.ID() {
		entry = markbook.Entry{}
	}
	entry.Form, entry.Assignment, entry.From, entry.Untouched = t.Form.stored(), set, "", false
	if t.Editing = t.book.Put(entry); t.Grading.entry == t.Editing.ID && t.Grading.Assignment != nil {
		t.Grading.Assignment = set
	}
	t.bookChanged()
}

func (t *Teaching) fillForm(entry markbook.Entry) {
	s := entry.Form
	if s == nil {
		s = formOf(entry.Assignment)
	}
	t.chooseProblem(s.Problem)
	f, r := &t.Form, &t.Form.Recipe
	f.Title, f.Instructions, f.Method, f.Solver, f.Fixed = s.Title, s.Instructions, s.Method, s.Solver, s.Fixed
	if entry.Form != nil || s.Fixed == nil {
		r.Choose(s.Preset)
		r.Jobs, r.Machines, r.Seed, r.Values = s.Jobs, s.Machines, s.Seed, map[string]string{}
		maps.Copy(r.Values, s.Set)
	}
	if t.Editing = entry; entry.Assignment != nil {
		t.handOut(entry.Assignment)
	}
}

func (f *AssignmentForm) stored() *markbook.Form {
	r := &f.Recipe
	return &markbook.Form{
		Title: f.Title, Instructions: f.Instructions, Problem: r.Problem.Problem, Method: f.Method, Solver: f.Solver,
		Preset: r.Preset.Name, Jobs: r.Jobs, Machines: r.Machines, Seed: r.Seed, Set: maps.Clone(r.Values), Fixed: f.Fixed,
	}
}

func formOf(set *classroom.Assignment) *markbook.Form {
	form := &markbook.Form{Title: set.Title, Instructions: set.Instructions, Problem: set.Problem, Method: set.Method, Solver: set.Solver, Fixed: set.Instance}
	if r := set.Recipe; r != nil {
		form.Jobs, form.Machines, form.Seed, form.Set = strconv.Itoa(r.Jobs), strconv.Itoa(r.Machines), strconv.FormatUint(r.Seed, 10), r.Set
	}
	return form
}
