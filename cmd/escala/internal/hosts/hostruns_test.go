//go:build !js

package hosts_test

import (
	"fmt"
	"net/http"
	"testing"
	"time"

	"github.com/escala-sched/escala/api/runs"
	"github.com/escala-sched/escala/solvers"
	"github.com/escala-sched/escala/solvers/shop"
)

// startRun returns the address of a new run.
func (c *client) startRun(t *testing.T, query, body string) string {
	t.Helper()
	got := c.send(t, call{line: "POST /v1/runs?" + query, body: body})
	if run := decode[runs.Run](t, got); got.status != http.StatusAccepted || len(run.ID) < 20 || got.header.Get("Location") != "/v1/runs/"+run.ID {
		t.Fatalf("%s: status %d, %v: %.500s", query, got.status, got.header, got.body)
	}
	return got.header.Get("Location")
}

// await follows a run to its end, and wants its best schedule never to get worse.
func (c *client) await(t *testing.T, address string) *shop.Result {
	t.Helper()
	var best *shop.Result
	for deadline := time.Now().Add(2 * time.Minute); time.Now().Before(deadline); time.Sleep(50 * time.Millisecond) {
		run := decode[runs.Run](t, c.ok(t, call{line: "GET " + address}))
		if run.State == runs.Failed || best != nil && run.Result.Objective > best.Objective {
			t.Fatalf("after %+v came %+v", best, run)
		}
		if best = run.Result; run.State == runs.Done {
			return best
		}
	}
	t.Fatal("the run did not end")
	return nil
}

func (c *client) runs(t *testing.T) {
	for _, problem := range solvers.Problems() {
		drawn := c.ok(t, call{line: "GET /v1/generate?jobs=30&machines=4&problem=" + problem.Problem})
		got := c.await(t, c.startRun(t, "work=20000&threads=2", string(drawn.body)))
		report, err := solvers.Check(decode[*shop.Instance](t, drawn), got.Operations)
		if err != nil || !report.Valid || report.Objective != got.Objective || got.Status != shop.Optimal && got.Work != 40000 {
			t.Errorf("%s: %v after %d work: %+v, %v", problem.Problem, got.Objective, got.Work, report, err)
		}
	}
	if got := c.await(t, c.startRun(t, "work=100&freeze=2027-01-15T14:00", envelope(paint, "start", doorOnly))); got.Freeze != 6 {
		t.Errorf("under a freeze: %+v", got)
	}
	replanned := c.await(t, c.startRun(t, "work=100&now=2027-01-15T09:00", envelope(paint, "start", doorOnly)))
	if replanned.Now != "2027-01-15T09:00" || len(replanned.Running) != 1 {
		t.Errorf("a re-plan: %+v", replanned)
	}
	if got := c.await(t, c.startRun(t, "method=milp-position&set=start=false&work=400000", flowShop)); got.Engine == nil || got.Status != shop.Optimal {
		t.Errorf("a model: %+v", got)
	}
}

func (c *client) runCeilings(t *testing.T) {
	limits := decode[struct {
		Runs    int     `json:"max_runs"`
		Threads int     `json:"max_threads"`
		Seconds float64 `json:"max_run_seconds"`
		Work    int64   `json:"max_run_work"`
	}](t, c.ok(t, call{line: "GET /v1/limits"}))
	instance, long := string(c.ok(t, call{line: "GET /v1/generate?problem=earliness-tardiness&jobs=80&machines=3"}).body), fmt.Sprint("time=", limits.Seconds)
	var addresses []string
	for range limits.Runs {
		addresses = append(addresses, c.startRun(t, long, instance))
	}
	noKey := headers{"Authorization": ""}
	c.wantRefused(t, []refusal{
		{call{"POST /v1/runs", twoJobs, nil}, fault{429, "", "max_runs"}, "runs at once"},
		{call{fmt.Sprint("POST /v1/runs?time=", limits.Seconds+1), twoJobs, nil}, fault{422, "time", "max_run_seconds"}, "limit of"},
		{call{fmt.Sprint("POST /v1/runs?work=", limits.Work+1), twoJobs, nil}, fault{422, "work", "max_run_work"}, "limit of"},
		{call{fmt.Sprint("POST /v1/runs?threads=", limits.Threads+1), twoJobs, nil}, fault{422, "threads", "max_threads"}, "limit of"},
		{call{"POST /v1/runs?threads=0", twoJobs, nil}, fault{400, "threads", ""}, "from 1"},
		{call{"POST /v1/runs?method=ed", twoJobs, nil}, fault{400, "method", ""}, "edd"},
		{call{"GET /v1/runs/none", "", nil}, fault{404, "", ""}, "no such run"},
		{call{"DELETE /v1/runs/none", "", nil}, fault{404, "", ""}, "no such run"},
		{call{"POST /v1/runs", twoJobs, noKey}, fault{401, "", ""}, "key"},
		{call{"GET " + addresses[0], "", noKey}, fault{401, "", ""}, "key"},
		{call{"DELETE " + addresses[0], "", noKey}, fault{401, "", ""}, "key"},
	})
	for _, address := range addresses {
		stopped := c.ok(t, call{line: "DELETE " + address})
		if run := decode[runs.Run](t, stopped); run.State != runs.Cancelled || run.Result == nil {
			t.Errorf("stopped: %.500s", stopped.body)
		}
		if later := c.ok(t, call{line: "GET " + address}); string(later.body) != string(stopped.body) {
			t.Errorf("a stopped run became %.500s", later.body)
		}
	}
	done := c.startRun(t, "", twoJobs)
	if c.await(t, done); decode[runs.Run](t, c.ok(t, call{line: "DELETE " + done})).State != runs.Done {
		t.Error("a run that was done did not stay so")
	}
}
