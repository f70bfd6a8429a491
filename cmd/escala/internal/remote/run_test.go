package remote

import (
	"context"
	"crypto/tls"
	"errors"
	"net/http"
	"net/http/httptest"
	"path"
	"strings"
	"sync"
	"testing"
	"testing/synctest"
	"time"

	"github.com/escala-sched/escala/api"
	"github.com/escala-sched/escala/api/runs"
	"github.com/escala-sched/escala/solvers"
)

func runner(t *testing.T) *runs.Runner {
	return runs.InProcess(t.Context(), runs.Limits{MaxRuns: 1, MaxThreads: 4, MaxTime: time.Hour, MaxWork: 1e9}, nil)
}

func TestABudgetPastOneRequestIsARun(t *testing.T) {
	client, warnings := clientOf(t, api.New(api.Config{Key: testKey, MaxWork: 8000, Runs: runner(t)}).ServeHTTP)
	got := must(t, client.Solve, hardInstance(t), quick(3))
	if got.Work != 3*quick(3).Work || !client.RanLong.Load() || warnings.Len() > 0 {
		t.Errorf("work %d; warnings %q", got.Work, warnings)
	}
}

func TestCancellingStopsTheRun(t *testing.T) {
	for _, during := range []string{http.MethodPost, http.MethodGet} {
		ctx, cancel := context.WithCancel(t.Context())
		r, stopped := runner(t), make(chan string, 1)
		handler := api.New(api.Config{Key: testKey, Runs: r})
		client, warnings := clientOf(t, func(w http.ResponseWriter, request *http.Request) {
			if request.Method == during && strings.Contains(request.URL.Path, "runs") {
				cancel()
			}
			if handler.ServeHTTP(w, request); request.Method == http.MethodDelete {
				stopped <- path.Base(request.URL.Path)
			}
		})
		got, err := client.Solve(ctx, hardInstance(t), solvers.Options{Time: time.Hour})
		cancel()
		if err != nil || len(stopped) == 0 || warnings.Len() > 0 {
			t.Fatalf("during %s: %v; warnings %q", during, err, warnings)
		}
		if run, err := r.Get(t.Context(), <-stopped); err != nil || run.State != runs.Cancelled || run.Result.Objective != got.Objective {
			t.Errorf("during %s: %s, %v", during, run.State, err)
		}
	}
}

func TestAServerWithoutRunsNamesItsCeiling(t *testing.T) {
	client, _ := clientOf(t, realHandler().ServeHTTP)
	_, err := client.Solve(t.Context(), hardInstance(t), solvers.Options{Time: time.Hour, Threads: 2})
	if _, ok := errors.AsType[*Refusal](err); !ok {
		t.Errorf("%v is no refusal", err)
	}
	expectError(t, err, "limit of 1m0s, and it offers no long runs")
}

type transport http.HandlerFunc

func (handle transport) RoundTrip(r *http.Request) (*http.Response, error) {
	w := httptest.NewRecorder()
	handle(w, r)
	return w.Result(), nil
}

func TestARateLimitersMinuteIsWaitedOut(t *testing.T) {
	in := hardInstance(t)
	synctest.Test(t, func(t *testing.T) {
		opens := time.Now().Add(time.Minute)
		client, _ := New("https://escala.example", "")
		client.http.Transport = transport(api.New(api.Config{Admit: func(*http.Request) bool { return time.Now().After(opens) }}).ServeHTTP)
		warnings := 0
		client.Warn = func(string) { warnings++ }
		if must(t, client.Solve, in, quick(8)); warnings > 0 {
			t.Error("a stream gave up")
		}
	})
}

func TestEachStreamHasItsOwnConnection(t *testing.T) {
	const streams = 4
	var together sync.WaitGroup
	together.Add(streams)
	server := httptest.NewUnstartedServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		together.Done()
		if together.Wait(); r.ProtoMajor != 1 {
			t.Errorf("streams share a connection in %s", r.Proto)
		}
		realHandler().ServeHTTP(w, r)
	}))
	server.TLS = &tls.Config{NextProtos: []string{"h2", "http/1.1"}}
	server.EnableHTTP2 = true
	server.StartTLS()
	defer server.Close()
	client, _ := New(server.URL, testKey)
	client.http.Transport.(*http.Transport).TLSClientConfig = &tls.Config{RootCAs: server.Client().Transport.(*http.Transport).TLSClientConfig.RootCAs}
	must(t, client.Solve, hardInstance(t), quick(streams))
}
