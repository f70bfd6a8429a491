//go:build js && wasm

package highs

import (
	"context"
	"errors"
	"fmt"
	"math"
	"syscall/js"

	"github.com/escala-sched/escala/solvers/milp"
)

// Codes of HiGHS's C interface.
const (
	statusEmpty       = 6
	statusOptimal     = 7
	statusInfeasible  = 8
	statusNoOptimum   = 9 // infeasible or unbounded, and no model of a schedule is unbounded
	statusTimeLimit   = 13
	statusNodeLimit   = 16
	statusInterrupted = 17

	solutionFeasible = 2

	onImprovement = "4"
	onInterrupt   = "6"
)

// An Engine is a [milp.Engine] over one instance of HiGHS. After an error it should be dropped.
type Engine struct {
	// NoCallbacks is for hosts that compile no WebAssembly at run time, which callbacks need.
	// A solve then reports no progress, and cannot be cancelled.
	NoCallbacks bool

	module js.Value
}

// Load waits for the promise that the npm package's loader returns. As it blocks, it must not run
// on the goroutine of a [js.Func].
func Load(promise js.Value) (*Engine, error) {
	engine, settled := new(Engine), make(chan error, 1)
	resolve := callback(func(module js.Value) { engine.module = module; settled <- nil })
	defer resolve.Release()
	reject := callback(func(reason js.Value) { settled <- errors.New(describe(reason)) })
	defer reject.Release()
	promise.Call("then", resolve, reject)
	if err := <-settled; err != nil {
		return nil, err
	}
	return engine, nil
}

// Name returns "HiGHS".
func (*Engine) Name() string { return "HiGHS" }

// Solve runs HiGHS on this thread. In a large linear program it may overrun the task's time by far.
func (e *Engine) Solve(ctx context.Context, model *milp.Model, task milp.Task) (outcome milp.Outcome, err error) {
	defer catch(&err)
	outcome.Bound = math.Inf(-1)
	if ctx.Err() != nil {
		return outcome, nil
	}
	integers := integersOf(model, task.Relax)
	solver := e.module.Call("createModel", modelData(model, integers))
	configure(solver.Get("options"), task)
	if task.Start != nil && len(integers) > 0 {
		solver.Call("setSolution", startData(task.Start, integers))
	}
	if e.NoCallbacks {
		solver.Call("run")
	} else {
		follow(ctx, solver, task.Progress)
	}
	outcome, err = readOutcome(solver, len(integers) > 0)
	solver.Call("dispose") // not deferred: an instance that has thrown may throw again
	return outcome, err
}

func configure(options js.Value, task milp.Task) {
	options.Call("set", "output_flag", false)
	options.Call("set", "random_seed", task.Seed%math.MaxInt32)
	options.Call("set", "mip_rel_gap", 0)
	options.Call("set", "mip_abs_gap", 1e-8)
	// At the usual 1e-6, a big M times an almost whole variable lets jobs overlap.
	options.Call("set", "mip_feasibility_tolerance", 1e-8)
	if task.Time > 0 {
		options.Call("set", "time_limit", task.Time.Seconds())
	}
	if task.Nodes > 0 {
		options.Call("set", "mip_max_nodes", min(task.Nodes, math.MaxInt32))
	}
}

// follow runs the solver, and passes on its solutions and bounds as they come.
func follow(ctx context.Context, solver js.Value, progress func(milp.Outcome)) {
	if progress == nil {
		progress = func(milp.Outcome) {}
	}
	state := func(data js.Value) milp.Outcome {
		return milp.Outcome{Bound: data.Get("mip_dual_bound").Float(), Nodes: count(data.Get("mip_node_count"))}
	}
	improved := callback(func(event js.Value) {
		outcome := state(event.Get("data"))
		outcome.Values = floatsOf(event.Get("data").Get("mip_solution"))
		progress(outcome)
	})
	defer improved.Release()
	polled := callback(func(event js.Value) {
		progress(state(event.Get("data")))
		if ctx.Err() != nil {
			event.Call("interrupt")
		}
	})
	defer polled.Release()
	progress(milp.Outcome{Bound: math.Inf(-1)}) // presolve is silent, and may be long
	solver.Call("run", map[string]any{onImprovement: improved, onInterrupt: polled})
}

func readOutcome(solver js.Value, integer bool) (milp.Outcome, error) {
	info := func(name string) js.Value { return solver.Get("info").Call("get", name) }
	outcome := milp.Outcome{Bound: math.Inf(-1)}
	switch status := solver.Call("getModelStatus").Int(); status {
	case statusEmpty:
		return milp.Outcome{Values: []float64{}, Optimal: true}, nil
	case statusInfeasible, statusNoOptimum:
		return milp.Outcome{Bound: math.Inf(1)}, nil
	case statusOptimal:
		outcome.Optimal, outcome.Bound = true, solver.Call("getObjectiveValue").Float()
	case statusTimeLimit, statusNodeLimit, statusInterrupted:
	default:
		return outcome, fmt.Errorf("HiGHS gave up on the model, with status %d", status)
	}
	if integer {
		outcome.Nodes = max(count(info("mip_node_count")), 0)
	}
	if integer && !outcome.Optimal {
		outcome.Bound = info("mip_dual_bound").Float()
	}
	if info("primal_solution_status").Int() == solutionFeasible {
		outcome.Values = floatsOf(solver.Call("getSolution").Get("colValue"))
	}
	return outcome, nil
}
