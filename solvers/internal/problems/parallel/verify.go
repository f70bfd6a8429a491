package parallel

import (
	"fmt"
	"math"

	"github.com/escala-sched/escala/solvers/internal/plan"
	"github.com/escala-sched/escala/solvers/internal/problems/general/timing"
)

// verifyBounds holds the quick price of each edit to its exact one.
func (a *annealer) verifyBounds(edits []edit) {
	steps := a.steps
	for i := range edits {
		bound, exact := a.price(&edits[i], true, math.Inf(1))
		if energy, _ := a.price(&edits[i], false, math.Inf(1)); (exact || bound > energy) && !near(bound, energy) {
			panic(fmt.Sprintf("an edit of energy %v was bounded by %v (exact: %v)", energy, bound, exact))
		}
	}
	a.steps = steps
}

// verify holds a move that was made to its price, and the machine sequences to the reference timing.
func (a *annealer) verify(edits []edit, energies [2]float64) {
	for i := range edits {
		if energy := edits[i].machineSequence.energy; !near(energy, energies[i]) {
			panic(fmt.Sprintf("an edit of energy %v was priced at %v", energy, energies[i]))
		}
	}
	p, steps := make(plan.Plan, len(a.machineSequences)), a.steps
	for k := range p {
		p[k] = appendJobs(nil, a.machineSequences[k].slots[1:])
	}
	cost, _ := a.cost()
	if reference, feasible := timing.Evaluate(a.Data, p); !feasible || !near(cost, reference) {
		panic(fmt.Sprintf("%v was kept at a cost of %v, but has %v (feasible: %v)", p, cost, reference, feasible))
	}
	a.steps = steps
}

func near(a, b float64) bool { return a == b || math.Abs(a-b) <= 1e-9*max(min(a, b), 1) }
