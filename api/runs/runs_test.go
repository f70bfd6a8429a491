package runs

import (
	"context"
	"errors"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/escala-sched/escala/solvers"
	"github.com/escala-sched/escala/solvers/milp"
	"github.com/escala-sched/escala/solvers/shop"
)

func TestRunSurvivesDuplicateLostAndFailedDeliveries(t *testing.T) {
	const threads, work = 3, 12_000
	for k, problem := range solvers.Problems() {
		f, in, random := newFixture(t), generateInstance(problem.Problem), rand.New(rand.NewPCG(1, uint64(k)))
		id := f.startRun(in, solvers.Options{Seed: 5, Threads: threads, Work: work})
		last := f.getRun(id)
		for last.State == Queued || last.State == Running {
			if len(f.messages) == 0 {
				f.backdateRun(id, time.Hour)
			} else {
				index := random.IntN(len(f.messages))
				switch random.IntN(8) {
				case 0:
					f.messages = slices.Delete(f.messages, index, index+1)
				case 1, 2:
					f.messages = append(f.messages, f.messages[index])
				default:
					f.failTaskReads = random.IntN(8) == 0
					f.deliverMessage(index)
				}
			}
			now := f.getRun(id)
			report := must(solvers.Check(in, now.Result.Operations))
			if !report.Valid || report.Objective != now.Result.Objective ||
				now.Result.Objective > last.Result.Objective || now.Result.Bound < last.Result.Bound {
				t.Fatalf("%s: %v over %v became %v over %v: %+v", in.Problem,
					last.Result.Objective, last.Result.Bound, now.Result.Objective, now.Result.Bound, report)
			}
			last = now
		}
		if last.State != Done || last.Error != "" ||
			last.Result.Status != shop.Optimal && last.Result.Work != threads*work {
			t.Errorf("%s: %s after %d work: %s", in.Problem, last.State, last.Result.Work, last.Error)
		}
	}
}

func TestConcurrentDuplicateIsRecordedOnce(t *testing.T) {
	f := newFixture(t)
	id := f.startRun(generateInstance("earliness-tardiness"), solvers.Options{Work: 10_000})
	message := f.messages[0].body
	f.afterTaskRead = func() {
		f.afterTaskRead = nil
		f.deliverMessage(0)
	}
	err := f.HandleMessage(t.Context(), message, 1)
	if err != nil || len(f.messages) != 1 || f.getRun(id).Result.Work != 500 {
		t.Errorf("%v; queue %v; work %d", err, f.messages, f.getRun(id).Result.Work)
	}
}

func TestACancelledRunStopsItsSliceAndNeverChanges(t *testing.T) {
	f := newFixture(t)
	options := solvers.Options{Threads: 2, Time: time.Hour}
	id := must(f.Start(t.Context(), generateInstance("earliness-tardiness"), options, Budget{Time: time.Hour})).ID
	var cancelled Run
	f.afterTaskRead = func() { cancelled = must(f.Cancel(t.Context(), id)) }
	f.drainQueue()
	got := f.getRun(id)
	if got.State != Cancelled || !slices.Equal(got.Result.Operations, cancelled.Result.Operations) ||
		len(f.store.tasks) > 0 {
		t.Errorf("got %+v", got)
	}
}

func TestEachSliceStartsFromTheBestSoFar(t *testing.T) {
	f, in := newFixture(t), generateInstance("earliness-tardiness")
	id := must(f.Start(t.Context(), in, solvers.Options{Seed: 3, Work: 30_000}, Budget{Work: 80_000})).ID
	f.drainQueue()
	first := must(solvers.Solve(t.Context(), in, solvers.Options{Seed: 3, Work: 10_000}))
	options := solvers.Options{Seed: solvers.StreamSeed(3, 1), Work: 20_000, Start: first.Operations}
	second := must(solvers.Solve(t.Context(), in, options))
	got := f.getRun(id)
	if got.State != Done || !slices.Equal(got.Result.Operations, second.Operations) {
		t.Errorf("%s index %v, want %v", got.State, got.Result.Objective, second.Objective)
	}
}

func TestATimedRunEnds(t *testing.T) {
	f := newFixture(t)
	id := f.startRun(generateInstance("earliness-tardiness"), solvers.Options{Time: 40 * time.Millisecond})
	f.drainQueue()
	got := f.getRun(id)
	if got.State != Done || got.Result.Seconds < 0.039 {
		t.Errorf("%s after %v s", got.State, got.Result.Seconds)
	}
}

func TestAFreezeHoldsInEverySlice(t *testing.T) {
	for _, problem := range []string{"parallel", "job-shop"} {
		f, in := newFixture(t), generateInstance(problem)
		start := must(solvers.Solve(t.Context(), in, solvers.Options{Work: 1})).Operations
		until := shop.Timestamp{Time: start[len(start)-1].End / 3}
		options := solvers.Options{Threads: 2, Work: 20_000, Start: start, Freeze: &until}
		id := f.startRun(in, options)
		f.drainQueue()
		got := f.getRun(id).Result
		report := must(solvers.Check(must(solvers.Freeze(in, start, until)), got.Operations))
		if !report.Valid || report.Objective != got.Objective || got.Freeze != until.Time ||
			slices.Equal(got.Operations, start) {
			t.Errorf("%s: freeze %v: %+v", problem, got.Freeze, report)
		}
	}
}

func TestASliceThatAlwaysCrashesFailsTheRun(t *testing.T) {
	f := newFixture(t)
	id := f.startRun(generateInstance("batch"), solvers.Options{Work: 100})
	f.failTaskReads = true
	f.drainQueue()
	got := f.getRun(id)
	if got.State != Failed || got.Result == nil || got.Error == "" || strings.Contains(got.Error, "private") {
		t.Errorf("got %+v", got)
	}
}

type idleEngine struct{}

func (idleEngine) Name() string { return "idle" }
func (idleEngine) Solve(context.Context, *milp.Model, milp.Task) (milp.Outcome, error) {
	return milp.Outcome{}, nil
}

func TestAModelIsOneSlice(t *testing.T) {
	for start, want := range map[string]State{"true": Done, "false": Failed} {
		f := newFixture(t)
		f.Engine = idleEngine{}
		in := must(solvers.Generate("flow-shop", solvers.Recipe{Jobs: 5, Machines: 3, Seed: 1}))
		settings := map[string]string{"start": start}
		id := f.startRun(in, solvers.Options{Method: "milp-position", Set: settings, Threads: 4, Work: 1e6})
		f.deliverMessage(0)
		got := f.getRun(id)
		if got.State != want || len(f.messages) > 0 || (got.Result == nil) != (want == Failed) {
			t.Errorf("start=%s: %+v; queue %v", start, got, f.messages)
		}
	}
}

func TestLimitsAndExpiry(t *testing.T) {
	f, in := newFixture(t), generateInstance("batch")
	start := func() (Run, error) { return f.Start(t.Context(), in, solvers.Options{Work: 1}, Budget{Work: 8}) }
	lost, old := must(start()).ID, must(start()).ID
	f.messages = nil
	f.backdateRun(lost, time.Hour)
	_, err := start()
	if !errors.Is(err, ErrFull) || len(f.store.records) != 2 || len(f.messages) != 1 {
		t.Errorf("%v, with %d runs and the queue %v", err, len(f.store.records), f.messages)
	}
	f.backdateRun(old, retentionPeriod+time.Second)
	_, err = f.Get(t.Context(), old)
	if !errors.Is(err, ErrUnknown) {
		t.Errorf("an expired run: %v", err)
	}
	for k := range maxEndedRuns + 5 {
		id := strconv.Itoa(k)
		f.store.records[id] = Record{ID: id, UpdatedAt: time.Now().Add(-time.Duration(k) * time.Second)}
	}
	must(start())
	if len(f.store.records) != maxEndedRuns+2 || f.store.records["0"].ID == "" {
		t.Errorf("%d runs are kept", len(f.store.records))
	}
	f.MaxBytes = 100
	_, err = start()
	if err == nil || !strings.Contains(err.Error(), "too many for this server") {
		t.Errorf("past the store's size: %v", err)
	}
}
