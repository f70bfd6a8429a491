package runs

import (
	"context"
	"errors"
	"time"

	"github.com/escala-sched/escala/solvers"
	"github.com/escala-sched/escala/solvers/shop"
)

// A checkpoint is due after an interval of time or of work, whichever ends first, since a deployed Worker's clock
// does not advance while it computes. Both intervals grow with the cost of a checkpoint.
const (
	minCheckpointInterval = 250 * time.Millisecond
	// searchToCheckpointRatio is the minimum ratio of search time to checkpoint time.
	searchToCheckpointRatio = 20

	// minCheckpointWork is about half a second on the Worker. It keeps the longest slice within D1's query limit.
	minCheckpointWork = 1_000_000
	// checkpointWorkPerByte scales the work interval by the size of the compressed schedule.
	checkpointWorkPerByte = 64
)

// executeSlice searches, records the result, and enqueues the stream's next slice.
func (r *Runner) executeSlice(ctx context.Context, status *runStatus, id sliceID) error {
	result, budget, err := r.searchSlice(ctx, status, id)
	_, isInputError := errors.AsType[*shop.Error](err)
	if isInputError || errors.Is(err, solvers.ErrNoSchedule) { // a retry would give the same error
		message := err.Error()
		_, _, err = r.updateStream(ctx, id, func(status *runStatus, stream *streamStatus) {
			status.failStream(stream, message)
		})
		return err
	}
	if err != nil || ctx.Err() != nil {
		return errors.Join(err, ctx.Err())
	}
	status, recorded, err := r.updateStream(ctx, id, func(status *runStatus, stream *streamStatus) {
		status.finishSlice(stream, budget, result)
	})
	if !recorded || !status.isPending(id.successor()) {
		return err
	}
	return r.enqueueSlices(ctx, id.successor())
}

// updateStream applies change only while the slice id is pending.
func (r *Runner) updateStream(
	ctx context.Context, id sliceID, change func(*runStatus, *streamStatus),
) (status *runStatus, changed bool, err error) {
	return r.updateStatus(ctx, id.runID, func(status *runStatus) bool {
		if !status.isPending(id) {
			return false
		}
		change(status, &status.Streams[id.streamIndex])
		return true
	})
}

func (r *Runner) searchSlice(ctx context.Context, status *runStatus, id sliceID) (*shop.Result, Budget, error) {
	t, err := r.loadTask(ctx, id.runID)
	if err != nil {
		return nil, Budget{}, err
	}
	in, options, err := t.buildSliceInput(status, id)
	if err != nil {
		return nil, Budget{}, err
	}
	budget := Budget{options.Time, options.Work}
	if !t.isSliced() && options.Time == 0 { // work limits only an engine's nodes, and one node may take hours
		options.Time = r.MaxTime
	}

	searchCtx, stopSearch := context.WithCancel(ctx)
	defer stopSearch()
	workInterval := max(minCheckpointWork, checkpointWorkPerByte*int64(len(status.best)))
	nextTime, nextWork := time.Now().Add(minCheckpointInterval), workInterval
	options.Engine = r.Engine
	options.Progress = func(progress solvers.Progress) {
		now := time.Now()
		if now.Before(nextTime) && progress.Work < nextWork {
			return
		}
		if !r.saveCheckpoint(ctx, id, progress) {
			stopSearch()
		}
		nextTime = time.Now().Add(max(minCheckpointInterval, searchToCheckpointRatio*time.Since(now)))
		nextWork = progress.Work + workInterval
	}
	result, err := solvers.Solve(searchCtx, in, options)
	return result, budget, err
}

// saveCheckpoint stores progress if it improves the run, and reports whether the search should continue.
// A failed checkpoint loses nothing, since the slice stores its result when it ends.
func (r *Runner) saveCheckpoint(ctx context.Context, id sliceID, progress solvers.Progress) bool {
	status, _, err := r.updateStatus(ctx, id.runID, func(status *runStatus) bool {
		if !status.isImprovedBy(progress) {
			return false
		}
		result, err := progress.Result()
		if err != nil {
			return false
		}
		status.mergeResult(result)
		status.HasSearchResult = true
		return true
	})
	if err != nil {
		return !errors.Is(err, ErrUnknown)
	}
	return status.isPending(id)
}
