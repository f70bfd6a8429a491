package state

import (
	"strings"
	"testing"

	"github.com/escala-sched/escala/solvers/shop"
)

func TestEveryProblemStartsBlankOrFromAnyPreset(t *testing.T) {
	r := newFixture()
	for _, problem := range r.Problems {
		r.Gallery.OpenBlank(problem)
		if in := r.Document.Instance; r.Notice.Failure || in.Problem != problem.Problem || len(in.Jobs) != blankJobs {
			t.Errorf("%s, blank: got %+v", problem.Problem, r.Notice)
		}
		for _, preset := range problem.Presets {
			r.Gallery.ShowGenerator(problem)
			r.Gallery.Generator.Choose(preset.Name)
			r.Gallery.Generator.Jobs = " 12 "
			r.Gallery.Generate()
			if r.Screen != Workbench || len(r.Document.Instance.Jobs) != 12 || !r.Solver.Run.Active() {
				t.Errorf("%s, %s: got %+v", problem.Problem, preset.Name, r.Notice)
			}
		}
	}
}

func TestABadRecipeKeepsTheFormAndTheDocument(t *testing.T) {
	for want, spoil := range map[string]func(*RecipeForm){
		"jobs: must be":     func(f *RecipeForm) { f.Jobs = "many" },
		"machines: must be": func(f *RecipeForm) { f.Machines = "0" },
		"seed: must be":     func(f *RecipeForm) { f.Seed = "-1" },
		"jobs":              func(f *RecipeForm) { f.Jobs = "999999999" },
		"often":             func(f *RecipeForm) { f.Values[f.Problem.Generator[0].Name] = "often" },
	} {
		r := newFixture()
		before := r.Document.Instance
		r.Gallery.ShowGenerator(r.Problems[0])
		spoil(&r.Gallery.Generator)
		r.Gallery.Generate()
		if !strings.Contains(r.Notice.Detail, want) || r.Screen != GeneratorScreen || r.Document.Instance != before {
			t.Errorf("got %+v on screen %s, want a failure about %s", r.Notice, r.Screen, want)
		}
	}
}

func TestASampleShowsAtOnceAndWorkersFinishIt(t *testing.T) {
	r := newFixture()
	if r.Document.Result == nil || r.Solver.Run.Active() || !r.Solver.Unsettled() {
		t.Fatalf("before the first paint: got %+v, want a schedule and a solve yet to start", r.Solver.Run)
	}
	r.Solver.Settings.Work = "10000000"
	r.warn("Kept", nil)
	r.Solver.Painted()
	r.workers.Spawned[0].Answer()
	r.Solver.Painted()
	if r.Document.Result.Status != shop.Optimal || r.Solver.Unsettled() || r.Notice.Title != "Kept" {
		t.Errorf("got %s, %+v and %+v, want a proof, the end and the earlier notice", r.Document.Result.Status, r.Solver.Run, r.Notice)
	}
	if status := r.Library.SaveStatus().Text; status != "" {
		t.Errorf("a sample that was only looked at is %q", status)
	}
}
