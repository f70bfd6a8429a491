package milp

import (
	"context"
	"errors"
	"time"
)

// ErrNoEngine is wrapped by the error of an engine that is not installed.
var ErrNoEngine = errors.New("no MILP engine is installed")

// An Engine solves models. The interface will gain no methods; [Task] and [Outcome] may gain fields.
type Engine interface {
	// Name is how a result credits the engine.
	Name() string
	// Solve returns what it has when the model is solved, a limit is reached or the context is
	// cancelled. Finding nothing is no error.
	Solve(ctx context.Context, model *Model, task Task) (Outcome, error)
}

// A Task says how to solve a model.
type Task struct {
	// Start, if not nil, has a value for each variable. Only those of the integer ones count.
	Start []float64
	// Relax drops the integrality, so that the outcome's bound is the value of the linear relaxation.
	Relax bool

	Time  time.Duration // 0 for no limit
	Nodes int64         // 0 for no limit
	Seed  uint64

	// Progress, if set, may be called with what the engine has so far, on the goroutine of Solve.
	// Values are nil unless they are new.
	Progress func(Outcome)
}

// An Outcome is the state of an engine.
type Outcome struct {
	Values  []float64 // of the best solution, by variable; nil if there is none
	Bound   float64   // on the model's objective; −Inf if there is none, +Inf if the model has no solution
	Nodes   int64     // of the search tree
	Optimal bool      // the values are proven to be the best
}
