package generaltest

import (
	"slices"

	"github.com/escala-sched/escala/solvers/internal/search"
	"github.com/escala-sched/escala/solvers/shop"
)

// DrawPlanted returns a job shop with about as many jobs as machines, and its optimal makespan. It cuts a
// schedule without idle time into steps, and gives each to a free job, so that nearly every job is critical too.
func DrawPlanted(seed uint64, machineCount, stepsPerMachine int) (in *shop.Instance, optimum float64) {
	const meanDuration = 100
	random, horizon := search.NewRand(seed), meanDuration*stepsPerMachine
	type interval struct{ start, end, machine int }
	var intervals []interval
	for k := range machineCount {
		for start := 0; start < horizon; {
			end := min(start+random.Between(1, 2*meanDuration), horizon)
			intervals, start = append(intervals, interval{start, end, k}), end
		}
	}
	slices.SortStableFunc(intervals, func(a, b interval) int { return a.start - b.start })

	in = &shop.Instance{Problem: "job-shop", Machines: shop.NumberedMachines(machineCount)}
	type jobState struct{ free, machine int }
	var states []jobState
	for _, next := range intervals {
		j := -1 // the job that has been free for longest, among those on other machines
		for candidate, state := range states {
			if state.free <= next.start && state.machine != next.machine && (j < 0 || state.free < states[j].free) {
				j = candidate
			}
		}
		if j < 0 {
			j, states = len(states), append(states, jobState{})
			in.Jobs = append(in.Jobs, shop.Job{ID: shop.JobID(j), Weight: 1, Due: shop.Forbidden()})
		}
		durations := slices.Repeat(shop.PerMachine{shop.Forbidden()}, machineCount)
		durations[next.machine] = float64(next.end - next.start)
		in.Jobs[j].Steps = append(in.Jobs[j].Steps, shop.Step{Duration: durations})
		states[j] = jobState{next.end, next.machine}
	}
	return in, float64(horizon)
}
