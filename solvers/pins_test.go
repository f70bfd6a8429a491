package solvers_test

import (
	"context"
	"fmt"
	"runtime"
	"strconv"
	"testing"
	"time"

	"github.com/escala-sched/escala/solvers"
	"github.com/escala-sched/escala/solvers/internal/search"
	"github.com/escala-sched/escala/solvers/shop"
)

// newPinnedShop returns a parallel instance in which every other job is pinned to a start. The pins leave gaps of the
// given length, and the other jobs take from 3 to 19.
func newPinnedShop(jobCount, machineCount, gap int) *shop.Instance {
	const pinnedDuration = 10
	random := search.NewRand(1)
	in := &shop.Instance{Problem: "parallel", Machines: shop.NumberedMachines(machineCount)}
	in.Setups = []shop.SetupTable{{Time: new(1.0)}}
	for j := range jobCount {
		job := shop.Job{ID: shop.JobID(j), Weight: 1, Due: float64(random.Intn(10 * jobCount / machineCount))}
		job.Duration, job.Family = shop.PerMachine{float64(random.Between(3, 19))}, strconv.Itoa(random.Intn(5))
		if j%2 == 0 {
			start := &shop.Timestamp{Time: float64(j / 2 / machineCount * (pinnedDuration + gap))}
			job.Duration[0], job.Pin = pinnedDuration,
				&shop.Pin{Machine: in.Machines[j/2%machineCount].ID, Start: start}
		}
		in.Jobs = append(in.Jobs, job)
	}
	return in
}

func TestACancelledSolveOfManyPinsReturnsASchedule(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	for _, method := range []string{"auto", "edd", "atc"} {
		for _, gap := range []int{1, 4, 12} {
			in := newPinnedShop(4000, 2, gap)
			result, err := solvers.Solve(ctx, in, solvers.Options{Method: method})
			if err != nil || len(result.Operations) < len(in.Jobs) {
				t.Errorf("%s with gaps of %d: %v", method, gap, err)
			}
		}
	}
}

// BenchmarkHalfPinned solves with a time limit of 1 s. The gaps fit no job, only a job of the right family, or some.
func BenchmarkHalfPinned(b *testing.B) {
	for _, jobCount := range []int{10_000, 20_000, 100_000} {
		for _, method := range []string{"auto", "atc"} {
			for _, gap := range []int{1, 4, 12} {
				b.Run(fmt.Sprintf("jobs=%d/%s/gap=%d", jobCount, method, gap), func(b *testing.B) {
					in := newPinnedShop(jobCount, 4, gap)
					for b.Loop() {
						_, err := solvers.Solve(b.Context(), in, solvers.Options{Method: method, Time: time.Second})
						if err != nil {
							b.Fatal(err)
						}
					}
					var memory runtime.MemStats
					runtime.ReadMemStats(&memory)
					b.ReportMetric(float64(memory.Sys)/1e6, "peak-MB") // of the process, so far
				})
			}
		}
	}
}
