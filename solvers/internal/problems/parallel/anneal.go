package parallel

import (
	"math"
	"math/bits"

	"github.com/escala-sched/escala/solvers/internal/plan"
	"github.com/escala-sched/escala/solvers/internal/problems/general/model"
	"github.com/escala-sched/escala/solvers/internal/search"
)

// annealerFeatures are those that the annealer supports.
var annealerFeatures = model.Features{
	model.MachineChoice, model.JobReleases, model.Changeovers, model.StepSetups, model.Downtime, model.PinnedStarts,
}

// An annealer is simulated annealing (Kirkpatrick, Gelatt and Vecchi, 1983) at a given temperature.
// It draws each move's threshold first, so that pricing can stop as soon as that is passed.
type annealer struct {
	*schedule
	landscape
	run      *search.Run
	rand     *search.Rand
	mix      mix
	scales   int // how often a machine sequence's length halves before it is near
	critical *machineSequence
	edits    [2]edit
	queue    []move
	gaps     [2][2 * rotationGaps]gap
	spare    [2][]int

	best     plan.Plan
	bestCost float64
}

const (
	batch      = 16  // draws of one kind in a row, which lets the processor guess their branches
	noticeable = 0.5 // in temperatures: a move that costs less is no climb
	gainCap    = 3   // in temperatures: one lucky move should not sway the mix
	// A step takes once more as long for each so many durations, as they outgrow the caches, up to a limit.
	cachedCells, slowest = 250_000, 3
)

func newAnnealer(d *model.Data, run *search.Run) *annealer {
	a := &annealer{schedule: newSchedule(d), run: run, rand: run.Rand, best: make(plan.Plan, len(d.Machines)), bestCost: math.Inf(1)}
	a.makespan.price, a.worst.price = d.Prices.Makespan, d.Prices.MaxTardiness
	a.mix, a.scales = newMix(a.neighbourhoods()), max(bits.Len(uint(len(a.jobs)/len(a.machineSequences)))-3, 1)
	return a
}

// load goes on from a feasible plan.
func (a *annealer) load(p plan.Plan) {
	for k := range a.machineSequences {
		a.rewrite(&a.machineSequences[k], 0, p[k])
		a.machineSequences[k].unsaved = true
	}
	a.record()
}

// record keeps the schedule if it is the best so far, by copying the machine sequences that have changed.
func (a *annealer) record() {
	var cost float64
	if cost, a.critical = a.cost(); cost >= a.bestCost {
		return
	}
	a.bestCost = cost
	for k := range a.machineSequences {
		if l := &a.machineSequences[k]; l.unsaved {
			a.best[k], l.unsaved = appendJobs(a.best[k][:0], l.slots[1:]), false
			a.steps += len(l.slots)
		}
	}
}

// sweep makes about so many draws, offers the best schedule to the run, and returns how many moves climbed.
func (a *annealer) sweep(draws int, temperature float64) (climbs int) {
	a.reshape(temperature)
	for ; draws > 0 && a.spend(); draws -= batch {
		kind, gain := a.mix.next(), 0.0
		for range batch {
			change := a.step(&kind.neighbourhood, temperature)
			if change > float64(temperature*noticeable) {
				climbs++
			} else if change < 0 {
				gain += min(-change/temperature, gainCap)
			}
		}
		a.mix.credit(kind, gain, a.steps)
	}
	if a.run.Offer(a.Objective(a.bestCost), a.best.Clone) {
		a.steps += 2*len(a.jobs) + 30*len(a.machineSequences)
	}
	a.spend()
	return climbs
}

func (a *annealer) spend() bool {
	steps := a.steps
	a.steps = 0
	return a.run.Spend(steps * min(1+len(a.jobs)*len(a.machineSequences)/cachedCells, slowest))
}

// step proposes moves, and makes the first that passes. It returns the change in energy.
func (a *annealer) step(n *neighbourhood, temperature float64) float64 {
	a.queue = a.queue[:0]
	a.propose(n)
	for left := len(a.queue); left > 0; left-- {
		i := 0
		if left > 1 {
			i = a.rand.Intn(left)
		}
		if change, made := a.try(&a.queue[i], float64(temperature*a.rand.Exponential())); made {
			return change
		}
		a.queue[i] = a.queue[left-1]
	}
	return 0
}

// try makes a move if it adds no more than the threshold. It returns the change in energy.
func (a *annealer) try(m *move, threshold float64) (change float64, made bool) {
	a.steps += stepsPerMove
	edits := m.edits(&a.edits)
	if len(edits) == 0 {
		return 0, false
	}
	if a.run.Verify {
		a.verifyBounds(edits)
	}
	var energies [2]float64
	var exact [2]bool
	before := 0.0
	for i := range edits {
		before += edits[i].machineSequence.energy
	}
	limit := before + threshold
	for i := range edits {
		if energies[i], exact[i] = a.price(&edits[i], true, limit-energies[0]); energies[0]+energies[1] > limit {
			return 0, false
		}
	}
	for i := range edits {
		if exact[i] {
			continue
		}
		if energies[i], _ = a.price(&edits[i], false, limit-energies[1-i]); energies[0]+energies[1] > limit {
			return 0, false
		}
	}
	a.apply(edits)
	if a.run.Verify {
		a.verify(edits, energies)
	}
	return energies[0] + energies[1] - before, true
}

func (a *annealer) apply(edits []edit) {
	for i := range edits { // each may read the other's machine sequence
		a.spare[i] = a.spare[i][:0]
		for _, p := range edits[i].pieces[:edits[i].count] {
			a.spare[i] = appendJobs(a.spare[i], p.slots())
		}
	}
	for i := range edits {
		l := edits[i].machineSequence
		a.rewrite(l, edits[i].keep, a.spare[i])
		l.energy, l.unsaved = a.energy(&l.last().tally), true
	}
	a.record()
}
