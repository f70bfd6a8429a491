package factories

import (
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/escala-sched/escala/solvers/internal/plan"
	"github.com/escala-sched/escala/solvers/internal/problem"
	"github.com/escala-sched/escala/solvers/internal/search"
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

func recipeValues(t *testing.T, set map[string]string) problem.Values {
	t.Helper()
	values, err := problem.Resolve("the generator", generatorParameters(), set)
	if err != nil {
		t.Fatal(err)
	}
	return values
}

func thesisExample(t *testing.T) *shop.Instance { return parse(t, threeFactories) }

func TestPhaseOneGivesTheLoadsOfTheThesis(t *testing.T) {
	for method, want := range map[string][]float64{
		"four-phase-spt": {32, 26.7, 28.65}, "four-phase-fcfs": {38.38, 31.96, 39.76}, "four-phase-lpt": {69.89, 73.16, 72.97},
	} {
		in, loads := thesisExample(t), make([]float64, 3)
		for _, op := range solve(t, in, method, map[string]string{"phases": "1"}).Operations {
			loads[slices.IndexFunc(in.Machines, func(m shop.Machine) bool { return m.ID == op.Machine })] = op.End
		}
		if !slices.Equal(loads, want) {
			t.Errorf("%s gives the loads %v, want %v", method, loads, want)
		}
	}
}

func TestEachPhaseHelpsSomewhereAndHarmsNowhere(t *testing.T) {
	var helped [3]bool
	values := recipeValues(t, map[string]string{"min_duration": "1"})
	for seed := range uint64(60) {
		in, err := generate(problem.Recipe{Jobs: 30, Machines: 3, Seed: seed, Values: values})
		if err != nil {
			t.Fatal(err)
		}
		var makespans []float64
		for phases := range 4 {
			makespans = append(makespans, solve(t, in, "four-phase-lpt", map[string]string{"phases": strconv.Itoa(phases + 1)}).Objective)
		}
		for i := range helped {
			if helped[i] = helped[i] || makespans[i+1] < makespans[i]; makespans[i+1] > makespans[i] {
				t.Fatalf("seed %d: the phases give %v", seed, makespans)
			}
		}
	}
	if slices.Contains(helped[:], false) {
		t.Errorf("whether phases 2 to 4 ever helped: %v", helped)
	}
}

// The thesis's table 4.12 trades J15 for J18 between its first and third machines.
func TestTheTargetRuleMakesTheSwapOfTheThesis(t *testing.T) {
	const j15, j18 = 14, 17
	run := search.NewRun(1, 0)
	r := &improver{allocation: allocate(newData(thesisExample(t)), longestFirst, run), run: run, neighbours: 1}
	r.move(j15, 0)
	best := exchange{peak: r.loads[0]}
	r.testSingles(j15, 2, &best)
	if want := (exchange{j15, 2, [2]int{j18}, 1, 7216}); best != want {
		t.Errorf("got %+v, want %+v", best, want)
	}
}

func TestRefusalsNameTheJob(t *testing.T) {
	stranded, huge := thesisExample(t), thesisExample(t)
	stranded.Jobs[3].Duration = shop.PerMachine{shop.Forbidden()}
	for j := range huge.Jobs {
		huge.Jobs[j].Duration[0] = 9e8
	}
	huge.Jobs[3].Duration[0] = 1e9
	for reason, in := range map[string]*shop.Instance{"no machine can run": stranded, "too large to stay exact": huge} {
		if err := validate(in); err == nil || !strings.Contains(err.Error(), reason) || !strings.Contains(err.Error(), "J4") {
			t.Errorf("got %v, want J4 refused: %s", err, reason)
		}
	}
}

func TestTheCheckerExplainsBrokenRules(t *testing.T) {
	in := parse(t, `{"format": 1, "problem": "factories", "factories": [{"id": "A", "machines": 1}, {"id": "B", "machines": 1}],
		"jobs": [{"id": "x", "duration": [null, 2.5]}, {"id": "y", "duration": [1, 4]}]}`)
	misplaced, hurried := timePlan(in, plan.Plan{{0, 1}, {}}), timePlan(in, plan.Plan{{}, {0, 1}})
	hurried[1].End = 3.5
	for reason, operations := range map[string][]shop.Operation{"cannot run it": misplaced, "should last 4": hurried} {
		if report := Definition().CheckSchedule(in, operations); report.Objective != 3.5 || len(report.Violations) != 1 || !strings.Contains(report.Violations[0], reason) {
			t.Errorf("got %+v, want one violation: %s", report, reason)
		}
	}
}

func TestTheGeneratorSharesAnyNumberOfMachines(t *testing.T) {
	values := recipeValues(t, map[string]string{"uneven": "true", "per_factory": "true"})
	for machines := 1; machines <= 30; machines++ {
		in, err := generate(problem.Recipe{Jobs: 1, Machines: machines, Values: values})
		if err != nil {
			t.Fatal(err)
		}
		durations := slices.Compact(in.Jobs[0].Duration)
		if len(in.Machines) != machines || len(in.Factories()) != min(machines, 3) || len(durations) > 3 || slices.Min(durations) < 50 || slices.Max(durations) > 70 {
			t.Errorf("%d machines give %v and the durations %v", machines, in.Factories(), durations)
		}
	}
}
