package remote

import (
	"context"
	"errors"
	"io"
	"maps"
	"net/http"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
	"testing"

	"github.com/escala-sched/escala/solvers"
	"github.com/escala-sched/escala/solvers/shop"
)

type solver func(context.Context, *shop.Instance, solvers.Options) (*shop.Result, error)

func must(t *testing.T, solve solver, in *shop.Instance, options solvers.Options) *shop.Result {
	t.Helper()
	result, err := solve(t.Context(), in, options)
	if err != nil {
		t.Fatal(err)
	}
	return result
}

func TestAThirdOfTheAnswersDamaged(t *testing.T) {
	damages := slices.AppendSeq(slices.Collect(maps.Values(ruins)), maps.Values(falseBounds))
	var requests atomic.Int64
	client, _ := clientOf(t, func(w http.ResponseWriter, r *http.Request) {
		if n := int(requests.Add(1)) - 1; n%3 == 0 {
			damaged(w, r, damages[n/3%len(damages)])
			return
		}
		realHandler().ServeHTTP(w, r)
	})
	client.Retry.Attempts = 30 // so that chance loses no stream
	in := hardInstance(t)
	got, local := must(t, client.Solve, in, quick(32)), must(t, solvers.Solve, in, quick(32))
	if got.Objective != local.Objective || got.Bound > local.Bound || got.Status != shop.Feasible {
		t.Errorf("got %v over %v (%s), but locally %v over %v", got.Objective, got.Bound, got.Status, local.Objective, local.Bound)
	}
	if replay := must(t, solvers.Solve, in, solvers.Options{Seed: got.Seed, Work: got.Work}); !slices.Equal(replay.Operations, got.Operations) {
		t.Error("the seed and work do not replay the schedule")
	}
	if int(requests.Load()) <= 3*(len(damages)-1) {
		t.Errorf("%d requests did not meet every damage", requests.Load())
	}
}

func TestARuinedAnswerIsRetriedAndNeverKept(t *testing.T) {
	for name, ruin := range ruins {
		var requests atomic.Int64
		client, _ := clientOf(t, func(w http.ResponseWriter, r *http.Request) { requests.Add(1); damaged(w, r, ruin) })
		_, err := client.Solve(t.Context(), hardInstance(t), quick(1))
		if !errors.Is(err, solvers.ErrNoSchedule) || int(requests.Load()) != client.Retry.Attempts {
			t.Errorf("%s: %v after %d requests", name, err, requests.Load())
		}
	}
}

func TestAFalseBoundIsDiscarded(t *testing.T) {
	for name, harm := range falseBounds {
		client, warnings := clientOf(t, func(w http.ResponseWriter, r *http.Request) { damaged(w, r, harm) })
		got := must(t, client.Solve, hardInstance(t), quick(2))
		if got.Status != shop.Feasible || got.Bound < 0 || !strings.Contains(warnings.String(), "2 bounds") {
			t.Errorf("%s: %s, bound %v, warnings %q", name, got.Status, got.Bound, warnings)
		}
	}
}

func TestALaterScheduleRefutesABound(t *testing.T) {
	result := func(objective, bound float64) *shop.Result {
		r := &shop.Result{Objective: objective}
		_ = r.SetBound(bound) // a test may claim an invalid bound
		return r
	}
	sum := tally{first: result(200, 10)}
	sum.add(outcome{stream: 0, result: result(100, 95)})
	sum.add(outcome{stream: 1, result: result(90, 45)})
	if got := sum.merged(); got.Objective != 90 || got.Bound != 45 || got.Gap != 0.5 || sum.discarded != 1 {
		t.Errorf("got %+v", got)
	}
}

func TestAFailedStreamCostsOnlyItself(t *testing.T) {
	client, warnings := clientOf(t, func(w http.ResponseWriter, r *http.Request) {
		if r.URL.Query().Get("seed") == "7" {
			w.WriteHeader(http.StatusBadGateway)
			return
		}
		realHandler().ServeHTTP(w, r)
	})
	must(t, client.Solve, hardInstance(t), quick(3))
	if want := "1 of 3 streams failed: the server answered 502 Bad Gateway\n"; warnings.String() != want {
		t.Errorf("warned %q", warnings)
	}
}

func TestStreamsTakeTurnsOnABusyServer(t *testing.T) {
	slots := make(chan struct{}, 2)
	var served sync.Map
	client, warnings := clientOf(t, func(w http.ResponseWriter, r *http.Request) {
		select {
		case slots <- struct{}{}:
			served.Store(r.URL.Query().Get("seed"), true)
			realHandler().ServeHTTP(w, r)
			<-slots
		default:
			w.WriteHeader(http.StatusTooManyRequests)
		}
	})
	must(t, client.Solve, hardInstance(t), quick(32))
	count := 0
	for range served.Range {
		count++
	}
	if count != 32 || warnings.Len() > 0 {
		t.Errorf("%d streams were served; warnings %q", count, warnings)
	}
}

func hang(_ http.ResponseWriter, r *http.Request) {
	_, _ = io.Copy(io.Discard, r.Body) // only then does the server see a client leave
	<-r.Context().Done()
}

func TestAProofEndsTheOtherStreams(t *testing.T) {
	client, warnings := clientOf(t, func(w http.ResponseWriter, r *http.Request) {
		if r.URL.Query().Get("seed") != "7" {
			hang(w, r)
			return
		}
		realHandler().ServeHTTP(w, r)
	})
	in, err := shop.ParseInstance([]byte(`{"problem": "earliness-tardiness", "jobs": [{"duration": 2, "due": 2}]}`), nil)
	if err != nil {
		t.Fatal(err)
	}
	if got := must(t, client.Solve, in, quick(4)); got.Status != shop.Optimal || warnings.Len() > 0 {
		t.Errorf("%s; warnings %q", got.Status, warnings)
	}
}

func TestCancellingBeforeAnyAnswerKeepsASchedule(t *testing.T) {
	client, _ := clientOf(t, hang)
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	in, options := hardInstance(t), quick(4)
	options.Progress = func(solvers.Progress) { cancel() }
	got, err := client.Solve(ctx, in, options)
	if err != nil {
		t.Fatal(err)
	}
	if report, _ := solvers.Check(in, got.Operations); !report.Valid {
		t.Error(report.Violations)
	}
}

func TestTheStartIsSent(t *testing.T) {
	client, _ := clientOf(t, realHandler().ServeHTTP)
	in, options := hardInstance(t), quick(1)
	options.Start = must(t, solvers.Solve, in, solvers.Options{Work: 1_000_000}).Operations
	if got, want := must(t, client.Solve, in, options), must(t, solvers.Solve, in, options); !slices.Equal(got.Operations, want.Operations) {
		t.Errorf("got %v, but locally %v", got.Objective, want.Objective)
	}
}

func TestEveryMethodAndItsParameters(t *testing.T) {
	client, warnings := clientOf(t, realHandler().ServeHTTP)
	for _, problem := range solvers.Problems() {
		in, err := solvers.Generate(problem.Problem, solvers.Recipe{Jobs: 8, Seed: 1})
		if err != nil {
			t.Fatal(err)
		}
		for _, method := range problem.Methods {
			options := quick(1)
			options.Method, options.Set = method.Name, map[string]string{}
			for _, p := range method.Parameters {
				if len(p.Choices) > 0 {
					options.Set[p.Name] = p.Choices[len(p.Choices)-1]
				}
			}
			want, err := solvers.Solve(t.Context(), in, options)
			if err != nil { // it needs an engine, or another kind of instance
				continue
			}
			if got := must(t, client.Solve, in, options); !slices.Equal(got.Operations, want.Operations) || warnings.Len() > 0 {
				t.Errorf("%s, %s: got %v, but locally %v; warnings %q", problem.Problem, method.Name, got.Objective, want.Objective, warnings)
			}
		}
	}
}
