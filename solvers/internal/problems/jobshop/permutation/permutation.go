// Package permutation searches a flow line for one order of the jobs that every stage follows.
//
// On a line, good schedules are nearly permutation schedules, and the space of permutations is far smaller than that
// of machine sequences. Each round anneals the permutation, and then hands it to a search that lets jobs overtake.
package permutation

import (
	"cmp"
	"math"
	"slices"

	"github.com/escala-sched/escala/solvers/internal/plan"
	"github.com/escala-sched/escala/solvers/internal/problems/general/model"
	"github.com/escala-sched/escala/solvers/internal/problems/general/timing"
	"github.com/escala-sched/escala/solvers/internal/search"
)

const (
	firstRoundEffort, roundGrowth = 30_000_000, 2
	polishShare                   = 0.8 // of a round's effort, spent after it
	// The longest routing defines the stages. One step in stepsPerUnknownStage may run on machines outside them.
	stepsPerUnknownStage = 5
)

var features = model.Features{
	model.MachineChoice, model.JobReleases, model.StepReleases, model.Changeovers, model.StepSetups, model.Downtime,
}

// Supports reports whether the instance is a line: its jobs pass stages of machines in one order, and may skip some.
func Supports(d *model.Data) bool {
	if len(d.Jobs) < 2 || len(d.Steps) < 2*len(d.Jobs) || !features.Supports(d) {
		return false
	}
	longest := slices.MaxFunc(d.Jobs, func(a, b model.Job) int { return (a.Last - a.First) - (b.Last - b.First) })
	const unknown = -1
	stageOf := slices.Repeat([]int{unknown}, len(d.Machines))
	for stage, step := range d.Steps[longest.First : longest.Last+1] {
		for _, mode := range step.Modes {
			stageOf[mode.Machine] = stage
		}
	}
	unknownCount := 0
	for _, job := range d.Jobs {
		lastStage := unknown
		for _, step := range d.Steps[job.First : job.Last+1] {
			stage := unknown
			for _, mode := range step.Modes {
				stage = max(stage, stageOf[mode.Machine])
			}
			if stage == unknown {
				unknownCount++
			} else if stage <= lastStage {
				return false
			}
			lastStage = max(lastStage, stage)
		}
	}
	return unknownCount <= len(d.Steps)/stepsPerUnknownStage
}

// A Polisher returns the turns of a search that improves start with about the given effort, and is then done.
type Polisher func(start plan.Plan, effort int) (turn func() bool)

// A walk is a Markov chain on permutations.
type walk interface {
	// load makes order the current permutation, and returns the temperatures at which a round starts and ends.
	load(order []int) (startTemperature, endTemperature float64)
	// move makes one random move, and returns the permutation and its cost afterwards, and the effort.
	move(temperature float64) (order []int, cost float64, effort int)
}

type annealer struct {
	line   *line
	run    *search.Run
	walk   walk
	polish Polisher

	best        []int // of this round
	bestCost    float64
	cooling     search.Cooling
	roundEffort float64
	effortLeft  int         // in this stage
	polishTurn  func() bool // nil during a round
}

// New returns one turn of the search, for an instance that it [Supports] and a run that has an incumbent.
func New(d *model.Data, run *search.Run, polish Polisher) (turn func() bool) {
	a := &annealer{line: newLine(d), run: run, polish: polish}
	a.walk = newSumWalk(a.line, run.Rand)
	if supportsInsertionWalk(a.line) {
		a.walk = newInsertionWalk(a.line, run.Rand)
	}
	ends := timing.Time(d, run.Best()).Ends
	a.best = plan.Sorted(len(d.Jobs), func(i, j int) int {
		return cmp.Compare(ends[d.Jobs[i].Last], ends[d.Jobs[j].Last])
	})
	a.startRound()
	return a.runTurn
}

func (a *annealer) startRound() {
	a.roundEffort = max(roundGrowth*a.roundEffort, firstRoundEffort)
	start, end := a.walk.load(a.best)
	a.cooling = search.NewCooling(start, end/start)
	a.bestCost, a.effortLeft, a.polishTurn = math.Inf(1), int(a.roundEffort/search.CoolingStages), nil
	a.run.Spend(50 * len(a.line.Steps))
}

func (a *annealer) runTurn() bool {
	if a.polishTurn != nil {
		if !a.polishTurn() {
			a.startRound()
		}
		return true
	}
	spent, hasImproved := 0, false
	for spent < search.TurnSteps {
		order, cost, effort := a.walk.move(a.cooling.Temperature)
		spent += effort
		if cost < a.bestCost {
			a.best, a.bestCost, hasImproved = append(a.best[:0], order...), cost, true
		}
	}
	if hasImproved {
		a.offerBest()
	}
	a.effortLeft -= spent
	if a.effortLeft <= 0 {
		a.effortLeft = int(a.roundEffort / search.CoolingStages)
		if !a.cooling.Next() {
			a.polishTurn = a.polish(a.line.sequences(a.best), int(polishShare*a.roundEffort))
		}
	}
	return a.run.Spend(spent)
}

func (a *annealer) offerBest() {
	d := a.line.Data
	if a.run.Verify {
		cost, feasible := timing.Evaluate(d, a.line.sequences(a.best))
		if !feasible || !search.Meets(cost, a.bestCost) || !search.Meets(a.bestCost, cost) {
			panic("permutation: the walk's cost differs from that of the timed permutation")
		}
	}
	if d.Objective(a.bestCost) < a.run.Objective() {
		timing.Offer(d, a.run, a.line.sequences(a.best))
	}
}
