//go:build toy

package cli

import (
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"

	"github.com/escala-sched/escala/api"
)

// queueTimeTable has makespan 7 without its queue time, and 9.5 with it.
const queueTimeTable = "id,step,machine,duration (h),Quarantine (min)\nA,1,Saw,3,\nA,2,Mill,4,150\nB,1,Mill,2,\n"

func TestToyConstraintIsReadFromATable(t *testing.T) {
	inFolder(t)
	save(t, "orders.csv", queueTimeTable)
	expect(t, escala(t, "convert orders.csv", "").stdout, `"queue_time":2.5`)
	expect(t, escala(t, "solve orders.csv --work 10000 --json --xlsx plan.xlsx", "").stdout, `"objective": 9.5`)
	expect(t, escala(t, "convert plan.xlsx", "").stdout, `"queue_time":2.5`)
}

func TestToyConstraintIsServedByTheAPI(t *testing.T) {
	handler := api.New(api.Config{})
	send := func(method, target, body string) string {
		response := httptest.NewRecorder()
		handler.ServeHTTP(response, httptest.NewRequest(method, target, strings.NewReader(body)))
		return response.Body.String()
	}
	const instance = `{"problem": "parallel", "jobs": [{"duration": 2, "queue_time": 3}]}`
	expect(t, send(http.MethodGet, "/v1/methods", ""), `"queue_time"`)
	expect(t, send(http.MethodPost, "/v1/solve?work=10000", instance), `"objective":5`)
	expect(t, send(http.MethodPost, "/v1/solve?work=10000", queueTimeTable), `"objective":9.5`)
}
