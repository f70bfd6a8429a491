package arrange

import (
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/escala-sched/escala/solvers"
	"github.com/escala-sched/escala/solvers/shop"
)

const (
	ovens = `{"problem": "batch", "machines": 2, "capacity": 2, "jobs": [
		{"id": "a", "duration": 4, "size": 1}, {"id": "b", "duration": 2, "size": 1}, {"id": "c", "duration": 3, "size": 1}]}`
	line = `{"problem": "flow-shop", "machines": 2, "due": 0, "jobs": [
		{"id": "a", "duration": [1, 2]}, {"id": "b", "duration": [2, 1]}, {"id": "c", "duration": [3, 3]}]}`
)

func must(t *testing.T) func(Outcome, error) Outcome {
	return func(outcome Outcome, err error) Outcome {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
		return outcome
	}
}

func empty(t *testing.T, text string) Outcome {
	t.Helper()
	in, err := shop.ParseInstance([]byte(text), nil)
	if err != nil {
		t.Fatal(err)
	}
	return Outcome{Schedule: New(in, nil)}
}

// inRow places every job at the end of the first lane.
func inRow(t *testing.T, text string) Outcome {
	t.Helper()
	s := empty(t, text)
	for _, job := range s.Instance.Jobs {
		s = must(t)(s.Position(job.ID, s.PositionAt(0, math.Inf(1))))
	}
	return s
}

// spell writes a schedule as "ab c|d": batches, machine by machine, with a star for a maintenance.
func spell(s Outcome) string {
	var machineSequences []string
	for _, slots := range s.machineSequences {
		names := make([]string, len(slots))
		for i, slot := range slots {
			for _, op := range slot.members {
				if names[i] += s.Operations[op].Job; s.Operations[op].Kind == shop.KindMaintenance {
					names[i] = "*"
				}
			}
		}
		machineSequences = append(machineSequences, strings.Join(names, " "))
	}
	return strings.Join(machineSequences, "|")
}

func TestStepsGoIntoABatchAndOutAgain(t *testing.T) {
	s := inRow(t, ovens)
	for _, want := range []string{"ba c|", "b a c|", "b ca|", "b c a|"} {
		op := s.Find("a", "")
		to, ok := s.Step(op, Direction{Along: 1})
		if s = must(t)(s.Move(op, to)); !ok || spell(s) != want || !s.Report.Valid {
			t.Fatalf("got %s and %+v, want %s", spell(s), s.Report, want)
		}
	}
	if _, ok := s.Step(s.Subject, Direction{Along: 1}); ok {
		t.Error("the last job can step further")
	}
}

func TestAnOverfullBatchIsExplained(t *testing.T) {
	s := inRow(t, ovens)
	for _, job := range []string{"b", "c"} {
		s = must(t)(s.Position(job, s.PositionAt(0, 2)))
	}
	if spell(s) != "abc|" || s.Report.Objective != 4 || len(s.Report.Violations) != 1 || !strings.Contains(s.Report.Violations[0], "capacity") {
		t.Errorf("got %s and %+v", spell(s), s.Report)
	}
}

func TestARoutedJobMovesOnEveryMachine(t *testing.T) {
	s := inRow(t, line)
	if s = must(t)(s.Move(s.Find("c", "M2"), Position{MachineIndex: 1})); spell(s) != "c a b|c a b" || s.Report.Objective != 6+8+9 {
		t.Errorf("got %s and %+v", spell(s), s.Report)
	}
	if s = must(t)(s.Remove(s.Find("a", "M1"))); spell(s) != "c b|c b" || s.Report.Valid {
		t.Errorf("got %s and %+v", spell(s), s.Report)
	}
}

func TestMaintenanceIsAddedMovedAndRemoved(t *testing.T) {
	s := inRow(t, `{"problem": "deterioration", "machines": [{"maintenance": 1}], "jobs": [
		{"id": "a", "duration": 4, "wear": 0.5}, {"id": "b", "duration": 4, "wear": 0.5}]}`)
	expect := func(want string, objective float64) {
		t.Helper()
		if spell(s) != want || s.Report.Objective != objective {
			t.Fatalf("got %s and %+v, want %s and %v", spell(s), s.Report, want, objective)
		}
	}
	s = must(t)(s.Maintain(Position{}))
	expect("* a b", 13)
	s = must(t)(s.Move(s.Subject, Position{Slot: 2}))
	expect("a * b", 9)
	s = must(t)(s.Remove(s.Subject))
	expect("a b", 12)
}

func TestEverySampleCanBeBuiltFromNothingAndShuffled(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for _, problem := range solvers.Problems() {
		for _, sample := range problem.Samples {
			s := empty(t, sample.JSON)
			jobs, placed := s.Instance.Jobs, 0
			for i := range 3 * len(jobs) {
				job, to := jobs[i%len(jobs)].ID, s.PositionAt(random.IntN(len(s.machineSequences)), 60*random.Float64())
				s = must(t)(s.Position(job, to))
				if i/len(jobs) < jobs[i%len(jobs)].StepCount() {
					placed++
				}
				want := placed
				if problem.Has(shop.Line) {
					want *= len(s.machineSequences)
				}
				work := slices.DeleteFunc(slices.Clone(s.Operations), func(op shop.Operation) bool { return op.Kind == shop.KindSetup })
				if len(work) != want || s.Operations[s.Subject].Job != job || s.PositionOf(s.Subject).MachineIndex != to.MachineIndex || !(s.Report.Objective < 1e100) {
					t.Fatalf("%s: placing %s at %+v gave %s and %+v", sample.Title, job, to, spell(s), s.Report)
				}
			}
		}
	}
}
