package classroom

import (
	"crypto/sha256"
	"encoding/json"
	"fmt"
	"os"
	"strings"
	"testing"

	"github.com/escala-sched/escala/solvers"
	"github.com/escala-sched/escala/solvers/shop"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func fixture(name string) []byte { return must(os.ReadFile("testdata/" + name)) }

func fingerprint(in *shop.Instance) string {
	in.Name = ""
	text := strings.Replace(string(must(json.Marshal(in))), `,"time_basis":"working"`, "", 1) // as first released
	return fmt.Sprintf("%.8x", sha256.Sum256([]byte(text)))
}

// pinned checks a line against instances.txt, whose lines must never change: assignments that
// were handed out depend on them. A new preset adds one.
func pinned(t *testing.T, fields ...string) {
	t.Helper()
	if line := strings.Join(fields, " "); !strings.Contains(string(fixture("instances.txt")), line+"\n") {
		t.Errorf("not in testdata/instances.txt: %s", line)
	}
}

func TestEveryPresetDrawsWhatItAlwaysHas(t *testing.T) {
	for _, problem := range solvers.Problems() {
		for _, preset := range problem.Presets {
			recipe := solvers.Recipe{Preset: preset.Name, Seed: 7}
			a := Assignment{Problem: problem.Problem, Recipe: must(NewRecipe(problem.Problem, recipe))}
			pinned(t, "preset", problem.Problem, preset.Name, fingerprint(must(solvers.Generate(problem.Problem, recipe))), fingerprint(must(a.InstanceOf("ana"))))
		}
	}
}

func TestAssignmentsKeepTheirIDsAndInstances(t *testing.T) {
	var files []json.RawMessage
	if err := json.Unmarshal(fixture("assignments-1.json"), &files); err != nil || len(files) == 0 {
		t.Fatal(err)
	}
	for _, file := range files {
		a := must(ParseAssignment(file))
		for _, student := range []string{"ana", "20271024", "João Ávila", "李明"} {
			pinned(t, "student", a.Problem, a.ID(), student, fingerprint(must(a.InstanceOf(student))))
		}
	}
}

func TestASubmissionOfFormat1IsStillGraded(t *testing.T) {
	g := must(ParseAssignment(fixture("assignment-1.json"))).Grade(t.Context(), "f", fixture("submission-1.json"))
	if gap, ok := g.Gap(); !ok || gap != 0 || g.Student != "Ana" || g.Report.Objective != 1 || !g.Matches {
		t.Errorf("%+v", g)
	}
}

func TestAnAssignmentWithoutATimeBasisKeepsWorkingTimeAndItsID(t *testing.T) {
	a := must(ParseAssignment(fixture("assignment-1-own-shifts.json")))
	for _, a := range []*Assignment{a, must(ParseAssignment(must(json.Marshal(a))))} {
		if a.ID() != "de272bd8606aae4d" || a.Instance.TimeBasis() != shop.WorkingTime {
			t.Errorf("got id %s and basis %s", a.ID(), a.Instance.TimeBasis())
		}
	}
}
