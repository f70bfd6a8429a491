package solvers

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"time"

	"github.com/escala-sched/escala/solvers/internal/search"
	"github.com/escala-sched/escala/solvers/milp"
	"github.com/escala-sched/escala/solvers/shop"
)

// workPerNode turns a work budget into a limit on an engine's nodes: about a millisecond each.
const workPerNode = 10_000

// formulate finds the task a start, unless it has one or wants none, and builds its model. A solve
// that is stopped meanwhile is left with the start alone.
func (t *task) formulate(ctx context.Context) (err error) {
	if t.Engine == nil {
		return shop.Errorf("method", "%s needs a MILP engine, and there is none here; use auto", t.method.Name).WithKind(shop.Unsupported)
	}
	if t.start.Exists() && !t.values.Bool("start") {
		return shop.Errorf("start", "is turned off, yet a schedule to start from is given")
	}
	if err := t.method.CheckModelSize(t.instance, cmp.Or(t.ModelLimit, DefaultModelLimit)); err != nil {
		return err
	}
	goOn := func() bool { return ctx.Err() == nil && (t.Time == 0 || time.Since(t.began) < t.Time) }
	if !t.start.Exists() && t.values.Bool("start") {
		if t.start.Sequences, err = t.definition.Heuristic(t.instance, goOn); err != nil {
			return err
		}
		t.startObjective = t.definition.SolutionObjective(t.instance, t.start)
	}
	if t.formulation = t.method.Formulate(t.instance, goOn); t.formulation == nil && !t.start.Exists() {
		return fmt.Errorf("%w: the solve stopped while the model was being built; allow it more time, or leave start=true", ErrNoSchedule)
	}
	return nil
}

// runEngine is the search of a model. It has the race's only stream.
func (r *race) runEngine(ctx context.Context, run *search.Run) error {
	if r.formulation == nil {
		return nil
	}
	outcome, err := r.definition.RunEngine(ctx, r.Engine, r.instance, r.formulation, r.engineTask(), run)
	r.leader.nodes = outcome.Nodes
	switch {
	case errors.Is(err, milp.ErrNoEngine):
		return shop.Errorf("method", "%v", err)
	case err != nil, run.Best() != nil:
		return err
	case math.IsInf(outcome.Bound, 1):
		return fmt.Errorf("%w: %s says that %s has no solution; use auto", ErrNoSchedule, r.Engine.Name(), r.method.Name)
	}
	return fmt.Errorf("%w: %s stopped before it had one; allow it more time or nodes, or leave start=true", ErrNoSchedule, r.Engine.Name())
}

// engineTask gives the engine what is left of the budget.
func (t *task) engineTask() milp.Task {
	order := milp.Task{Seed: t.Seed, Nodes: int64(t.values.Int("nodes"))}
	if t.Work > 0 {
		order.Nodes = min(cmp.Or(order.Nodes, math.MaxInt64), max(t.Work/workPerNode, 1))
	}
	if t.Time > 0 {
		order.Time = max(t.Time-time.Since(t.began), time.Millisecond)
	}
	return order
}

// engineReport says how the engine did, if the task has one.
func (t *task) engineReport(nodes int64, objective float64) *shop.EngineReport {
	if t.method.Model == nil {
		return nil
	}
	report := &shop.EngineReport{Name: t.Engine.Name(), Nodes: nodes}
	if f := t.formulation; f != nil {
		report.Variables, report.Rows, report.Restricted = len(f.Variables), len(f.Rows), f.Restricted
	}
	if t.start.Exists() {
		report.Start, report.Improved = new(t.startObjective), !search.Meets(t.startObjective, objective)
	}
	return report
}
