//go:build toy

package solvers_test

import (
	"errors"
	"fmt"
	"io"
	"strings"
	"testing"

	"github.com/escala-sched/escala/solvers"
	"github.com/escala-sched/escala/solvers/shop"
)

// queueTimeCases give each general problem an instance whose optimum depends on a queue time.
var queueTimeCases = []struct {
	json    string
	optimum float64
}{
	{`{"problem": "parallel", "jobs": [{"duration": 2, "queue_time": 3.25}, {"duration": 3}]}`, 5.25},
	{`{"problem": "job-shop", "machines": 2, "jobs": [
		{"steps": [{"duration": {"M1": 3}}, {"duration": {"M2": 4}, "queue_time": 3.5}]},
		{"steps": [{"duration": {"M1": 1}}, {"duration": {"M2": 2}}]}]}`, 10.5},
}

func parseQueueTimeCase(t *testing.T, json string) *shop.Instance {
	t.Helper()
	in, err := shop.ParseInstance([]byte(json), nil)
	if err != nil {
		t.Fatal(err)
	}
	return in
}

func TestToyConstraintIsSolvedByAutoAndChecked(t *testing.T) {
	for _, test := range queueTimeCases {
		in := parseQueueTimeCase(t, test.json)
		result, err := solvers.Solve(t.Context(), in, solvers.Options{Work: 10_000})
		if err != nil || result.Objective != test.optimum {
			t.Fatalf("%s: got %+v and error %v, want objective %v", in.Problem, result, err, test.optimum)
		}
		relaxed := in.Clone()
		for i := range relaxed.Jobs[0].StepCount() {
			relaxed.Jobs[0].StepFieldsAt(i).Set(shop.QueueTime, nil)
		}
		tooEarly, err := solvers.Retime(relaxed, result.Operations)
		if err != nil {
			t.Fatal(err)
		}
		report, err := solvers.Check(in, tooEarly)
		if err != nil || len(report.Faults) != 1 || report.Faults[0].Kind != shop.QueueTimeTooShort {
			t.Errorf("%s: got %+v and error %v, want one violation of the queue time", in.Problem, report, err)
		}
	}
}

func TestToyConstraintIsDeclinedBySpecialisedMethods(t *testing.T) {
	for _, test := range queueTimeCases {
		in := parseQueueTimeCase(t, test.json)
		for _, problem := range solvers.Problems() {
			for _, method := range problem.Methods {
				if problem.Problem != in.Problem || method.Name == "auto" || method.Name == "activity-list" {
					continue
				}
				var err error
				if method.Model {
					err = solvers.WriteModel(t.Context(), io.Discard, in, "lp", solvers.ModelOptions{Method: method.Name})
				} else {
					_, err = solvers.Solve(t.Context(), in, solvers.Options{Method: method.Name, Work: 10_000})
				}
				located, _ := errors.AsType[*shop.Error](err)
				// Moore's rule declines the objective before it looks at the features.
				namesFeature := method.Name == "moore" || strings.Contains(fmt.Sprint(err), "queue times")
				if located == nil || located.Kind() != shop.Unsupported || !namesFeature {
					t.Errorf("%s %s: got error %v, want it to decline queue times", in.Problem, method.Name, err)
				}
			}
		}
	}
}
