package state

import (
	"testing"

	"github.com/escala-sched/escala/solvers"
)

func TestALessonKeepsItsPlaceUntilItsSubjectChanges(t *testing.T) {
	r := newFixture()
	r.Gallery.OpenSample("factories/1")
	first := r.Learning.Lesson()
	if first.Go(1000); r.Learning.Lesson().Step().Stage != "Result" {
		t.Fatalf("past the end is %+v, want the result", r.Learning.Lesson().Step())
	}
	r.Solver.Settings.Values(first.Method.Name)["phases"] = "1"
	if l := r.Learning.Lesson(); l.At != 0 || len(l.Steps) != len(l.Instance.Jobs)+1 {
		t.Errorf("phase 1 alone is at %d of %d steps, want the first of one for each job and the result", l.At, len(l.Steps))
	}
	r.Solver.Settings.Values(first.Method.Name)["phases"] = "9"
	if l := r.Learning.Lesson(); l.Fault == nil || l.Step().Why != "" {
		t.Errorf("a bad parameter gives %+v", l.Step())
	}
	r.Learning.Learn("four-phase-lpt")
	if r.Learning.Lesson().Go(-1); r.Learning.Lesson().Method.Name != "four-phase-lpt" || r.Learning.Lesson().At != 0 || r.Learning.Lesson().Fault != nil {
		t.Errorf("another method gives %+v", r.Learning.Lesson())
	}
}

func TestEveryProblemHasASampleSmallEnoughToLearnFrom(t *testing.T) {
	r := newFixture()
	for _, problem := range r.Problems {
		in, err := solvers.Generate(problem.Problem, solvers.Recipe{Jobs: solvers.MaxExplainedJobs + 1})
		if err != nil || r.open(Contents{Instance: in}) != nil || r.Learning.Lesson().Fault == nil {
			t.Fatalf("%s: want a large instance that has no steps (%v)", problem.Problem, err)
		}
		r.Learning.OpenSmallSample()
		if l := r.Learning.Lesson(); l.Fault != nil || l.Instance.Problem != problem.Problem || l.Horizon == 0 {
			t.Errorf("%s: the small sample gives %v", problem.Problem, l.Fault)
		}
	}
}

func TestALessonMarksOneStepOfARouteAtATime(t *testing.T) {
	r := newFixture()
	r.pick(`{"problem": "job-shop", "machines": 2, "jobs": [{"steps": [{"duration": [3, null]}, {"duration": [null, 1]}]}]}`)
	lesson := r.Learning.Lesson()
	lesson.Go(1)
	if ops := lesson.Step().Operations; len(ops) != 2 || lesson.Marks(ops[0]) || !lesson.Marks(ops[1]) {
		t.Errorf("got %+v", lesson.Step())
	}
}
