// Package disjunctive is the MILP model of the two general problems.
package disjunctive

import (
	"slices"

	"github.com/escala-sched/escala/solvers/internal/algebra"
	"github.com/escala-sched/escala/solvers/internal/problem"
	"github.com/escala-sched/escala/solvers/internal/problems/general/model"
	"github.com/escala-sched/escala/solvers/milp"
	"github.com/escala-sched/escala/solvers/shop"
)

const name = "milp-disjunctive"

// Method returns the model's row in a table of methods.
func Method() problem.Method {
	return problem.ModelMethod(name, "Manne's model: a start for each step, and a binary variable for the order of each pair on a machine", problem.Model{Size: size, Build: build})
}

type formulator struct {
	*algebra.Builder
	data    *model.Data
	horizon int64
	big     float64 // the horizon, as the big M
	visits  [][]int // by machine: the steps that it can run

	start, end []instant           // by step
	assigned   map[[2]int]milp.Var // by step and machine, where the step has a choice
	meanings   []meaning
}

// A meaning says when a binary variable is 1, for a start to be given to the engine.
type meaning struct {
	milp.Var
	holds func(*schedule) bool
}

// build is the disjunctive model: of two steps on one machine, one ends before the other starts (Manne, 1960).
func build(b *algebra.Builder, in *shop.Instance) *problem.Formulation {
	d := model.NewData(in)
	m := &formulator{Builder: b, data: d, horizon: horizon(d), visits: make([][]int, len(d.Machines)), assigned: map[[2]int]milp.Var{}}
	m.big = d.Scale.Number(m.horizon)
	if len(in.Jobs[0].Steps) > 0 {
		m.Note("a step, s or t, is two numbers: its job, and its place in that job")
	} else {
		m.Note("a step, s or t, is a job")
	}
	m.Note("S_s, C_s: the start and end of s", "x_s_k: s runs on machine k, if it has a choice", "y_s_t: s precedes t, if they share a machine")
	for s := range d.Steps {
		m.addStep(s)
	}
	for s := range d.Steps {
		d.Predecessors(s, func(before int) {
			m.Row("route", m.label(before, s)...).Plus(1, m.start[s].Var).Minus(1, m.end[before].Var).AtLeast(0)
		})
	}
	order := map[[2]int]milp.Var{}
	for k := range d.Machines {
		if d.Machines[k].Setups == nil {
			m.addDisjunctions(k, order)
		} else {
			m.addSuccessions(k)
		}
	}
	m.addObjective()
	return &problem.Formulation{Decode: m.decode, Encode: m.encode}
}

// label returns the indices that name some steps.
func (m *formulator) label(steps ...int) (indices []int) {
	for _, s := range steps {
		j := m.data.Steps[s].Job
		if indices = append(indices, j); len(m.data.Instance.Jobs[j].Steps) > 0 {
			indices = append(indices, s-m.data.Jobs[j].First)
		}
	}
	return indices
}

// note adds a line to the file's head, once.
func (m *formulator) note(line string) {
	if !slices.Contains(m.Notes, line) {
		m.Note(line)
	}
}

func (m *formulator) binary(family string, indices []int, holds func(*schedule) bool) milp.Var {
	v := m.Binary(family, indices...)
	m.meanings = append(m.meanings, meaning{v, holds})
	return v
}

// on adds coefficient × x(s,k) to a row. Where the step has no choice, it returns that product as a constant.
func (m *formulator) on(row *algebra.Sum, coefficient float64, s, k int) (constant float64) {
	if x, chosen := m.assigned[[2]int{s, k}]; chosen {
		row.Plus(coefficient, x)
		return 0
	}
	return coefficient
}

func (m *formulator) addStep(s int) {
	step, id, number := &m.data.Steps[s], m.label(s), m.data.Scale.Number
	once := m.Row("once", id...)
	for _, mode := range step.Modes {
		k := mode.Machine
		if m.visits[k] = append(m.visits[k], s); len(step.Modes) > 1 {
			m.assigned[[2]int{s, k}] = m.binary("x", append(m.label(s), k), func(at *schedule) bool { return at.machines[s] == k })
		}
		m.on(once, 1, s, k)
	}
	if len(step.Modes) > 1 {
		once.Equal(1)
	}
	start := m.newInstant("S", s, func(at *schedule) int64 { return at.Starts[s] })
	end := m.newInstant("C", s, func(at *schedule) int64 { return at.Ends[s] })
	m.start, m.end = append(m.start, start), append(m.end, end)
	length, constant := start.uptime(end.uptime(m.Row("length", id...), 1), -1), 0.0
	for _, mode := range step.Modes {
		constant += m.on(length, -number(mode.Duration), s, mode.Machine)
	}
	length.Equal(0 - constant)
	if release := m.Row("release", id...).Plus(1, start.Var); step.Fixed {
		release.Equal(number(fixedStart(m.data, s)))
	} else if step.Release > 0 {
		release.AtLeast(number(step.Release))
	}
}
