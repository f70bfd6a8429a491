// Package smoothing shortens the makespan of a large job shop by annealing a smoothed longest path.
//
// A tabu search retimes the whole graph to change one critical path, and a large shop has thousands of paths that are
// nearly critical. This search replaces the makespan by the log-sum-exp of all path lengths, τ ln Σ exp(length / τ).
// Heads and tails under that sum give the exact effect of swapping two adjacent steps in constant time, so one pass
// over the graph can try a swap at every step. The smoothing width τ shrinks as the search cools.
package smoothing

import (
	"math"

	"github.com/escala-sched/escala/solvers/internal/problems/general/model"
	"github.com/escala-sched/escala/solvers/internal/problems/general/timing"
	"github.com/escala-sched/escala/solvers/internal/search"
)

// The schedule of a round. The width τ is in mean durations, and the temperature is a share of the sum over all paths.
const (
	startWidth, endWidth             = 1, 0.2
	startTemperature, endTemperature = 0.1, 0.01
	firstSweepsPerStage              = 4
	roundGrowth                      = 3
	maxLag                           = 1.015 // of a round's best objective over the incumbent's
	effortPerStep                    = 80    // of a sweep, for [search.Run.Spend]
)

// features includes a choice of machines, since each round keeps the incumbent's assignment.
var features = model.Features{model.MachineChoice, model.JobReleases}

// Supports reports whether the instance's cost is the length of the longest path in its disjunctive graph.
func Supports(d *model.Data) bool {
	return features.Supports(d) && d.Prices.IsMakespan()
}

type annealer struct {
	data  *model.Data
	run   *search.Run
	graph *graph

	width, temperature search.Cooling
	sweepsPerStage     int
	sweepsLeft         int     // in this stage
	roundBest          float64 // the lowest objective in this round
}

// New returns one turn of the search, for an instance that it [Supports] and a run that has an incumbent.
func New(d *model.Data, run *search.Run) (turn func() bool) {
	return (&annealer{data: d, run: run}).runTurn
}

func (a *annealer) runTurn() bool {
	spent := 0
	for ; spent < search.TurnSteps; spent += effortPerStep * (len(a.data.Steps) + 4) {
		if a.sweepsLeft == 0 && !a.startStage() {
			return false
		}
		a.sweepsLeft--
		length := a.graph.sweep(a.temperature.Temperature, a.run.Rand)
		a.offer(length)
		a.graph.mirror(length)
	}
	return a.run.Spend(spent)
}

// startStage lowers the width and the temperature. After the last stage it starts a longer round from the incumbent,
// or reports false if the other searches are far ahead of this one.
func (a *annealer) startStage() bool {
	a.temperature.Next()
	if !a.width.Next() {
		if a.sweepsPerStage > firstSweepsPerStage && a.roundBest > maxLag*a.run.Objective() {
			return false
		}
		a.roundBest = math.Inf(1)
		a.graph = newGraph(a.data, timing.Time(a.data, a.run.Best()).Activities)
		a.width = search.NewCooling(startWidth*a.graph.meanDuration, endWidth/startWidth)
		a.temperature = search.NewCooling(startTemperature, endTemperature/startTemperature)
		a.sweepsPerStage = max(roundGrowth*a.sweepsPerStage, firstSweepsPerStage)
		a.run.Spend(300 * len(a.data.Steps))
	}
	a.graph.setWidth(a.width.Temperature)
	a.sweepsLeft = a.sweepsPerStage
	a.run.Spend(2*tableSize + 10*len(a.data.Steps))
	return true
}

// offer offers the graph's schedule if its length, in the graph's units, improves on the incumbent.
func (a *annealer) offer(length int64) {
	cost := float64(a.data.Prices.Makespan * math.Floor(float64(length)/float64(a.graph.unitsPerTick)))
	a.roundBest = min(a.roundBest, a.data.Objective(cost))
	if a.data.Objective(cost) >= a.run.Objective() && !a.run.Verify {
		return
	}
	sequences := a.graph.sequences(len(a.data.Machines))
	if a.run.Verify {
		exact, feasible := timing.Evaluate(a.data, sequences)
		if !feasible || exact > cost {
			panic("smoothing: the graph's length is below the makespan of its machine sequences")
		}
	}
	timing.Offer(a.data, a.run, sequences)
}
