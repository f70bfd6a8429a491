// Package bounds proves how little a schedule of the parallel and job-shop problems can cost.
//
// It bounds the parts of the cost apart, and adds them: each peak (the makespan, the greatest
// tardiness), the sums over jobs, and the setups. Branch and bound then closes small instances.
package bounds

import (
	"slices"

	"github.com/escala-sched/escala/solvers/internal/problems/general/model"
	"github.com/escala-sched/escala/solvers/internal/problems/general/timing"
	"github.com/escala-sched/escala/solvers/internal/search"
	"github.com/escala-sched/escala/solvers/shop"
)

const (
	usualShare = 0.15 // a better plan is worth more than a better bound
	smallShare = 1    // where a proof is likely, and ends the run
	smallSteps = 20   // of an instance that counts as small

	trialBranchingEffort = 2_000_000 // about two milliseconds
)

// Features are those under which every bound here is valid. Branch and bound also builds schedules, so a feature
// belongs here only if [tree] implements it, even where dropping it would be a relaxation. The relaxations assume
// that steps on a machine never overlap, that a step starts only after the previous step of its job has ended, and
// that a changeover depends only on the families of two consecutive steps.
var Features = model.Features{
	model.MachineChoice, model.JobReleases, model.StepReleases, model.Assemblies, model.Changeovers, model.StepSetups,
	model.Downtime, model.PinnedStarts, model.IndirectPins,
}

// Quick returns a lower bound on the objective in nearly linear time, or 0 if the instance has an unsupported feature.
func Quick(in *shop.Instance) float64 {
	d := model.NewData(in)
	if !Features.Supports(d) {
		return 0
	}
	return d.Bound(relax(d).cost())
}

// A prover raises the bounds of a relaxation, and tells the run.
type prover struct {
	*relaxation
	run                *search.Run
	capacityRelaxation *capacityRelaxation // the best prices of machine time, or nil
}

// A stage is one technique. It returns its turn, which reports whether there is more to gain, or
// nil if it does not suit the instance.
type stage func(*prover) (turn func() bool)

// relaxationStages are the stages that only bound, in the order in which they run.
var relaxationStages = []stage{
	(*prover).weighing, (*prover).assignPredecessors, (*prover).relaxCumulativeCapacity, (*prover).walking,
	(*prover).pricing, (*prover).shaving,
}

// Part returns the part of a method that raises the run's bound, to run beside a search of share 1.
// It may offer better plans, and ends when it has nothing more to gain, or at once on an unsupported feature.
// The run must have a feasible incumbent, or none.
func Part(d *model.Data, run *search.Run) *search.Part {
	if !Features.Supports(d) {
		return &search.Part{Turn: func() bool { return false }, Share: usualShare}
	}
	stages := slices.Concat([]stage{(*prover).tryBranching}, relaxationStages, []stage{(*prover).branching})
	return inStages(d, run, stages...)
}

// tryBranching is a stage that gives branch and bound a few turns on a small instance. On a tiny one, it ends
// sooner than the relaxations would converge.
func (p *prover) tryBranching() func() bool {
	if len(p.Steps) > smallSteps {
		return nil
	}
	turn, remainingEffort := p.branching(), int64(trialBranchingEffort)
	return func() bool {
		before := p.run.Steps()
		again := turn()
		remainingEffort -= p.run.Steps() - before
		return again && remainingEffort > 0
	}
}

func inStages(d *model.Data, run *search.Run, stages ...stage) *search.Part {
	p, part := &prover{run: run}, &search.Part{Share: usualShare}
	if len(d.Steps) <= smallSteps {
		part.Share = smallShare
	}
	var turn func() bool
	part.Turn = func() bool {
		switch {
		case p.relaxation == nil:
			p.begin(d)
		case turn == nil:
			turn, stages = stages[0](p), stages[1:]
		case !turn():
			turn = nil
		}
		run.Raise(d.Bound(p.cost()))
		return turn != nil || len(stages) > 0
	}
	return part
}

func (p *prover) begin(d *model.Data) {
	p.relaxation = relax(d)
	if p.run.Best() == nil { // every stage aims at an incumbent
		timing.Offer(d, p.run, timing.InitialPlan(d))
	}
	p.run.Spend(1000*len(d.Steps) + 40*p.modeCount)
}

// incumbent returns when each step of the best plan ends.
func (p *prover) incumbent() (ends []int64) {
	p.run.Spend(60 * len(p.Steps))
	return timing.Time(p.Data, p.run.Best()).Ends
}

// inTurn returns the turn that takes each of several to its end.
func inTurn(turns []func() bool) func() bool {
	if len(turns) == 0 {
		return nil
	}
	return func() bool {
		if !turns[0]() {
			turns = turns[1:]
		}
		return len(turns) > 0
	}
}
