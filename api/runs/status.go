package runs

import (
	"cmp"
	"encoding/json"
	"fmt"
	"slices"
	"time"

	"github.com/escala-sched/escala/solvers"
	"github.com/escala-sched/escala/solvers/shop"
)

// maxSliceAttempts fails a stream whose slice crashes its host each time. It allows for a few duplicate deliveries.
const maxSliceAttempts = 5

// A runStatus is the mutable part of a run. Its JSON keys are a stored format; see testdata/run-v1.json.
type runStatus struct {
	State        State          `json:"State"`
	Streams      []streamStatus `json:"Streams"`
	Seed         uint64         `json:"Seed"`
	StartedAt    time.Time      `json:"Began"`
	Seconds      float64        `json:"Seconds"` // from StartedAt to the last update
	Work         int64          `json:"Work"`
	RequeueCount int            `json:"Revivals"` // since a slice last began
	FirstError   string         `json:"Fault"`    // of the first stream that failed

	Objective float64 `json:"Objective"`
	Bound     float64 `json:"Bound"`
	Freeze    float64 `json:"Freeze"`
	// HasSearchResult is true once a slice has reported a schedule. Until then, best is the initial result.
	HasSearchResult bool `json:"Searched"`
	// UpdateIDs are the idempotency keys of the latest updates, oldest first.
	UpdateIDs []string `json:"UpdateIDs,omitempty"`

	best     []byte        // a compressed shop.Result
	newBest  *shop.Result  // replaces best in the next record
	idleTime time.Duration // since the last update
}

// A streamStatus describes one search thread, which has one pending slice at a time.
type streamStatus struct {
	SliceIndex int    `json:"Slice"`
	Attempts   int    `json:"Attempts"` // at the pending slice
	Remaining  Budget `json:"Left"`
	Ended      bool   `json:"Ended"`
	Failed     bool   `json:"GivenUp"`
}

func newRunStatus(t *task, options solvers.Options) *runStatus {
	stream := streamStatus{Remaining: Budget{options.Time, options.Work}}
	return &runStatus{
		State: Queued, Streams: slices.Repeat([]streamStatus{stream}, t.StreamCount),
		Seed: options.Seed, StartedAt: time.Now(),
	}
}

func (s *runStatus) isActive() bool { return s.State == Queued || s.State == Running }

// isPending reports whether the run is active and id is the slice that its stream has to execute next.
func (s *runStatus) isPending(id sliceID) bool {
	if !s.isActive() || id.streamIndex >= len(s.Streams) {
		return false
	}
	stream := s.Streams[id.streamIndex]
	return !stream.Ended && stream.SliceIndex == id.sliceIndex
}

// listPending returns the pending slice of each stream that has one.
func (s *runStatus) listPending(runID string) []sliceID {
	var pending []sliceID
	for streamIndex, stream := range s.Streams {
		id := sliceID{runID, streamIndex, stream.SliceIndex}
		if s.isPending(id) {
			pending = append(pending, id)
		}
	}
	return pending
}

// beginSlice counts an attempt at the pending slice of stream, and fails the stream after maxSliceAttempts.
func (s *runStatus) beginSlice(stream *streamStatus) {
	s.State, s.RequeueCount = Running, 0
	stream.Attempts++
	if stream.Attempts > maxSliceAttempts {
		message := fmt.Sprintf("a slice of the search failed %d times; see the server's log", maxSliceAttempts)
		s.failStream(stream, message)
	}
}

// mergeResult keeps a checked result unless it is worse. A tie replaces the best, so that streams move along a plateau.
func (s *runStatus) mergeResult(result *shop.Result) {
	if result == nil {
		return
	}
	if s.best == nil || result.Objective <= s.Objective {
		s.newBest, s.Objective = result, result.Objective
	}
	s.Bound, s.Freeze = max(s.Bound, result.Bound), max(s.Freeze, result.Freeze)
}

// isImprovedBy reports whether progress has a better objective or bound than the run.
func (s *runStatus) isImprovedBy(progress solvers.Progress) bool {
	return s.best == nil || progress.Objective < s.Objective || progress.Bound > s.Bound
}

// finishSlice records the result of a slice that ran with budget. The stream ends if its remaining budget is
// exhausted, or if the method stopped before budget was.
func (s *runStatus) finishSlice(stream *streamStatus, budget Budget, result *shop.Result) {
	s.mergeResult(result)
	s.Work += result.Work
	s.HasSearchResult = true
	elapsed := time.Duration(result.Seconds*float64(time.Second)) + time.Microsecond // Seconds is rounded
	spent := Budget{elapsed, result.Work}
	*stream = streamStatus{
		SliceIndex: stream.SliceIndex + 1,
		Remaining:  Budget{max(stream.Remaining.Time-spent.Time, 0), max(stream.Remaining.Work-spent.Work, 0)},
		Ended:      spent.exhausts(stream.Remaining) || !spent.exhausts(budget) || result.Engine != nil,
	}
	merged := shop.Result{Objective: s.Objective}
	if err := merged.SetBound(s.Bound); err != nil {
		s.State, s.FirstError = Failed, cmp.Or(s.FirstError, err.Error())
		return
	}
	if merged.Status == shop.Optimal {
		s.State = Done
	}
	s.updateState()
}

func (b Budget) exhausts(limit Budget) bool {
	return limit.Time > 0 && b.Time >= limit.Time || limit.Work > 0 && b.Work >= limit.Work
}

func (s *runStatus) failStream(stream *streamStatus, message string) {
	stream.Ended, stream.Failed = true, true
	s.FirstError = cmp.Or(s.FirstError, message)
	s.updateState()
}

// updateState ends the run if all its streams have ended.
func (s *runStatus) updateState() {
	switch {
	case !slices.ContainsFunc(s.Streams, func(stream streamStatus) bool { return !stream.Failed }):
		s.State = Failed
	case !slices.ContainsFunc(s.Streams, func(stream streamStatus) bool { return !stream.Ended }):
		s.State = Done
	}
}

// encodeRecord returns the status as the version that follows previous.
func (s *runStatus) encodeRecord(previous Record) (Record, error) {
	if s.newBest != nil {
		best, err := compressJSON(s.newBest)
		if err != nil {
			return Record{}, err
		}
		s.best = best
	}
	s.Seconds = time.Since(s.StartedAt).Round(time.Millisecond).Seconds()
	encoded, err := json.Marshal(s)
	return Record{
		ID: previous.ID, Version: previous.Version + 1, Active: s.isActive(), UpdatedAt: time.Now(),
		Status: encoded, Best: s.best,
	}, err
}

// toRun returns the client's view of the run.
func (s *runStatus) toRun(runID string) (Run, error) {
	run := Run{ID: runID, State: s.State, Error: s.FirstError}
	if s.best == nil {
		return run, nil
	}
	result, err := decompressJSON[shop.Result](s.best)
	if err != nil {
		return Run{}, err
	}
	result.Seed, result.Work, result.Seconds, result.Freeze = s.Seed, s.Work, s.Seconds, s.Freeze
	if err := result.SetBound(s.Bound); err != nil { // the checked schedule is still returned, with no bound
		run.Error = cmp.Or(run.Error, err.Error())
	}
	run.Result = result
	return run, nil
}
