package api

import (
	"cmp"
	"context"
	"net/http"
	"time"

	"github.com/escala-sched/escala/solvers/milp"
	"github.com/escala-sched/escala/solvers/shop"
)

// A budget ends a search. A part that is zero sets no limit.
type budget struct {
	time time.Duration
	work int64
}

// checkSize refuses an instance that is past this server's ceilings.
func (c Config) checkSize(schema shop.Schema, jobs, machines int) error {
	var p *problem
	switch duration, _ := schema.Column("duration"); {
	case jobs > c.MaxJobs:
		p = refuse(http.StatusRequestEntityTooLarge, "jobs: there are more than this server's limit of %d", c.MaxJobs)
		p.Limit = "max_jobs"
	case duration.Shape != shop.Number && !schema.Has(shop.Steps) && jobs*machines > c.MaxCells:
		p = refuse(http.StatusRequestEntityTooLarge, "jobs: %d jobs on %d machines are more than this server's limit of %d job-by-machine cells", jobs, machines, c.MaxCells)
		p.Limit = "max_cells"
	default:
		return nil
	}
	p.Field = "jobs"
	return p
}

// checkSteps limits the modes of routings, which are pairs of a step and a machine that can run it, to MaxCells.
func (c Config) checkSteps(in *shop.Instance) error {
	if len(in.Jobs) == 0 || len(in.Jobs[0].Steps) == 0 {
		return nil
	}
	_, modeCount := in.CountSteps()
	if modeCount <= c.MaxCells {
		return nil
	}
	p := refuse(http.StatusRequestEntityTooLarge,
		"steps: %d pairs of a step and a machine that can run it are more than this server's limit of %d", modeCount, c.MaxCells)
	p.Field, p.Limit = "steps", "max_cells"
	return p
}

// grant returns the budget to run with, given the one that a request asks for.
func (c Config) grant(asked budget) (budget, error) {
	switch {
	case asked.time > c.MaxTime:
		return budget{}, pastCeiling("time", "max_seconds", asked.time, c.MaxTime)
	case asked.work > c.MaxWork:
		return budget{}, pastCeiling("work", "max_work", asked.work, c.MaxWork)
	case asked == budget{}:
		asked.time = c.DefaultTime
	}
	if c.WorkPerSecond == 0 || asked.time == 0 {
		return asked, nil
	}
	worth := max(1, int64(asked.time.Seconds()*float64(c.WorkPerSecond)))
	return budget{work: min(worth, cmp.Or(asked.work, c.MaxWork))}, nil
}

// A timedEngine stops at the server's longest time. Work limits only its nodes, and one may take hours.
type timedEngine struct {
	milp.Engine
	limit time.Duration
}

func (e timedEngine) Solve(ctx context.Context, model *milp.Model, task milp.Task) (milp.Outcome, error) {
	task.Time = cmp.Or(task.Time, e.limit)
	return e.Engine.Solve(ctx, model, task)
}
