package remote

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"net/http"
	"strconv"
	"time"
)

// Retry says how long a stream keeps trying.
type Retry struct {
	Attempts     int           // that may fail, not counting those that a busy server turns away
	FirstPause   time.Duration // doubled at each attempt
	LongestPause time.Duration
	LongestWait  time.Duration // the longest Retry-After that is worth waiting for
	BusyTimeout  time.Duration // with a busy server that answers no stream, beyond the time of a search
	Grace        time.Duration // for an answer, beyond the time of a search
}

// DefaultRetry gives up on a dead server within eight seconds, and outlasts a rate limiter's minute.
func DefaultRetry() Retry {
	return Retry{
		Attempts: 6, FirstPause: 250 * time.Millisecond, LongestPause: 4 * time.Second,
		LongestWait: 2 * time.Minute, BusyTimeout: 75 * time.Second, Grace: time.Minute,
	}
}

// A setback is a failure that another attempt may escape.
type setback struct {
	error
	busy bool          // the server turned the request away for now
	wait time.Duration // that it asked for
}

// persist asks until it has an answer, or no hope of one.
func persist[T any](ctx context.Context, c *Client, o *order, ask func() (*T, error)) (*T, error) {
	began, failures := time.Now(), 0
	for attempt := 1; ; attempt++ {
		result, err := ask()
		if err == nil {
			c.lastAnswer.Store(new(time.Now()))
		}
		fault, ok := errors.AsType[*setback](err)
		if !ok {
			return result, err
		}
		if !fault.busy {
			failures++
		}
		stalled := fault.busy && attempt >= c.Retry.Attempts && c.silence(began) > o.searchTime+c.Retry.BusyTimeout
		switch {
		case fault.wait > c.Retry.LongestWait:
			return nil, fmt.Errorf("%w (it asks for a wait of %v)", err, fault.wait.Round(time.Second))
		case stalled || failures >= c.Retry.Attempts:
			return nil, err
		}
		select {
		case <-time.After(fault.wait + c.Retry.pause(attempt)):
		case <-ctx.Done():
			return nil, ctx.Err()
		}
	}
}

// silence is the time since any stream had an answer. While it is short, a queue is moving.
func (c *Client) silence(began time.Time) time.Duration {
	if last := c.lastAnswer.Load(); last != nil && last.After(began) {
		return time.Since(*last)
	}
	return time.Since(began)
}

// pause is drawn at random, so that streams turned away together do not return together.
func (r Retry) pause(attempt int) time.Duration {
	const mostDoublings = 20
	return rand.N(min(r.FirstPause<<min(attempt-1, mostDoublings), r.LongestPause) + 1)
}

// retryAfter reads a number of seconds or a date. It is 0 if the header is absent or garbled.
func retryAfter(header http.Header) time.Duration {
	text := header.Get("Retry-After")
	if seconds, err := strconv.ParseUint(text, 10, 32); err == nil {
		return time.Duration(seconds) * time.Second
	}
	if date, err := http.ParseTime(text); err == nil {
		return max(time.Until(date), 0)
	}
	return 0
}
