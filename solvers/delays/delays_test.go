package delays_test

import (
	"math"
	"slices"
	"testing"

	"github.com/escala-sched/escala/solvers"
	"github.com/escala-sched/escala/solvers/delays"
	"github.com/escala-sched/escala/solvers/internal/problems/general/generaltest"
	"github.com/escala-sched/escala/solvers/internal/solvertest"
	"github.com/escala-sched/escala/solvers/shop"
)

func analyseWorkshop(t *testing.T) *delays.Analysis {
	t.Helper()
	in, err := shop.ParseInstance([]byte(`{"problem": "job-shop", "setups": [{"time": 1}],
		"machines": [{"id": "Saw"}, {"id": "Mill", "down": [[6, 8], [12, 15]]}],
		"jobs": [
		{"id": "A", "family": "oak", "steps": [{"duration": 2, "pin": {"machine": "Saw", "start": 1}}, {"duration": 4}]},
		{"id": "B", "family": "oak", "steps": [{"duration": 2}]},
		{"id": "C", "family": "ash", "release": 4, "steps": [{"duration": 2}]},
		{"id": "D", "family": "ash", "steps": [{"duration": 1}]},
		{"id": "E", "family": "oak", "release": 2, "after": ["B", "D"], "steps": [{"duration": 1}]},
		{"id": "F", "family": "oak", "release": 20, "steps": [{"duration": 1}]},
		{"id": "G", "family": "oak", "steps": [{"duration": 1}]}]}`), nil)
	if err != nil {
		t.Fatal(err)
	}
	op := func(kind shop.Kind, job string, step int, machine string, start, end float64) shop.Operation {
		return shop.Operation{Kind: kind, Job: job, Step: step, Machine: machine, Start: start, End: end}
	}
	return delays.Analyse(in, []shop.Operation{
		op("job", "A", 1, "Saw", 1, 3), op("job", "A", 2, "Mill", 3, 9), op("job", "B", 1, "Saw", 3, 5),
		op("setup", "C", 1, "Mill", 9, 10), op("job", "C", 1, "Mill", 10, 12), op("job", "D", 1, "Mill", 15, 16),
		op("job", "E", 1, "Saw", 16, 17), op("job", "F", 1, "Saw", 20, 21), op("job", "G", 1, "Saw", 30, 31),
		op("job", "nobody", 9, "nowhere", 0, 1),
	}, 0)
}

func TestEachReason(t *testing.T) {
	analysis := analyseWorkshop(t)
	for i, want := range []delays.Cause{
		{Reason: delays.Pin, Operation: delays.None},
		{Reason: delays.PreviousStep, Operation: 0},
		{Reason: delays.Machine, Operation: 0},
		{Reason: delays.Idle, Operation: delays.None},
		{Reason: delays.Setup, Operation: 1},
		{Reason: delays.Downtime, Operation: 4},
		{Reason: delays.Predecessor, Operation: 5},
		{Reason: delays.Release, Operation: delays.None},
		{Reason: delays.Idle, Operation: delays.None},
		{Reason: delays.Idle, Operation: delays.None},
	} {
		if got := analysis.CauseOf(i); got != want {
			t.Errorf("operation %d has the cause %v, want %v", i, got, want)
		}
	}
	if got, want := analysis.CriticalPath(analysis.JobEnd("E")), []int{0, 1, 3, 4, 5, 6}; !slices.Equal(got, want) {
		t.Errorf("the path is %v, want %v", got, want)
	}
	if got := analysis.CriticalPath(analysis.JobEnd("nobody")); got != nil || analysis.LastOperation() != 8 {
		t.Errorf("an unknown job has the path %v, and the last operation is %d", got, analysis.LastOperation())
	}
}

func TestDelaysNameTheirCauses(t *testing.T) {
	analysis := analyseWorkshop(t)
	for job, want := range map[string][]delays.Delay{
		"A": {
			{Reason: delays.Downtime, Name: "Mill", Time: 2},
			{Reason: delays.Pin, Name: "Saw", Time: 1},
		},
		"C": {
			{Reason: delays.Release, Name: "", Time: 4},
			{Reason: delays.Machine, Name: "Mill", Time: 3},
			{Reason: delays.Downtime, Name: "Mill", Time: 2},
			{Reason: delays.Setup, Name: "Mill", Time: 1},
		},
		"E": {
			{Reason: delays.Predecessor, Name: "D", Time: 14},
			{Reason: delays.Release, Name: "", Time: 2},
		},
		"G": {
			{Reason: delays.Idle, Name: "Saw", Time: 24},
			{Reason: delays.Machine, Name: "Saw", Time: 6},
		},
	} {
		if got := analysis.JobDelays(job); !slices.Equal(got, want) {
			t.Errorf("%s has the delays %v, want %v", job, got, want)
		}
	}
}

func TestAFreezeIsTheCauseOfIdleTimeBeforeIt(t *testing.T) {
	in, err := shop.ParseInstance([]byte(`{"problem": "parallel", "setups": [{"time": 1}],
		"jobs": [{"id": "Old", "family": "a", "duration": 2}, {"id": "New", "family": "b", "duration": 3}]}`), nil)
	if err != nil {
		t.Fatal(err)
	}
	start := []shop.Operation{{Kind: shop.KindJob, Job: "Old", Machine: "M1", End: 2}}
	result := solve(t, in, solvers.Options{Work: 1000, Start: start, Freeze: &shop.Timestamp{Time: 10}})
	analysis := delays.Analyse(in, result.Operations, result.Freeze)
	want := []delays.Delay{
		{Reason: delays.Freeze, Name: "M1", Time: 8},
		{Reason: delays.Machine, Name: "M1", Time: 2},
		{Reason: delays.Setup, Name: "M1", Time: 1},
	}
	if got := analysis.JobDelays("New"); !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
	if got := analysis.CauseOf(analysis.JobEnd("New")); got.Reason != delays.Freeze {
		t.Errorf("the cause is %v, want the freeze", got)
	}
	if got, want := analysis.MachineLoad(0), (delays.Load{Busy: 5, Setup: 1, Uptime: 14}); got != want {
		t.Errorf("the load is %v, want %v", got, want)
	}
}

func solve(t *testing.T, in *shop.Instance, options solvers.Options) *shop.Result {
	t.Helper()
	result, err := solvers.Solve(t.Context(), in, options)
	if err != nil {
		t.Fatal(err)
	}
	return result
}

func TestDelaysAddUpOnEverySample(t *testing.T) {
	for _, problem := range solvers.Problems() {
		for _, sample := range problem.Samples {
			in, err := shop.ParseInstance([]byte(sample.JSON), nil)
			if err != nil {
				t.Fatal(err)
			}
			checkDelays(t, in, solve(t, in, solvers.Options{Work: 1000}), problem.Allows(shop.KindSetup))
		}
	}
}

func TestDelaysAddUpOnRandomShopsWithAndWithoutAFreeze(t *testing.T) {
	for seed := range uint64(200) {
		in := generaltest.Draw([]string{"parallel", "job-shop"}[seed/8%2], seed, 12, 1+int(seed%3))
		first := solve(t, in, solvers.Options{Method: "spt"})
		checkDelays(t, in, first, true)
		freeze := &shop.Timestamp{Time: first.Operations[int(seed)%len(first.Operations)].End}
		checkDelays(t, in, solve(t, in, solvers.Options{Work: 100, Start: first.Operations, Freeze: freeze}), true)
	}
}

// checkDelays requires each job's delays and work to add up to its end. In a semi-active schedule, it also requires a
// cause for every start after time 0.
func checkDelays(t *testing.T, in *shop.Instance, result *shop.Result, isSemiActive bool) {
	t.Helper()
	analysis := delays.Analyse(in, result.Operations, result.Freeze)
	for _, job := range in.Jobs {
		total := 0.0
		for _, i := range analysis.Route(job.ID) {
			total += analysis.WorkedTime(i)
			operation := result.Operations[i]
			if isSemiActive && analysis.CauseOf(i).Reason == delays.Idle && operation.Start > 0 {
				t.Fatalf("%+v has no cause under the freeze %v, in\n%s", operation, result.Freeze, solvertest.JSON(in))
			}
		}
		for _, delay := range analysis.JobDelays(job.ID) {
			total += delay.Time
		}
		if end := result.Operations[analysis.JobEnd(job.ID)].End; math.Abs(total-end) > 1e-4 {
			t.Fatalf("the work and delays of %s add up to %v, but it ends at %v, in\n%s", job.ID, total, end,
				solvertest.JSON(in))
		}
	}
}
