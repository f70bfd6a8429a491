package api

import (
	"context"
	"net/http"
	"slices"
	"testing"

	"github.com/escala-sched/escala/solvers/milp"
)

type mapCache map[string][]byte

func (c mapCache) Get(_ context.Context, hash string) ([]byte, bool) {
	answer, ok := c[hash]
	return answer, ok
}

func (c mapCache) Put(_ context.Context, hash string, answer []byte) { c[hash] = answer }

func TestAHitIsTheWholeAnswer(t *testing.T) {
	const table = "id,duration,due\nA,7,2\nTotal,7,\n"
	config := Config{Cache: mapCache{}, Release: "1", WorkPerSecond: 100}
	first, second := send(config, post("work=100&machines=2", table)), send(config, post("machines=2&seed=1&time=1s", table))
	warnings := first.Header().Values("Escala-Warning")
	if second.Header().Get("Escala-Cache") != "hit" || first.Body.String() != second.Body.String() ||
		len(warnings) == 0 || !slices.Equal(warnings, second.Header().Values("Escala-Warning")) {
		t.Errorf("first %v %s, then %v %s", first.Header(), first.Body, second.Header(), second.Body)
	}
	config.Key = "key"
	wantProblem(t, send(config, post("work=100&machines=2", table)), problem{Status: http.StatusUnauthorized})
}

func TestAllThatDecidesAnAnswerIsInItsHash(t *testing.T) {
	cache := mapCache{}
	config := Config{Cache: cache, Release: "1"}
	chart := post("work=100", twoJobs)
	chart.Header.Set("Accept", mediaSVG)
	start := send(Config{}, post("method=edd", twoJobs)).Body.String()
	for _, r := range []*http.Request{
		post("work=100", twoJobs), post("work=101", twoJobs), post("work=100&seed=2", twoJobs), post("work=100&method=edd", twoJobs),
		post("work=100&machines=2", twoJobs), post("work=100", flowShop), chart,
		post("work=100", `{"instance":`+twoJobs+`}`), post("work=100", `{"instance":`+twoJobs+`,"start":`+start+`}`),
	} {
		if w := send(config, r); w.Header().Get("Escala-Cache") != "miss" {
			t.Errorf("%s: %v", r.URL, w.Header())
		}
	}
	if w := send(Config{Cache: cache, Release: "2"}, post("work=100", twoJobs)); w.Header().Get("Escala-Cache") != "miss" {
		t.Errorf("another release: %v", w.Header())
	}
}

func TestWhatWorkDoesNotFixIsNotKept(t *testing.T) {
	gone, leave := context.WithCancel(t.Context())
	leave()
	cache := mapCache{}
	for _, r := range []*http.Request{post("", twoJobs), post("time=9&work=100", twoJobs), postMILP(), post("work=100", twoJobs).WithContext(gone)} {
		if resultOf(t, send(Config{Cache: cache, Release: "1", Engine: hookEngine(func(context.Context, milp.Task) {})}, r)); len(cache) > 0 {
			t.Fatalf("%s was kept", r.URL)
		}
	}
}
