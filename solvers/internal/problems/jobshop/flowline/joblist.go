// Package flowline shortens the makespan of a hybrid flow shop by searching over lists of its jobs.
package flowline

import (
	"cmp"
	"math"
	"slices"

	"github.com/escala-sched/escala/solvers/internal/plan"
	"github.com/escala-sched/escala/solvers/internal/problems/general/model"
	"github.com/escala-sched/escala/solvers/internal/problems/general/timing"
	"github.com/escala-sched/escala/solvers/internal/search"
)

// A listSearch anneals the list of jobs that a [line] decodes, by insertions and swaps.
type listSearch struct {
	*line
	data        *model.Data
	run         *search.Run
	list, trial []int
	best        []int
	energy      float64
	least       float64 // the energy of best
	scale       float64 // the mean time that a step adds to its stage
	cooling     search.Cooling
	stageSteps  int
	stepsLeft   int
}

// The tuning, from shops of 50 to 200 jobs on 5 to 10 stages.
const (
	firstRound   = 30_000_000 // steps; each round is twice the last
	hottest      = 0.1        // in the mean time that a step adds to its stage
	fall         = 0.1        // of the temperature in a round
	meanEndShare = 0.85       // of the energy, beside the makespan, which most moves leave as it is
	nearby       = 8          // places, for half of the moves
	endZone      = 12         // places at either end of the list, where a quarter of the moves begin
	laggingShare = 0.3        // of the turns, for the direction that is behind; which is better depends on the bottleneck
)

// features are those that the decoder supports.
var features = model.Features{model.MachineChoice, model.JobReleases}

// Supports reports whether the instance is a hybrid flow shop whose cost is its makespan.
func Supports(d *model.Data) bool {
	return d.Prices.IsMakespan() && features.Supports(d) && stagesOf(d) != nil
}

// New returns the turn of a search both forwards and backwards, for an instance that it [Supports].
func New(d *model.Data, run *search.Run) (turn func() bool) {
	stages := stagesOf(d)
	ahead, behind := newListSearch(d, run, stages, false), newListSearch(d, run, stages, true)
	return func() bool {
		if behind.least < ahead.least {
			ahead, behind = behind, ahead
		}
		if run.Rand.Float() < laggingShare {
			return behind.advance()
		}
		return ahead.advance()
	}
}

func newListSearch(d *model.Data, run *search.Run, stages []stage, backward bool) *listSearch {
	l := &listSearch{line: newLine(d, stages, backward), data: d, run: run, trial: make([]int, len(d.Jobs)), least: math.Inf(1)}
	slopes := make([]int64, len(d.Jobs))
	for i, s := range l.stages {
		for j, duration := range s.durations {
			slopes[j] += int64(len(stages)-1-2*i) * duration
			l.scale += float64(duration) / float64(len(d.Steps)*len(s.machines))
		}
	}
	// Palmer's slope order (1965) is the first list.
	l.best = plan.Sorted(len(d.Jobs), func(a, b int) int {
		return cmp.Or(cmp.Compare(l.heads[a], l.heads[b]), cmp.Compare(slopes[a], slopes[b]))
	})
	l.stageSteps = firstRound / 2 / search.CoolingStages
	return l
}

func (l *listSearch) advance() bool {
	if l.stepsLeft <= 0 {
		if l.stepsLeft = l.stageSteps; l.list == nil || !l.cooling.Next() {
			l.list, l.energy, l.stageSteps = slices.Clone(l.best), l.least, 2*l.stageSteps
			l.cooling = search.NewCooling(hottest*l.scale, fall)
		}
	}
	spent := 0
	for ; spent < search.TurnSteps; spent += 17 * len(l.data.Steps) {
		l.try()
	}
	l.stepsLeft -= spent
	return l.run.Spend(spent)
}

func (l *listSearch) try() {
	rand, trial := l.run.Rand, l.trial
	copy(trial, l.list)
	from, to := l.position(), rand.Intn(len(trial))
	if rand.Intn(2) == 0 {
		to = min(max(from+rand.Between(-nearby, nearby), 0), len(trial)-1)
	}
	if rand.Intn(2) == 0 {
		from, to = to, from
	}
	if job := trial[from]; rand.Intn(2) == 0 {
		trial[from], trial[to] = trial[to], job
	} else {
		trial = slices.Insert(slices.Delete(trial, from, from+1), to, job)
	}
	makespan, meanEnd := l.decode(trial, nil)
	energy := float64((1-meanEndShare)*float64(makespan)) + float64(meanEndShare*meanEnd)
	if d := l.data; d.Objective(d.Prices.Makespan*float64(makespan)) < l.run.Objective() {
		timing.Offer(d, l.run, l.plan(trial, len(d.Machines)))
	}
	if energy <= l.energy+float64(l.cooling.Temperature*rand.Exponential()) {
		l.list, l.trial, l.energy = trial, l.list, energy
	}
	if l.energy < l.least {
		l.least = l.energy
		copy(l.best, l.list)
	}
}

// position favours the ends of the list, which decide how long the bottleneck stands idle.
func (l *listSearch) position() int {
	rand, n := l.run.Rand, len(l.trial)
	if rand.Intn(4) > 0 {
		return rand.Intn(n)
	}
	i := rand.Intn(min(n, endZone))
	if rand.Intn(2) == 0 {
		return n - 1 - i
	}
	return i
}
