package deterioration

import (
	"math"

	"github.com/escala-sched/escala/internal/textformat"
	"github.com/escala-sched/escala/solvers/internal/algebra"
	"github.com/escala-sched/escala/solvers/internal/plan"
	"github.com/escala-sched/escala/solvers/milp"
	"github.com/escala-sched/escala/solvers/shop"
)

// An engine takes a binary within about 10⁻⁶ of 1 for 1, and a big M multiplies that slip.
const (
	largestFactorM = 1e5 // in a row of slowdowns, which are at least 1
	largestTimeM   = 1e9 // in a row of times
)

// checkModelSupported rejects an instance with maintenance that a model does not know, or on which its big-M values could pass their limits.
func checkModelSupported(name string, knowsMaintenance bool, in *shop.Instance) error {
	d := newData(in)
	if d.maintained() && !knowsMaintenance {
		return shop.Errorf("method", "%s has no variables for maintenance, which this instance has; use milp-im, milp-adfm or auto", name).WithKind(shop.Unsupported)
	}
	for k := range d.machines {
		m := &d.machines[k]
		ceiling, longest, steepest := m.ceiling(), 0.0, 1.0
		for _, t := range m.tasks {
			if !t.forbidden() {
				longest, steepest = max(longest, t.duration), max(steepest, t.slowdown)
			}
		}
		cause, limit := "wear could compound so far", largestFactorM
		if ceiling*steepest <= largestFactorM {
			if ceiling*longest <= largestTimeM {
				continue
			}
			cause, limit = "a worn job could last so long", largestTimeM
		}
		return shop.Errorf("method", "on machine %s, %s that %s would need big-M values past %.0f, where an engine's arithmetic cannot be trusted; use auto, which needs no model",
			textformat.Quote(in.Machines[k].ID), cause, name, limit).WithKind(shop.Unsupported)
	}
	return nil
}

// ceiling bounds the machine's slowdown in any schedule where no job loses more time to wear than a
// maintenance before it would take. Some optimal schedule is of that kind.
func (m *machine) ceiling() float64 {
	all, instant, steepest, shortest := 1.0, 1.0, 1.0, math.Inf(1)
	for _, t := range m.tasks {
		all *= t.slowdown
		if t.duration == 0 {
			instant *= t.slowdown // such jobs lose no time, however worn the machine
		} else {
			steepest, shortest = max(steepest, t.slowdown), min(shortest, t.duration)
		}
	}
	if !m.maintained() {
		return all
	}
	return min(all, (1+m.maintenance/shortest)*steepest*instant)
}

// worstSlowdowns bounds the slowdown at each position, if the jobs come in the given order.
func (m *machine) worstSlowdowns(order []int, positions int) []float64 {
	worst, ceiling, factor := make([]float64, positions), m.ceiling(), 1.0
	for h := range worst {
		worst[h] = factor
		if h < len(order) {
			factor = min(factor*m.tasks[order[h]].slowdown, ceiling)
		}
	}
	return worst
}

// A modeller is what all five models share: the makespan to minimise, and a row that places each job once.
type modeller struct {
	*algebra.Builder
	makespan milp.Var
	once     []*algebra.Sum
}

func newModeller(b *algebra.Builder, jobs int, notes ...string) *modeller {
	f := &modeller{Builder: b}
	f.Note(notes...)
	f.Note("q_k_h: the factor by which wear lengthens a job in position h of machine k", "Cmax: the makespan")
	f.makespan = f.Continuous("Cmax")
	f.Minimise(1, f.makespan) // (2.12), (2.22), (3.1), (3.11)
	for j := range jobs {
		f.once = append(f.once, f.Row("once", j))
	}
	return f
}

// slowdowns adds q for each position of a machine.
func (f *modeller) slowdowns(k, positions int) []milp.Var {
	q := make([]milp.Var, positions)
	for h := range q {
		q[h] = f.Continuous("q", k, h)
		if h == 0 {
			f.Row("fresh", k).Plus(1, q[h]).Equal(1) // (2.19), (2.30), (3.9), (3.18)
		} else {
			f.Row("floor", k, h).Plus(1, q[h]).AtLeast(1) // (2.20), (2.31), (3.8), (3.19)
		}
	}
	return q
}

// finish ends the rows that every machine has added to.
func (f *modeller) finish() {
	for _, once := range f.once {
		once.Equal(1) // (2.4), (2.13), (2.24), (3.2), (3.12)
	}
}

// withoutIdleMaintenance keeps only the maintenances that stand between two jobs.
func withoutIdleMaintenance(sequence []int) []int {
	var kept []int
	for block := range plan.Groups(sequence) {
		if len(kept) > 0 {
			kept = append(kept, plan.Break)
		}
		kept = append(kept, block...)
	}
	return kept
}
