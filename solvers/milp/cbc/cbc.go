// Package cbc solves models with the program cbc of COIN-OR, which it finds on PATH.
package cbc

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"time"

	"github.com/escala-sched/escala/solvers/milp"
)

var errMissing = fmt.Errorf("%w: put the program cbc on PATH, with `apt install coinor-cbc`, "+
	"`brew install cbc` or `conda install -c conda-forge coincbc`; or use auto", milp.ErrNoEngine)

// overrun is how long after its time limit cbc is told to stop: it ignores the limit while it solves the root.
const overrun = 500 * time.Millisecond

// Engine is a [milp.Engine]. Its zero value is ready.
type Engine struct{}

// Name returns "CBC".
func (Engine) Name() string { return "CBC" }

// Solve runs cbc on the model, in a temporary folder. Without cbc, its error wraps [milp.ErrNoEngine].
func (Engine) Solve(ctx context.Context, model *milp.Model, task milp.Task) (milp.Outcome, error) {
	began := time.Now()
	program, err := exec.LookPath("cbc")
	if err != nil {
		return milp.Outcome{}, errMissing
	}
	folder, err := os.MkdirTemp("", "escala-cbc-")
	if err != nil {
		return milp.Outcome{}, err
	}
	defer func() { _ = os.RemoveAll(folder) }() // nothing is lost if it stays
	if task.Time > 0 && task.Time < math.MaxInt64-overrun {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, task.Time+overrun)
		defer cancel()
	}
	if err := writeInputs(ctx, folder, model, task.Start); err != nil {
		if ctx.Err() != nil {
			err = nil
		}
		return milp.Outcome{Bound: math.Inf(-1)}, err
	}
	if task.Time > 0 {
		task.Time = max(task.Time-time.Since(began), time.Millisecond) // a large model takes a while to write
	}
	log := &log{Bound: math.Inf(-1)}
	err = run(ctx, folder, append([]string{program}, arguments(task)...), log, task.Progress)
	solution, readErr := os.ReadFile(filepath.Join(folder, "solution"))
	if err = cmp.Or(err, readErr); err == nil {
		readSolution(solution, model, task.Relax, &log.Outcome)
	} else if !math.IsInf(log.Bound, 1) && !endsSoon(ctx) { // 2.10 can crash once it has found a model infeasible
		return log.Outcome, fmt.Errorf("cbc failed after %q: %w", log.last, err)
	}
	return log.Outcome, nil
}

// endsSoon reports whether the context is done, or is about to be: a terminal's Ctrl-C can end cbc
// a moment before it reaches this program.
func endsSoon(ctx context.Context) bool {
	select {
	case <-ctx.Done():
		return true
	case <-time.After(beat):
		return ctx.Err() != nil
	}
}

func arguments(task milp.Task) []string {
	// Preprocessing is off: in CBC 2.10 it loses starts, and can cut off optimal solutions.
	args := []string{"model.mps", "-preprocess", "off", "-ratioGap", "1e-8", "-allowableGap", "1e-8", "-increment", "1e-7", "-integerTolerance", "1e-8",
		"-timeMode", "elapsed", "-randomCbcSeed", strconv.FormatUint(task.Seed%math.MaxInt32+1, 10)}
	// So is the restart of strategy 1, a second search that hears no interrupt and logs bounds of its own.
	// That strategy's heuristics stay.
	args = append(args, "-strategy", "0", "-rins", "on", "-DivingCoefficient", "on")
	if task.Time > 0 {
		args = append(args, "-seconds", strconv.FormatFloat(task.Time.Seconds(), 'f', 3, 64))
	}
	if task.Nodes > 0 {
		// On small models cbc would search whole subtrees at once, past the limit.
		args = append(args, "-depthMiniBab", "-999", "-maxNodes", strconv.FormatInt(min(task.Nodes, math.MaxInt32), 10))
	}
	if task.Start != nil {
		args = append(args, "-mipStart", "start")
	}
	if task.Relax {
		return append(args, "-initialSolve", "-solution", "solution")
	}
	return append(args, "-branch", "-solution", "solution")
}
