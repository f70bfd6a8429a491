package api

import (
	"cmp"
	"context"
	"net/http"
	"time"

	"github.com/escala-sched/escala/api/runs"
	"github.com/escala-sched/escala/solvers"
	"github.com/escala-sched/escala/solvers/formats"
	"github.com/escala-sched/escala/solvers/milp"
	"github.com/escala-sched/escala/solvers/shop"
)

// Config holds the ceilings of a server, and who may use it. A field left at zero takes its default.
type Config struct {
	// DefaultTime is the time of a request that names no budget: 5 s by default, and at most MaxTime.
	DefaultTime time.Duration
	// MaxTime is the longest time that a request may ask for: a minute by default.
	MaxTime time.Duration
	// MaxWork is the most work that a request may ask for: 600 million by default, about a minute.
	MaxWork int64
	// WorkPerSecond, if set, turns every time limit into work. A host whose clock stands still
	// while it computes needs it, since no time limit would ever end a search there.
	WorkPerSecond int64
	// MaxBodyBytes is the largest request body: 32 MiB by default.
	MaxBodyBytes int64
	// MaxJobs is the most jobs in an instance: [shop.MaxJobs] by default.
	MaxJobs int
	// MaxCells is the most jobs × machines, where durations may differ by machine: [shop.MaxCells] by default.
	MaxCells int
	// MaxModel is the largest [milp.Size.Total] of a model: [solvers.DefaultModelLimit] by default.
	MaxModel int64

	// Key, if set, must come with every request as "Authorization: Bearer KEY".
	Key string
	// Origins lists the other sites whose pages may call the API, as "https://example.org", or "*" for all.
	Origins []string
	// MaxSolves is the most requests that compute at once; others get status 429. At 0 there is no bound.
	MaxSolves int
	// Admit, if set, is a rate limiter: a request that it refuses gets status 429. It is asked before
	// the key is checked, so that it limits guessing too.
	Admit func(*http.Request) (ok bool)

	// Cache, if set, keeps the answers that a work budget fixes.
	Cache Cache
	// Release names the build, and is part of every hash given to Cache. By default it is the
	// revision that Go recorded; a build that has no clean revision and no Release caches nothing.
	Release string

	// Runs, if set, serves /v1/runs, as [runs.InProcess] does. A slice of a run gets at most a request's budget.
	Runs *runs.Runner

	// Engine solves the MILP methods. Without one they are refused, though their models can be exported.
	Engine milp.Engine
	// Workbook reads an xlsx body, as xlsx.Sheets does. Without it a workbook is refused, with status 415.
	Workbook func(data []byte) ([]formats.Sheet, error)
}

// A Cache keeps answers by a hexadecimal hash of all that decides them. It may forget any, and must
// be safe for concurrent use. The handler asks it only for a request that has passed the key check.
type Cache interface {
	// Get returns what was put under the hash. The handler does not change it.
	Get(ctx context.Context, hash string) (answer []byte, ok bool)
	// Put may keep the slice itself. Its content has no promised form.
	Put(ctx context.Context, hash string, answer []byte)
}

func (c Config) withDefaults() Config {
	c.MaxTime = cmp.Or(c.MaxTime, time.Minute)
	c.DefaultTime = min(cmp.Or(c.DefaultTime, solvers.DefaultTime), c.MaxTime)
	c.MaxWork = cmp.Or(c.MaxWork, 600_000_000)
	c.MaxBodyBytes = cmp.Or(c.MaxBodyBytes, 32<<20)
	c.MaxJobs = min(cmp.Or(c.MaxJobs, shop.MaxJobs), shop.MaxJobs)
	c.MaxCells = min(cmp.Or(c.MaxCells, shop.MaxCells), shop.MaxCells)
	c.MaxModel = cmp.Or(c.MaxModel, solvers.DefaultModelLimit)
	if c.Engine != nil {
		c.Engine = timedEngine{c.Engine, c.MaxTime}
	}
	if c.Cache != nil && c.Release == "" {
		c.Release = cleanRevision()
	}
	return c
}
