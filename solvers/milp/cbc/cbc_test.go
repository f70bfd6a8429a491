//go:build !js

package cbc

import (
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"os"
	"testing"
	"time"

	"github.com/escala-sched/escala/solvers/internal/algebra"
	"github.com/escala-sched/escala/solvers/milp"
)

// marketSplit is Cornuéjols and Dawande's model, which is small but takes a tree search very long.
// It shares items so that each row meets a target. The planted split meets them all, at the optimum of 1.
func marketSplit(rows, items int) (model *algebra.Builder, planted []float64) {
	model = algebra.Extend(&milp.Model{Name: "split"})
	random := rand.New(rand.NewPCG(1, 2))
	planted = make([]float64, items+2*rows+1)
	for i := range items {
		planted[model.Binary("x", i)] = float64(random.IntN(2))
	}
	for r := range rows {
		over, under := model.Continuous("over", r), model.Continuous("under", r)
		model.Minimise(1, over)
		model.Minimise(1, under)
		row, target := model.Row("split", r).Minus(1, over).Plus(1, under), 0.0
		for i := range items {
			weight := float64(random.IntN(100))
			row.Plus(weight, milp.Var(i))
			target += weight * planted[i]
		}
		row.Equal(target)
	}
	fee := model.Continuous("fee")
	model.Minimise(1, fee)
	model.Row("least").Plus(1, fee).AtLeast(1)
	return model, planted
}

// solve also fails the test if a file is left behind.
func solve(ctx context.Context, t *testing.T, model *algebra.Builder, task milp.Task) milp.Outcome {
	t.Helper()
	folder := t.TempDir()
	t.Setenv("TMPDIR", folder)
	outcome, err := Engine{}.Solve(ctx, model.Model, task)
	if left, _ := os.ReadDir(folder); err != nil || len(left) > 0 {
		t.Fatalf("error %v, files left %v", err, left)
	}
	return outcome
}

func wantUnfinished(t *testing.T, outcome milp.Outcome) {
	t.Helper()
	if outcome.Optimal || outcome.Values == nil || outcome.Bound > 1 || outcome.Bound < 0.999 {
		t.Errorf("want a solution, no proof and a bound just below 1, got %+v", outcome)
	}
}

func TestAStartIsUsed(t *testing.T) {
	model, planted := marketSplit(6, 50)
	if outcome := solve(t.Context(), t, model, milp.Task{Start: planted, Nodes: 1}); !outcome.Optimal || math.Abs(outcome.Bound-1) > 1e-6 {
		t.Errorf("got %+v", outcome)
	}
}

func TestTheNodeLimitHolds(t *testing.T) {
	model, _ := marketSplit(5, 40)
	outcome := solve(t.Context(), t, model, milp.Task{Nodes: 600, Time: math.MaxInt64})
	wantUnfinished(t, outcome)
	if outcome.Nodes < 600 || outcome.Nodes > 610 {
		t.Errorf("took %d nodes", outcome.Nodes)
	}
}

func TestTheTimeLimitProvesNothingFalse(t *testing.T) {
	model, _ := marketSplit(6, 50)
	for limit := time.Millisecond; limit < 500*time.Millisecond; limit *= 3 {
		if outcome := solve(t.Context(), t, model, milp.Task{Time: limit}); outcome.Optimal || outcome.Bound > 1 {
			t.Errorf("after %v: %+v", limit, outcome)
		}
	}
}

func TestCancellingKeepsTheBest(t *testing.T) {
	model, _ := marketSplit(6, 50)
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	wantUnfinished(t, solve(ctx, t, model, milp.Task{Progress: func(now milp.Outcome) {
		if now.Nodes > 0 && now.Bound > 0 {
			cancel()
		}
	}}))
}

func TestCancellingEndsTheWritingOfTheModel(t *testing.T) {
	model, planted := marketSplit(5, 40)
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if outcome := solve(ctx, t, model, milp.Task{Start: planted}); outcome.Values != nil || !math.IsInf(outcome.Bound, -1) {
		t.Errorf("cbc ran: %+v", outcome)
	}
}

func TestRelaxationAndInfeasibility(t *testing.T) {
	model := algebra.Extend(&milp.Model{Name: "half"})
	x := model.Integer(5, "x")
	model.Minimise(1, x)
	model.Row("odd").Plus(2, x).Equal(3)
	if outcome := solve(t.Context(), t, model, milp.Task{Relax: true}); outcome.Bound != 1.5 {
		t.Errorf("relaxed: %+v", outcome)
	}
	if outcome := solve(t.Context(), t, model, milp.Task{}); !math.IsInf(outcome.Bound, 1) || outcome.Values != nil {
		t.Errorf("whole: %+v", outcome)
	}
}

func TestAMissingProgramIsNamed(t *testing.T) {
	t.Setenv("PATH", t.TempDir())
	if _, err := (Engine{}).Solve(t.Context(), &milp.Model{}, milp.Task{}); !errors.Is(err, milp.ErrNoEngine) {
		t.Errorf("got %v", err)
	}
}

func TestOnlyTheMainTreeGivesBounds(t *testing.T) {
	var l log
	for _, line := range []string{
		"Continuous objective value is 10.5 - 0.00 seconds",
		"Cbc0012I Integer solution of 40 found by Reduced search after 0 iterations and 0 nodes (0.03 seconds)",
		"Cbc0010I After 1000 nodes, 5 on tree, 40 best solution, best possible 20 (1.39 seconds)",
		"Cbc0010I After 1100 nodes, 0 on tree, 1e+50 best solution, best possible 1e+50 (1.5 seconds)",
		"Cbc0038I Sub-tree, best possible 35",
	} {
		l.read(line)
	}
	if l.Bound > 20 || l.Bound < 19.9999 || l.Nodes != 1100 || l.found {
		t.Errorf("got %+v", l)
	}
}
