package runs

import (
	"context"
	"encoding/json"
	"errors"
	"slices"

	"github.com/escala-sched/escala/solvers"
	"github.com/escala-sched/escala/solvers/shop"
)

// shortSliceCount is how many of a stream's first slices are shortened, each to half of the next. Short slices
// share good schedules early, and long ones lose less to restarts.
const shortSliceCount = 3

// A task is the immutable input of a run. Its JSON keys are a stored format; see testdata/run-v1.json.
type task struct {
	Instance   json.RawMessage
	Method     string
	Set        map[string]string
	Start      []shop.Operation
	Freeze     *shop.Timestamp
	ModelLimit int64

	ReplanState shop.ReplanState `json:",omitzero"`

	StreamCount    int    `json:"Streams"`
	MaxSliceBudget Budget `json:"Longest"` // zero if the search cannot be sliced
	TakesStart     bool
}

// newTask validates the input by a solve that is already cancelled. That also gives the initial result, which is
// nil for a model without a start.
func (r *Runner) newTask(
	ctx context.Context, in *shop.Instance, options solvers.Options, maxSliceBudget Budget,
) (*task, *shop.Result, error) {
	cancelledCtx, cancel := context.WithCancel(ctx)
	cancel()
	threadCount := max(options.Threads, 1)
	options.Threads, options.Engine = 1, r.Engine
	initial, err := solvers.Solve(cancelledCtx, in, options)
	if err != nil && !errors.Is(err, solvers.ErrNoSchedule) {
		return nil, nil, err
	}
	methods, _ := solvers.Methods(in.Problem) // Solve has validated the problem and the method
	methodIndex := slices.IndexFunc(methods, func(m shop.Method) bool { return m.Name == options.Method })
	method := methods[max(methodIndex, 0)] // the first is the default
	t := &task{
		Method: method.Name, Set: options.Set, Start: options.Start, Freeze: options.Freeze,
		ModelLimit: options.ModelLimit, StreamCount: 1, TakesStart: method.TakesStart,
		ReplanState: options.ReplanState,
	}
	if method.Seeded {
		t.StreamCount, t.MaxSliceBudget = threadCount, maxSliceBudget
	}
	t.Instance, err = json.Marshal(in)
	return t, initial, err
}

func (r *Runner) loadTask(ctx context.Context, runID string) (*task, error) {
	var compressed []byte
	err := r.retryOperation(ctx, func() (err error) {
		compressed, err = r.Store.GetTask(ctx, runID)
		return err
	})
	if err != nil {
		return nil, err
	}
	return decompressJSON[task](compressed)
}

func (t *task) isSliced() bool { return t.MaxSliceBudget != Budget{} }

// computeSliceBudget returns the budget of the pending slice of stream.
func (t *task) computeSliceBudget(stream streamStatus) Budget {
	halvings := max(shortSliceCount-stream.SliceIndex, 0)
	return Budget{
		Time: capRemaining(stream.Remaining.Time, t.MaxSliceBudget.Time, halvings),
		Work: capRemaining(stream.Remaining.Work, t.MaxSliceBudget.Work, halvings),
	}
}

func capRemaining[T ~int64](remaining, limit T, halvings int) T {
	if limit == 0 {
		return remaining
	}
	return min(remaining, max(limit>>halvings, 1))
}

// buildSliceInput returns the instance and options of a slice. The freeze always applies to the client's start,
// whichever schedule the slice starts from.
func (t *task) buildSliceInput(status *runStatus, id sliceID) (*shop.Instance, solvers.Options, error) {
	budget := t.computeSliceBudget(status.Streams[id.streamIndex])
	options := solvers.Options{
		Method: t.Method, Set: t.Set, Start: t.Start, Freeze: t.Freeze, ModelLimit: t.ModelLimit,
		Seed: solvers.StreamSeed(status.Seed, id.sliceIndex*t.StreamCount+id.streamIndex),
		Time: budget.Time, Work: budget.Work, ReplanState: t.ReplanState,
	}
	in, err := shop.ParseStoredInstance(t.Instance)
	if err != nil || !status.HasSearchResult || !t.TakesStart || !t.isSliced() {
		return in, options, err
	}
	best, err := decompressJSON[shop.Result](status.best)
	if err == nil && t.Freeze != nil {
		in, err = solvers.Freeze(in, t.Start, *t.Freeze)
	}
	if err != nil {
		return nil, options, err
	}
	options.Start, options.Freeze = best.Operations, nil
	return in, options, nil
}
