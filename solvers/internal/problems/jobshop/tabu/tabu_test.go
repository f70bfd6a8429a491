package tabu

import (
	"testing"

	"github.com/escala-sched/escala/solvers/internal/plan"
	"github.com/escala-sched/escala/solvers/internal/problems/general/generaltest"
	"github.com/escala-sched/escala/solvers/internal/problems/general/model"
	"github.com/escala-sched/escala/solvers/internal/problems/general/timing"
	"github.com/escala-sched/escala/solvers/internal/search"
	"github.com/escala-sched/escala/solvers/internal/solvertest"
	"github.com/escala-sched/escala/solvers/shop"
)

func drawShop(seed uint64, stepCount int) *shop.Instance {
	goal := []shop.Measure{shop.Makespan, shop.MaxTardiness}[seed%2]
	return generaltest.Simplify(generaltest.Draw("job-shop", seed, stepCount, 1+int(seed%3)), goal)
}

func TestSearchFindsMostSmallOptima(t *testing.T) {
	const drawCount, maxMissed = 80, 2
	missedCount := 0
	for seed := range uint64(drawCount) {
		in := drawShop(seed, 5)
		optimum := generaltest.Optimum(in)
		if got := generaltest.RunSearch(t, in, New, optimum, 500_000); !solvertest.Near(optimum, got) {
			t.Logf("got %v, want %v, in\n%s", got, optimum, solvertest.JSON(in))
			missedCount++
		}
	}
	if missedCount > maxMissed {
		t.Errorf("missed %d of %d optima", missedCount, drawCount)
	}
}

func TestGraphEqualsTheTimingRoutineAfterEveryMove(t *testing.T) {
	for seed := range uint64(40) {
		d := model.NewData(drawShop(seed, 30))
		order, machines := make([]int32, len(d.Steps)), make([]int32, len(d.Steps))
		for i, activity := range timing.Linearise(d, timing.InitialPlan(d)) {
			order[i], machines[activity.Step] = int32(activity.Step), int32(activity.Machine)
		}
		s, timer := newTabuSearch(d, search.NewRand(seed)), timing.NewTimer(d)
		s.begin(order, machines)
		for move := 0; move < 100 && s.step() > 0; move++ {
			var list plan.ActivityList
			for _, step := range s.order {
				list = append(list, plan.Activity{Step: int(step), Machine: int(s.machine[step])})
			}
			timer.Time(list, nil)
			for step, want := range timer.Ends {
				if got := int64(s.nodes[step].end); got != want || !timer.Feasible() {
					t.Fatalf("seed %d, move %d: step %d ends at %d, want %d, in %v", seed, move, step, got, want, list)
				}
			}
		}
	}
}

func TestSupportsDeclinesWhatTheGraphCannotRepresent(t *testing.T) {
	const first = `{"id": "A", "family": "a", "release": 1, "steps": [{"duration": 1}, {"duration": 2}]}`
	for _, test := range []struct {
		settings, secondJob string
		want                bool
	}{
		{`"machines": 2`, `"steps": [{"duration": 1}]`, true},
		{`"machines": 2, "objective": "flow-time"`, `"steps": [{"duration": 1}]`, false},
		{`"machines": 2, "setups": [{"time": 1}]`, `"steps": [{"duration": 1}]`, false},
		{`"machines": [{"id": "M1", "down": [[1, 2]]}]`, `"steps": [{"duration": 1}]`, false},
		{`"machines": 2`, `"after": ["A"], "steps": [{"duration": 1}]`, false},
		{`"machines": 2`, `"steps": [{"duration": 1, "pin": {"machine": "M1", "start": 0}}]`, false},
		{`"machines": 2`, `"steps": [{"duration": 1, "setup": 1}]`, false},
		{`"machines": 2`, `"steps": [{"duration": 1}, {"duration": 1, "release": 5}]`, false},
	} {
		text := `{"problem": "job-shop", ` + test.settings + `, "jobs": [` + first + `, {"id": "B", ` + test.secondJob + `}]}`
		in, err := shop.ParseInstance([]byte(text), nil)
		if err != nil {
			t.Fatal(err)
		}
		if got := Supports(model.NewData(in)); got != test.want {
			t.Errorf("got %v, want %v, for %s", got, test.want, text)
		}
	}
}
