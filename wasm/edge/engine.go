//go:build js && wasm

package main

import (
	"context"
	"time"

	"github.com/escala-sched/escala/solvers/milp"
	"github.com/escala-sched/escala/solvers/milp/highs"
)

// highsTime is by the clock of highs.js, which runs faster than a real one.
const highsTime = 20 * time.Second

// engine starts HiGHS, through highs.js, only when there is a model to solve.
type engine struct{}

func (engine) Name() string { return new(highs.Engine).Name() }

func (engine) Solve(ctx context.Context, model *milp.Model, task milp.Task) (milp.Outcome, error) {
	loaded, err := highs.Load(currentInvocation().Call("loadHighs"))
	if err != nil {
		return milp.Outcome{}, err
	}
	loaded.NoCallbacks = true
	task.Time = highsTime
	outcome, err := loaded.Solve(ctx, model, task)
	if err != nil {
		currentInvocation().Call("dropHighs") // its memory may be in any state
	}
	return outcome, err
}
