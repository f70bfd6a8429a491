package runs

import (
	"bytes"
	"cmp"
	"compress/gzip"
	"context"
	"crypto/rand"
	"encoding/json"
	"slices"
	"time"
)

const (
	// maxUpdateIDs is how many idempotency keys a run keeps: two updates by each of the Worker's 32 threads.
	maxUpdateIDs = 64
	// updateIDLength gives a key 50 random bits.
	updateIDLength = 10
)

// A Record is a run as it is stored. Status and Best are opaque to a [Store].
type Record struct {
	ID           string
	Version      int64
	Active       bool // the run has not ended
	UpdatedAt    time.Time
	Status, Best []byte
}

// A Store keeps runs, and must be safe for concurrent use. Get and GetTask return [ErrUnknown] for a missing run.
// A write that returns an error may have been applied, and a [Runner] retries it, so each must be idempotent.
type Store interface {
	// Add inserts a run with its immutable task. It does nothing if record.ID exists.
	Add(ctx context.Context, record Record, task []byte) error
	Get(ctx context.Context, id string) (Record, error)
	GetTask(ctx context.Context, id string) ([]byte, error)
	// CompareAndSwap replaces the stored record only if its version is record.Version-1.
	// It deletes the task of a run that is no longer active.
	CompareAndSwap(ctx context.Context, record Record) (swapped bool, err error)
	// List returns the ID, Active and UpdatedAt of every record, the most recently updated first.
	List(ctx context.Context) ([]Record, error)
	Delete(ctx context.Context, id string) error
}

// A Queue delivers each message to [Runner.HandleMessage], and again if that fails. When its retries are
// exhausted, it passes the message to [Runner.HandleDeadLetter].
type Queue interface {
	Send(ctx context.Context, messages []string) error
}

// updateStatus applies change to the latest status of an active run, under optimistic concurrency control.
// change reports whether it modified the status. An idempotency key makes the update take effect once, even if
// the store applies a write and then returns an error.
func (r *Runner) updateStatus(
	ctx context.Context, runID string, change func(*runStatus) bool,
) (status *runStatus, changed bool, err error) {
	updateID := rand.Text()[:updateIDLength]
	err = r.retryOperation(ctx, func() error {
		for {
			record, err := r.Store.Get(ctx, runID)
			if err != nil {
				return err
			}
			status = &runStatus{best: record.Best, idleTime: time.Since(record.UpdatedAt)}
			if status.idleTime > retentionPeriod {
				return cmp.Or(r.Store.Delete(ctx, runID), ErrUnknown)
			}
			err = json.Unmarshal(record.Status, status)
			changed = slices.Contains(status.UpdateIDs, updateID)
			if err != nil || changed || !record.Active || !change(status) {
				return err
			}
			status.UpdateIDs = append(status.UpdateIDs[max(len(status.UpdateIDs)-maxUpdateIDs+1, 0):], updateID)
			record, err = status.encodeRecord(record)
			if err != nil {
				return err
			}
			changed, err = r.Store.CompareAndSwap(ctx, record)
			if changed || err != nil {
				return err
			}
		}
	})
	if err != nil {
		return nil, false, err
	}
	return status, changed, nil
}

func (r *Runner) deleteRun(ctx context.Context, runID string) error {
	return r.retryOperation(ctx, func() error { return r.Store.Delete(ctx, runID) })
}

// compressJSON encodes value with gzip, since the plain schedule of a large shop would not fit a row of D1.
func compressJSON[T any](value *T) ([]byte, error) {
	var compressed bytes.Buffer
	w, _ := gzip.NewWriterLevel(&compressed, gzip.BestSpeed) // the level is valid
	err := cmp.Or(json.NewEncoder(w).Encode(value), w.Close())
	return compressed.Bytes(), err
}

func decompressJSON[T any](compressed []byte) (*T, error) {
	r, err := gzip.NewReader(bytes.NewReader(compressed))
	if err != nil {
		return nil, err
	}
	value := new(T)
	return value, json.NewDecoder(r).Decode(value)
}
