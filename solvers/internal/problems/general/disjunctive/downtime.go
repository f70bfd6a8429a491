package disjunctive

import (
	"slices"

	"github.com/escala-sched/escala/internal/calendar"
	"github.com/escala-sched/escala/solvers/internal/algebra"
	"github.com/escala-sched/escala/solvers/internal/problems/general/model"
	"github.com/escala-sched/escala/solvers/milp"
)

// An instant is the start or the end of a step. Durations and setups are measured in its machine's uptime.
type instant struct {
	milp.Var
	lost []milp.Var // the downtime until then; none if no machine of the step has any
}

// uptime adds the instant, less the downtime before it, to a row.
func (i instant) uptime(row *algebra.Sum, sign float64) *algebra.Sum {
	return row.Plus(sign, i.Var).Minus(sign, i.lost...)
}

// newInstant puts an instant of step s on one side of each pause of its machine.
func (m *formulator) newInstant(family string, s int, time func(*schedule) int64) instant {
	at, number := instant{Var: m.Continuous(family, m.label(s)...)}, m.data.Scale.Number
	lost := m.Row("lost"+family, m.label(s)...)
	for _, mode := range m.data.Steps[s].Modes {
		k := mode.Machine
		for i, pause := range pausesBefore(&m.data.Machines[k], m.horizon) {
			if at.lost == nil {
				m.note("u" + family + "_s_k_i: " + family + "_s is past pause i of machine k; D" + family + "_s: the downtime until then")
				at.lost = []milp.Var{m.Continuous("D"+family, m.label(s)...)}
			}
			id := append(m.label(s), k, i)
			past := m.binary("u"+family, id, func(at *schedule) bool { return at.machines[s] == k && time(at) >= pause.To })
			lost.Plus(number(pause.To-pause.From), past)
			m.Row("past"+family, id...).Plus(1, at.Var).Minus(number(pause.To), past).AtLeast(0)
			before := m.Row("before"+family, id...).Plus(1, at.Var).Minus(m.big, past)
			before.AtMost(number(pause.From) + (m.big - m.on(before, m.big, s, k)))
			if x, chosen := m.assigned[[2]int{s, k}]; chosen {
				m.Row("own"+family, id...).Plus(1, past).Minus(1, x).AtMost(0)
			}
		}
	}
	lost.Minus(1, at.lost...).Equal(0)
	return at
}

func pausesBefore(machine *model.Machine, horizon int64) []calendar.Interval {
	return slices.Collect(machine.Pauses(0, horizon))
}

// fixedStart returns when work on a fixed step begins, which is after any pause that its pin falls in.
func fixedStart(d *model.Data, s int) int64 {
	return d.Machines[d.Steps[s].Modes[0].Machine].Resume(d.Steps[s].Release)
}
