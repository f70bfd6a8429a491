//go:build !js

// Package hosts_test holds the API, and --remote, to one table of tests on `escala serve` and in workerd.
package hosts_test

import (
	"fmt"
	"net/http"
	"slices"
	"strings"
	"testing"

	"github.com/escala-sched/escala/solvers"
	"github.com/escala-sched/escala/solvers/shop"
)

const (
	twoJobs  = `{"problem": "earliness-tardiness", "jobs": [{"id": "Door", "duration": 3, "due": 3}, {"id": "Stair", "duration": 4, "due": 4}]}`
	flowShop = `{"problem": "flow-shop", "due": 9, "jobs": [{"duration": [3, 4]}, {"duration": [2, 5]}]}`
	paint    = `{"problem": "parallel", "objective": {"tardiness": 10, "setup": 1}, "setups": [{"time": 1}], "calendar": {"begin": "2027-01-15", "week": "Mon-Fri 8-16"},
		"machines": [{"id": "M1", "group": "Booths", "down": [[20, "2027-01-20"]]}], "jobs": [{"id": "Gate", "duration": 6, "due": null, "family": "black"},
		{"id": "Door", "duration": {"Booths": 3}, "due": "2027-01-15", "pin": {"machine": "M1", "start": 0}, "notes": {"Customer": "Acme"}}]}`
	routing = `{"problem": "job-shop", "machines": 2, "jobs": [{"id": "Legs", "steps": [{"duration": [3, null]}, {"id": "Turn", "duration": {"M2": 4}}]},
		{"after": ["Legs"], "steps": [{"duration": 1}]}]}`
	doorOnly = `{"operations": [{"kind": "job", "job": "Door", "machine": "M1", "start": 0, "end": 3}]}`
)

// testHost is the table that every host of the API must pass. It holds every answer against the
// server's OpenAPI document.
func testHost(t *testing.T, baseURL, key string) {
	c := connect(t, baseURL, key)
	for _, test := range []struct {
		name string
		run  func(*testing.T)
	}{
		{"every problem", c.everyProblem}, {"forms", c.forms}, {"start", c.start}, {"HEAD and OPTIONS", c.headAndOptions},
		{"refusals", c.refusals}, {"ceilings", c.ceilings}, {"key", c.keyCheck}, {"--remote", c.remote},
		{"runs", c.runs}, {"ceilings of runs", c.runCeilings},
	} {
		t.Run(test.name, test.run)
	}
}

func envelope(instance, name, schedule string) string {
	return fmt.Sprintf(`{"instance": %s, %q: %s}`, instance, name, schedule)
}

// everyProblem generates, solves and checks, and wants the operations that the library gives here.
func (c *client) everyProblem(t *testing.T) {
	problems := decode[[]shop.Problem](t, c.ok(t, call{line: "GET /v1/methods"}))
	if len(problems) != len(solvers.Problems()) {
		t.Errorf("%d problems are listed", len(problems))
	}
	for _, problem := range problems {
		drawn := c.ok(t, call{line: "GET /v1/generate?jobs=20&machines=6&seed=3&problem=" + problem.Problem})
		in := decode[*shop.Instance](t, drawn)
		want, err := solvers.Solve(t.Context(), in, solvers.Options{Seed: 7, Work: 20000})
		if err != nil || len(in.Jobs) != 20 {
			t.Fatalf("%s: %d jobs, %v", problem.Problem, len(in.Jobs), err)
		}
		var solved reply
		for range 2 { // the second may come from a cache
			solved = c.ok(t, call{line: "POST /v1/solve?seed=7&work=20000", body: string(drawn.body)})
			if got := decode[shop.Result](t, solved); !slices.Equal(got.Operations, want.Operations) || got.Bound != want.Bound {
				t.Errorf("%s: got %+v, want %+v", problem.Problem, got, want)
			}
		}
		checked := c.ok(t, call{line: "POST /v1/check", body: envelope(string(drawn.body), "result", string(solved.body))})
		if report := decode[shop.Report](t, checked); !report.Valid || report.Objective != want.Objective {
			t.Errorf("%s: got %s, want %v", problem.Problem, checked.body, want.Objective)
		}
	}
}

func (c *client) forms(t *testing.T) {
	const form = "--cut\r\nContent-Disposition: form-data; name=\"instance\"\r\n\r\n" + twoJobs +
		"\r\n--cut\r\nContent-Disposition: form-data; name=\"result\"\r\n\r\n" + doorOnly + "\r\n--cut--\r\n"
	markup := strings.Replace(twoJobs, "Door", "<script>", 1)
	for _, test := range []struct {
		call
		piece string
	}{
		{call{"POST /v1/solve", twoJobs, nil}, `"objective":3`},
		{call{"POST /v1/solve?time=50ms&machines=2", "id;duration;due\nSão;7;2\n", nil}, `"job":"São"`},
		{call{"POST /v1/solve?work=100", `{"instance": "duration,due\n7,2", "start": null}`, nil}, `"objective":5`},
		{call{"POST /v1/solve?work=100", markup, headers{"Accept": "image/svg+xml"}}, "&lt;script"},
		{call{"POST /v1/solve?work=100", markup, headers{"Accept": "text/csv"}}, "<script>,"},
		{call{"POST /v1/solve?method=milp-position&time=10", flowShop, nil}, `"engine":{`},
		{call{"POST /v1/solve?work=100&closed=2027-01-18", paint, nil}, `"end_at":"2027-01-19T10:00"`},
		{call{"POST /v1/solve?work=100&freeze=2027-01-15T14:00", envelope(paint, "start", doorOnly), nil}, `"freeze":6`},
		{call{"POST /v1/solve?work=100", envelope(paint, "setups", `[{"time": 2}]`), nil}, `"setup":2`},
		{call{"POST /v1/solve?work=100&objective=flow-time&unit=minute&begin=2027-01-15", routing, nil}, `"step":2,"step_id":"Turn","start_at":"2027-01-15T00:03"`},
		{call{"POST /v1/check?setup-time=1", envelope(paint, "result", doorOnly), nil}, `"kind":"unscheduled"`},
		{call{"POST /v1/model?method=milp-position&as=mps", flowShop, nil}, "ENDATA"},
		{call{"POST /v1/check", envelope(twoJobs, "result", doorOnly), nil}, `"valid":false`},
		{call{"POST /v1/check", envelope(twoJobs, "result", `{"objective": 9,`+doorOnly[1:]), nil}, `"claimed_objective":9`},
		{call{"POST /v1/check", form, headers{"Content-Type": "multipart/form-data; boundary=cut"}}, "Stair"},
		{call{"GET /v1/openapi.json", "", nil}, `"3.1.0"`},
	} {
		if got := c.ok(t, test.call); !strings.Contains(string(got.body), test.piece) {
			t.Errorf("%s: %s is missing from %.500s", test.line, test.piece, got.body)
		}
	}
}

func (c *client) start(t *testing.T) {
	instance := string(c.ok(t, call{line: "GET /v1/generate?problem=earliness-tardiness&jobs=60&machines=3"}).body)
	good := c.ok(t, call{line: "POST /v1/solve?work=200000", body: instance})
	cold := decode[shop.Result](t, c.ok(t, call{line: "POST /v1/solve?work=1", body: instance}))
	warm := decode[shop.Result](t, c.ok(t, call{line: "POST /v1/solve?work=1", body: envelope(instance, "start", string(good.body))}))
	if start := decode[shop.Result](t, good); warm.Objective > start.Objective || cold.Objective <= start.Objective {
		t.Errorf("from a start of %v came %v, and from none %v", start.Objective, warm.Objective, cold.Objective)
	}
}

func (c *client) headAndOptions(t *testing.T) {
	for path, item := range c.document.Paths.Map() {
		allowed := "POST, OPTIONS"
		if item.Delete != nil {
			allowed = "GET, HEAD, DELETE, OPTIONS"
		} else if item.Get != nil {
			allowed = "GET, HEAD, OPTIONS"
		}
		got := c.send(t, call{line: "OPTIONS " + path, headers: headers{"Authorization": ""}})
		if got.status != http.StatusNoContent || got.header.Get("Allow") != allowed {
			t.Errorf("OPTIONS %s: status %d, %v", path, got.status, got.header)
		}
	}
	for _, target := range []string{"methods", "limits", "openapi.json", "generate?problem=batch"} {
		if got := c.ok(t, call{line: "HEAD /v1/" + target}); got.header.Get("Content-Type") != "application/json" {
			t.Errorf("HEAD %s: %v", target, got.header)
		}
	}
}
