package runs

import (
	"context"
	"errors"
	"math/rand/v2"
	"time"
)

const (
	maxOperationAttempts = 4
	initialBackoff       = 100 * time.Millisecond
)

// retryOperation calls an idempotent operation of the store or queue until it succeeds, at most
// maxOperationAttempts times, with exponential backoff and jitter. [ErrUnknown] is not retried.
func (r *Runner) retryOperation(ctx context.Context, operation func() error) error {
	sleep := r.Sleep
	if sleep == nil {
		sleep = time.Sleep
	}
	for attempt := 1; ; attempt++ {
		err := operation()
		if err == nil || errors.Is(err, ErrUnknown) || attempt == maxOperationAttempts || ctx.Err() != nil {
			return err
		}
		backoff := initialBackoff << (attempt - 1)
		sleep(backoff/2 + rand.N(backoff/2))
	}
}
