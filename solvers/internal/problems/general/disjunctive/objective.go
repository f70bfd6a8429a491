package disjunctive

import (
	"github.com/escala-sched/escala/solvers/milp"
	"github.com/escala-sched/escala/solvers/shop"
)

// addObjective prices every measure but the setups, which are priced where they are chosen.
func (m *formulator) addObjective() {
	d, goal := m.data, m.data.Instance.Goal()
	priced := func(note string, price float64, v milp.Var) milp.Var {
		m.note(note)
		m.Minimise(price, v)
		return v
	}
	var makespan, worst milp.Var
	if price := goal.Weight(shop.Makespan); price > 0 {
		makespan = priced("Cmax: the makespan", price, m.Continuous("Cmax"))
		m.addLoads(makespan)
	}
	if price := goal.Weight(shop.MaxTardiness); price > 0 {
		worst = priced("Tmax: the greatest tardiness", price, m.Continuous("Tmax"))
	}
	for j, job := range d.Jobs {
		end, weight, due := m.end[job.Last].Var, d.Instance.Jobs[j].Weight, d.Scale.Number(job.Due)
		if goal.Weight(shop.Makespan) > 0 {
			m.Row("last", j).Plus(1, end).Minus(1, makespan).AtMost(0)
		}
		if price := float64(weight * goal.Weight(shop.FlowTime)); price > 0 {
			flow := priced("F_j: the flow time of job j", price, m.Continuous("F", j))
			m.Row("flow", j).Plus(1, end).Minus(1, flow).AtMost(d.Scale.Number(job.Release))
		}
		if job.Due >= m.horizon {
			continue
		}
		if goal.Weight(shop.MaxTardiness) > 0 {
			m.Row("worst", j).Plus(1, end).Minus(1, worst).AtMost(due)
		}
		if price := float64(weight * goal.Weight(shop.Tardiness)); price > 0 {
			tardiness := priced("T_j: the tardiness of job j", price, m.Continuous("T", j))
			m.Row("tardy", j).Plus(1, end).Minus(1, tardiness).AtMost(due)
		}
		if price := float64(weight * goal.Weight(shop.LateJobs)); price > 0 {
			late := priced("U_j: job j is late", price, m.binary("U", []int{j}, func(at *schedule) bool { return at.Ends[job.Last] > job.Due }))
			m.Row("late", j).Plus(1, end).Minus(m.big-due, late).AtMost(due)
		}
	}
}

// addLoads tells the relaxation what the big M hides from it: the makespan covers each machine's work.
func (m *formulator) addLoads(makespan milp.Var) {
	for k, steps := range m.visits {
		load, constant := m.Row("load", k).Plus(1, makespan), 0.0
		for _, s := range steps {
			duration, _ := m.data.Steps[s].On(k)
			constant += m.on(load, -m.data.Scale.Number(duration), s, k)
		}
		load.AtLeast(0 - constant)
	}
}
