package pool

import (
	"errors"
	"testing"
	"time"

	"github.com/escala-sched/escala/solvers"
	"github.com/escala-sched/escala/solvers/shop"
	"github.com/escala-sched/escala/ui/internal/host/hosttest"
	"github.com/escala-sched/escala/ui/internal/wire"
)

type fixture struct {
	*testing.T
	hosttest.Workers
	pool *Pool
	last Progress
}

// start begins a solve on two threads.
func start(t *testing.T, cores int) *fixture {
	r := &fixture{T: t, Count: cores}
	r.pool = New(&r.Workers)
	r.solve()
	return r
}

func (r *fixture) solve() {
	r.must(r.pool.Solve(wire.Request{Seed: 5, Threads: 2}, func(p Progress) { r.last = p }))
}

func (r *fixture) must(err error) {
	r.Helper()
	if err != nil {
		r.Fatal(err)
	}
}

// send has worker k post an update. If it has an objective, it has a result, whose seed is k.
func (r *fixture) send(k int, update wire.Update) {
	var err error
	if update.Objective > 0 {
		update.Result, err = wire.EncodeResult(shop.Result{Seed: uint64(k), Objective: update.Objective})
		r.must(err)
	}
	message, err := update.Encode()
	r.must(err)
	r.Spawned[k].Send(message)
}

func TestEachStreamHasItsOwnSeed(t *testing.T) {
	r := start(t, 3)
	for k, worker := range r.Spawned[:2] {
		request, err := wire.DecodeRequest(worker.Request)
		if err != nil || request.Seed != solvers.StreamSeed(5, k) || request.Threads != 1 {
			t.Errorf("stream %d got %+v, %v", k, request, err)
		}
	}
	if r.Spawned[2].Request != nil {
		t.Error("a third worker got a request for two threads")
	}
}

func TestStreamsMerge(t *testing.T) {
	r := start(t, 2)
	r.send(1, wire.Update{Objective: 10, Bound: 2, Work: 30})
	r.send(0, wire.Update{Objective: 12, Bound: 5, Work: 40})
	if best := r.last.Best; best.Objective != 10 || best.Bound != 5 || r.last.Work != 70 {
		t.Errorf("got %+v after work %d, want objective 10, bound 5, work 70", best, r.last.Work)
	}
	r.send(0, wire.Update{Objective: 10, Done: true})
	if r.last.Done {
		t.Error("the solve ended with its first stream")
	}
	r.send(1, wire.Update{Objective: 10, Done: true})
	if !r.last.Done || r.last.Best.Seed != 0 || len(r.Spawned) != 2 {
		t.Errorf("got %+v and %d workers, want the end, a tie for stream 0, and no new worker", r.last, len(r.Spawned))
	}
}

func TestOneStreamsBoundProvesAnothersSchedule(t *testing.T) {
	r := start(t, 2)
	r.send(0, wire.Update{Objective: 10})
	r.send(1, wire.Update{Bound: 10})
	if !r.last.Done || r.last.Best.Status != shop.Optimal {
		t.Errorf("got %+v, want an optimal end", r.last)
	}
	if !r.Spawned[0].Terminated || !r.Spawned[1].Terminated || len(r.Spawned) != 4 {
		t.Error("the busy workers were not replaced")
	}
}

func TestACrashSparesTheOtherStreams(t *testing.T) {
	r := start(t, 2)
	cause := errors.New("out of memory")
	r.Spawned[0].Crash(cause)
	r.send(1, wire.Update{Objective: 10, Done: true})
	if !r.last.Done || r.last.Best.Objective != 10 || !errors.Is(r.last.Err, cause) {
		t.Errorf("got %+v, want the result and the cause", r.last)
	}
	r.solve()
	if len(r.Spawned) != 3 || r.Spawned[2].Request == nil {
		t.Error("the next solve did not replace the crashed worker")
	}
}

func TestAnEngineThatOverrunsIsEnded(t *testing.T) {
	for _, objective := range []float64{0, 7} {
		r := &fixture{T: t, Count: 1}
		r.must(New(&r.Workers).Solve(wire.Request{Model: true, Time: time.Second}, func(p Progress) { r.last = p }))
		if r.Ring != nil {
			t.Fatal("the time limit runs while the engine loads")
		}
		r.send(0, wire.Update{Loaded: true})
		r.send(0, wire.Update{Objective: objective})
		r.Ring()
		if found := objective > 0; !r.last.Done || !r.Spawned[0].Terminated || found != (r.last.Best != nil) || found != (r.last.Err == nil) {
			t.Errorf("after objective %v: got %+v", objective, r.last)
		}
	}
}
