package permutation

import (
	"math"
	"slices"

	"github.com/escala-sched/escala/solvers/internal/problems/general/model"
	"github.com/escala-sched/escala/solvers/internal/search"
)

// The temperatures of a round, in mean durations.
const insertionStartTemperature, insertionEndTemperature = 0.08, 0.025

// maxBlockLength limits the jobs that move together, which keeps the setups between them.
const maxBlockLength = 3

func supportsInsertionWalk(l *line) bool {
	hasRelease := func(step model.Step) bool { return step.Release > 0 }
	return l.isDense && l.Prices.IsMakespan() && !slices.ContainsFunc(l.Steps, hasRelease)
}

// An insertionWalk minimises the makespan of a dense line without releases. A move removes a block of consecutive jobs,
// and inserts it where the makespan plus random noise is lowest. Heads and tails give the makespans of all positions in
// the time of three evaluations (Taillard, 1990).
type insertionWalk struct {
	*line
	random       *search.Rand
	order, block []int
	// Row i of heads holds when each stage is free after i jobs. Row i of tails holds the longest path from each stage
	// through the last i jobs. Only the rows up to the valid counts are up to date.
	heads, tails           []int64
	validHeads, validTails int
	row                    []int64
}

func newInsertionWalk(l *line, random *search.Rand) *insertionWalk {
	size := (len(l.Jobs) + 1) * l.stageCount
	heads, tails := make([]int64, size), make([]int64, size)
	return &insertionWalk{line: l, random: random, heads: heads, tails: tails, row: l.initialRow()}
}

func (w *insertionWalk) load(order []int) (startTemperature, endTemperature float64) {
	w.order, w.validHeads, w.validTails = append(w.order[:0], order...), 0, 0
	unit := w.MeanDuration()
	return insertionStartTemperature * unit, insertionEndTemperature * unit
}

func (w *insertionWalk) rowOf(rows []int64, index int) []int64 {
	return rows[index*w.stageCount:][:w.stageCount]
}

func (w *insertionWalk) jobBefore(position int) int {
	if position == 0 {
		return noJob
	}
	return w.order[position-1]
}

func (w *insertionWalk) move(temperature float64) (order []int, cost float64, effort int) {
	length := min(w.random.Between(1, w.random.Between(1, maxBlockLength)), len(w.order)-1)
	from := w.random.Intn(len(w.order) - length + 1)
	w.block = append(w.block[:0], w.order[from:from+length]...)
	w.order = slices.Delete(w.order, from, from+length)
	w.invalidateAround(from)
	rowCount := w.updateRows() + (length+1)*len(w.order)

	var bestPosition int
	var bestMakespan int64
	bestScore := math.Inf(1)
	for position := range len(w.order) + 1 {
		makespan := w.evaluateInsertion(position)
		score := float64(makespan) - float64(temperature*w.random.Exponential())
		if score < bestScore {
			bestPosition, bestMakespan, bestScore = position, makespan, score
		}
	}
	w.invalidateAround(bestPosition)
	w.order = slices.Insert(w.order, bestPosition, w.block...)
	return w.order, float64(w.Prices.Makespan * float64(bestMakespan)), 50 + rowCount*w.effortPerJob*3/4
}

// invalidateAround discards the rows that depend on what stands between the jobs before and from a position.
func (w *insertionWalk) invalidateAround(position int) {
	w.validHeads, w.validTails = min(w.validHeads, position), min(w.validTails, len(w.order)-position)
}

// updateRows makes all heads and tails valid, and returns how many rows it has computed.
func (w *insertionWalk) updateRows() (rowCount int) {
	jobCount := len(w.order)
	rowCount = 2*jobCount - w.validHeads - w.validTails
	for i := w.validHeads; i < jobCount; i++ {
		w.appendJob(w.rowOf(w.heads, i+1), w.rowOf(w.heads, i), w.jobBefore(i), w.order[i], nil)
	}
	for i := w.validTails; i < jobCount; i++ {
		position := jobCount - 1 - i
		durations, row, after := w.durationsOf(w.order[position]), w.rowOf(w.tails, i+1), w.rowOf(w.tails, i)
		setups, tail := w.setupsBefore(w.order[position], position+1), int64(0)
		for stage, duration := range slices.Backward(durations) {
			tail = max(tail, setups[stage]+after[stage]) + duration
			row[stage] = tail
		}
	}
	w.validHeads, w.validTails = jobCount, jobCount
	return rowCount
}

// setupsBefore returns the setups between the job previous and the job at a position, or zeros past the last one.
func (w *insertionWalk) setupsBefore(previous, position int) []int64 {
	if position == len(w.order) {
		return w.rowOf(w.tails, 0)
	}
	return w.setupsBetween(previous, w.order[position])
}

// evaluateInsertion returns the makespan with the block inserted at a position.
func (w *insertionWalk) evaluateInsertion(position int) (makespan int64) {
	before, previous := w.rowOf(w.heads, position), w.jobBefore(position)
	last := w.block[len(w.block)-1]
	for _, job := range w.block[:len(w.block)-1] {
		w.appendJob(w.row, before, previous, job, nil)
		before, previous = w.row, job
	}
	durations := w.durationsOf(last)
	setups := w.setupsBetween(previous, last)[:len(durations)]
	nextSetups := w.setupsBefore(last, position)[:len(durations)]
	tails, end := w.rowOf(w.tails, len(w.order)-position)[:len(durations)], int64(0)
	for stage, free := range before[:len(durations)] {
		end = max(end, free+setups[stage]) + durations[stage]
		makespan = max(makespan, end+nextSetups[stage]+tails[stage])
	}
	return makespan
}
