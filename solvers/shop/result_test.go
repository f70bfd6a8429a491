package shop_test

import (
	"encoding/json"
	"errors"
	"reflect"
	"strings"
	"testing"

	"github.com/escala-sched/escala/solvers/shop"
)

func TestResultOfFormat1(t *testing.T) {
	want := &shop.Result{
		Format: 1, Problem: "deterioration", Method: "auto", Seed: shop.MaxSeed, Work: 48210, Seconds: 0.004,
		Status: shop.Feasible, Objective: 80, Bound: 60, Gap: 0.25, Operations: []shop.Operation{
			{Kind: shop.KindJob, Job: "J1", Machine: "M1", End: 30, Batch: 1},
			{Kind: shop.KindMaintenance, Machine: "M1", Start: 30, End: 32.5},
		},
	}
	data := fixture(t, "result")
	if got, err := shop.ParseResult(data); err != nil || !reflect.DeepEqual(got, want) {
		t.Errorf("read %+v, %v", got, err)
	}
	if written, err := json.Marshal(want); err != nil || string(written) != strings.Join(strings.Fields(string(data)), "") {
		t.Errorf("wrote %s, %v", written, err)
	}
}

func TestAResultNeedsOnlyItsOperations(t *testing.T) {
	got, err := shop.ParseResult([]byte(`{"student": "a", "operations": [{"job": 7, "machine": 2, "start": 1, "end": 2, "batch": null, "note": []}]}`))
	want := &shop.Result{Operations: []shop.Operation{{Kind: shop.KindJob, Job: "7", Machine: "2", Start: 1, End: 2}}}
	if err != nil || !reflect.DeepEqual(got, want) {
		t.Errorf("read %+v, %v", got, err)
	}
}

func resultErrorCases() []fault {
	return []fault{
		{`{"operations": [}`, "line 1, column 17: broken JSON"},
		{`[]`, "a result must be an object in { }, but is a list"},
		{`{"format": 2, "operations": []}`, "format: is 2, but this version"},
		{`{}`, "operations: is missing"},
		{`{"operations": 3}`, "operations: must be a list in [ ], but is 3"},
		{`{"operations": [], "seed": "x"}`, "seed: cannot be a JSON string"},
		{`{"operations": [], "work": ` + strings.Repeat("9", 3000) + `}`, "work: cannot be a JSON number 999"},
		{`{"operations": [null]}`, "operations: operation number 1: must be an object in { }, but is null"},
		{`{"operations": [{"machine": "M1", "start": 0}]}`, "operations: operation number 1: end: is missing"},
		{`{"operations": [{"machine": "M1", "start": "0", "end": 1}]}`, "operations: operation number 1: start: must be a number"},
		{`{"operations": [{"machine": "M1", "start": 0, "end": 1, "batch": 1.5}]}`, "operations: operation number 1: batch: must be a whole number, but is 1.5"},
	}
}

func TestInvalidResults(t *testing.T) {
	for _, test := range resultErrorCases() {
		_, err := shop.ParseResult([]byte(test.json))
		assertError(t, err, test.message)
	}
}

func TestSetBound(t *testing.T) {
	for _, test := range []struct {
		objective, given, bound, gap float64
		status                       shop.Status
	}{
		{80, 60, 60, 0.25, shop.Feasible},
		{80, -5, 0, 1, shop.Feasible},
		{80, 80 + 1e-9, 80, 0, shop.Optimal},
		{80, 80 - 1e-12, 80, 0, shop.Optimal},
		{0, 0, 0, 0, shop.Optimal},
		{1e6, 1e6 - 1, 1e6 - 1, 1e-6, shop.Optimal},
		{1e6, 1e6 - 2, 1e6 - 2, 2e-6, shop.Feasible},
	} {
		result := shop.Result{Objective: test.objective}
		err := result.SetBound(test.given)
		if err != nil || result.Bound != test.bound || result.Gap != test.gap || result.Status != test.status {
			t.Errorf("got %+v, want %+v", result, test)
		}
	}
}

func FuzzParseResult(f *testing.F) {
	f.Add(fixture(f, "result"))
	for _, test := range resultErrorCases() {
		f.Add([]byte(test.json))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		result, err := shop.ParseResult(data)
		if err != nil {
			assertError(t, err, "")
			return
		}
		result.Format = shop.Format
		written, err := json.Marshal(result)
		if err != nil {
			t.Fatal(err)
		}
		if again, err := shop.ParseResult(written); err != nil || !reflect.DeepEqual(result, again) {
			t.Errorf("%+v came back as %+v, %v", result, again, err)
		}
	})
}

func TestSetBoundRejectsBoundAboveObjective(t *testing.T) {
	result := shop.Result{Objective: 80}
	err := result.SetBound(81)
	if !errors.Is(err, shop.ErrInvalidBound) || result.Status != shop.Feasible || result.Bound != 0 {
		t.Errorf("got %+v and error %v, want a feasible result with bound 0 and ErrInvalidBound", result, err)
	}
}
