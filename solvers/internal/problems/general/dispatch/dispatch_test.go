package dispatch

import (
	"math"
	"slices"
	"testing"

	"github.com/escala-sched/escala/solvers/internal/plan"
	"github.com/escala-sched/escala/solvers/internal/problems/general/generaltest"
	"github.com/escala-sched/escala/solvers/internal/problems/general/model"
	"github.com/escala-sched/escala/solvers/internal/problems/general/timing"
	"github.com/escala-sched/escala/solvers/internal/search"
	"github.com/escala-sched/escala/solvers/internal/solvertest"
)

// naive weighs every step on every machine afresh, by the textbook's formulas.
type naive struct {
	*timing.Builder
	now int64
}

func (n *naive) work(s int) (total float64) {
	for _, step := range n.Steps[s : n.Jobs[n.Steps[s].Job].Last+1] {
		total += float64(step.Shortest())
	}
	return total
}

func (n *naive) due(j int) float64 {
	due := math.Inf(1)
	if n.Jobs[j].Due != model.Never {
		due = float64(n.Jobs[j].Due)
	}
	for _, next := range n.Jobs[j].Before {
		due = min(due, n.due(next)-n.work(n.Jobs[next].First))
	}
	return due
}

func (n *naive) priority(rule string, slot timing.Slot, now, p float64) float64 {
	s, j := slot.Step, n.Steps[slot.Step].Job
	ratio, slack, arrival := p/max(n.Jobs[j].Weight, 0), n.due(j)-now-n.work(s), n.Steps[s].Arrival
	if p == 0 {
		ratio = 0
	}
	n.Predecessors(s, func(before int) { arrival = max(arrival, n.Ends[before]) })
	o, ahead := newOutlook(n.Data), max(slack, 0)
	if math.IsInf(slack, 1) {
		ahead = o.lastDue
	}
	return map[string]float64{
		"fcfs": float64(arrival), "spt": p, "lpt": -p, "wspt": ratio, "edd": n.due(j), "slack": slack, "mwkr": -n.work(s),
		"cr":  (n.due(j) - now) / max(n.work(s), 1e-9),
		"atc": math.Log(ratio) + ahead/(usualK1*o.meanDuration) + float64(slot.Setup)/(usualK2*o.meanSetup),
	}[rule]
}

// choices returns what could be taken at the earliest time, by job and then machine.
func (n *naive) choices(rule string) (choices []Choice) {
	first := int64(model.Never)
	for s := range n.Steps {
		for _, mode := range n.Steps[s].Modes {
			if n.Ends[s] != model.Never || n.Ready(s) == model.Never {
				break
			}
			slot := n.Slot(s, mode, n.Ready(s))
			at := n.Machines[mode.Machine].Resume(max(n.now, n.Ready(s), n.GapStart(slot)))
			if at < first {
				first, choices = at, nil
			}
			if at == first {
				choices = append(choices, Choice{s, mode.Machine, n.priority(rule, slot, float64(at), float64(mode.Duration))})
			}
		}
	}
	n.now = first
	return choices
}

func TestEveryDecisionIsThatOfTheDefinition(t *testing.T) {
	for seed := range uint64(400) {
		in := generaltest.Draw([]string{"parallel", "job-shop"}[seed/8%2], seed, 14, 1+int(seed%3))
		d := model.NewData(in)
		if slices.ContainsFunc(d.Steps, func(s model.Step) bool { return s.Fixed && s.Shortest() == 0 }) {
			continue // beside a pin of no length, the family that a machine is set up for is ambiguous
		}
		for _, rule := range Rules() {
			x, n := New(d, rule, search.NewRun(1, 0)), naive{Builder: timing.NewBuilder(d)}
			for want := n.choices(rule.Name); len(want) > 0; want = n.choices(rule.Name) {
				best := want[0]
				for _, c := range want {
					if c.Priority < best.Priority-1e-12 {
						best = c
					}
				}
				got, _ := x.Next()
				if all := x.Choices(); x.Now != n.now || got.Step != best.Step || got.Machine != best.Machine || len(all) != len(want) || all[0] != got {
					t.Fatalf("%s: at %d it takes %v of %v, not at %d %v of %v, in\n%s", rule.Name, x.Now, got, all, n.now, best, want, solvertest.JSON(in))
				}
				n.Place(x.Take(got))
			}
			if _, more := x.Next(); more {
				t.Fatalf("%s goes on after the last step", rule.Name)
			}
		}
	}
}

func TestEveryPlanIsFeasibleAtItsCostOnAnyBudget(t *testing.T) {
	for seed := range uint64(300) {
		in := generaltest.Draw([]string{"parallel", "job-shop"}[seed/8%2], seed, 12, 1+int(seed%3))
		d := model.NewData(in)
		for _, rule := range Rules() {
			p, cost := rule.Plan(d, search.NewRun(1, 0))
			hurried, _ := rule.Plan(d, search.NewRun(1, 1))
			if timed, feasible := timing.Evaluate(d, p); !feasible || timed != cost || !slices.EqualFunc[plan.Plan](p, hurried, slices.Equal) {
				t.Fatalf("%s gives %v at %v, which is timed at %v, and %v in a hurry, in\n%s", rule.Name, p, cost, timed, hurried, solvertest.JSON(in))
			}
		}
	}
}

func TestLnIsTheLogarithm(t *testing.T) {
	for x := 1e-12; x < 1e15; x *= 1.37 {
		if math.Abs(ln(x)-math.Log(x)) > 1e-13 {
			t.Fatalf("ln %v is %v, not %v", x, ln(x), math.Log(x))
		}
	}
}
