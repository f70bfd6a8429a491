package drafts

import (
	"encoding/json"
	"reflect"
	"slices"
	"testing"

	"github.com/escala-sched/escala/solvers/shop"
)

func newDraftFromJSON(t *testing.T, text string) (Draft, *shop.Instance) {
	t.Helper()
	in, err := shop.ParseInstance([]byte(text), nil)
	if err != nil {
		t.Fatal(err)
	}
	schema, _ := shop.SchemaOf(in.Problem)
	return New(in, schema, ""), in
}

func findCell(d Draft, row, field int) Place {
	return Place{Part: Cell, Row: row, Column: slices.Index(d.Columns, Column{field, None})}
}

// storeAndRestore passes a draft through its stored JSON.
func storeAndRestore(t *testing.T, d Draft, in *shop.Instance) Draft {
	t.Helper()
	data, _ := json.Marshal(d.Store(in, "", true))
	var stored Stored
	if err := json.Unmarshal(data, &stored); err != nil {
		t.Fatal(err)
	}
	restored, err := stored.Restore(in)
	if err != nil {
		t.Fatal(err)
	}
	return restored
}

// With the toy build tag, this also covers the example constraint's field.
func TestEveryOptionalStepColumnIsEditable(t *testing.T) {
	for _, text := range []string{
		`{"problem": "parallel", "jobs": [{"duration": 3}]}`,
		`{"problem": "job-shop", "jobs": [{"steps": [{"duration": 3}]}]}`,
	} {
		original, originalInstance := newDraftFromJSON(t, text)
		for _, field := range slices.Concat(original.Schema.Columns, original.Schema.StepColumns) {
			if !field.OmitEmpty {
				continue
			}
			f := max(original.fieldIndex(field.Name), original.fieldIndex(stepPrefix+field.Name))
			if !slices.Contains(original.HiddenFields(), f) {
				t.Fatalf("%s: the unused column is not hidden", field.Name)
			}
			sample := "2.5"
			if field.Shape == shop.Choice {
				sample = "pending"
			}
			d := original.ShowField(f)
			d = storeAndRestore(t, d.With(findCell(d, 0, f), sample), originalInstance)
			in, faults := d.Build()
			if in == nil {
				t.Fatalf("%s: %v", field.Name, faults.First)
			}
			step := in.Jobs[0].Step(0)
			if step.Text(field) != sample || step.DurationOn(0) != 3 || in.Jobs[0].Family != "" {
				t.Errorf("%s: got job %+v after typing %q", field.Name, in.Jobs[0], sample)
			}
			reopened := New(in, d.Schema, "")
			if got := reopened.Text(findCell(reopened, 0, f)); got != sample {
				t.Errorf("%s: the reopened cell has %q, want %q", field.Name, got, sample)
			}
		}
	}
}

func TestEditedRowKeepsStepFieldsAndModes(t *testing.T) {
	d, want := newDraftFromJSON(t, `{"problem": "job-shop", "machines": 100, "jobs": [{"family": "red", "steps": [
		{"duration": {"M1": 1}},
		{"duration": {"M70": 3, "M7": 2}, "key": "20", "family": "blue", "setup": 1, "release": 4, "notes": {"Tool": "Saw"}}]}]}`)
	d = d.With(findCell(d, 1, d.fieldIndex(stepLabel)), "Cut")
	got, faults := storeAndRestore(t, d, want).Build()
	want.Jobs[0].Steps[1].ID = "Cut"
	if !reflect.DeepEqual(got, want) {
		t.Errorf("got %+v and error %v, want %+v", got, faults.First, want)
	}
}
