package formats_test

import (
	"errors"
	"reflect"
	"testing"

	"github.com/escala-sched/escala/solvers/formats"
	"github.com/escala-sched/escala/solvers/shop"
)

func TestWarningsHaveKindsAndSubjects(t *testing.T) {
	read, err := formats.Read([]byte("id,colour,duration,due,early_weight,late_weight,client\nA,red,3,4,1,,X\nB,tan,2,5,1,2,Y\nTotal,,5,,,,\n"), formats.Options{})
	if err != nil || len(read.Remarks) != len(read.Warnings) {
		t.Fatal(read, err)
	}
	for i := range read.Remarks {
		if read.Remarks[i].Text != read.Warnings[i] {
			t.Errorf("note %d is not its warning: %q", i, read.Remarks[i].Text)
		}
		read.Remarks[i].Text = ""
	}
	if want := []shop.Warning{
		{Kind: shop.Ignored, Line: 4}, {Kind: shop.Defaulted, Line: 2, Columns: []int{6}}, {Kind: shop.Noted, Columns: []int{2, 7}},
		{Kind: shop.Defaulted, Field: "idle"}, {Kind: shop.Defaulted, Field: "machines"},
	}; !reflect.DeepEqual(read.Remarks, want) {
		t.Errorf("got %+v for %q", read.Remarks, read.Warnings)
	}
}

func TestErrorsHaveKinds(t *testing.T) {
	for text, want := range map[string]shop.ErrorKind{
		"id;duration;due\nA;1,234;5\n":     shop.Ambiguous,
		"id,duration,due\nA,,5\n":          shop.Missing,
		"id,duration,due\nA,-1,5\n":        shop.Invalid,
		"id,duration,wear\nA,1,0\nA,2,0\n": shop.Repeated,
		"%PDF-1.7":                         shop.Unsupported,
		`{"problem": "flow-shop", "due": 1, "jobs": [{"colour": 1}]}`: shop.Unknown,
	} {
		_, err := formats.Read([]byte(text), formats.Options{})
		if fault, ok := errors.AsType[*shop.Error](err); !ok || fault.Kind() != want {
			t.Errorf("%q: got %#v, want %s", text, err, want)
		}
	}
}
