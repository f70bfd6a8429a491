package deterioration

import (
	"cmp"
	"slices"

	"github.com/escala-sched/escala/solvers/internal/algebra"
	"github.com/escala-sched/escala/solvers/internal/plan"
	"github.com/escala-sched/escala/solvers/internal/problem"
	"github.com/escala-sched/escala/solvers/milp"
	"github.com/escala-sched/escala/solvers/shop"
)

// A positionModel is a positional formulation: any job may take any position of any machine. Plain, it is ADF* of
// section 2.2.3 (Araújo, Dhein and Fampa, 2017).
type positionModel struct {
	name string
	// maintenance makes it IM, (2.22) to (2.33) (Mendes and Iori, 2019), with a u for each position where ADF* has one.
	maintenance bool
}

func (o positionModel) method(summary string) problem.Method {
	return problem.ModelMethod(o.name, summary, problem.Model{Size: o.size, Build: o.build})
}

// positionCount leaves room for a maintenance between every two jobs.
func positionCount(jobs int, maintained bool) int {
	if maintained {
		return max(2*jobs-1, 0)
	}
	return jobs
}

func (o positionModel) size(in *shop.Instance) (milp.Size, error) {
	n, m, positions := float64(len(in.Jobs)), float64(len(in.Machines)), 0.0
	for _, machine := range in.Machines {
		positions += float64(positionCount(len(in.Jobs), machine.Maintenance != nil))
	}
	count := func(perJob, perPosition, others float64) float64 {
		return float64((float64(perJob*n)+perPosition)*positions) + others
	}
	if o.maintenance {
		return problem.SizeOf(count(2, 2, 1), count(3, 3, n+m), count(14, 5, m)), checkModelSupported(o.name, true, in)
	}
	return problem.SizeOf(count(1, 2, 1), count(2, 3, n+m), count(10, 2, m)), checkModelSupported(o.name, false, in)
}

// A position holds the binary variables of one place on one machine.
type position struct {
	jobs []int      // that the machine can run
	x    []milp.Var // for each of those
	s    []milp.Var // one variable if it may hold a maintenance, else none
}

func (o positionModel) build(b *algebra.Builder, in *shop.Instance) *problem.Formulation {
	notes := []string{"x_j_k_h: job j is in position h of machine k", "u_j_k: the time of job j on machine k"}
	if o.maintenance {
		notes = []string{notes[0], "u_j_k_h: the time of job j there", "s_k_h: position h of machine k holds a maintenance"}
	}
	d := newData(in)
	f, byMachine := newModeller(b, d.jobs, notes...), make([][]position, len(d.machines))
	for k := range byMachine {
		byMachine[k] = addPositions(f, k, &d.machines[k])
		o.addTimes(f, k, &d.machines[k], byMachine[k])
	}
	f.finish()

	decode := func(values []float64) plan.Plan {
		p := make(plan.Plan, len(byMachine))
		for k, positions := range byMachine {
			p[k] = decodePositions(positions, values)
		}
		return p
	}
	encode := func(p plan.Plan, values []float64) bool {
		for k, positions := range byMachine {
			for h, j := range d.machines[k].underCeiling(p[k]) {
				if j == plan.Break {
					values[positions[h].s[0]] = 1
				} else {
					values[positions[h].x[slices.Index(positions[h].jobs, j)]] = 1
				}
			}
		}
		return true
	}
	return &problem.Formulation{Decode: decode, Encode: encode}
}

// addPositions adds the positions of a machine, which fill from the first with one thing each.
func addPositions(f *modeller, k int, m *machine) []position {
	jobs := m.runnable(plan.Identity(len(m.tasks)))
	positions := make([]position, positionCount(len(jobs), m.maintained()))
	for h := range positions {
		here := &positions[h]
		here.jobs = jobs
		for i, j := range jobs {
			here.x = append(here.x, f.Binary("x", j, k, h))
			f.once[j].Plus(1, here.x[i])
		}
		if m.maintained() && h > 0 && h < len(positions)-1 {
			here.s = []milp.Var{f.Binary("s", k, h)}
		}
		f.Row("single", k, h).Plus(1, here.x...).Plus(1, here.s...).AtMost(1) // (2.3), (2.23)
		if h > 0 {
			before := positions[h-1]
			f.Row("nogap", k, h).Plus(1, here.x...).Plus(1, here.s...).Minus(1, before.x...).Minus(1, before.s...).AtMost(0) // (2.6)
		}
	}
	return positions
}

// addTimes adds the wear and the load of a machine.
func (o positionModel) addTimes(f *modeller, k int, m *machine, positions []position) {
	steepestFirst := plan.Sorted(len(m.tasks), func(a, b int) int { return cmp.Compare(m.tasks[b].slowdown, m.tasks[a].slowdown) })
	q, worst, load := f.slowdowns(k, len(positions)), m.worstSlowdowns(steepestFirst, len(positions)), f.Row("load", k)
	for i, j := range m.runnable(plan.Identity(len(m.tasks))) {
		t := m.tasks[j]
		var u milp.Var
		if !o.maintenance {
			u = f.Continuous("u", j, k)
			load.Plus(1, u)
		}
		for h, here := range positions {
			ma := float64(t.duration * worst[h])
			if o.maintenance {
				u = f.Continuous("u", j, k, h)
				load.Plus(1, u)
				f.Row("unused", j, k, h).Plus(1, u).Minus(ma, here.x[i]).AtMost(0) // (2.25)
			}
			f.Row("time", j, k, h).Plus(1, u).Minus(t.duration, q[h]).Minus(ma, here.x[i]).AtLeast(-ma) // (2.26)
			if h > 0 {
				before, mb := positions[h-1], float64(t.slowdown*worst[h-1])-1
				f.Row("wear", j, k, h).Plus(1, q[h]).Minus(t.slowdown, q[h-1]).Minus(mb, before.x[i]).Plus(mb, before.s...).AtLeast(-mb) // (2.28)
			}
		}
	}
	for _, here := range positions {
		load.Plus(m.maintenance, here.s...)
	}
	load.Minus(1, f.makespan).AtMost(0) // (2.27)
}

func decodePositions(positions []position, values []float64) []int {
	var sequence []int
	for _, here := range positions {
		if here.s != nil && values[here.s[0]] > 0.5 {
			sequence = append(sequence, plan.Break)
		}
		for i, x := range here.x {
			if values[x] > 0.5 {
				sequence = append(sequence, here.jobs[i])
			}
		}
	}
	return withoutIdleMaintenance(sequence)
}

// underCeiling returns a sequence that ends no later and keeps within [machine.ceiling]: it
// maintains before each job that would lose more time to wear.
func (m *machine) underCeiling(sequence []int) []int {
	var repaired []int
	factor := 1.0
	for _, j := range sequence {
		if j == plan.Break || m.tasks[j].duration*(factor-1) > m.maintenance {
			repaired, factor = append(repaired, plan.Break), 1
		}
		if j != plan.Break {
			repaired, factor = append(repaired, j), float64(factor*m.tasks[j].slowdown)
		}
	}
	return withoutIdleMaintenance(repaired)
}
