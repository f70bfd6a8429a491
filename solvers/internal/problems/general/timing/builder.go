package timing

import (
	"slices"

	"github.com/escala-sched/escala/solvers/internal/plan"
	"github.com/escala-sched/escala/solvers/internal/problems/general/model"
)

// BuilderFeatures are the features under which a [Builder] always produces a feasible plan.
var BuilderFeatures = model.Features{
	model.MachineChoice, model.JobReleases, model.StepReleases, model.Assemblies, model.Changeovers, model.StepSetups,
	model.Downtime, model.PinnedStarts,
}

// A Builder constructs a plan step by step, in an order that respects precedence, by appending each step to a
// machine's sequence. Fixed steps are in place from the outset. They divide a machine's time into gaps: gap i lies
// before the machine's fixed step i, and the last gap is unbounded. A step goes into the first gap that it fits.
type Builder struct {
	*model.Data
	Ends      []int64 // by step; [model.Never] until it is placed
	sequences plan.Plan
	cursors   []cursor // by machine
	setupTime int64    // of the steps in sequences
	nextWider [][]int  // by machine and bounded gap, the next gap that has more uptime
}

// A cursor is a position at which a machine's sequence can continue.
type cursor struct {
	free   int64
	family int
	gap    int
}

// A Slot is the interval that a step would get on a machine.
type Slot struct {
	Step, Machine     int
	Setup, Start, End int64
	gap               int
}

// NewBuilder returns a builder that has placed only the fixed steps.
func NewBuilder(d *model.Data) *Builder {
	b := &Builder{
		Data:      d,
		Ends:      slices.Repeat([]int64{model.Never}, len(d.Steps)),
		sequences: make(plan.Plan, len(d.Machines)),
		cursors:   make([]cursor, len(d.Machines)),
		nextWider: make([][]int, len(d.Machines)),
	}
	for k := range d.Machines {
		b.cursors[k].family = d.Machines[k].Family
		for _, s := range d.Machines[k].Fixed {
			b.Ends[s] = d.FixedEnd(s)
		}
		b.nextWider[k] = b.linkWiderGaps(k)
	}
	return b
}

// Ready returns when step s is released and its predecessors have ended, or [model.Never] if one is not placed.
func (b *Builder) Ready(s int) int64 {
	ready := b.Steps[s].Release
	for _, arc := range b.Steps[s].Incoming {
		ready = max(ready, b.Ends[arc.From])
	}
	return ready
}

// State returns when machine k has completed its sequence so far, and the family that it is then set up for.
func (b *Builder) State(k int) (free int64, family int) {
	return b.cursors[k].free, b.cursors[k].family
}

// Place appends a step at a slot that was found since its machine last changed.
func (b *Builder) Place(slot Slot) {
	k := slot.Machine
	b.setupTime += b.sumFixedSetups(k, slot.gap) + slot.Setup
	b.sequences[k] = append(b.sequences[k], b.Machines[k].Fixed[b.cursors[k].gap:slot.gap]...)
	b.sequences[k] = append(b.sequences[k], slot.Step)
	b.cursors[k] = cursor{free: slot.End, family: b.Steps[slot.Step].Family, gap: slot.gap}
	b.Ends[slot.Step] = slot.End
}

// sumFixedSetups returns the setup time of machine k's fixed steps between its cursor and the given gap.
func (b *Builder) sumFixedSetups(k, gap int) (total int64) {
	machine, family := &b.Machines[k], b.cursors[k].family
	for _, s := range machine.Fixed[b.cursors[k].gap:gap] {
		total += machine.SetupTime(family, &b.Steps[s])
		family = b.Steps[s].Family
	}
	return total
}

// TotalCost returns the cost, once every step is placed.
func (b *Builder) TotalCost() float64 {
	setupTime := b.setupTime
	for k := range b.Machines {
		setupTime += b.sumFixedSetups(k, len(b.Machines[k].Fixed))
	}
	return b.Cost(b.Ends, setupTime)
}

// Plan returns a copy of the steps placed so far, with all the fixed ones.
func (b *Builder) Plan() plan.Plan {
	sequences := b.sequences.Clone()
	for k := range sequences {
		sequences[k] = append(sequences[k], b.Machines[k].Fixed[b.cursors[k].gap:]...)
	}
	return sequences
}
