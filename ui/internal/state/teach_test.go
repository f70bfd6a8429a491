package state

import (
	"bytes"
	"encoding/json"
	"errors"
	"strings"
	"testing"

	"github.com/escala-sched/escala/classroom"
	"github.com/escala-sched/escala/internal/course"
	"github.com/escala-sched/escala/solvers"
	"github.com/escala-sched/escala/ui/internal/host"
	"github.com/escala-sched/escala/ui/internal/host/hosttest"
)

func newTeacher(storage *hosttest.Storage) *fixture {
	r := newTab(storage)
	r.Show(ClassroomScreen)
	return r
}

func (r *fixture) setAssignment(t *testing.T) *classroom.Assignment {
	t.Helper()
	r.Teaching.SetAssignment()
	r.visit.Settle()
	if r.Teaching.Handout.Link == "" {
		t.Fatalf("there is no link: %+v", r.Notice)
	}
	return r.Teaching.Handout.Assignment
}

func (r *fixture) submission(name string, content []byte) host.File {
	return host.File{Name: name, Size: int64(len(content)), Read: func(done func([]byte, error)) {
		r.visit.After(0, func() { done(content, nil) })
	}}
}

func submissionOf(t *testing.T, a *classroom.Assignment, student string, omitted int) []byte {
	t.Helper()
	in, err := a.InstanceOf(student)
	if err != nil {
		t.Fatal(err)
	}
	result, err := solvers.Solve(t.Context(), in, solvers.Options{Work: 1000})
	if err != nil {
		t.Fatal(err)
	}
	content, err := json.Marshal(a.Submit(student, result.Operations[omitted:]))
	if err != nil {
		t.Fatal(err)
	}
	return content
}

func TestEachReadyAssignmentIsSetWithAFreshSeed(t *testing.T) {
	r := newTeacher(&hosttest.Storage{})
	for _, ready := range r.Teaching.Ready {
		r.Teaching.StartAssignment(ready)
		set := *r.setAssignment(t)
		recipe := *set.Recipe
		if set.ID() == ready.ID() {
			t.Errorf("%s kept its seed", ready.Title)
		}
		if recipe.Seed, set.Recipe = ready.Recipe.Seed, &recipe; set.ID() != ready.ID() || set.Title != ready.Title {
			t.Errorf("got %+v, want %+v but for the seed", set, ready)
		}
	}
}

func TestASubmissionsIsGradedAsTheLibraryGradesIt(t *testing.T) {
	r := newTeacher(&hosttest.Storage{})
	r.Teaching.StartAssignment(classroom.Ready()[0])
	other := r.setAssignment(t)
	r.Teaching.StartAssignment(classroom.Ready()[0])
	set := r.setAssignment(t)
	ours, _ := json.Marshal(set)
	theirs, _ := json.Marshal(other)
	contents := [][]byte{
		submissionOf(t, set, "ana", 0), submissionOf(t, set, " ANA", 0), submissionOf(t, set, "bo", 1),
		submissionOf(t, set, "cy", 0), submissionOf(t, other, "di", 0), []byte("\x00{"), theirs,
	}
	var files []host.File
	var want []classroom.Grade
	for i, content := range contents {
		name := string(rune('a' + i))
		files, want = append(files, r.submission(name, content)), append(want, set.Grade(t.Context(), name, content))
	}
	classroom.MarkRepeats(want)
	var table bytes.Buffer
	if err := classroom.WriteGrades(&table, want); err != nil {
		t.Fatal(err)
	}

	pooled := len(r.workers.Spawned)
	r.files.Drop([]host.File{files[3], files[1], r.submission("assignment", ours), files[6], files[0], files[2], files[4], files[5], files[0]})
	r.visit.Settle()
	if r.Teaching.SaveGrades(); r.files.Saved != nil || len(r.workers.Spawned) != pooled+2 {
		t.Fatalf("before any best: saved %q, on %d workers", r.files.Saved, len(r.workers.Spawned)-pooled)
	}
	for _, worker := range r.workers.Spawned[pooled:] {
		for !worker.Terminated {
			worker.Answer()
		}
	}
	r.Teaching.SaveGrades()
	if got := string(r.files.Saved[fileName(set.Title, ".grades.csv")]); got != table.String() {
		t.Errorf("got\n%s\nwant\n%s", got, &table)
	}
}

func TestFailuresStopNoOtherGrade(t *testing.T) {
	r := newTeacher(&hosttest.Storage{})
	r.Teaching.StartAssignment(classroom.Ready()[0])
	set, g := r.setAssignment(t), &r.Teaching.Grading
	g.Link = "https://example.org/#share.1.abc"
	if r.Teaching.GradeByLink(); !r.Notice.Failure {
		t.Error("a share link opened as an assignment")
	}
	g.Link = " " + r.Teaching.Handout.Link + "\n"
	r.Teaching.GradeByLink()
	pooled := len(r.workers.Spawned)
	r.files.Drop([]host.File{
		{Name: "a", Size: course.MaxBytes + 1}, r.submission("b", submissionOf(t, set, "bo", 0)), r.submission("c", submissionOf(t, set, "cy", 0)),
	})
	r.visit.Settle()
	r.workers.Spawned[pooled].Crash(errors.New("out of memory"))
	r.workers.Spawned[pooled+1].Answer()
	grades := g.Grades()
	if !g.Finished() || !strings.Contains(grades[0].Problem, "limit") || !grades[1].Valid || grades[1].Best != nil || grades[2].Best == nil || !r.Notice.Failure {
		t.Errorf("got %+v and %+v", grades, r.Notice)
	}
}
