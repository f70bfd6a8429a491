// Package anneal improves a job shop's schedule under every objective.
package anneal

import (
	"github.com/escala-sched/escala/solvers/internal/plan"
	"github.com/escala-sched/escala/solvers/internal/problems/general/model"
	"github.com/escala-sched/escala/solvers/internal/problems/general/timing"
	"github.com/escala-sched/escala/solvers/internal/search"
)

// An annealer is simulated annealing on the machines' lists. It sweeps the
// schedule from start to end, and favours the steps on the critical paths of the jobs that cost something
// (Mati, Dauzère-Pérès and Lahlou, 2011). Each round starts from the incumbent, and is longer than the last.
type annealer struct {
	*timetable
	run          *search.Run
	rand         *search.Rand
	penalties    []penalty
	peak         peaks
	cost         float64
	meanDuration float64
	hasSetups    bool

	cooling    search.Cooling
	hot        float64
	roundSteps int
	stepsLeft  int // in this stage
	cursor     int
	fingers    []int32 // by machine
	touched    []int32
	crowded    int // how often the slots have had no room, since they were spread
	effort     int
}

// The tuning, from shops of 100 to 1,000 steps.
const (
	firstRound = 25_000_000    // steps; each round is three times the last,
	longRound  = 2_000_000_000 // and from this length on, twice
	hottest    = 3.5           // times [model.Data.TypicalDelayCost]; a colder start cannot reorder whole jobs
	fall       = 0.05          // of the temperature in a round
	warm       = 0.25          // of the first temperature
	fullHeat   = 1e6           // the effort a step that a round needs to recover from the hottest start
	offPath    = 30            // the percentage of the steps on no critical path that a sweep tries
)

// Features are those that the search supports.
var Features = model.Features{
	model.MachineChoice, model.JobReleases, model.StepReleases, model.Assemblies, model.Changeovers, model.StepSetups,
	model.Downtime, model.PinnedStarts,
}

// New returns the turn of a search, for an instance with only [Features] and a run that has a plan.
func New(d *model.Data, run *search.Run) (turn func() bool) { return newAnnealer(d, run).advance }

// polishTemperature is low enough to keep the order of whole jobs, in multiples of [model.Data.TypicalDelayCost].
const polishTemperature = 0.4

// Polish returns the turns of one cold round from the feasible plan start, which take about the given effort.
func Polish(d *model.Data, run *search.Run, start plan.Plan, effort int) (turn func() bool) {
	a := newAnnealer(d, run)
	a.roundSteps = effort
	a.startRound(start, polishTemperature*d.TypicalDelayCost())
	a.startStage()
	return func() bool {
		if a.stepsLeft <= 0 {
			if !a.cooling.Next() {
				return false
			}
			a.startStage()
		}
		return a.advance()
	}
}

func newAnnealer(d *model.Data, run *search.Run) *annealer {
	a := &annealer{timetable: newTimetable(d), run: run, rand: run.Rand, penalties: make([]penalty, len(d.Jobs))}
	for k := range d.Machines {
		a.fingers, a.hasSetups = append(a.fingers, a.head(int32(k))), a.hasSetups || d.Machines[k].Setups != nil
	}
	a.meanDuration = d.MeanDuration()
	a.commit()
	return a
}

func (a *annealer) advance() bool {
	if a.stepsLeft <= 0 {
		a.nextStage()
	}
	spent := 0
	for ; spent < search.TurnSteps; spent += a.effort {
		if a.cursor++; a.cursor >= len(a.sequence) {
			a.cursor = 0
			if a.crowded > len(a.sequence)/4 {
				a.spread()
				a.crowded, spent = 0, spent+60*len(a.sequence)
			}
		}
		s := a.sequence[a.cursor]
		at := &a.tasks[s]
		a.fingers[at.machine], a.effort = s, 5
		if !at.fixed && (at.price > 0 || a.rand.Intn(100) < offPath) {
			a.try(s)
		}
	}
	a.stepsLeft -= spent
	return a.run.Spend(spent)
}

func (a *annealer) try(s int32) {
	a.touched = a.touched[:0]
	change, ok := 0.0, a.propose(s)
	if ok {
		change, ok = a.propagate(a.cooling.Temperature * a.rand.Exponential())
	}
	if a.effort += 150 + 55*len(a.retimes); !ok {
		a.undo()
		return
	}
	for _, back := range a.relinks {
		a.lastDirty = max(a.lastDirty, back.slot)
	}
	a.reprice(a.lastDirty)
	a.cost, a.crowded = a.cost+change, a.crowded+len(a.relinks)
	a.commit()
	if a.run.Verify || a.Objective(a.cost) < a.run.Objective() {
		a.offer()
	}
}

func (a *annealer) offer() {
	p := a.plan()
	if a.effort += 10 * len(a.Steps); a.run.Verify {
		if cost, feasible := timing.Evaluate(a.Data, p); !feasible || !search.Meets(cost, a.cost) || !search.Meets(a.cost, cost) {
			panic("the annealer has lost track of its schedule")
		}
	}
	a.run.Offer(a.Objective(a.cost), func() plan.Plan { return p })
}

func (a *annealer) nextStage() {
	if a.roundSteps == 0 || !a.cooling.Next() {
		a.nextRound()
	}
	a.startStage()
}

func (a *annealer) startStage() {
	a.setPenalties()
	// The order of whole jobs is settled while it is warm, so stages shorten as it cools. They average about one 64th.
	warmth := min(a.cooling.Temperature/(warm*a.hot), 1)
	a.stepsLeft = 1 + int(1.5*warmth*warmth*float64(a.roundSteps/search.CoolingStages))
}

func (a *annealer) nextRound() {
	if a.roundSteps < longRound {
		a.roundSteps = max(3*a.roundSteps, firstRound)
	} else {
		a.roundSteps *= 2
	}
	const usualSteps = 1000 // in a larger shop each move costs more, too
	steps := float64(len(a.Steps))
	heat := min(float64(a.roundSteps)/(fullHeat*steps*max(steps/usualSteps, 1)), 1)
	a.startRound(a.run.Best(), heat*hottest*a.TypicalDelayCost())
}

func (a *annealer) startRound(start plan.Plan, temperature float64) {
	a.load(start)
	a.cost, _ = timing.Evaluate(a.Data, start)
	a.run.Spend(300 * len(a.Steps))
	a.hot, a.cooling = temperature, search.NewCooling(temperature, fall)
}
