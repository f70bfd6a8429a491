package problem

import (
	"fmt"
	"math"

	"github.com/escala-sched/escala/internal/textformat"
	"github.com/escala-sched/escala/solvers/internal/algebra"
	"github.com/escala-sched/escala/solvers/internal/plan"
	"github.com/escala-sched/escala/solvers/internal/search"
	"github.com/escala-sched/escala/solvers/milp"
	"github.com/escala-sched/escala/solvers/shop"
)

// A Model is a method that hands the instance to a MILP engine.
type Model struct {
	// Size returns at least the size of the model, without building it, or why it does not fit the instance.
	Size func(*shop.Instance) (milp.Size, error)
	// Build adds the model to the builder, and returns all of the formulation but the model itself.
	Build func(*algebra.Builder, *shop.Instance) *Formulation
}

// A Formulation is a model of one instance. Its objective is in the instance's units.
type Formulation struct {
	*milp.Model
	// Restricted says that the model can miss the optimum, so that its bound is no bound on the problem.
	Restricted bool
	// Decode reads a schedule from the values of the variables, which are whole only to a tolerance.
	Decode func(values []float64) plan.Plan
	// Encode sets the integer variables, which are 0 until then, to a valid schedule or one that is
	// no worse. It reports false if the model cannot hold it.
	Encode func(p plan.Plan, values []float64) bool
}

// ModelMethod returns the row of a model in a table of methods.
func ModelMethod(name, summary string, model Model) Method {
	return Method{Model: &model, Method: shop.Method{Name: name, Summary: summary, TakesStart: true, Model: true, Parameters: []shop.Parameter{
		Switch("start", true, "Whether the engine begins from a heuristic schedule; turn it off to compare models fairly"),
		{Name: "nodes", Default: "0", Max: 1e9, Whole: true, Help: "The most nodes of the engine's tree; 0 for no limit"},
	}}}
}

// SizeOf returns a size from counts that may be too large for whole numbers.
func SizeOf(variables, rows, terms float64) milp.Size {
	const most = 1e18
	return milp.Size{Variables: int64(min(variables, most)), Rows: int64(min(rows, most)), Terms: int64(min(terms, most))}
}

// CheckModelSize says why a method's model does not fit the instance or the limit on its total size, or returns nil.
func (m *Method) CheckModelSize(in *shop.Instance, limit int64) error {
	size, err := m.Model.Size(in)
	if err != nil {
		return err
	}
	if size.Total() > limit {
		count := func(n int64) string { return textformat.Number(float64(n)) }
		fault := shop.Errorf("method", "%s would have about %s variables, %s rows and %s terms, past the limit of %s in all; use auto, which needs no model",
			m.Name, count(size.Variables), count(size.Rows), count(size.Terms), count(limit))
		fault.TooLarge = true
		return fault
	}
	return nil
}

// Formulate builds a model that has been admitted. It returns nil as soon as goOn, which it polls, returns false.
func (m *Method) Formulate(in *shop.Instance, goOn func() bool) *Formulation {
	var f *Formulation
	model := algebra.Build(goOn, func(b *algebra.Builder) { f = m.Model.Build(b, in) })
	if model == nil {
		return nil
	}
	f.Model, model.Name = model, m.Name
	for j := range in.Jobs {
		f.Notes = append(f.Notes, fmt.Sprintf("job %d is %s", j+1, textformat.Quote(in.Jobs[j].ID)))
	}
	for k, machine := range in.Machines {
		f.Notes = append(f.Notes, fmt.Sprintf("machine %d is %s", k+1, textformat.Quote(machine.ID)))
	}
	return f
}

// Heuristic returns the schedule that a model starts from, or what it has when goOn returns false.
func (d *Definition) Heuristic(in *shop.Instance, goOn func() bool) (plan.Plan, error) {
	const enoughWork = 10_000_000
	for _, method := range d.Methods {
		if method.Name != d.Starter {
			continue
		}
		values, err := Resolve(method.Name, method.Parameters, nil)
		if err != nil {
			return nil, err
		}
		run := search.NewRun(0, enoughWork)
		run.Observe = goOn
		err = method.Search(in, values, run)
		return run.Best(), err
	}
	panic(d.Name + " has no method " + d.Starter)
}

// Objective returns what a plan costs once timed, or +Inf if it breaks a rule.
func (d *Definition) Objective(in *shop.Instance, p plan.Plan) float64 {
	return d.SolutionObjective(in, plan.Solution{Sequences: p})
}

// SolutionObjective returns the checker's objective of a solution once timed, or +Inf if it is infeasible.
func (d *Definition) SolutionObjective(in *shop.Instance, solution plan.Solution) float64 {
	report := d.CheckSchedule(in, d.Operations(in, solution))
	if !report.Valid {
		return math.Inf(1)
	}
	return report.Objective
}
