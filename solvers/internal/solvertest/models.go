package solvertest

import (
	"math"
	"testing"

	"github.com/escala-sched/escala/solvers/internal/algebra"
	"github.com/escala-sched/escala/solvers/internal/problem"
	"github.com/escala-sched/escala/solvers/internal/search"
	"github.com/escala-sched/escala/solvers/milp"
	"github.com/escala-sched/escala/solvers/shop"
)

func always() bool { return true }

// Formulate builds a model. The test fails unless its estimated size covers it without gross
// excess, and its names are all different.
func Formulate(t testing.TB, d *problem.Definition, name string, in *shop.Instance) *problem.Formulation {
	t.Helper()
	mustValidate(t, d, in)
	method := Method(t, d, name)
	if err := method.CheckModelSize(in, 1e7); err != nil {
		t.Fatal(err)
	}
	f := method.Formulate(in, always)
	estimate, _ := method.Model.Size(in)
	if size := f.Size(); size.Variables > estimate.Variables || size.Rows > estimate.Rows || size.Terms > estimate.Terms || estimate.Total() > 8*size.Total()+500 {
		t.Fatalf("%s has size %+v, but estimated %+v, of\n%s", name, size, estimate, JSON(in))
	}
	names := map[string]bool{}
	for _, v := range f.Variables {
		names[v.Name] = true
	}
	for _, row := range f.Rows {
		names[row.Name] = true
	}
	if len(names) < len(f.Variables)+len(f.Rows) {
		t.Fatalf("%s repeats a name", name)
	}
	return f
}

// RunModel solves a model with no start on this platform's engine: CBC natively, HiGHS in
// WebAssembly. The outcome has the decoded schedule, which has passed the checker, and the bound
// that the engine gave the run, which is 0 for a restricted model.
func RunModel(t testing.TB, d *problem.Definition, name string, in *shop.Instance) Outcome {
	t.Helper()
	f, run := Formulate(t, d, name, in), search.NewRun(1, 0)
	outcome, err := d.RunEngine(t.Context(), Engine(t), in, f, milp.Task{}, run)
	if err != nil || !outcome.Optimal || run.Best() == nil {
		t.Fatalf("%s: optimal %v, bound %v, schedule %v, error %v, of\n%s", name, outcome.Optimal, outcome.Bound, run.Best(), err, JSON(in))
	}
	if run.Objective() > outcome.Bound+float64(1e-5*max(outcome.Bound, 1)) {
		t.Fatalf("%s: the engine has %v, but its schedule costs %v, of\n%s", name, outcome.Bound, run.Objective(), JSON(in))
	}
	return Outcome{run.Objective(), run.Bound(), d.Time(in, run.Best())}
}

// CheckStart encodes the heuristic's schedule, and reports whether the model can hold it. If so,
// the test fails unless the model, with its integer variables fixed at that start, costs no more.
func CheckStart(t testing.TB, d *problem.Definition, name string, in *shop.Instance) bool {
	t.Helper()
	f := Formulate(t, d, name, in)
	p, err := d.Heuristic(in, always)
	if err != nil {
		t.Fatal(err)
	}
	start, want := make([]float64, len(f.Variables)), d.Objective(in, p)
	if !f.Encode(p, start) {
		return false
	}
	for v, variable := range f.Variables {
		if variable.Integer {
			algebra.Extend(f.Model).Row("fixed", v).Plus(1, milp.Var(v)).Equal(start[v])
		}
	}
	outcome, err := Engine(t).Solve(t.Context(), f.Model, milp.Task{Relax: true})
	if err != nil || math.IsInf(outcome.Bound, 0) || outcome.Bound > want+float64(1e-5*max(want, 1)) {
		t.Fatalf("%s: the start costs %v in the model, not %v (error %v), of\n%s", name, outcome.Bound, want, err, JSON(in))
	}
	return true
}
