package bounds

import (
	"slices"

	"github.com/escala-sched/escala/solvers/internal/search"
)

const (
	maxCheckpoints      = 256
	maxCumulativeRounds = 400
	minTargetDivisor    = 200 // the first target is the incumbent's cost over this
)

// A cumulativeRelaxation bounds the sums over jobs in time linear in the steps, whatever the number of machines.
// It keeps one constraint for each closed pool and checkpoint: the steps that have ended by then fit in the pool's
// uptime until then. These are dualised, and each job then chooses the checkpoint by which it ends.
type cumulativeRelaxation struct {
	*prover
	interval        int64 // checkpoint c is at time c × interval
	checkpointCount int
	demands         []demand  // by step
	capacities      []float64 // by pool, then checkpoint
	rates           []float64 // the price of a tick that ends by a checkpoint: the sum of the multipliers from it on
	gradient        []float64
	jobValues       []float64 // by job, its minimum cost plus price in the last round
	climber         *climber
	incumbentCost   float64 // of the jobs alone
	nextJob         int
}

// A demand is what a step needs of its pool.
type demand struct {
	offset int // of the pool's first checkpoint in the tables
	lead   int // how many checkpoints before its job it must end
	load   float64
}

// relaxCumulativeCapacity is the stage that runs a [cumulativeRelaxation].
func (p *prover) relaxCumulativeCapacity() func() bool {
	if !p.hasSums() {
		return nil
	}
	r := p.newCumulativeRelaxation(1)
	return func() bool {
		again := r.turn()
		p.sums = max(p.sums, r.climber.best)
		return again
	}
}

// newCumulativeRelaxation multiplies each step's load by loadFactor. Its value is a bound only if that is 1.
func (p *prover) newCumulativeRelaxation(loadFactor float64) *cumulativeRelaxation {
	ends := p.incumbent()
	horizon := slices.Max(ends)
	r := &cumulativeRelaxation{prover: p, interval: horizon/maxCheckpoints + 1, incumbentCost: p.jobCosts(ends)}
	r.checkpointCount = int(horizon/r.interval) + 2
	r.demands, r.jobValues = make([]demand, len(p.Steps)), make([]float64, len(p.Jobs))
	for _, pool := range p.pools {
		if !pool.closed {
			continue
		}
		for _, s := range pool.steps {
			lead := min(p.rests[s]/r.interval, int64(r.checkpointCount))
			load := float64(loadFactor * float64(p.shortest[s]))
			r.demands[s] = demand{offset: len(r.capacities), lead: int(lead), load: load}
		}
		for c := range int64(r.checkpointCount) {
			capacity := 0.0
			for _, k := range pool.machines {
				capacity += float64(p.Machines[k].Uptime(c * r.interval))
			}
			r.capacities = append(r.capacities, capacity)
		}
		p.run.Spend(10 * r.checkpointCount * len(pool.machines))
	}
	r.rates, r.gradient = make([]float64, len(r.capacities)), make([]float64, len(r.capacities))
	r.climber = newClimber(make([]float64, len(r.capacities)), maxCumulativeRounds)
	return r
}

// turn solves the subproblems of some jobs, and updates the multipliers after the last. It reports false once
// jobValues holds the values at the best multipliers.
func (r *cumulativeRelaxation) turn() bool {
	effort := 0
	for ; r.nextJob < len(r.Jobs) && effort < search.TurnSteps; r.nextJob++ {
		effort += r.chooseCheckpoint(r.nextJob)
	}
	r.run.Spend(effort)
	if r.nextJob < len(r.Jobs) {
		return true
	}
	if r.climber.done {
		return false
	}
	var demand, supply float64
	for _, value := range r.jobValues {
		demand += value
	}
	load := 0.0
	for i, capacity := range r.capacities {
		if i%r.checkpointCount == 0 {
			load = 0
		}
		load += r.gradient[i]
		r.gradient[i] = load - capacity
		supply += float64(r.climber.point[i] * capacity)
	}
	r.climber.step(demand-supply-float64(roundoff*(demand+supply)), r.gradient, r.chooseTarget(demand-supply))
	for i, multiplier := range slices.Backward(r.climber.point) {
		r.rates[i] = multiplier
		if (i+1)%r.checkpointCount != 0 {
			r.rates[i] += r.rates[i+1]
		}
	}
	clear(r.gradient)
	r.nextJob = 0
	r.run.Spend(20*len(r.rates) + len(r.Jobs))
	return true
}

// chooseTarget returns the value at which a subgradient step aims. On a large instance the incumbent can be a
// hundred times the bound, and steps that aim at it overshoot.
func (r *cumulativeRelaxation) chooseTarget(value float64) float64 {
	return min(r.incumbentCost, float64(2*max(r.climber.best, value))+r.incumbentCost/minTargetDivisor+1)
}

// chooseCheckpoint sets the value of job j, adds its loads to gradient, and returns the effort. A job that ends by
// checkpoint c, and no earlier one, costs at least what it would just after checkpoint c − 1.
func (r *cumulativeRelaxation) chooseCheckpoint(j int) (effort int) {
	job := &r.Jobs[j]
	demands, earliestEnd := r.demands[job.First:job.Last+1], r.ends[job.Last]
	costAt := func(c int) float64 { return r.JobCost(j, max(int64(c-1)*r.interval+1, earliestEnd)) }
	first := earliestEnd
	if r.Prices.Flow == 0 { // until the due date the cost is constant, and rates never rise
		first = max(first, job.Due)
	}
	best, bestValue := r.checkpointCount, costAt(r.checkpointCount) // after the last checkpoint, time has no price
	for c := int(min((first+r.interval-1)/r.interval, int64(r.checkpointCount))); c < r.checkpointCount; c++ {
		value := costAt(c)
		if value >= bestValue {
			break
		}
		for _, d := range demands {
			value += float64(d.load * r.rates[d.offset+max(c-d.lead, 0)])
		}
		if value < bestValue {
			best, bestValue = c, value
		}
		effort += 6 + 2*len(demands)
	}
	r.jobValues[j] = bestValue
	if best < r.checkpointCount {
		for _, d := range demands {
			r.gradient[d.offset+max(best-d.lead, 0)] += d.load
		}
	}
	return effort + 30 + 3*len(demands)
}
