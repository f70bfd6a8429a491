package state

import (
	"encoding/json"
	"maps"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/escala-sched/escala/classroom"
	"github.com/escala-sched/escala/internal/course"
	"github.com/escala-sched/escala/ui/internal/host"
	"github.com/escala-sched/escala/ui/internal/host/hosttest"
	"github.com/escala-sched/escala/ui/internal/markbook"
)

func (r *fixture) writeTitle(title string) {
	r.Teaching.Form.Title = title
	r.Teaching.FormEdited()
}

// wantKept takes titles in order, those of drafts with a question mark.
func (r *fixture) wantKept(t *testing.T, want ...string) {
	t.Helper()
	var got []string
	for _, entry := range r.Teaching.Kept {
		if got = append(got, entry.Title()); entry.Assignment == nil {
			got[len(got)-1] += "?"
		}
	}
	if slices.Sort(got); !slices.Equal(got, want) {
		t.Fatalf("kept %q, want %q", got, want)
	}
}

func (r *fixture) kept(title string) markbook.Entry {
	return r.Teaching.Kept[slices.IndexFunc(r.Teaching.Kept, func(e markbook.Entry) bool { return e.Title() == title })]
}

func (r *fixture) handIn(files ...host.File) {
	r.Teaching.ShowGrades(true)
	r.files.Drop(files)
	r.visit.Settle()
}

func (r *fixture) wantSubmissions(t *testing.T, want string) {
	t.Helper()
	r.visit.Settle()
	var got []string
	for _, grade := range r.Teaching.Grading.Grades() {
		if got = append(got, grade.File); !grade.Valid {
			got[len(got)-1] += "!"
		}
	}
	if strings.Join(got, " ") != want {
		t.Fatalf("the pile is %q, want %q", got, want)
	}
}

func TestASetAssignmentSurvivesAReloadWithItsLink(t *testing.T) {
	for _, fixed := range []bool{false, true} {
		storage := &hosttest.Storage{}
		r := newTeacher(storage)
		if r.Teaching.StartAssignment(classroom.Ready()[1]); fixed {
			r.Teaching.FixOpenInstance()
		}
		set, again := r.setAssignment(t), newTeacher(storage)
		if again.visit.Settle(); again.Teaching.Handout.Link != r.Teaching.Handout.Link || again.setAssignment(t).ID() != set.ID() || fixed != (set.Instance != nil) {
			t.Errorf("fixed %v: got %+v after a reload, want %+v", fixed, again.Teaching.Form, set)
		}
		again.wantKept(t, set.Title)
	}
}

func TestANewStartLeavesTheDraftAsTyped(t *testing.T) {
	storage := &hosttest.Storage{}
	r := newTeacher(storage)
	r.Teaching.Form.Recipe.Jobs = "many"
	r.writeTitle("Mine")
	for _, ready := range r.Teaching.Ready {
		r.Teaching.StartAssignment(ready)
	}
	r.Teaching.StartAssignment(nil)
	r = newTeacher(storage)
	r.wantKept(t, "Mine?", "Untitled?")
	if r.Teaching.EditAssignment(r.kept("Mine")); r.Teaching.Form.Recipe.Jobs != "many" {
		t.Errorf("got %+v", r.Teaching.Form)
	}
	r.wantKept(t, "Mine?")
}

func TestOnlyMendedWordsReplaceASetAssignment(t *testing.T) {
	r := newTeacher(&hosttest.Storage{})
	r.writeTitle("Wek 1")
	r.setAssignment(t)
	r.writeTitle("Week 1")
	r.wantKept(t, "Week 1?", "Wek 1")
	first := r.setAssignment(t)
	r.Teaching.Form.Recipe.Jobs = "4"
	r.writeTitle("Week 2")
	r.setAssignment(t)
	r.wantKept(t, "Week 1", "Week 2")
	if r.Teaching.EditAssignment(r.kept("Week 1")); r.Teaching.Handout.Assignment.ID() != first.ID() {
		t.Errorf("got %+v, want %+v", r.Teaching.Handout.Assignment, first)
	}
}

func TestAnAssignmentFromElsewhereIsKeptAndCanBeMended(t *testing.T) {
	r := newTeacher(&hosttest.Storage{})
	for _, ready := range r.Teaching.Ready {
		r.Teaching.GradeBy(ready)
		if r.Teaching.EditAssignment(r.kept(ready.Title)); r.setAssignment(t).ID() != ready.ID() {
			t.Errorf("the form made another assignment of %q", ready.Title)
		}
	}
	if len(r.Teaching.Kept) != len(r.Teaching.Ready) {
		t.Errorf("kept %d of %d", len(r.Teaching.Kept), len(r.Teaching.Ready))
	}
}

func TestTwoTabsKeepBothDrafts(t *testing.T) {
	storage := &hosttest.Storage{}
	one := newTeacher(storage)
	one.writeTitle("Start")
	two := newTeacher(storage)
	one.writeTitle("One")
	two.writeTitle("Two")
	storage.Announce()
	one.wantKept(t, "One?", "Two?")
}

func TestEachAssignmentKeepsItsSubmissions(t *testing.T) {
	storage := &hosttest.Storage{}
	r := newTeacher(storage)
	r.writeTitle("A")
	a := r.setAssignment(t)
	r.Teaching.StartAssignment(nil)
	r.writeTitle("B")
	b := r.setAssignment(t)
	r.handIn(r.submission("ana", submissionOf(t, a, "ana", 0)), r.submission("junk", []byte("\xff\x00")), host.File{Name: "vast", Size: course.MaxBytes + 1})

	r = newTeacher(storage) // they still wait
	r.Teaching.GradeEntry(r.kept("A"))
	r.handIn(r.submission("bo", submissionOf(t, b, "bo", 0)))
	r.wantSubmissions(t, "ana bo! junk! vast!")
	before := r.Teaching.Grading.Grades()

	r = newTeacher(storage)
	r.wantSubmissions(t, "ana bo! junk! vast!")
	for i, grade := range r.Teaching.Grading.Grades() {
		if grade.Problem != before[i].Problem {
			t.Errorf("got %q, want %q", grade.Problem, before[i].Problem)
		}
	}
	r.Teaching.GradeBy(nil)
	r.Teaching.GradeEntry(r.kept("B"))
	r.wantSubmissions(t, "bo")
	r.Teaching.GradeEntry(r.kept("A"))
	r.Teaching.RemoveSubmission(r.Teaching.Grading.Submissions[1])
	r.Teaching.ClearSubmissions()
	newTeacher(storage).wantSubmissions(t, "")
	r.Teaching.UndoDeletion()
	r.wantSubmissions(t, "ana vast!")

	r.Teaching.DeleteAssignment(r.kept("A"))
	if newTeacher(storage).wantKept(t, "B"); len(r.Teaching.SubmissionCounts) != 1 {
		t.Errorf("left the submission sets %v", r.Teaching.SubmissionCounts)
	}
	r.Teaching.UndoDeletion()
	r.Teaching.GradeEntry(r.kept("A"))
	newTeacher(storage).wantSubmissions(t, "ana vast!")
}

func TestWhatStorageRefusesIsHeldAndOwnedUpTo(t *testing.T) {
	storage := &hosttest.Storage{}
	r := newTeacher(storage)
	r.writeTitle("Old")
	r.Teaching.StartAssignment(nil)
	storage.Refusal = host.ErrStorageFull
	r.writeTitle("New")
	set := r.setAssignment(t)
	r.Teaching.GradeBy(set)
	r.handIn(r.submission("ana", submissionOf(t, set, "ana", 0)))
	r.wantKept(t, "New", "Old?")
	if !strings.Contains(r.Teaching.Unsaved().Title, "full") || !r.visit.Hide() || r.Teaching.Holds(r.Teaching.Grading.Submissions[0]) {
		t.Errorf("said %+v", r.Teaching.Unsaved())
	}
	storage.Refusal = nil
	if r.Teaching.DeleteAssignment(r.kept("Old")); r.Teaching.Unsaved().Failure || r.visit.Hide() {
		t.Errorf("with room again, said %+v", r.Teaching.Unsaved())
	}
	newTeacher(storage).wantSubmissions(t, "ana")
}

func TestADraftOfFormat1IsRead(t *testing.T) {
	text, err := os.ReadFile("testdata/teaching-v1.json")
	if err != nil {
		t.Fatal(err)
	}
	set := newTeacher(&hosttest.Storage{Items: map[string]string{"escala.teaching": string(text)}}).setAssignment(t)
	if set.Title != "Week 3" || set.Method != "edd" || set.Recipe.Jobs != 7 || set.Recipe.Seed != 42 {
		t.Errorf("got %+v with %+v", set, set.Recipe)
	}

	last, _ := json.Marshal(set)
	old := strings.Replace(string(text), `"Week 3"`, `"Week 4","last_set":`+string(last), 1)
	storage := &hosttest.Storage{Items: map[string]string{"escala.teaching": old}}
	for _, storage.Refusal = range []error{host.ErrStorageFull, nil, nil} {
		newTeacher(storage).wantKept(t, "Week 3", "Week 4?")
	}
	r := newTeacher(storage)
	r.Teaching.DeleteAssignment(r.kept("Week 3"))
	newTeacher(storage).wantKept(t, "Week 4?")
}

func TestAMarkbookOfVersion1IsRead(t *testing.T) {
	storage := &hosttest.Storage{}
	text, err := os.ReadFile("testdata/markbook-v1.json")
	if err == nil {
		err = json.Unmarshal(text, &storage.Items)
	}
	if err != nil {
		t.Fatal(err)
	}
	r := newTeacher(storage)
	r.wantKept(t, "Week 1", "Week 2?")
	if r.wantSubmissions(t, "ana.json scan.pdf! vast.zip!"); r.Teaching.Form.Title != "Week 2" || r.Teaching.Form.Recipe.Jobs != "many" {
		t.Errorf("got %+v", r.Teaching.Form)
	}
}

func TestUnreadableEntriesAreListedAndLeftAlone(t *testing.T) {
	items := map[string]string{
		"escala.markbook.entry.a": `{"version":2}`, "escala.markbook.entry.b": `{"version":1}`, "escala.markbook.entry.c": `{"vers`,
		"escala.markbook.paper..d": `[]`,
	}
	storage := &hosttest.Storage{Items: maps.Clone(items)}
	r := newTeacher(storage)
	r.Teaching.EditAssignment(r.Teaching.Kept[0])
	r.writeTitle("Mine")
	r.wantKept(t, "Mine?", "Unreadable assignment?", "Unreadable assignment?", "Unreadable assignment?")
	r.Teaching.ShowGrades(true)
	r.wantSubmissions(t, "Unknown file!")
	for key, text := range items {
		if storage.Items[key] != text {
			t.Errorf("%s became %q", key, storage.Items[key])
		}
	}
}

func TestATeachersWorkAsksForPersistence(t *testing.T) {
	storage := &hosttest.Storage{}
	r := newTeacher(storage)
	if r.Teaching.StartAssignment(nil); storage.Asked != 0 {
		t.Error("asked with nothing to keep")
	}
	if r.writeTitle("Mine"); storage.Asked != 1 {
		t.Errorf("asked %d times", storage.Asked)
	}
}
