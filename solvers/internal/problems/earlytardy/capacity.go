package earlytardy

import (
	"math"

	"github.com/escala-sched/escala/solvers/internal/dual"
)

const (
	mostPriceSteps, pricePlanes                 = 150, 32            // modest, as this bound is only the first
	leastBuckets, mostBuckets, bucketsTimesJobs = 32, 256, 1_000_000 // a step tries every job in every bucket
	leastEndWeight                              = 0.05               // of a step in the mean ends, which so forget the first, poor prices
)

// A capacityRelaxation is the Lagrangian relaxation of machine capacity (Luh and Hoitomt, 1993): each
// bucket of time gets a price, and each job is placed alone where its cost plus its charge is least:
//
//	bound = Σ_j min_C [cost_j(C) + charge(C) − charge(C − p_j)] − (the most that the machines' time is worth)
//
// Its size does not depend on the length of a tick, so it serves every instance.
type capacityRelaxation struct {
	*data
	branch *branch
	width  float64   // of a bucket; time past the last one is free
	price  []float64 // by bucket
	charge []float64 // the price of all time from 0 to each bucket's start

	least, ends []float64 // by job: its least cost plus charge, and where
	excess      []float64 // by bucket: time used less time on offer
	longest     float64   // where the longest machine stops
}

func newCapacityRelaxation(d *data, b *branch) *capacityRelaxation {
	n := len(d.jobs)
	buckets := min(max(bucketsTimesJobs/n, leastBuckets), mostBuckets)
	return &capacityRelaxation{
		data: d, branch: b, width: float64(max(min(d.idleHorizon, d.horizon()), 1)) / float64(buckets),
		price: make([]float64, buckets), charge: make([]float64, buckets+1), excess: make([]float64, buckets),
		least: make([]float64, n), ends: make([]float64, n),
	}
}

// relaxCapacity bounds a branch by the capacity relaxation, and splits it if that mixes long and short loads.
func (s *solver) relaxCapacity(b *branch) {
	p := newCapacityRelaxation(s.data, b)
	if b.drops == nil {
		s.load(s.best)
		b.drops = p.dropsOf(s.machineSequences)
	}
	// The unknowns are the drops from one price to the next: in those the function is far better conditioned.
	ascent, gradient := dual.NewAscent(b.drops, pricePlanes), make([]float64, len(p.price))
	ends, longest := make([]float64, len(s.jobs)), []float64(nil)
	b.drops = ascent.Centre
	for i := 1; !capacityStalled.holds(ascent) && i <= mostPriceSteps; i++ {
		value := p.solve(ascent.Point)
		sum := 0.0
		for bucket, excess := range p.excess {
			sum += excess
			gradient[bucket] = sum
		}
		steps := ascent.Step(min(value, float64(s.bestCost)), gradient, float64(s.bestCost))
		weight := max(1/float64(i), leastEndWeight)
		for j, end := range p.ends {
			ends[j] += float64(weight * (end - ends[j]))
		}
		s.raiseBranch(b, ascent.Best)
		longest = append(longest, p.longest)
		if !s.spend(steps+3*len(s.jobs)*len(p.price)) || b.bound > s.cutoff() || s.split(b, ascent, longest, p.width) {
			return
		}
		if i%repairEvery == 0 {
			s.adopt(s.listSchedule(s.bySmithsRule(ends)))
		}
	}
	suggestion := s.listSchedule(s.bySmithsRule(ends))
	if s.hint == nil {
		s.hint = suggestion
	}
	if len(s.branches) > 1 && len(s.jobs) <= manyJobs {
		s.polish(suggestion)
	}
	p.solve(ascent.Centre)
	b.multipliers = p.least
}

// dropsOf reads prices off a schedule: time costs what delaying the jobs after it would.
func (p *capacityRelaxation) dropsOf(machineSequences []machineSequence) []float64 {
	drops := make([]float64, len(p.price))
	for _, l := range machineSequences {
		for i := 1; i < len(l); i++ {
			middle := float64(l[i].end) - float64(float64(l[i].duration)/2)
			drops[min(max(int(middle/p.width-0.5), 0), len(drops)-1)] += float64(l[i].slope-l[i-1].slope) / float64(len(machineSequences))
		}
	}
	return drops
}

// solve returns the bound at the prices that the drops give.
func (p *capacityRelaxation) solve(drops []float64) float64 {
	level := 0.0
	for b := len(drops) - 1; b >= 0; b-- {
		level += drops[b]
		p.price[b] = level
	}
	for b, price := range p.price {
		p.charge[b+1] = p.charge[b] + float64(price*p.width)
	}
	value := -p.supply()
	for j := range p.jobs {
		p.place(j)
		value += p.least[j]
		start := p.ends[j] - float64(p.jobs[j].duration)
		for b := max(int(start/p.width), 0); b < len(p.price) && float64(b)*p.width < p.ends[j]; b++ {
			opens := float64(float64(b) * p.width)
			p.excess[b] += min(p.ends[j], opens+p.width) - max(start, opens)
		}
	}
	return value
}

// supply returns the most that the machines' time is worth, and starts the excess at minus the time
// they offer. A machine that may wait takes every bucket that pays. Another runs from time 0 to
// where its time is worth most, within what the branch allows.
func (p *capacityRelaxation) supply() (worth float64) {
	clear(p.excess)
	if p.idle {
		for b, price := range p.price {
			if offered := float64(float64(p.machines) * p.width); price > 0 {
				p.excess[b], worth = -offered, worth+float64(price*offered)
			}
		}
		return worth
	}
	p.longest = p.bestStop(p.branch.shortest, p.branch.longest)
	worth = p.offer(p.longest, 1)
	if others := float64(p.machines - 1); others > 0 {
		least := max(p.total-int64(min(others*float64(p.branch.longest), float64(p.total))), 0)
		worth += p.offer(p.bestStop(least, min(p.branch.longest, p.total-p.branch.shortest)), others)
	}
	return worth
}

// bestStop returns the time within a range up to which the charge is highest.
func (p *capacityRelaxation) bestStop(earliest, latest int64) float64 {
	stop := float64(earliest)
	most := p.chargeTo(stop)
	for b, charge := range p.charge {
		if edge := float64(float64(b) * p.width); charge > most && edge > float64(earliest) && edge < float64(latest) {
			stop, most = edge, charge
		}
	}
	if p.chargeTo(float64(latest)) > most {
		return float64(latest)
	}
	return stop
}

// offer lets machines run from time 0 to a stop, and returns what that time is worth.
func (p *capacityRelaxation) offer(stop, machines float64) float64 {
	for b := range p.excess {
		p.excess[b] -= float64(machines * min(max(stop-float64(float64(b)*p.width), 0), p.width))
	}
	return float64(machines * p.chargeTo(stop))
}

// place finds a job's best end. Cost plus charge is piecewise linear, so the best is at a breakpoint: the
// job ends on its due date, or starts or ends at the edge of a bucket or of the horizon.
func (p *capacityRelaxation) place(j int) {
	job := &p.jobs[j]
	duration, due, horizon := float64(job.duration), float64(job.due), float64(p.branch.longest)
	early, late := float64(job.early), float64(job.late)
	least, best := math.Inf(1), 0.0
	try := func(end, charge float64) {
		cost := float64(late * (end - due))
		if end < due {
			cost = float64(early * (due - end))
		}
		if cost+charge < least && duration <= end && end <= horizon {
			least, best = cost+charge, end
		}
	}
	try(due, p.chargeTo(due)-p.chargeTo(due-duration))
	try(horizon, p.chargeTo(horizon)-p.chargeTo(horizon-duration))
	buckets := len(p.price)
	whole := min(int(duration/p.width), buckets)
	part := duration - float64(float64(whole)*p.width)
	for b := range buckets + 1 {
		edge := float64(float64(b) * p.width)
		if first := b - whole - 1; first >= 0 {
			try(edge, p.charge[b]-p.charge[first+1]+float64(part*p.price[first]))
		}
		if last := b + whole; last < buckets {
			try(edge+duration, p.charge[last]+float64(part*p.price[last])-p.charge[b])
		} else {
			try(edge+duration, p.charge[buckets]-p.charge[b])
		}
	}
	p.least[j], p.ends[j] = least, best
}

func (p *capacityRelaxation) chargeTo(time float64) float64 {
	b := int(min(max(time, 0)/p.width, float64(len(p.price))))
	if b == len(p.price) {
		return p.charge[b]
	}
	return p.charge[b] + float64((time-float64(float64(b)*p.width))*p.price[b])
}
