package shop_test

import (
	"errors"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/escala-sched/escala/solvers/shop"
)

const stepFieldsJSON = `{"problem": "job-shop", "machines": 2, "setups": [{"time": 2}],
	"calendar": {"begin": "2027-01-11T08:00", "time_basis": "working"}, "jobs": [
	{"id": "A", "family": "red", "due": 9, "steps": [
		{"id": "Cut", "key": 10, "duration": {"M1": 3}, "status": "pending", "notes": {"Tool": "Saw"}},
		{"key": "20", "duration": {"M1": 1}, "family": "blue", "setup": 0.5, "release": "2027-01-11T13:00"}]},
	{"id": "B", "steps": [{"duration": 4}]}]}`

func parseInstance(t *testing.T, text string) *shop.Instance {
	t.Helper()
	in, err := shop.ParseInstance([]byte(text), nil)
	if err != nil {
		t.Fatal(err)
	}
	return in
}

func assertJSONRoundTrip(t *testing.T, in *shop.Instance) string {
	t.Helper()
	written, err := in.MarshalJSON()
	if err != nil {
		t.Fatal(err)
	}
	if got := parseInstance(t, string(written)); !reflect.DeepEqual(got, in) {
		t.Errorf("the instance changed in a round trip through %.500s", written)
	}
	return string(written)
}

func TestStepFieldsRoundTripAndAreOmittedWhenUnset(t *testing.T) {
	in := parseInstance(t, stepFieldsJSON)
	job := &in.Jobs[0]
	if job.Steps[0].Key != "10" || job.StepFamily(0) != "red" || job.StepFamily(1) != "blue" || job.StepRelease(1) != 5 {
		t.Errorf("got steps %+v", job.Steps)
	}
	if written := assertJSONRoundTrip(t, in); !strings.Contains(written, `{"id":"B","steps":[{"duration":4}]}`) {
		t.Errorf("job B gained keys in %s", written)
	}
}

func TestOperationsRepeatStepFieldsAndJobsReportLateness(t *testing.T) {
	in := parseInstance(t, stepFieldsJSON)
	operations := []shop.Operation{
		{Kind: shop.KindJob, Job: "A", Step: 1, Machine: "M1", End: 3},
		{Kind: shop.KindJob, Job: "A", Step: 2, Machine: "M1", Start: 5.5, End: 6.5},
		{Kind: shop.KindJob, Job: "B", Step: 1, Machine: "M2", End: 4},
	}
	if err := in.Stamp(operations); err != nil {
		t.Fatal(err)
	}
	if op := operations[0]; op.Key != "10" || op.StepID != "Cut" || op.Family != "red" || operations[1].Family != "blue" {
		t.Errorf("got operations %+v", operations)
	}
	want := []shop.JobResult{
		{ID: "A", End: 6.5, Lateness: new(-2.5), EndAt: "2027-01-11T14:30"},
		{ID: "B", End: 4, EndAt: "2027-01-11T12:00"},
	}
	if got := in.SummarizeJobs(operations); !reflect.DeepEqual(got, want) {
		t.Errorf("got jobs %+v, want %+v", got, want)
	}
	if got := in.Measure(operations)[shop.SetupTime]; got != 2.5 {
		t.Errorf("got setup time %v, want the changeover of 2 plus the step's 0.5", got)
	}
}

func TestInvalidStepFieldsAreLocated(t *testing.T) {
	for field, want := range map[string]string{
		`"setup": -1`:                  `job "J1": step 2: setup: must not be negative`,
		`"status": "done"`:             `job "J1": step 2: status: must be pending or running, but is "done"`,
		`"release": "2027-01-11"`:      `begin`,
		`"notes": {"a": "", "a": "b"}`: `job "J1": step 2: notes: "a" is given twice`,
		`"key": []`:                    `item 2 key: must be text`,
	} {
		text := `{"problem": "job-shop", "jobs": [{"steps": [{"duration": 1}, {"duration": 1, ` + field + `}]}]}`
		if _, err := shop.ParseInstance([]byte(text), nil); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got error %v, want %s", field, err, want)
		}
	}
}

func TestLargeJobShopStoresOnlyModes(t *testing.T) {
	in := parseInstance(t, string(buildJobShopJSON(1000, 1000)))
	if steps, modes := in.CountSteps(); steps != 10_000 || modes != 10_000 {
		t.Errorf("got %d steps and %d modes, want 10,000 of each", steps, modes)
	}
	step := in.Jobs[1].Steps[1]
	if step.Duration != nil || step.DurationOn(20) != 3 || !shop.IsForbidden(step.DurationOn(21)) {
		t.Errorf("got step %+v, want only the mode of duration 3 on machine index 20", step)
	}
	assertJSONRoundTrip(t, in)

	dense := in.Clone()
	dense.Jobs[1].Steps[1] = shop.Step{Duration: step.DurationRow(1000)}
	if err := dense.Complete(nil); err != nil || !reflect.DeepEqual(dense, in) {
		t.Errorf("Complete did not convert a row to modes; error: %v", err)
	}
	dense.Jobs[0].Steps[0].Modes[0].Machine = 1000
	if dense.Validate() == nil || in.Validate() != nil {
		t.Error("want a machine index out of range to invalidate the clone alone")
	}
}

func TestTooManyModesAreRejected(t *testing.T) {
	steps := strings.Repeat(`{"duration": 1},`, shop.MaxCells/1000) + `{"duration": 1}`
	_, err := shop.ParseInstance([]byte(`{"problem": "job-shop", "machines": 1000, "jobs": [{"steps": [`+steps+`]}]}`), nil)
	if located, _ := errors.AsType[*shop.Error](err); located == nil || located.Kind() != shop.TooLarge {
		t.Errorf("got error %v, want one of kind too-large", err)
	}
}

// Each column must have its own storage: setting one changes its text and no other column's.
func TestEveryColumnHasItsOwnAccessor(t *testing.T) {
	type record interface {
		Text(column shop.Field) string
		SetText(column shop.Field, text string) error
	}
	samples := map[shop.Shape]string{shop.Text: "a", shop.Names: "a|b", shop.Pinned: "M1 @ 2", shop.Intervals: "1 to 2"}
	assertIndependent := func(columns []shop.Field, newRecord func() record) {
		for _, column := range columns {
			sample := samples[column.Shape]
			switch {
			case column.Shape == shop.Choice:
				sample = strings.Fields(column.Choices)[0]
			case column.Numeric() && column.Min >= 1:
				sample = "1.5"
			case column.Numeric():
				sample = "0.5"
			}
			target, empty := newRecord(), newRecord()
			if err := target.SetText(column, sample); err != nil || target.Text(column) != sample {
				t.Errorf("%s: got %q and error %v, want %q", column.Name, target.Text(column), err, sample)
			}
			hasChanged := func(f shop.Field) bool { return f.Name != column.Name && target.Text(f) != empty.Text(f) }
			if slices.ContainsFunc(columns, hasChanged) {
				t.Errorf("setting %s changed another column", column.Name)
			}
		}
	}
	for _, schema := range shop.Schemas() {
		assertIndependent(schema.Columns, func() record { return &shop.Job{} })
		assertIndependent(schema.StepColumns, func() record { return &shop.Step{} })
		assertIndependent(schema.MachineColumns, func() record { return &shop.Machine{} })
	}
}

func TestAllZeroWeightsAreRejected(t *testing.T) {
	for problem, want := range map[string]string{
		"parallel": "weight", "job-shop": "weight", "earliness-tardiness": "late_weight",
	} {
		job := shop.Job{ID: "A", Duration: shop.PerMachine{5}, Due: 1}
		if problem == "job-shop" {
			job.Duration, job.Steps = nil, []shop.Step{{Duration: job.Duration}}
		}
		in := &shop.Instance{Problem: problem, Machines: shop.NumberedMachines(1), Jobs: []shop.Job{job}}
		if located, _ := errors.AsType[*shop.Error](in.Validate()); located == nil || located.Field != want {
			t.Errorf("%s: got error %v, want one about %s", problem, located, want)
		}
		stored, _ := in.MarshalJSON()
		if got, err := shop.ParseStoredInstance(stored); err != nil || got.Jobs[0].Get(want)[0] != 1 {
			t.Errorf("%s: the stored instance did not open with the default weight; error: %v", problem, err)
		}
	}
}
