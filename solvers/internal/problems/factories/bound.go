package factories

import (
	"math"
	"slices"

	"github.com/escala-sched/escala/solvers/internal/dual"
	"github.com/escala-sched/escala/solvers/internal/search"
	"github.com/escala-sched/escala/solvers/shop"
)

// noise is the relative error that a bound allows its floating-point sums.
const noise = 1e-10

func quickBound(in *shop.Instance) float64 {
	d := newData(in)
	return d.time.Number(d.shortestBound())
}

// shortestBound gives every job its shortest duration. The makespan is at least their mean load and
// the longest of them, as in (6.3). Also, of the c·m + 1 longest jobs, some machine takes c + 1.
func (d *data) shortestBound() int64 {
	shortest, sums := d.shortest(), make([]int64, d.jobs+1)
	slices.Sort(shortest)
	for i, duration := range shortest {
		sums[i+1] = sums[i] + duration
	}
	bound := (sums[d.jobs] + int64(d.machines) - 1) / int64(d.machines)
	for count, first := 1, d.jobs-1; first >= 0; count, first = count+1, first-d.machines {
		bound = max(bound, sums[first+count]-sums[first])
	}
	return bound
}

// shortest returns each job's shortest duration.
func (d *data) shortest() []int64 {
	shortest := make([]int64, d.jobs)
	for j := range shortest {
		shortest[j] = slices.Min(d.row(j))
	}
	return shortest
}

// initialWeights returns a first guess at the machine weights: how near each comes to the jobs' shortest durations.
func (d *data) initialWeights() []float64 {
	ideal, taken := slices.Repeat([]float64{1}, d.machines), slices.Repeat([]float64{1}, d.machines)
	for j, shortest := range d.shortest() {
		for k, duration := range d.row(j) {
			const mostRatio = 20 // keeps a huge duration, written to mean "not here", from counting for much
			if duration != never {
				ideal[k] += float64(shortest)
				taken[k] += float64(min(duration, mostRatio*shortest))
			}
		}
	}
	for k := range ideal {
		ideal[k] /= taken[k]
	}
	return normalise(ideal)
}

// normalise scales the weights to a mean of 1.
func normalise(weights []float64) []float64 {
	total := 0.0
	for _, weight := range weights {
		total += weight
	}
	for k := range weights {
		weights[k] *= float64(len(weights)) / total
	}
	return weights
}

// cheapest returns the machine on which job j has its lowest weighted duration, and that cost.
func (d *data) cheapest(j int, weights []float64) (machine int, cost float64) {
	cost = math.Inf(1)
	for k, duration := range d.row(j) {
		if c := float64(weights[k] * float64(duration)); c < cost && duration != never {
			machine, cost = k, c
		}
	}
	return machine, cost
}

// surrogateDual is the surrogate relaxation of the load constraints (van de Velde, 1993): the makespan is at least
// any weighted mean load, which is lowest with each job where it is cheapest. It returns the best weights, of mean 1.
func (d *data) surrogateDual(guess []float64, run *search.Run) []float64 {
	const maxSteps, maxLookups, planes = 400, 200_000_000, 20 // on a large instance the search must still start soon
	const maxStallIterations, stall = 20, 1e-4                // strict, as every reduced cost rests on these weights
	m := float64(d.machines)
	best, bound := slices.Clone(guess), 0.0
	ascent := dual.NewAscent(make([]float64, d.machines), planes)
	weights, gradient := make([]float64, d.machines), make([]float64, d.machines)
	for step := 0; step < maxSteps && step*len(d.durations) < maxLookups && !ascent.Stalled(maxStallIterations, stall); step++ {
		for k, x := range ascent.Point {
			weights[k] = guess[k] * growth(x)
		}
		normalise(weights)
		clear(gradient)
		value := 0.0
		for j := range d.jobs {
			k, cost := d.cheapest(j, weights)
			gradient[k] += cost / m
			value += cost / m
			if !run.Spend(10 + 5*d.machines/2) {
				return best
			}
		}
		if value > bound {
			bound = value
			copy(best, weights)
			run.Raise(d.time.Number(int64(math.Ceil(value * (1 - noise)))))
		}
		for k, x := range ascent.Point {
			gradient[k] = (gradient[k] - value*weights[k]/m) / (1 + math.Abs(x))
		}
		if !run.Spend(ascent.Step(value, gradient, min(float64(d.incumbent(run)), float64(2*bound)))) {
			break
		}
	}
	return best
}

// growth maps any number smoothly to a positive weight, so that the ascent needs no constraint.
func growth(x float64) float64 {
	const limit = 1e9
	if x = max(-limit, min(x, limit)); x < 0 {
		return 1 / (1 - x)
	}
	return 1 + x
}

// incumbent returns the best makespan so far, in ticks.
func (d *data) incumbent(run *search.Run) int64 { return d.ticksOf(run.Objective()) }

func (d *data) ticksOf(number float64) int64 { return int64(math.Round(number / d.time.Number(1))) }
