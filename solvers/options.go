package solvers

import (
	"time"

	"github.com/escala-sched/escala/solvers/milp"
	"github.com/escala-sched/escala/solvers/shop"
)

const (
	// DefaultTime is the time limit of a solve that is given no budget.
	DefaultTime = 5 * time.Second
	// MaxThreads is the most streams of one solve.
	MaxThreads = 256
)

// Options say how to solve. The zero value runs "auto" with seed 0 on one thread for [DefaultTime].
type Options struct {
	Method string            // one of [Methods]; the first by default
	Set    map[string]string // values for the method's parameters
	Seed   uint64            // up to [shop.MaxSeed]

	// Time and Work each end the search, if not zero. Work is counted for each thread; unlike time,
	// it gives the same schedule on every machine.
	Time time.Duration
	Work int64

	// Threads is the number of independent searches. A method that is not seeded uses one.
	Threads int
	// Start is a schedule to begin from; if it is valid, the result is no worse. It may be partial, or of
	// an instance that has changed since: jobs that have gone are dropped, and new ones are placed.
	Start []shop.Operation
	// Freeze keeps whatever starts before it in Start on its machine and start, and lets nothing else start
	// before it. The bound then holds under that freeze. It takes a problem that has [shop.Replanning].
	Freeze *shop.Timestamp
	// ReplanState is copied to the result. [Replanning.Apply] sets it.
	ReplanState shop.ReplanState
	// Engine solves the MILP methods. For them, work limits the engine's nodes, and replays nothing.
	Engine milp.Engine
	// ModelLimit is the largest [milp.Size.Total] to build; 0 means [DefaultModelLimit].
	ModelLimit int64
	// Progress is called at each improvement and some twenty times a second, one call at a time, on
	// the goroutine of a search, which waits for it.
	Progress func(Progress)
}

// Progress is the state of a solve that has a schedule.
type Progress struct {
	Seconds   float64
	Work      int64   // of all threads together
	Objective float64 // of the best schedule so far
	Bound     float64 // no schedule has a lower objective
	// Result times and checks the best schedule so far, which takes time in proportion to its size.
	// It may be called after the callback has returned.
	Result func() (*shop.Result, error)
}

func (o *Options) validate() error {
	switch {
	case o.Time < 0:
		return shop.Errorf("time", "must not be negative, but is %v", o.Time)
	case o.Work < 0:
		return shop.Errorf("work", "must not be negative, but is %d", o.Work)
	case o.Threads < 0 || o.Threads > MaxThreads:
		return shop.Errorf("threads", "must be from 1 to %d, but is %d", MaxThreads, o.Threads)
	}
	return checkSeed(o.Seed)
}

func checkSeed(seed uint64) error {
	if seed > shop.MaxSeed {
		return shop.Errorf("seed", "must be below 2^53, but is %d", seed)
	}
	return nil
}
