package disjunctive

import (
	"github.com/escala-sched/escala/solvers/internal/algebra"
	"github.com/escala-sched/escala/solvers/milp"
	"github.com/escala-sched/escala/solvers/shop"
)

// addDisjunctions keeps the steps of a machine with no setups apart. A pair has one variable for all its machines.
func (m *formulator) addDisjunctions(k int, order map[[2]int]milp.Var) {
	for i, s := range m.visits[k] {
		for _, t := range m.visits[k][i+1:] {
			if m.data.Steps[s].Job == m.data.Steps[t].Job {
				continue
			}
			y, known := order[[2]int{s, t}]
			if !known {
				y = m.binary("y", m.label(s, t), func(at *schedule) bool { return at.Ends[s] <= at.Starts[t] })
				order[[2]int{s, t}] = y
			}
			apart := func(first, second int, coefficient, slack float64) {
				row := m.Row("apart", append(m.label(first, second), k)...).Plus(1, m.end[first].Var).Minus(1, m.start[second].Var).Plus(coefficient, y)
				row.AtMost(slack + (m.big - m.on(row, m.big, s, k)) + (m.big - m.on(row, m.big, t, k)))
			}
			apart(s, t, m.big, m.big)
			apart(t, s, -m.big, 0)
		}
	}
}

// addSuccessions chains the steps of a machine with setups. Only a step's direct successor owes it a
// setup, which pairs alone cannot say unless the times keep the triangle inequality.
func (m *formulator) addSuccessions(k int) {
	m.note("z_s_t_k: t directly follows s on machine k, which has setups")
	m.note("f_t_k: t is the first on such a machine")
	d, machine, price := m.data, &m.data.Machines[k], m.data.Instance.Goal().Weight(shop.SetupTime)
	opening, leaving := m.Row("opening", k), make([]*algebra.Sum, len(m.visits[k]))
	for i, s := range m.visits[k] {
		leaving[i] = m.Row("leave", append(m.label(s), k)...)
	}
	for _, t := range m.visits[k] {
		id, step := append(m.label(t), k), &d.Steps[t]
		first := m.binary("f", id, func(at *schedule) bool { return at.machines[t] == k && at.previous[t] < 0 })
		setup := d.Scale.Number(machine.SetupTime(machine.Family, step))
		m.Minimise(float64(price*setup), first)
		m.start[t].uptime(m.Row("prepare", id...), 1).Minus(setup, first).AtLeast(0)
		opening.Plus(1, first)
		entering := m.Row("reach", id...).Plus(1, first)
		for i, s := range m.visits[k] {
			if s >= t && d.Steps[s].Job == d.Steps[t].Job {
				continue
			}
			pair, setup := append(m.label(s, t), k), d.Scale.Number(machine.SetupTime(d.Steps[s].Family, step))
			z := m.binary("z", pair, func(at *schedule) bool { return at.machines[t] == k && at.previous[t] == s })
			m.Minimise(float64(price*setup), z)
			m.start[t].uptime(m.end[s].uptime(m.Row("follow", pair...), 1), -1).Plus(m.big+setup, z).AtMost(m.big)
			entering.Plus(1, z)
			leaving[i].Plus(1, z)
		}
		entering.Equal(0 - m.on(entering, -1, t, k))
	}
	for i, s := range m.visits[k] {
		leaving[i].AtMost(0 - m.on(leaving[i], -1, s, k))
	}
	opening.AtMost(1)
}
