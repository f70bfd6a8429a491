//go:build js && wasm

package highs_test

import (
	"context"
	"math"
	"strings"
	"syscall/js"
	"testing"

	"github.com/escala-sched/escala/solvers/internal/algebra"
	"github.com/escala-sched/escala/solvers/internal/solvertest"
	"github.com/escala-sched/escala/solvers/milp"
	"github.com/escala-sched/escala/solvers/milp/highs"
)

// split shares numbers between two sides in several ways at once, which takes a large tree.
func split() (_ *milp.Model, start []float64) {
	model := algebra.Extend(new(milp.Model))
	var x []milp.Var
	for j := range 24 {
		x = append(x, model.Binary("x", j))
	}
	for i := range 3 {
		over, under, row := model.Continuous("over", i), model.Continuous("under", i), model.Row("half", i)
		model.Minimise(1, over)
		model.Minimise(1, under)
		for j, v := range x {
			row.Plus(float64((j*j*(i+3)+j*31+i*17)%97), v)
		}
		row.Minus(1, over).Plus(1, under).Equal(570)
	}
	return model.Model, make([]float64, len(model.Variables))
}

func TestModelRelaxationOptimumAndInfeasibility(t *testing.T) {
	model := algebra.Extend(new(milp.Model))
	x := model.Integer(9, "x")
	model.Minimise(3, x)
	model.Row("least").Plus(2, x).AtLeast(3)
	expect := func(task milp.Task, want float64) {
		t.Helper()
		if got, err := solvertest.Engine(t).Solve(t.Context(), model.Model, task); err != nil || got.Bound != want || got.Optimal == math.IsInf(want, 1) {
			t.Errorf("got %+v, %v; want bound %v", got, err, want)
		}
	}
	expect(milp.Task{Relax: true}, 4.5)
	expect(milp.Task{}, 6)
	model.Row("most").Plus(1, x).AtMost(1)
	expect(milp.Task{}, math.Inf(1))
}

func TestModelBeginsAtItsStartAndEndsAtItsNodeLimit(t *testing.T) {
	model, start := split()
	var found [][]float64
	got, err := solvertest.Engine(t).Solve(t.Context(), model, milp.Task{Start: start, Nodes: 20, Progress: func(o milp.Outcome) {
		if o.Values != nil {
			found = append(found, o.Values)
		}
	}})
	if err != nil || got.Optimal || got.Nodes != 20 || got.Values == nil || len(found) < 2 {
		t.Fatalf("got %+v, %v, after %d solutions", got, err, len(found))
	}
	if under := found[0][len(start)-1]; under != 570 {
		t.Errorf("the first solution is not the start: %v", found[0])
	}
}

func TestModelKeepsItsBestWhenCancelled(t *testing.T) {
	model, _ := split()
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	got, err := solvertest.Engine(t).Solve(ctx, model, milp.Task{Progress: func(o milp.Outcome) {
		if o.Values != nil {
			cancel()
		}
	}})
	if err != nil || got.Optimal || got.Values == nil {
		t.Errorf("got %+v, %v", got, err)
	}
}

func TestModelExceptionsBecomeErrors(t *testing.T) {
	eval := func(script string) js.Value { return js.Global().Call("eval", script) }
	if _, err := highs.Load(eval(`Promise.reject(new Error("no file"))`)); err == nil || err.Error() != "no file" {
		t.Errorf("a failed load gave %v", err)
	}
	engine, err := highs.Load(eval(`Promise.resolve({createModel() { throw new RangeError("Array buffer allocation failed") }})`))
	if err == nil {
		_, err = engine.Solve(t.Context(), new(milp.Model), milp.Task{})
	}
	if err == nil || !strings.Contains(err.Error(), "ran out of memory") {
		t.Errorf("a failed allocation gave %v", err)
	}
}
