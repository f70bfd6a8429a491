package solvers

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"strings"
	"time"

	"github.com/escala-sched/escala/solvers/internal/plan"
	"github.com/escala-sched/escala/solvers/internal/problem"
	"github.com/escala-sched/escala/solvers/internal/search"
	"github.com/escala-sched/escala/solvers/internal/ticks"
	"github.com/escala-sched/escala/solvers/shop"
)

// ErrNoSchedule means that the method ended without a schedule that passes the checker.
var ErrNoSchedule = errors.New("no valid schedule was found")

// Solve searches for a schedule until the method ends, its budget is spent or the context is
// cancelled, and returns the best one found. Cancellation is no error: there is always a schedule,
// and it has passed [Check]. Only a MILP with its start turned off may end with [ErrNoSchedule], or an
// instance with a pin that the direct changeover would miss, for which a feasible order must be searched.
func Solve(ctx context.Context, in *shop.Instance, options Options) (*shop.Result, error) {
	t, err := newTask(ctx, in, options)
	if err != nil {
		return nil, err
	}
	final, err := newRace(t).run(ctx)
	if err != nil {
		return nil, err
	}
	return t.result(final)
}

// A task is a solve whose input has been checked.
type task struct {
	Options
	instance   *shop.Instance
	definition *problem.Definition
	method     problem.Method
	values     problem.Values
	began      time.Time
	explain    func(search.Decision) // nil but for [Explain]

	quickBound     float64
	start          plan.Solution
	startObjective float64
	frozenUntil    float64

	formulation *problem.Formulation // of a MILP method, unless the solve stopped before it was built
}

func newTask(ctx context.Context, in *shop.Instance, options Options) (*task, error) {
	t := &task{Options: options, began: time.Now()}
	var err error
	if in, t.definition, err = prepareInstance(in); err != nil {
		return nil, err
	}
	t.instance = in
	t.method, err = pickMethod(cmp.Or(t.Method, t.definition.Default()), "a method of "+in.Problem, t.definition.Methods)
	if err != nil {
		return nil, err
	}
	if t.values, err = problem.Resolve(t.method.Name, t.method.Parameters, t.Set); err != nil {
		return nil, err
	}
	if err := cmp.Or(t.validate(), t.prepareStart()); err != nil {
		return nil, err
	}
	if t.Time == 0 && t.Work == 0 {
		t.Time = DefaultTime
	}
	if t.Threads == 0 || !t.method.Seeded {
		t.Threads = 1
	}
	if t.method.Model != nil {
		if err := t.formulate(ctx); err != nil {
			return nil, err
		}
	}
	t.quickBound = t.definition.Bound(in)
	return t, nil
}

// result times the leader's plan and passes it through the checker.
func (t *task) result(s standing) (*shop.Result, error) {
	if !s.solution.Exists() {
		return nil, ErrNoSchedule
	}
	operations := t.definition.Operations(t.instance, s.solution)
	report := t.definition.CheckSchedule(t.instance, operations)
	if !report.Valid {
		return nil, fmt.Errorf("%w: %s", ErrNoSchedule, summarise(report.Violations))
	}
	if err := t.instance.Stamp(operations); err != nil {
		return nil, err
	}
	result := &shop.Result{
		Format: shop.Format, Problem: t.instance.Problem, Method: t.method.Name, Seed: s.seed, Work: s.work,
		Seconds: math.Round(s.elapsed.Seconds()*1e6) / 1e6, Objective: report.Objective, Operations: operations,
		Measures: t.instance.Measure(operations), Freeze: t.frozenUntil, TimeBasis: t.instance.TimeBasis(),
		ReplanState: t.ReplanState,
	}
	result.Jobs = t.instance.SummarizeJobs(operations)
	for measure, value := range result.Measures {
		result.Measures[measure] = ticks.Tidy(value)
	}
	result.Engine = t.engineReport(s.nodes, result.Objective)
	if err := result.SetBound(s.bound); err != nil {
		return nil, err
	}
	return result, nil
}

func summarise(violations []string) string {
	const shown = 3
	if len(violations) <= shown {
		return strings.Join(violations, "; ")
	}
	return fmt.Sprintf("%s; and %d more", strings.Join(violations[:shown], "; "), len(violations)-shown)
}
