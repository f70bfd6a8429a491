package flowshop

import (
	"fmt"
	"slices"

	"github.com/escala-sched/escala/internal/textformat"
	"github.com/escala-sched/escala/solvers/internal/checker"
	"github.com/escala-sched/escala/solvers/internal/plan"
	"github.com/escala-sched/escala/solvers/internal/problem"
	"github.com/escala-sched/escala/solvers/shop"
)

// explainInsertion tells why the newest job stands at its place.
func (h *heuristic) explainInsertion(place int) {
	j, outcome := h.order[place], "starts the sequence"
	if len(h.order) > 1 {
		var costs []string
		for _, cost := range h.insertionCosts(h.order, place) {
			costs = append(costs, h.scale.Text(cost))
		}
		outcome = fmt.Sprintf("takes place %d, the cheapest: from first to last, the places give a %s of %s", place+1, h.goalName(), textformat.List(costs, "and"))
	}
	extreme := [...]string{"longest", "shortest"}[(h.rule-1)/3]
	where := [...]string{"on the first machine", "on the last machine", "over all machines"}[(h.rule-1)%3]
	h.traceRecorder.Recordf("Cheapest insertion", plan.Plan{h.order}, []int{j}, "Of the jobs left, %s is the %s %s (%s), and %s.",
		h.traceRecorder.Job(j), extreme, where, h.scale.Text(h.ruleKey(h.rule, j)), outcome)
}

// retraceNEH reads each insertion off the sequence, since later ones keep the order of the jobs before them.
func retraceNEH(schedule *checker.Checker) *problem.Departure {
	d, n, order := newData(schedule.Instance), problem.Names(schedule.Instance), schedule.Plan()[0]
	compare := func(a, b int) int { return d.compareByRule(d.usualRule(), a, b) }
	return problem.InAnyOrder(plan.Identity(d.n), compare, func(before []int, j int) *problem.Departure {
		partial := slices.DeleteFunc(slices.Clone(order), func(other int) bool { return other != j && !slices.Contains(before, other) })
		place := slices.Index(partial, j)
		costs := d.insertionCosts(partial, place)
		if least := slices.Min(costs); least < costs[place] {
			return problem.Departf(j, "Among the first %d jobs to be inserted, %s has place %d, for a %s of %s, but place %d gives %s.",
				len(partial), n.Job(j), place+1, d.goalName(), d.scale.Text(costs[place]), slices.Index(costs, least)+1, d.scale.Text(least))
		}
		return nil
	})
}

// insertionCosts returns what a sequence would cost with the job of one place at each place.
func (d *data) insertionCosts(order []int, place int) []int64 {
	others, costs := slices.Delete(slices.Clone(order), place, place+1), make([]int64, len(order))
	for at := range costs {
		costs[at] = d.cost(slices.Insert(slices.Clone(others), at, order[place]))
	}
	return costs
}

func (d *data) goalName() string {
	return map[shop.Measure]string{shop.Deviation: "total deviation", shop.Makespan: "makespan", shop.FlowTime: "total flow time"}[d.goal]
}
