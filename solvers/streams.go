package solvers

import (
	"cmp"

	"github.com/escala-sched/escala/solvers/shop"
)

// StreamSeed returns the seed of the k-th of several independent searches, be they goroutines, Web Workers
// or requests. Stream 0 keeps the user's, so more threads are never worse than one.
func StreamSeed(seed uint64, k int) uint64 {
	const stride = 0x9e3779b97f4a7c15 // odd, so that no two streams meet
	return (seed + uint64(k)*stride) & shop.MaxSeed
}

// Merge returns the better schedule of two results, with the higher bound and the longer time. A tie goes to a, and
// either may be nil. If one's bound exceeds the other's objective, the error wraps [shop.ErrInvalidBound].
func Merge(a, b *shop.Result) (*shop.Result, error) {
	if a == nil || b == nil {
		return cmp.Or(a, b), nil
	}
	merged := *a
	if b.Objective < a.Objective {
		merged = *b
	}
	merged.Seconds = max(a.Seconds, b.Seconds)
	if err := merged.SetBound(max(a.Bound, b.Bound)); err != nil {
		return nil, err
	}
	return &merged, nil
}
