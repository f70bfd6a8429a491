// Package solvertest holds what the tests of all problems share.
package solvertest

import (
	"math"
	"slices"
	"testing"

	"github.com/escala-sched/escala/solvers/internal/problem"
	"github.com/escala-sched/escala/solvers/internal/search"
	"github.com/escala-sched/escala/solvers/shop"
)

// An Outcome is what a method found, after the checker has passed it.
type Outcome struct {
	Objective  float64
	Bound      float64 // as the method raised it, even if that is above the objective
	Operations []shop.Operation
}

// Method returns the named method of a problem.
func Method(t testing.TB, d *problem.Definition, name string) problem.Method {
	t.Helper()
	i := slices.IndexFunc(d.Methods, func(m problem.Method) bool { return m.Name == name })
	if i < 0 {
		t.Fatalf("%s has no method %s", d.Name, name)
	}
	return d.Methods[i]
}

// Run runs a method with seed 1 and every move verified. The test fails unless the schedule passes
// the checker and has the objective that the method claimed.
func Run(t testing.TB, d *problem.Definition, method problem.Method, in *shop.Instance, work int64, set map[string]string) Outcome {
	t.Helper()
	mustValidate(t, d, in)
	values, err := problem.Resolve(method.Name, method.Parameters, set)
	if err != nil {
		t.Fatal(err)
	}
	run := search.NewRun(1, work)
	run.Verify = true
	run.Raise(d.Bound(in))
	if err := method.Search(in, values, run); err != nil {
		t.Fatal(err)
	}
	operations := d.Time(in, run.Best())
	report := d.CheckSchedule(in, operations)
	if !report.Valid || !Near(report.Objective, run.Objective()) {
		t.Fatalf("%s claimed %v, but the checker says %+v of\n%s", method.Name, run.Objective(), report, JSON(in))
	}
	return Outcome{report.Objective, run.Bound(), operations}
}

func mustValidate(t testing.TB, d *problem.Definition, in *shop.Instance) {
	t.Helper()
	in.Problem = d.Name
	if err := in.Validate(); err != nil {
		t.Fatal(err)
	}
	if err := d.Validate(in); err != nil {
		t.Fatal(err)
	}
}

// Proves fails the test unless the outcome has the optimum as both its objective and its bound.
func (o Outcome) Proves(t testing.TB, in *shop.Instance, optimum float64) {
	t.Helper()
	if !Near(o.Objective, optimum) || !Near(o.Bound, optimum) {
		t.Fatalf("objective %v and bound %v, but the optimum is %v, of\n%s", o.Objective, o.Bound, optimum, JSON(in))
	}
}

// Brackets fails the test unless the optimum lies between the outcome's bound and its objective.
func (o Outcome) Brackets(t testing.TB, in *shop.Instance, optimum float64) {
	t.Helper()
	if o.Bound > optimum && !Near(o.Bound, optimum) || o.Objective < optimum && !Near(o.Objective, optimum) {
		t.Fatalf("bound %v and objective %v do not bracket the optimum %v, of\n%s", o.Bound, o.Objective, optimum, JSON(in))
	}
}

// Near reports whether two objectives agree but for rounding.
func Near(a, b float64) bool { return math.Abs(a-b) <= max(1e-9*math.Abs(a), 1e-9) }

// JSON returns an instance as text, for a failure's message.
func JSON(in *shop.Instance) string {
	text, _ := in.MarshalJSON() // fails only for an unknown problem, which Run has refused by then
	return string(text)
}

// Permutations calls visit with every order of the items, which it rearranges in place.
func Permutations(items []int, visit func([]int)) {
	var permute func(fixed int)
	permute = func(fixed int) {
		if fixed == len(items) {
			visit(items)
		}
		for i := fixed; i < len(items); i++ {
			items[fixed], items[i] = items[i], items[fixed]
			permute(fixed + 1)
			items[fixed], items[i] = items[i], items[fixed]
		}
	}
	permute(0)
}

// Assignments calls visit with every way to put each of n jobs on one of m machines, as a bit set
// of jobs for each machine.
func Assignments(n, m int, visit func(sets []int)) {
	sets := make([]int, m)
	var assign func(j int)
	assign = func(j int) {
		if j == n {
			visit(sets)
			return
		}
		for k := range sets {
			sets[k] ^= 1 << j
			assign(j + 1)
			sets[k] ^= 1 << j
		}
	}
	assign(0)
}

// Members returns the jobs of a bit set.
func Members(set int) []int {
	var jobs []int
	for j := 0; set>>j != 0; j++ {
		if set>>j&1 != 0 {
			jobs = append(jobs, j)
		}
	}
	return jobs
}
