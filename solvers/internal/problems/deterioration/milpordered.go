package deterioration

import (
	"math"
	"slices"

	"github.com/escala-sched/escala/solvers/internal/algebra"
	"github.com/escala-sched/escala/solvers/internal/plan"
	"github.com/escala-sched/escala/solvers/internal/problem"
	"github.com/escala-sched/escala/solvers/milp"
	"github.com/escala-sched/escala/solvers/shop"
)

// An orderedModel is an assignment formulation: it reserves for each job its Lemma 1 position on every machine, and
// so only chooses machines. Plain, it is ADF, (2.12) to (2.21) (Araújo, Dhein and Fampa, 2017).
type orderedModel struct {
	name        string
	delays      bool // makes it ADF+, (3.1) to (3.10): u is only the time that wear adds to a job
	maintenance bool // makes that ADFM, (3.11) to (3.21)
}

func (o orderedModel) method(summary string) problem.Method {
	return problem.ModelMethod(o.name, summary, problem.Model{Size: o.size, Build: o.build})
}

func (o orderedModel) size(in *shop.Instance) (milp.Size, error) {
	n, m := float64(len(in.Jobs)), float64(len(in.Machines))
	variables, terms := 3.0, 12.0 // for each job on each machine
	if o.maintenance {
		variables, terms = 4, 15
	}
	return problem.SizeOf(float64(variables*n*m)+1, float64(4*n*m)+n+m, float64(terms*n*m)+m), checkModelSupported(o.name, o.maintenance, in)
}

// An orderedVars holds the binary variables of one machine, by position.
type orderedVars struct {
	order []int
	x     []milp.Var
	s     [][]milp.Var // one variable where a maintenance may come before the position, else none
}

func (o orderedModel) build(b *algebra.Builder, in *shop.Instance) *problem.Formulation {
	notes := []string{"x_j_k: job j runs on machine k, in its position of the Lemma 1 order", "u_j_k: the time of job j on machine k"}
	if o.delays {
		notes[1] = "u_j_k: the time that wear adds to job j on machine k"
	}
	if o.maintenance {
		notes = append(notes, "s_j_k: machine k is maintained just before the position of job j")
	}
	d := newData(in)
	f, byMachine := newModeller(b, d.jobs, notes...), make([]orderedVars, len(d.machines))
	for k := range byMachine {
		byMachine[k] = o.addMachine(f, k, &d.machines[k])
	}
	f.finish()

	decode := func(values []float64) plan.Plan {
		p := make(plan.Plan, len(byMachine))
		for k, vars := range byMachine {
			p[k] = vars.decode(values)
		}
		return p
	}
	encode := func(p plan.Plan, values []float64) bool {
		makespan := 0.0
		for k, vars := range byMachine {
			vars.encode(&d.machines[k], p[k], values)
			makespan = max(makespan, d.machines[k].load(vars.decode(values)))
		}
		return makespan <= d.makespan(p)*(1+compoundingError)
	}
	return &problem.Formulation{Restricted: d.maintained(), Decode: decode, Encode: encode}
}

func (o orderedModel) addMachine(f *modeller, k int, m *machine) orderedVars {
	order := m.runnable(m.order())
	n := len(order)
	vars := orderedVars{order: order, x: make([]milp.Var, n), s: make([][]milp.Var, n)}
	q, worst, load := f.slowdowns(k, n), m.worstSlowdowns(vars.order, n), f.Row("load", k)
	for h, j := range vars.order {
		x, u := f.Binary("x", j, k), f.Continuous("u", j, k)
		vars.x[h] = x
		f.once[j].Plus(1, x)
		load.Plus(1, u)

		p := m.tasks[j].duration
		m1 := float64(p * worst[h])
		if o.delays {
			load.Plus(p, x)
			f.Row("delay", j, k).Plus(1, u).Minus(p, q[h]).Minus(m1, x).AtLeast(-p - m1) // (3.4), (3.14)
		} else {
			f.Row("time", j, k).Plus(1, u).Minus(p, q[h]).Minus(m1, x).AtLeast(-m1) // (2.15)
		}
		if h == 0 {
			continue
		}

		if m.maintained() {
			vars.s[h] = []milp.Var{f.Binary("s", j, k)}
		}
		s, slowdown := vars.s[h], m.tasks[vars.order[h-1]].slowdown
		m2, m3 := float64(slowdown*worst[h-1]), worst[h-1]-1
		load.Plus(m.maintenance, s...)
		f.Row("wear", k, h).Plus(1, q[h]).Minus(slowdown, q[h-1]).Minus(m2, vars.x[h-1]).Plus(m2, s...).AtLeast(-m2) // (2.16), (3.5), (3.15)
		f.Row("carry", k, h).Plus(1, q[h]).Minus(1, q[h-1]).Plus(m3, s...).AtLeast(0)                                // (2.17), (3.6), (3.16)
	}
	load.Minus(1, f.makespan).AtMost(0) // (2.14), (3.3), (3.13)
	return vars
}

func (vars orderedVars) decode(values []float64) []int {
	var sequence []int
	for h, j := range vars.order {
		if s := vars.s[h]; s != nil && values[s[0]] > 0.5 {
			sequence = append(sequence, plan.Break)
		}
		if values[vars.x[h]] > 0.5 {
			sequence = append(sequence, j)
		}
	}
	return withoutIdleMaintenance(sequence)
}

// encode puts the jobs of a sequence in Lemma 1 order, with the best maintenances for that order.
func (vars orderedVars) encode(m *machine, sequence []int, values []float64) {
	assigned := make([]bool, len(m.tasks))
	for _, j := range sequence {
		if j != plan.Break {
			assigned[j] = true
		}
	}
	var jobs, positions []int
	for h, j := range vars.order {
		if assigned[j] {
			jobs, positions = append(jobs, j), append(positions, h)
			values[vars.x[h]] = 1
		}
	}
	for _, i := range m.bestMaintenances(jobs) {
		values[vars.s[positions[i]][0]] = 1
	}
}

// bestMaintenances is a shortest-path dynamic program: it returns the indices of the jobs to maintain before, so
// that a fixed order ends soonest.
func (m *machine) bestMaintenances(jobs []int) []int {
	if !m.maintained() {
		return nil
	}
	// ready[i] is the soonest that the first i jobs and a maintenance end; their last block starts at opener[i].
	ready, opener := slices.Repeat([]float64{math.Inf(1)}, len(jobs)+1), make([]int, len(jobs)+1)
	ready[0] = 0
	for first := range jobs {
		end, factor := ready[first], 1.0
		for i := first; i < len(jobs); i++ {
			t := m.tasks[jobs[i]]
			end, factor = end+float64(factor*t.duration), factor*t.slowdown
			if end >= ready[i+1] {
				break // a fresh machine is ready as soon
			}
			if end+m.maintenance < ready[i+1] {
				ready[i+1], opener[i+1] = end+m.maintenance, first
			}
		}
	}
	var before []int
	for i := opener[len(jobs)]; i > 0; i = opener[i] {
		before = append(before, i)
	}
	return before
}
