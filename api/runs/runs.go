// Package runs searches for longer than a request lasts. Each stream of a run is a chain of slices on a
// [Queue], and each slice starts from the best schedule in a [Store]. The queue may duplicate or lose a slice.
package runs

import (
	"cmp"
	"context"
	"crypto/rand"
	"errors"
	"time"

	"github.com/escala-sched/escala/solvers"
	"github.com/escala-sched/escala/solvers/milp"
	"github.com/escala-sched/escala/solvers/shop"
)

const (
	// retentionPeriod is how long a run is kept after its last update.
	retentionPeriod = 24 * time.Hour
	// maxEndedRuns bounds the store: beyond it, the runs that ended first are evicted early.
	maxEndedRuns = 200
)

// The errors of a [Runner] that a client can cause.
var (
	ErrUnknown = errors.New("there is no such run; it may have expired")
	ErrFull    = errors.New("too many runs are under way")
)

// A Runner starts, executes and reports runs. It keeps no state, so many may share one store and queue.
type Runner struct {
	Store  Store
	Queue  Queue
	Engine milp.Engine
	Limits
	// MaxBytes is the maximum stored size of one run, or 0 for no limit.
	MaxBytes int
	// StallTimeout is the time without an update after which a run's slices are sent again; 0 means never.
	StallTimeout time.Duration
	// Sleep waits between retries. If it is nil, [time.Sleep] is used.
	Sleep func(time.Duration)
}

// Limits are the maximum values for runs. Time and work are counted for each thread.
type Limits struct {
	MaxRuns    int // active at once
	MaxThreads int
	MaxTime    time.Duration
	MaxWork    int64
}

// A Budget ends a search. A field that is zero sets no limit.
type Budget struct {
	Time time.Duration
	Work int64
}

// A State is the stage of a run's life cycle.
type State string

// The states of a run. The last three are final.
const (
	Queued    State = "queued"
	Running   State = "running"
	Done      State = "done"
	Cancelled State = "cancelled"
	Failed    State = "failed"
)

// A Run is what a client sees.
type Run struct {
	ID    string `json:"id"`
	State State  `json:"state"`
	// Result is the best schedule so far, with the best bound and the work of all slices.
	Result *shop.Result `json:"result,omitempty"`
	// Error says why a stream failed. A run fails if all its streams do.
	Error string `json:"error,omitempty"`
}

// Start enqueues a solve, in slices of at most maxSliceBudget. It validates the input at once, but the caller must
// check options against [Limits]. A method that takes no seed has one slice.
func (r *Runner) Start(
	ctx context.Context, in *shop.Instance, options solvers.Options, maxSliceBudget Budget,
) (Run, error) {
	t, initial, err := r.newTask(ctx, in, options, maxSliceBudget)
	if err != nil {
		return Run{}, err
	}
	status := newRunStatus(t, options)
	status.mergeResult(initial)
	record, recordErr := status.encodeRecord(Record{ID: rand.Text()})
	compressedTask, taskErr := compressJSON(t)
	err = cmp.Or(recordErr, taskErr)
	if err != nil {
		return Run{}, err
	}
	if r.MaxBytes > 0 && len(compressedTask)+2*len(record.Best) > r.MaxBytes { // a later schedule may be larger
		return Run{}, shop.Errorf("jobs", "are too many for this server to keep as a run").WithKind(shop.TooLarge)
	}

	err = r.retryOperation(ctx, func() error { return r.Store.Add(ctx, record, compressedTask) })
	if err == nil {
		err = r.checkCapacity(ctx) // after Add, so that concurrent starts count each other
	}
	if err == nil {
		err = r.enqueueSlices(ctx, status.listPending(record.ID)...)
	}
	if err != nil { // the rollback must not depend on the client's connection
		return Run{}, errors.Join(err, r.deleteRun(context.WithoutCancel(ctx), record.ID))
	}
	return Run{ID: record.ID, State: Queued}, nil
}

// Get returns a run. If the run has stalled, its pending slices are sent again.
func (r *Runner) Get(ctx context.Context, id string) (Run, error) {
	status, err := r.requeueStalled(ctx, id)
	if err != nil {
		return Run{}, err
	}
	return status.toRun(id)
}

// Cancel ends a run, which keeps its best schedule. A run that has ended is not changed.
func (r *Runner) Cancel(ctx context.Context, id string) (Run, error) {
	status, _, err := r.updateStatus(ctx, id, func(status *runStatus) bool {
		status.State = Cancelled
		return true
	})
	if err != nil {
		return Run{}, err
	}
	return status.toRun(id)
}

// checkCapacity evicts old runs, and returns [ErrFull] if more than MaxRuns are active.
func (r *Runner) checkCapacity(ctx context.Context) error {
	var records []Record
	err := r.retryOperation(ctx, func() (err error) {
		records, err = r.Store.List(ctx)
		return err
	})
	if err != nil {
		return err
	}
	var activeIDs []string
	endedCount := 0
	for _, record := range records {
		if !record.Active {
			endedCount++
		}
		if time.Since(record.UpdatedAt) > retentionPeriod || !record.Active && endedCount > maxEndedRuns {
			err = r.deleteRun(ctx, record.ID)
		} else if record.Active {
			activeIDs = append(activeIDs, record.ID)
		}
		if err != nil {
			return err
		}
	}
	if len(activeIDs) <= r.MaxRuns {
		return nil
	}
	for _, id := range activeIDs { // a stalled run that no client polls must not occupy its slot indefinitely
		_, err = r.requeueStalled(ctx, id)
		if ignoreUnknownRun(err) != nil {
			return err
		}
	}
	return ErrFull
}
