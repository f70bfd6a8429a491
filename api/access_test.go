package api

import (
	"context"
	"errors"
	"log"
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"
	"time"

	"github.com/escala-sched/escala/solvers/formats"
	"github.com/escala-sched/escala/solvers/milp"
)

// A hookEngine calls a function in the middle of a solve.
type hookEngine func(context.Context, milp.Task)

func (hookEngine) Name() string { return "hook" }

func (hook hookEngine) Solve(ctx context.Context, _ *milp.Model, task milp.Task) (milp.Outcome, error) {
	hook(ctx, task)
	return milp.Outcome{}, nil
}

func postMILP() *http.Request { return post("method=milp-position&work=100", flowShop) }

func TestWorkAloneCannotTakeAnEnginePastTheLongestTime(t *testing.T) {
	var got milp.Task
	send(Config{MaxTime: time.Second, Engine: hookEngine(func(_ context.Context, task milp.Task) { got = task })}, postMILP())
	if got.Time != time.Second || got.Nodes != 1 {
		t.Errorf("got %+v", got)
	}
}

func TestOnlyListedOriginsMayRead(t *testing.T) {
	const site = "https://example.org"
	for _, test := range []struct {
		origins      []string
		origin, want string
	}{
		{nil, site, ""},
		{[]string{"*"}, site, "*"},
		{[]string{"https://example.com", "https://Example.org/"}, site, site},
		{[]string{site}, site + ".example.com", ""},
		{[]string{site}, "null", ""},
	} {
		for method, status := range map[string]int{http.MethodOptions: http.StatusNoContent, http.MethodPost: http.StatusUnauthorized} {
			r := httptest.NewRequest(method, "/v1/solve", nil)
			r.Header.Set("Origin", test.origin)
			w := send(Config{Origins: test.origins, Key: "key"}, r)
			allowsKey := strings.Contains(w.Header().Get("Access-Control-Allow-Headers"), "Authorization")
			if w.Code != status || w.Header().Get("Access-Control-Allow-Origin") != test.want || allowsKey != (method == http.MethodOptions && test.want != "") {
				t.Errorf("%s, %+v: status %d, %v", method, test, w.Code, w.Header())
			}
		}
	}
}

func TestTheRateLimiterComesBeforeTheKey(t *testing.T) {
	w := send(Config{Key: "key", Admit: func(*http.Request) bool { return false }}, post("", twoJobs))
	if wantProblem(t, w, problem{Status: 429, Detail: "rate limit"}); w.Header().Get("Retry-After") != "10" {
		t.Errorf("the headers are %v", w.Header())
	}
}

func TestABusyServerRefusesUntilAClientLeaves(t *testing.T) {
	began := make(chan struct{})
	handler := New(Config{MaxSolves: 1, Engine: hookEngine(func(ctx context.Context, _ milp.Task) { began <- struct{}{}; <-ctx.Done() })})
	ask := func(r *http.Request) *httptest.ResponseRecorder {
		w := httptest.NewRecorder()
		handler.ServeHTTP(w, r)
		return w
	}
	server := httptest.NewServer(handler)
	ctx, leave := context.WithCancel(t.Context())
	go func() {
		r, _ := http.NewRequestWithContext(ctx, http.MethodPost, server.URL+postMILP().RequestURI, strings.NewReader(flowShop))
		if _, err := server.Client().Do(r); !errors.Is(err, context.Canceled) { //nolint:bodyclose // no answer comes
			t.Errorf("the request ended with %v", err)
		}
		began <- struct{}{}
	}()
	<-began
	w := ask(post("method=edd", twoJobs))
	if wantProblem(t, w, problem{Status: 429, Detail: "limit of 1"}); w.Header().Get("Retry-After") != "1" {
		t.Errorf("the headers are %v", w.Header())
	}
	if w := ask(httptest.NewRequest(http.MethodHead, "/v1/limits", nil)); w.Code != http.StatusOK || w.Body.Len() != 0 {
		t.Errorf("HEAD: status %d: %s", w.Code, w.Body)
	}
	leave()
	<-began
	server.Close() // waits for the handler
	resultOf(t, ask(post("method=edd", twoJobs)))
}

func TestAPanicLeaksNothingAndFreesItsPlace(t *testing.T) {
	var logged strings.Builder
	defer log.SetOutput(log.Writer())
	log.SetOutput(&logged)
	handler := New(Config{MaxSolves: 1, Workbook: func([]byte) ([]formats.Sheet, error) { panic("secret") }})
	for range 2 {
		w := httptest.NewRecorder()
		handler.ServeHTTP(w, post("", zipSignature+"xl/workbook.xml"))
		if wantProblem(t, w, problem{Status: 500}); strings.Contains(w.Body.String(), "secret") || !strings.Contains(logged.String(), "secret") {
			t.Errorf("the answer is %s, and the log %s", w.Body, &logged)
		}
	}
}
