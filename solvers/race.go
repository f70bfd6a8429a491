package solvers

import (
	"cmp"
	"context"
	"runtime"
	"sync"
	"time"

	"github.com/escala-sched/escala/solvers/internal/plan"
	"github.com/escala-sched/escala/solvers/internal/search"
	"github.com/escala-sched/escala/solvers/internal/ticks"
	"github.com/escala-sched/escala/solvers/shop"
)

// heartbeat is the longest wait between two calls of [Options.Progress].
const heartbeat = 50 * time.Millisecond

// heartbeatWork is the maximum work of a stream between two calls of [Options.Progress]. It keeps them coming on a
// deployed Worker, whose clock does not advance during computation.
const heartbeatWork = 500_000

// A standing is the best schedule of a race at one moment, with the best bound of any stream.
type standing struct {
	solution plan.Solution
	score    search.Score
	bound    float64
	stream   int
	seed     uint64
	work     int64
	elapsed  time.Duration
	nodes    int64 // of a MILP engine, once it has ended
}

// A race runs independent streams. They share nothing but the news that it is over.
type race struct {
	*task
	mutex        sync.Mutex
	leader       standing
	works        []int64 // by stream
	reported     time.Duration
	reportedWork int64 // the maximum work of a stream when it reported
}

func newRace(t *task) *race {
	return &race{task: t, leader: standing{score: search.WorstScore()}, works: make([]int64, t.Threads)}
}

// run keeps stream 0 on the caller's goroutine, where a panic can be recovered.
func (r *race) run(ctx context.Context) (standing, error) {
	errs := make([]error, r.Threads)
	var others sync.WaitGroup
	for k := 1; k < r.Threads; k++ {
		others.Go(func() { errs[k] = r.stream(ctx, k) })
	}
	errs[0] = r.stream(ctx, 0)
	others.Wait()
	return r.leader, cmp.Or(errs...)
}

func (r *race) stream(ctx context.Context, k int) error {
	run := search.NewRun(StreamSeed(r.Seed, k), r.Work)
	run.Observe = func() bool {
		if runtime.GOARCH == "wasm" {
			runtime.Gosched() // nothing pre-empts a search there, so a collection would stay unfinished while garbage piles up
		}
		return r.observe(k, run) && ctx.Err() == nil
	}
	run.Explain = r.explain
	run.Raise(r.quickBound)
	if r.start.Exists() {
		run.Start = r.start.Sequences.Clone()
		run.OfferSolution(search.Score{Objective: r.startObjective}, func() plan.Solution { return r.start })
	}
	defer r.observe(k, run)
	if r.method.Model != nil {
		return r.runEngine(ctx, run)
	}
	return r.method.Search(r.instance, r.values, run)
}

// observe takes in the state of stream k, and reports whether the race goes on.
func (r *race) observe(k int, run *search.Run) bool {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	leader := &r.leader
	improved := run.Score().Less(leader.score) || run.Bound() > leader.bound
	r.works[k] = run.Work()
	leader.bound, leader.elapsed = max(leader.bound, run.Bound()), time.Since(r.began)
	if run.Score().Less(leader.score) || run.Score() == leader.score && k <= leader.stream {
		leader.solution, leader.score = run.Incumbent(), run.Score()
		leader.stream, leader.seed, leader.work = k, StreamSeed(r.Seed, k), run.Work()
	}
	heartbeatDue := leader.elapsed-r.reported >= heartbeat || run.Work()-r.reportedWork >= heartbeatWork
	if r.Progress != nil && leader.score.Feasible() && (improved || heartbeatDue) {
		r.reportedWork = max(r.reportedWork, run.Work())
		r.report(*leader)
	}
	proven := leader.score.Feasible() && search.Meets(leader.score.Objective, leader.bound)
	return !proven && (r.Time == 0 || leader.elapsed < r.Time)
}

func (r *race) report(now standing) {
	r.reported = now.elapsed
	proof := shop.Result{Objective: ticks.Tidy(now.score.Objective)}
	_ = proof.SetBound(now.bound) // an invalid bound is reported as 0 here, and as an error by Result and Solve
	progress := Progress{
		Seconds: now.elapsed.Seconds(), Objective: proof.Objective, Bound: proof.Bound,
		Result: func() (*shop.Result, error) { return r.result(now) },
	}
	for _, work := range r.works {
		progress.Work += work
	}
	r.Progress(progress)
}
