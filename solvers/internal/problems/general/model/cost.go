package model

import (
	"math"

	"github.com/escala-sched/escala/internal/fixedpoint"
	"github.com/escala-sched/escala/solvers/internal/ticks"
	"github.com/escala-sched/escala/solvers/shop"
)

// Prices turn the measures of a schedule, in ticks and whole weights, into its cost. They are whole
// numbers with no common divisor, so every cost is whole, and a bound on it may be rounded up.
type Prices struct {
	Makespan, MaxTardiness, Setup float64
	Tardiness, Late, Flow         float64 // each times a job's weight
	unit                          float64 // the objective of a cost of 1
}

func (d *Data) setPrices() {
	in, weights, p := d.Instance, ticks.Scale(0), &d.Prices
	for j := range in.Jobs {
		weights.Fit(in.Jobs[j].Weight)
	}
	for j := range in.Jobs {
		d.Jobs[j].Weight = float64(weights.Ticks(in.Jobs[j].Weight))
	}
	// A price is the product of three fixed-point numbers: the objective's weight, that of a job, and a tick.
	const one = fixedpoint.One
	goal, tick, weight := in.Goal(), float64(d.Scale.Length()), float64(weights.Length())
	perTick, perWeight, perTerm := gcd(tick, one), gcd(weight, one), 0.0
	for _, term := range goal {
		perTerm = gcd(perTerm, float64(fixedpoint.FromFloat(term.Weight)))
	}
	perTerm = max(perTerm, 1)
	price := func(measure shop.Measure, weight, tick float64) float64 {
		return float64(float64(fixedpoint.FromFloat(goal.Weight(measure)))/perTerm*(weight/perWeight)) * (tick / perTick)
	}
	*p = Prices{
		Makespan: price(shop.Makespan, one, tick), MaxTardiness: price(shop.MaxTardiness, one, tick),
		Setup:     price(shop.SetupTime, one, tick),
		Tardiness: price(shop.Tardiness, weight, tick), Late: price(shop.LateJobs, weight, one),
		Flow: price(shop.FlowTime, weight, tick),
	}
	all, common := []*float64{&p.Makespan, &p.MaxTardiness, &p.Setup, &p.Tardiness, &p.Late, &p.Flow}, 0.0
	for _, price := range all {
		common = gcd(common, *price)
	}
	common = max(common, 1)
	for _, price := range all {
		*price /= common
	}
	p.unit = common * (perTerm / one) * (perWeight / one) * (perTick / one)
	if d.Scale%fixedpoint.Millionth == 0 { // the unit is a decimal; tidying one such as 1/3 would add error
		p.unit = ticks.Tidy(p.unit)
	}
}

// gcd is Euclid's algorithm, on whole numbers that may be too large for an integer.
func gcd(a, b float64) float64 {
	for b != 0 {
		a, b = b, math.Mod(a, b)
	}
	return a
}

// JobCost returns what job j adds to the sums of the cost, if it ends at the given time.
func (d *Data) JobCost(j int, end int64) float64 {
	job, p := &d.Jobs[j], &d.Prices
	cost := float64(p.Flow * float64(end-job.Release))
	if end > job.Due {
		cost += p.Late + float64(p.Tardiness*float64(end-job.Due))
	}
	return float64(job.Weight * cost)
}

// Cost returns the cost of a schedule, given when each step ends and its total setup time.
func (d *Data) Cost(ends []int64, setups int64) float64 {
	var makespan, worst int64
	cost := float64(d.Prices.Setup * float64(setups))
	for j := range d.Jobs {
		end := ends[d.Jobs[j].Last]
		cost, makespan, worst = cost+d.JobCost(j, end), max(makespan, end), max(worst, end-d.Jobs[j].Due)
	}
	return cost + float64(d.Prices.Makespan*float64(makespan)) + float64(d.Prices.MaxTardiness*float64(worst))
}

// Objective returns a cost in the instance's own terms, as a run takes it.
func (d *Data) Objective(cost float64) float64 { return float64(cost * d.Prices.unit) }

// CostOf undoes [Data.Objective].
func (d *Data) CostOf(objective float64) float64 { return math.Round(objective / d.Prices.unit) }

// Bound is [Data.Objective] for a lower bound on the cost, which it rounds up, allowing for noise.
func (d *Data) Bound(cost float64) float64 {
	const noise = 1e-9 // relative; far above what a long sum gathers
	if cost == math.Trunc(cost) {
		return d.Objective(cost)
	}
	return d.Objective(math.Ceil(float64(cost*(1-noise)) - noise))
}
