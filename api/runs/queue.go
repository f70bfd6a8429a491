package runs

import (
	"context"
	"errors"
	"fmt"
	"log"
)

// A sliceID identifies a slice, and is the content of a queue message.
type sliceID struct {
	runID                   string
	streamIndex, sliceIndex int
}

const messageFormat = "%s %d %d"

func parseMessage(message string) (sliceID, error) {
	var id sliceID
	_, err := fmt.Sscanf(message, messageFormat, &id.runID, &id.streamIndex, &id.sliceIndex)
	if err != nil || id.streamIndex < 0 {
		return id, fmt.Errorf("message %.80q is invalid: expected a run ID, a stream index and a slice index", message)
	}
	return id, nil
}

func (id sliceID) successor() sliceID { return sliceID{id.runID, id.streamIndex, id.sliceIndex + 1} }

func (r *Runner) enqueueSlices(ctx context.Context, ids ...sliceID) error {
	if len(ids) == 0 {
		return nil
	}
	var messages []string
	for _, id := range ids {
		messages = append(messages, fmt.Sprintf(messageFormat, id.runID, id.streamIndex, id.sliceIndex))
	}
	return r.retryOperation(ctx, func() error { return r.Queue.Send(ctx, messages) })
}

// HandleMessage executes the slice that message names, and enqueues its successor. After an error, the queue
// should deliver message again, with a higher attempt; the first is 1. Of duplicate deliveries, only the first to
// finish is recorded.
func (r *Runner) HandleMessage(ctx context.Context, message string, attempt int) error {
	id, err := parseMessage(message)
	if err != nil {
		return err
	}
	status, begun, err := r.updateStream(ctx, id, (*runStatus).beginSlice)
	switch {
	case err != nil:
	case begun && status.isPending(id):
		err = r.executeSlice(ctx, status, id)
	case attempt > 1 && isSuccessorUnstarted(status, id):
		// An earlier attempt may have failed between recording the slice and enqueuing its successor.
		err = r.enqueueSlices(ctx, id.successor())
	}
	return ignoreUnknownRun(err)
}

// HandleDeadLetter fails the stream of a message whose retries are exhausted, unless the stream has advanced
// without it. If only the successor's message may be missing, it first tries to send that again.
func (r *Runner) HandleDeadLetter(ctx context.Context, message string) error {
	id, err := parseMessage(message)
	if err != nil {
		return err
	}
	failStream := func(status *runStatus, stream *streamStatus) {
		status.failStream(stream, "the queue exhausted its retries for a slice of the search; see the server's log")
	}
	status, _, err := r.updateStream(ctx, id, failStream)
	if err != nil || !isSuccessorUnstarted(status, id) {
		return ignoreUnknownRun(err)
	}
	err = r.enqueueSlices(ctx, id.successor())
	if err != nil {
		log.Printf("runs: enqueuing the successor of %q: %v", message, err)
		_, _, err = r.updateStream(ctx, id.successor(), failStream)
	}
	return ignoreUnknownRun(err)
}

func isSuccessorUnstarted(status *runStatus, id sliceID) bool {
	return status.isPending(id.successor()) && status.Streams[id.streamIndex].Attempts == 0
}

// ignoreUnknownRun acknowledges a message whose run has been deleted.
func ignoreUnknownRun(err error) error {
	if errors.Is(err, ErrUnknown) {
		return nil
	}
	return err
}

// maxRequeues is how often a stalled run is requeued before its remaining streams fail.
const maxRequeues = 7

// requeueStalled resends the pending slices of a run that has had no update for StallTimeout, and returns its
// status. The timeout doubles on each retry, since a backlog in the queue also delays updates.
func (r *Runner) requeueStalled(ctx context.Context, runID string) (*runStatus, error) {
	status, stalled, err := r.updateStatus(ctx, runID, func(status *runStatus) bool {
		if r.StallTimeout == 0 || status.idleTime>>status.RequeueCount < r.StallTimeout {
			return false
		}
		status.RequeueCount++
		if status.RequeueCount > maxRequeues {
			message := fmt.Sprintf("the queue delivered no slice of the search after %d retries", maxRequeues)
			for _, id := range status.listPending(runID) {
				status.failStream(&status.Streams[id.streamIndex], message)
			}
		}
		return true
	})
	if !stalled {
		return status, err
	}
	err = r.enqueueSlices(ctx, status.listPending(runID)...)
	if err != nil { // the status is still valid, and the next timeout retries
		log.Printf("runs: requeuing %s: %v", runID, err)
	}
	return status, nil
}
