package flowshop

import (
	"slices"
	"strings"
	"testing"

	"github.com/escala-sched/escala/solvers/internal/plan"
	"github.com/escala-sched/escala/solvers/internal/problem"
	"github.com/escala-sched/escala/solvers/internal/solvertest"
	"github.com/escala-sched/escala/solvers/shop"
)

func parse(t *testing.T, text string) *shop.Instance {
	t.Helper()
	in, err := shop.ParseInstance([]byte(text), nil)
	if err != nil {
		t.Fatal(err)
	}
	return in
}

func taillard(t *testing.T, jobs, machines int, seed uint64, class string) *shop.Instance {
	t.Helper()
	in, err := generate(problem.Recipe{Jobs: jobs, Machines: machines, Seed: seed, Values: problem.Values{"class": class}})
	if err != nil {
		t.Fatal(err)
	}
	return in
}

func solve(t *testing.T, method string, in *shop.Instance, work int64) solvertest.Outcome {
	t.Helper()
	return solvertest.Run(t, Definition(), solvertest.Method(t, Definition(), method), in, work, nil)
}

func TestTheThesisTiming(t *testing.T) {
	var ends []float64
	for _, op := range timePlan(parse(t, twoMachines), plan.Plan{{3, 0, 4, 2, 1}}) {
		ends = append(ends, op.End)
	}
	if !slices.Equal(ends, []float64{17, 24, 41, 61, 70, 40, 53, 61, 70, 85}) {
		t.Errorf("the operations end at %v", ends)
	}
}

func TestAutoProvesTheThesisExamples(t *testing.T) {
	for text, want := range map[string]float64{twoMachines: 62, fiveByFive: 374} {
		in := parse(t, text)
		solve(t, "auto", in, 1e6).Proves(t, in, want)
	}
}

func TestTaillardsSeedGivesHisFirstInstance(t *testing.T) {
	for class, due := range map[string]float64{"1": 320, "4": 904} {
		in := taillard(t, 20, 5, 873654221, class)
		if first := in.Jobs[0].Duration; in.Due != due || !slices.Equal(first, shop.PerMachine{54, 79, 16, 66, 58}) {
			t.Errorf("class %s: due %v and first job %v", class, in.Due, first)
		}
	}
}

func TestTheSixRules(t *testing.T) {
	d := newData(parse(t, twoMachines))
	for rule, want := range [][]int{{2, 4, 1, 0, 3}, {3, 1, 0, 2, 4}, {2, 4, 1, 3, 0}, {3, 0, 1, 4, 2}, {4, 2, 0, 1, 3}, {0, 1, 3, 4, 2}} {
		if got := d.byRule(rule + 1); !slices.Equal(got, want) {
			t.Errorf("rule %d gives %v, want %v", rule+1, got, want)
		}
	}
}

func TestImprovementEndsAtALocalOptimum(t *testing.T) {
	in := taillard(t, 15, 4, 3, "2")
	d := newData(in)
	for method, kind := range map[string]neighbourhood{"she-pt": swap, "she-mt": swap, "she-pi": insertion, "she-mi": insertion} {
		order := Definition().PlanOf(in, solve(t, method, in, 0).Operations)[0]
		for at := range d.n * d.n {
			neighbour := slices.Clone(order)
			if kind.apply(neighbour, at/d.n, at%d.n); d.cost(neighbour) < d.cost(order) {
				t.Fatalf("%s ends at %v, but %v is better", method, order, neighbour)
			}
		}
	}
}

func TestAutoBeatsNEHWithAndWithoutBeams(t *testing.T) {
	for _, jobs := range []int{50, mostJobsToAssign + 1} {
		in := taillard(t, jobs, 3, 5, "2")
		if own, neh := solve(t, "auto", in, 200_000), solve(t, "neh", in, 200_000); own.Objective >= neh.Objective || own.Bound > own.Objective {
			t.Errorf("%d jobs: auto gives %v over a bound of %v, and neh %v", jobs, own.Objective, own.Bound, neh.Objective)
		}
	}
}

func TestCheckNamesEachBrokenRule(t *testing.T) {
	in := parse(t, twoMachines)
	for words, spoil := range map[string]func(ops []shop.Operation){
		`"J4" on "M2" starts at 1, before it leaves "M1"`: func(ops []shop.Operation) { ops[5].Start, ops[5].End = 1, 18 },
		`"J2" on "M2" lasts 16, but should last 15`:       func(ops []shop.Operation) { ops[9].End++ },
		`"J2" on "M2" overtakes job "J3"`:                 func(ops []shop.Operation) { ops[8].Start, ops[8].End = 85, 94 },
	} {
		operations := timePlan(in, plan.Plan{{3, 0, 4, 2, 1}})
		spoil(operations)
		if got := Definition().CheckSchedule(in, operations).Violations; len(got) != 1 || !strings.Contains(got[0], words) {
			t.Errorf("got %q, want %q", got, words)
		}
	}
}

func TestTimesTooLargeToStayExactAreRefused(t *testing.T) {
	in := taillard(t, 20, 2, 1, "1")
	for j := range in.Jobs {
		in.Jobs[j].Duration[0] = 9e8
	}
	if err := validate(in); err != nil {
		t.Errorf("whole numbers: %v", err)
	}
	in.Jobs[6].Duration[0] = 9e8 + 0.5
	if err := validate(in); err == nil || !strings.Contains(err.Error(), `"J7"`) {
		t.Errorf("got %v, want an error about J7", err)
	}
}
