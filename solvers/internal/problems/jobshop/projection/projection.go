// Package projection constructs a schedule for a job shop in which nearly every machine and job is critical.
//
// There a dispatch rule fails, since each wrong decision delays all that follows. This package instead fixes the
// horizon at a lower bound, and looks for step times in the intersection of two sets: those that respect the
// routings, and those that respect the machines. It uses the Douglas–Rachford iteration between the projections onto
// them, so an error stays local. The order of the times is then a plan, whether or not they have converged.
package projection

import (
	"cmp"
	"slices"

	"github.com/escala-sched/escala/solvers/internal/plan"
	"github.com/escala-sched/escala/solvers/internal/problems/general/model"
	"github.com/escala-sched/escala/solvers/internal/problems/general/timing"
	"github.com/escala-sched/escala/solvers/internal/search"
)

const (
	maxIterations = 600
	offerInterval = 50 // iterations
	// damping draws the iterate towards the routings. Without it, the iteration circles its limit for far longer.
	damping = 0.02
	// The iteration ends when offerInterval iterations leave more than this share of the distance between the sets.
	maxDistanceRatio = 0.9
	effortPerStep    = 70 // of an iteration, for [search.Run.Spend]
)

var features = model.Features{model.JobReleases}

// Supports reports whether the instance is a classic job shop whose cost is its makespan.
func Supports(d *model.Data) bool {
	return features.Supports(d) && d.Prices.IsMakespan()
}

// A projector holds times by step. Each is the step's midpoint, so that sorting them orders a machine.
type projector struct {
	data      *model.Data
	run       *search.Run
	durations []float64
	routings  [][]int // by job
	sequences [][]int // by machine
	horizon   float64

	iterate, onRoutings, reflected, onMachines []float64

	iterationCount int
	lastDistance   float64 // at the last offer
	blocks         []block
}

// New returns one iteration, for an instance that it [Supports]. That reports whether another may improve the plan.
func New(d *model.Data, run *search.Run) (turn func() bool) {
	p := &projector{data: d, run: run, sequences: make([][]int, len(d.Machines))}
	for s, step := range d.Steps {
		mode := step.Modes[0]
		p.durations = append(p.durations, float64(mode.Duration))
		p.sequences[mode.Machine] = append(p.sequences[mode.Machine], s)
	}
	for _, sequence := range p.sequences {
		p.horizon = max(p.horizon, p.sumDurations(sequence))
	}
	steps := plan.Identity(len(d.Steps))
	for j, job := range d.Jobs {
		p.routings = append(p.routings, steps[job.First:job.Last+1])
		p.horizon = max(p.horizon, p.releaseOf(j)+p.sumDurations(p.routings[j]))
	}
	for j, routing := range p.routings { // each job starts out stretched over all its time
		stretch, time := (p.horizon-p.releaseOf(j))/max(p.sumDurations(routing), 1), 0.0
		for _, s := range routing {
			p.iterate = append(p.iterate, p.releaseOf(j)+float64(stretch*(time+float64(p.durations[s]/2))))
			time += p.durations[s]
		}
	}
	p.onRoutings, p.reflected, p.onMachines = slices.Clone(p.iterate), slices.Clone(p.iterate), slices.Clone(p.iterate)
	return p.runIteration
}

func (p *projector) releaseOf(j int) float64 {
	return float64(p.data.Steps[p.data.Jobs[j].First].Release)
}

func (p *projector) sumDurations(steps []int) (total float64) {
	for _, s := range steps {
		total += p.durations[s]
	}
	return total
}

func (p *projector) runIteration() (again bool) {
	for j, routing := range p.routings {
		p.projectChain(routing, p.releaseOf(j), p.iterate, p.onRoutings)
	}
	for s, time := range p.onRoutings {
		p.reflected[s] = time + (time - p.iterate[s])
	}
	for _, sequence := range p.sequences {
		sortByTime(sequence, p.reflected)
		p.projectChain(sequence, 0, p.reflected, p.onMachines)
	}
	distance := 0.0
	for s, time := range p.onRoutings {
		difference := p.onMachines[s] - time
		p.iterate[s] += difference + float64(damping*(time-p.iterate[s]))
		distance += max(difference, -difference)
	}
	p.run.Spend(effortPerStep * len(p.durations))

	p.iterationCount++
	if p.iterationCount%offerInterval != 0 {
		return true
	}
	p.offer()
	isConverging := p.iterationCount == offerInterval || distance < maxDistanceRatio*p.lastDistance
	p.lastDistance = distance
	return isConverging && p.iterationCount < maxIterations
}

// offer offers the plan that has the steps in the order of their times on the routings.
func (p *projector) offer() {
	for _, routing := range p.routings { // rounding must not reorder steps of length 0
		for _, s := range routing[1:] {
			p.onRoutings[s] = max(p.onRoutings[s], p.onRoutings[s-1])
		}
	}
	sequences := plan.Plan(p.sequences).Clone()
	for _, sequence := range sequences {
		slices.Sort(sequence)
		sortByTime(sequence, p.onRoutings)
	}
	timing.Offer(p.data, p.run, sequences)
}

func sortByTime(steps []int, times []float64) {
	slices.SortStableFunc(steps, func(a, b int) int { return cmp.Compare(times[a], times[b]) })
}

// A block is a run of steps without idle time between them. Its offset is the idle time before it.
type block struct {
	offsetSum float64 // of the offsets that its steps would have alone
	size      int
}

func (b block) offset() float64 { return b.offsetSum / float64(b.size) }

// projectChain sets output to the times nearest to input at which the steps run in order, without overlap, between
// release and the horizon. That is an isotonic regression of their offsets, solved by pooling adjacent violators.
func (p *projector) projectChain(steps []int, release float64, input, output []float64) {
	blocks, work := p.blocks[:0], 0.0
	for _, s := range steps {
		output[s] = work + float64(p.durations[s]/2)
		work += p.durations[s]
		last := block{input[s] - output[s], 1}
		for len(blocks) > 0 && blocks[len(blocks)-1].offset() > last.offset() {
			previous := blocks[len(blocks)-1]
			blocks, last = blocks[:len(blocks)-1], block{previous.offsetSum + last.offsetSum, previous.size + last.size}
		}
		blocks = append(blocks, last)
	}
	for _, b := range blocks {
		offset := min(max(b.offset(), release), p.horizon-work)
		for _, s := range steps[:b.size] {
			output[s] += offset
		}
		steps = steps[b.size:]
	}
	p.blocks = blocks
}
