package formats_test

import (
	"bytes"
	"context"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/escala-sched/escala/solvers"
	"github.com/escala-sched/escala/solvers/formats"
	"github.com/escala-sched/escala/solvers/formats/workbook"
	"github.com/escala-sched/escala/solvers/formats/xlsx"
	"github.com/escala-sched/escala/solvers/shop"
)

var withWorkbooks = formats.Options{Workbook: xlsx.Sheets}

func solvedWorkbook(t *testing.T, in *shop.Instance) ([]byte, *shop.Result) {
	t.Helper()
	result, err := solvers.Solve(context.Background(), in, solvers.Options{Work: 1})
	if err != nil {
		t.Fatal(err)
	}
	var file bytes.Buffer
	if err := workbook.Write(&file, in, result); err != nil {
		t.Fatal(err)
	}
	return file.Bytes(), result
}

// sameOperation allows for the 15 digits that a spreadsheet keeps.
func sameOperation(a, b shop.Operation) bool {
	near := math.Abs(a.Start-b.Start)+math.Abs(a.End-b.End) <= 1e-14*a.End
	a.Start, a.End = b.Start, b.End
	return near && a == b
}

func checkWorkbook(t *testing.T, file []byte, in *shop.Instance, operations []shop.Operation) *shop.Instance {
	t.Helper()
	got, err := formats.Read(file, withWorkbooks)
	if err != nil {
		t.Fatalf("%v, of\n%s", err, asJSON(in))
	}
	if got, want := asJSON(spelledOut(got.Instance)), asJSON(spelledOut(in)); got != want {
		t.Fatalf("read\n%s\nwant\n%s", got, want)
	}
	schedule, err := withWorkbooks.ReadSchedule(file)
	if err != nil || !slices.EqualFunc(schedule.Operations, operations, sameOperation) {
		t.Fatalf("read %+v, %v\nwant %+v, of\n%s", schedule, err, operations, asJSON(in))
	}
	if report, err := solvers.Check(got.Instance, schedule.Operations); err != nil || !report.Valid {
		t.Fatalf("%v, %v, of\n%s", report.Violations, err, asJSON(in))
	}
	return got.Instance
}

func TestWorkbooksOfSamplesReadBack(t *testing.T) {
	for _, problem := range solvers.Problems() {
		for _, sample := range problem.Samples {
			in, err := shop.ParseInstance([]byte(sample.JSON), nil)
			if err != nil {
				t.Fatal(err)
			}
			file, result := solvedWorkbook(t, in)
			if got := checkWorkbook(t, file, in, result.Operations); asJSON(got) != asJSON(in) {
				t.Errorf("read\n%s\nwant, spelt the same,\n%s", asJSON(got), asJSON(in))
			}
		}
	}
}

// furnishShop adds what a job table alone does not hold.
func furnishShop(random *rand.Rand, in *shop.Instance, schema shop.Schema) {
	coin := func() bool { return random.IntN(2) == 0 }
	in.Name = hostileIDs(random, 1)[0]
	if in.Calendar == nil && coin() {
		in.Calendar = &shop.Calendar{Unit: "second"}
		if coin() {
			in.Calendar.Begin = "2027-01-11T00:00"
		}
	}
	if len(in.Jobs[0].Slowdown) > 0 {
		in.Jobs[0].Slowdown[0] = 1 / 0.93 // more digits than a spreadsheet keeps
	}
	if _, general := schema.Setting("setups"); !general {
		return
	}
	if table := (shop.SetupTable{Families: append(hostileIDs(random, 2), ""), Time: new(0.25)}); coin() {
		for range table.Families {
			table.Times = append(table.Times, []float64{float64(random.IntN(9)), 1.125, 0})
		}
		in.Jobs[0].Family, table.Machines = table.Families[0], []string{in.Machines[0].ID}
		in.Setups = append([]shop.SetupTable{table}, in.Setups...)
	}
	if in.Dated() && coin() {
		in.Machines[0].Down = &shop.Downtime{{From: shop.Timestamp{Date: "2027-02-01"}, To: shop.Timestamp{Date: "2027-02-02"}}, {From: shop.Timestamp{Time: 7}, To: shop.Timestamp{Date: "2027-01-12T00:00"}}}
	}
	for _, job := range in.Jobs {
		for _, step := range job.Steps {
			for k := 1; k < len(step.Duration) && !shop.IsForbidden(step.Duration[0]) && coin(); k++ {
				step.Duration[k] = step.Duration[0]
			}
		}
	}
}

func TestWorkbooksOfRandomInstancesReadBack(t *testing.T) {
	const draws = 25
	for _, problem := range solvers.Problems() {
		t.Run(problem.Problem, func(t *testing.T) {
			random := rand.New(rand.NewPCG(19, 1))
			for left := draws; left > 0; {
				in := randomInstance(random, problem.Schema)
				if furnishShop(random, in, problem.Schema); in.Complete(nil) != nil || solvers.Validate(in) != nil {
					continue // such as pins that cannot hold
				}
				file, result := solvedWorkbook(t, in)
				checkWorkbook(t, file, in, result.Operations)
				left--
			}
		})
	}
}
