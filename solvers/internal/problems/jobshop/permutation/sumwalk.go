package permutation

import (
	"math"
	"slices"

	"github.com/escala-sched/escala/solvers/internal/problems/general/model"
	"github.com/escala-sched/escala/solvers/internal/search"
)

// The temperatures of a round, in multiples of [model.Data.TypicalDelayCost].
const sumStartTemperature, sumEndTemperature = 3, 0.3

// A sumWalk makes Metropolis moves, insertions and swaps of jobs, under any objective. It keeps the state after each
// position, so a move is timed from its first change, and abandoned once the delay after its last change is too costly.
type sumWalk struct {
	*line
	random         *search.Rand
	current, trial timedOrder
	slopes         []float64 // by position: what the jobs from there on pay for each tick of delay
}

// A timedOrder is a permutation with the state and the cost after each number of its jobs.
type timedOrder struct {
	order    []int
	rows     []int64
	prefixes []prefix
}

// A prefix holds the measures of the first jobs of a permutation.
type prefix struct {
	sum                    float64 // the cost of the jobs and their setups
	makespan, maxTardiness int64
	lastEnd                int64
}

func newSumWalk(l *line, random *search.Rand) *sumWalk {
	newOrder := func() timedOrder {
		rows := append(l.initialRow(), make([]int64, len(l.Jobs)*l.rowLength)...)
		return timedOrder{order: make([]int, len(l.Jobs)), rows: rows, prefixes: make([]prefix, len(l.Jobs)+1)}
	}
	slopes := make([]float64, len(l.Jobs)+1)
	return &sumWalk{line: l, random: random, current: newOrder(), trial: newOrder(), slopes: slopes}
}

func (w *sumWalk) rowOf(t *timedOrder, jobCount int) []int64 {
	return t.rows[jobCount*w.rowLength:][:w.rowLength]
}

func (w *sumWalk) costOf(p *prefix) float64 {
	makespanCost := float64(w.Prices.Makespan * float64(p.makespan))
	return p.sum + makespanCost + float64(w.Prices.MaxTardiness*float64(p.maxTardiness))
}

func (w *sumWalk) load(order []int) (startTemperature, endTemperature float64) {
	copy(w.current.order, order)
	copy(w.trial.order, order)
	w.tryChange(0, len(order)-1, math.Inf(1))
	unit := w.TypicalDelayCost()
	return sumStartTemperature * unit, sumEndTemperature * unit
}

func (w *sumWalk) move(temperature float64) (order []int, cost float64, effort int) {
	trial := w.trial.order
	radius := min(max(len(trial)>>w.random.Intn(4), 4), 16<<w.random.Intn(4)) // distant moves seldom succeed
	from := w.random.Intn(len(trial))
	to := w.random.Between(max(from-radius, 0), min(from+radius, len(trial)-1))
	first, last := min(from, to), max(from, to)
	changed := trial[first : last+1]
	switch {
	case w.random.Intn(3) == 0:
		trial[from], trial[to] = trial[to], trial[from]
	case from < to:
		rotateLeft(changed, 1)
	default:
		rotateLeft(changed, len(changed)-1)
	}
	timedCount := 0
	if first < last {
		timedCount = w.tryChange(first, last, float64(temperature*w.random.Exponential()))
	}
	copy(changed, w.current.order[first:])
	return w.current.order, w.costOf(&w.current.prefixes[len(trial)]), 50 + timedCount*w.effortPerJob
}

// tryChange times the trial permutation, which differs from the current one in the positions from first to last. It
// accepts the trial if that raises the cost by at most maxIncrease, and returns how many jobs it has timed.
func (w *sumWalk) tryChange(first, last int, maxIncrease float64) (timedCount int) {
	current, trial, jobCount := &w.current, &w.trial, len(w.Jobs)
	before, measures, previous := w.rowOf(current, first), current.prefixes[first], noJob
	if first > 0 {
		previous = trial.order[first-1]
	}
	for position := first; position < jobCount; position++ {
		job, row := trial.order[position], w.rowOf(trial, position+1)
		end, setupTime := w.appendJob(row, before, previous, job, nil)
		measures.sum += w.JobCost(job, end) + float64(w.Prices.Setup*float64(setupTime))
		measures.makespan, measures.lastEnd = max(measures.makespan, end), end
		measures.maxTardiness = max(measures.maxTardiness, end-w.Jobs[job].Due)
		trial.prefixes[position+1], before, previous = measures, row, job
		if position >= last && (position-last)%2 == 1 && w.estimateIncrease(position+1) > maxIncrease {
			return (position + 1 - first) * 5 / 4
		}
	}
	if w.costOf(&measures)-w.costOf(&current.prefixes[jobCount]) > maxIncrease {
		return jobCount - first
	}
	copy(current.order[first:last+1], trial.order[first:])
	copy(current.rows[(first+1)*w.rowLength:], trial.rows[(first+1)*w.rowLength:])
	copy(current.prefixes[first+1:], trial.prefixes[first+1:])
	w.updateSlopes()
	return jobCount - first + jobCount/2
}

// estimateIncrease estimates from below what the trial costs more, given that it agrees with the current permutation
// after its first jobCount jobs: the rest are delayed by at least the smallest delay of a machine.
func (w *sumWalk) estimateIncrease(jobCount int) float64 {
	row, oldRow := w.rowOf(&w.trial, jobCount), w.rowOf(&w.current, jobCount)
	if !w.isDense {
		row = row[:len(w.Machines)]
	}
	minDelay := int64(model.Never)
	for i, free := range row {
		minDelay = min(minDelay, free-oldRow[i])
	}
	increase := w.trial.prefixes[jobCount].sum - w.current.prefixes[jobCount].sum
	return increase + float64(w.slopes[jobCount]*float64(minDelay))
}

func (w *sumWalk) updateSlopes() {
	w.slopes[len(w.Jobs)] = 0
	slope := w.Prices.Makespan
	for position, j := range slices.Backward(w.current.order) {
		job, perWeight := &w.Jobs[j], w.Prices.Flow
		if w.current.prefixes[position+1].lastEnd > job.Due {
			perWeight += w.Prices.Tardiness
		}
		slope += float64(job.Weight * perWeight)
		w.slopes[position] = slope
	}
}

// rotateLeft moves the first count items to the end.
func rotateLeft(items []int, count int) {
	slices.Reverse(items[:count])
	slices.Reverse(items[count:])
	slices.Reverse(items)
}
