package flowline

import (
	"slices"

	"github.com/escala-sched/escala/solvers/internal/plan"
	"github.com/escala-sched/escala/solvers/internal/problems/general/model"
)

const none = -1

// A stage is a set of like machines in a hybrid flow shop.
type stage struct {
	machines  []int
	steps     []int   // by job, or none if it skips the stage
	durations []int64 // by job
}

// stagesOf returns the stages that all jobs pass in one order, or nil if the shop has no such shape.
func stagesOf(d *model.Data) []stage {
	longest := slices.MaxFunc(d.Jobs, func(a, b model.Job) int { return (a.Last - a.First) - (b.Last - b.First) })
	stages, stageOf := []stage{}, slices.Repeat([]int{none}, len(d.Machines))
	for i, step := range d.Steps[longest.First : longest.Last+1] {
		stages = append(stages, stage{steps: slices.Repeat([]int{none}, len(d.Jobs)), durations: make([]int64, len(d.Jobs))})
		for _, mode := range step.Modes {
			if stageOf[mode.Machine] != none {
				return nil
			}
			stageOf[mode.Machine], stages[i].machines = i, append(stages[i].machines, mode.Machine)
		}
	}
	for j, job := range d.Jobs {
		passed := none
		for s := job.First; s <= job.Last; s++ {
			modes := d.Steps[s].Modes
			i, duration := stageOf[modes[0].Machine], modes[0].Duration
			if i <= passed || !slices.EqualFunc(modes, stages[i].machines, func(o model.Mode, k int) bool { return o == model.Mode{Machine: k, Duration: duration} }) {
				return nil
			}
			passed, stages[i].steps[j], stages[i].durations[j] = i, s, duration
		}
	}
	return stages
}

// A line decodes a list of jobs (Pan, Wang, Li and Duan, 2014): the first stage takes them in that order, each
// later one as they arrive, and always on the machine that is free first. Backwards, it schedules the mirror image.
type line struct {
	stages   []stage
	backward bool
	heads    []int64 // by job: before the first stage
	tails    []int64 // after the last
	queue    []arrival
	free     []int64 // in rising order, with one more that is never free
}

type arrival struct {
	time int64
	job  int
}

func newLine(d *model.Data, stages []stage, backward bool) *line {
	l := &line{stages: slices.Clone(stages), backward: backward, queue: make([]arrival, len(d.Jobs)), free: make([]int64, len(d.Machines)+1)}
	for _, job := range d.Jobs {
		l.heads, l.tails = append(l.heads, d.Steps[job.First].Release), append(l.tails, 0)
	}
	if backward {
		slices.Reverse(l.stages)
		l.heads, l.tails = l.tails, l.heads
	}
	return l
}

// decode returns the makespan, and the mean time at which the last stage's machines end. It calls visit, if not
// nil, with each stage and the order in which that takes the jobs.
func (l *line) decode(list []int, visit func(*stage, []arrival)) (makespan int64, meanEnd float64) {
	queue := l.queue
	for i, j := range list {
		queue[i] = arrival{l.heads[j], j}
	}
	var free []int64
	for i := range l.stages {
		s := &l.stages[i]
		if visit != nil {
			visit(s, queue)
		}
		free = l.free[:len(s.machines)+1]
		clear(free)
		free[len(s.machines)] = model.Never
		s.pass(queue, free)
	}
	for _, a := range queue {
		makespan = max(makespan, a.time+l.tails[a.job])
	}
	var total int64
	for _, end := range free[:len(free)-1] {
		total += end
	}
	return makespan, float64(total) / float64(len(free)-1)
}

// pass takes a queue through the stage, and leaves it in order of arrival at the next.
func (s *stage) pass(queue []arrival, free []int64) {
	for i, a := range queue {
		if s.steps[a.job] != none {
			a.time = max(a.time, free[0]) + s.durations[a.job]
			rest := free[0]
			for k, later := range free[1:] { // an insertion without branches
				free[k], rest = min(max(rest, a.time), later), later
			}
		}
		for ; i > 0 && queue[i-1].time > a.time; i-- {
			queue[i] = queue[i-1]
		}
		queue[i] = a
	}
}

func (l *line) plan(list []int, machines int) plan.Plan {
	p := make(plan.Plan, machines)
	l.decode(list, func(s *stage, queue []arrival) {
		free := plan.NewQueue(len(s.machines))
		for _, a := range queue {
			if step := s.steps[a.job]; step != none {
				i, from := free.First()
				free.Occupy(max(from, a.time) + s.durations[a.job])
				p[s.machines[i]] = append(p[s.machines[i]], step)
			}
		}
	})
	for k := 0; l.backward && k < len(p); k++ {
		slices.Reverse(p[k])
	}
	return p
}
