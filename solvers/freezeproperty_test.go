package solvers_test

import (
	"math"
	"slices"
	"testing"

	"github.com/escala-sched/escala/solvers"
	"github.com/escala-sched/escala/solvers/internal/problems/general/generaltest"
	"github.com/escala-sched/escala/solvers/internal/search"
	"github.com/escala-sched/escala/solvers/internal/solvertest"
	"github.com/escala-sched/escala/solvers/shop"
)

// drawDatedShop adds a calendar with shifts to a small shop that mixes every feature.
func drawDatedShop(t *testing.T, seed uint64) *shop.Instance {
	t.Helper()
	random := search.NewRand(seed)
	for {
		problem := []string{"parallel", "job-shop", "job-shop"}[seed%3]
		in := generaltest.Draw(problem, random.Uint64(), 14, 1+random.Intn(3))
		week := []string{"Mon-Fri 08:00-16:00", "Mon-Sat 06:10-10:30 11:10-14:50",
			"Mon-Sun 22:00-06:00"}[random.Intn(3)]
		in.Calendar = &shop.Calendar{Begin: "2027-01-11T08:20", Week: week}
		if random.Intn(2) == 0 {
			in.Machines[0].Week = "Mon-Sat 07:20-12:00"
		}
		text, err := in.MarshalJSON()
		if err != nil {
			t.Fatal(err)
		}
		// A pin may now fall outside the shifts, or too close to another.
		dated, err := shop.ParseInstance(text, nil)
		if err == nil && solvers.Validate(dated) == nil {
			return dated
		}
	}
}

// listStepsBefore returns the machine, times and order of the steps that start before a time.
func listStepsBefore(until float64, operations []shop.Operation) []shop.Operation {
	return slices.DeleteFunc(slices.Clone(operations), func(operation shop.Operation) bool {
		return operation.Kind != shop.KindJob || operation.Start >= until
	})
}

func TestAFreezeOfASolvedScheduleIsNeverRejected(t *testing.T) {
	for seed := range uint64(150) {
		in, random := drawDatedShop(t, seed), search.NewRand(seed)
		previous := solve(t, in, solvers.Options{Seed: seed, Work: 3000})
		until := 0.0
		for range 4 { // each result is frozen in turn, at a later time
			operation := previous.Operations[random.Intn(len(previous.Operations))]
			times := []float64{operation.Start, operation.End, math.Round((operation.Start+operation.End)*6) / 12}
			until = max(until, times[random.Intn(len(times))])
			options := solvers.Options{Seed: seed, Work: 3000, Start: previous.Operations,
				Freeze: &shop.Timestamp{Time: until}}
			result, err := solvers.Solve(t.Context(), in, options)
			if err != nil {
				t.Fatalf("seed %d: frozen at %v: %v, for %v of\n%s", seed, until, err, previous.Operations,
					solvertest.JSON(in))
			}
			got, want := listStepsBefore(until, result.Operations), listStepsBefore(until, previous.Operations)
			report, err := solvers.Check(in, result.Operations)
			if err != nil || !report.Valid || !slices.Equal(got, want) || result.Objective > previous.Objective+1e-6 {
				t.Fatalf("seed %d: frozen at %v, the objective %v became %v and the past\n%v became\n%v (%v, %v), in\n%s",
					seed, until, previous.Objective, result.Objective, want, got, report.Violations, err, solvertest.JSON(in))
			}
			previous = result
		}
	}
}
