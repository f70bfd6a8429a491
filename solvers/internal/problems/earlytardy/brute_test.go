package earlytardy

import (
	"math"
	"slices"

	"github.com/escala-sched/escala/solvers/internal/search"
	"github.com/escala-sched/escala/solvers/internal/solvertest"
	"github.com/escala-sched/escala/solvers/shop"
)

// randomInstance draws times that are multiples of the returned unit, with zeros among all its numbers.
// With every fifth seed, about half of the jobs are overdue.
func randomInstance(seed uint64, jobs int, zeroDurations bool) (in *shop.Instance, unit float64) {
	rand := search.NewRand(seed)
	unit = []float64{1, 1, 0.1, 0.25}[rand.Intn(4)]
	in = &shop.Instance{Problem: "earliness-tardiness", Machines: shop.NumberedMachines(rand.Between(1, 4)), Idle: rand.Intn(2) == 0}
	latest, shortest := rand.Between(0, 8*jobs/len(in.Machines)+4), 1
	if zeroDurations {
		shortest = 0
	}
	draw := func(low, high int, unit float64) float64 {
		return math.Round(float64(rand.Between(low, high))*unit*100) / 100
	}
	for j := range jobs {
		in.Jobs = append(in.Jobs, shop.Job{
			ID: shop.JobID(j), Duration: shop.PerMachine{draw(shortest, 9, unit)}, Due: draw(latest/3, latest, unit),
			EarlyWeight: draw(0, 6, unit), LateWeight: draw(0, 6, unit),
		})
		if job := &in.Jobs[j]; seed%5 == 2 && rand.Intn(2) == 0 {
			job.Due = draw(-40, -1, unit)
		}
	}
	if !slices.ContainsFunc(in.Jobs, func(job shop.Job) bool { return job.EarlyWeight+job.LateWeight > 0 }) {
		in.Jobs[0].LateWeight = 1 // an instance whose weights are all 0 is invalid
	}
	return in, unit
}

// bruteSequence times one order by trying every end, in steps of unit, for every job.
func bruteSequence(in *shop.Instance, unit float64, order []int) float64 {
	const horizon = 140
	var best [horizon]float64 // by when the machine is free
	for t := 1; t < horizon && !in.Idle; t++ {
		best[t] = math.Inf(1)
	}
	for _, j := range order {
		job, previous := in.Jobs[j], best
		length := int(math.Round(job.Duration[0] / unit))
		for t := range best {
			best[t] = math.Inf(1)
			if late := float64(t)*unit - job.Due; t >= length {
				best[t] = previous[t-length] + max(late*job.LateWeight, -late*job.EarlyWeight)
			}
			if in.Idle && t > 0 {
				best[t] = min(best[t], best[t-1])
			}
		}
	}
	least := math.Inf(1)
	for _, cost := range best {
		least = min(least, cost)
	}
	return least
}

// bruteForce tries every assignment and every order.
func bruteForce(in *shop.Instance, unit float64) float64 {
	alone := make([]float64, 1<<len(in.Jobs))
	for set := range alone {
		alone[set] = math.Inf(1)
		solvertest.Permutations(solvertest.Members(set), func(order []int) {
			alone[set] = min(alone[set], bruteSequence(in, unit, order))
		})
	}
	best := math.Inf(1)
	solvertest.Assignments(len(in.Jobs), len(in.Machines), func(sets []int) {
		total := 0.0
		for _, set := range sets {
			total += alone[set]
		}
		best = min(best, total)
	})
	return best
}
