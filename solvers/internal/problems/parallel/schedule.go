package parallel

import (
	"cmp"
	"slices"

	"github.com/escala-sched/escala/internal/calendar"
	"github.com/escala-sched/escala/solvers/internal/plan"
	"github.com/escala-sched/escala/solvers/internal/problems/general/model"
)

// Steps, as measured, of the parts of a move.
const (
	stepsPerDraw, stepsPerMove, stepsPerEdit = 40, 25, 25
	stepsPerJob, stepsPerPause               = 13, 20 // in pricing
	stepsPerRewrite, stepsPerLookAhead       = 14, 5
	stepsPerGap, stepsPerLookup              = 6, 2 // in looking for a short setup
	stepsToEvaluate                          = 100  // a job, by the reference timing
	stepsPerSequence                         = 3
)

// A schedule is a feasible plan that is kept timed.
type schedule struct {
	*model.Data
	jobs     []job
	families []int32   // by job
	choices  [][]int32 // each job's machines, the fastest first
	movable  []int     // the jobs with no pinned start, if there are any
	duration float64   // of a typical job

	machineSequences []machineSequence
	places           []place // by job
	steps            int     // not yet spent
}

type place struct{ machineSequence, slot int32 }

func newSchedule(d *model.Data) *schedule {
	n := len(d.Jobs)
	s := &schedule{Data: d, jobs: make([]job, n), families: make([]int32, n), choices: make([][]int32, n), places: make([]place, n)}
	for k, machine := range d.Machines {
		s.machineSequences = append(s.machineSequences, machineSequence{
			index: k, slots: []slot{{family: int32(machine.Family)}}, durations: slices.Repeat([]int64{barred}, n), setups: machine.Setups,
			calendar: machine.Calendar, down: []calendar.Interval{machine.NextPause(0)},
		})
	}
	for j := range d.Jobs {
		s.addJob(j)
	}
	if s.duration = max(s.duration/float64(n), 1); s.movable == nil {
		s.movable = plan.Identity(n)
	}
	return s
}

func (s *schedule) addJob(j int) {
	given, step, p := &s.Jobs[j], &s.Steps[j], &s.Prices
	s.jobs[j] = job{
		release: step.Release, released: given.Release, due: given.Due, setup: step.Setup, fixed: step.Fixed,
		flow: p.Flow * given.Weight, tardiness: p.Tardiness * given.Weight, late: p.Late * given.Weight,
	}
	s.families[j], s.duration = int32(step.Family), s.duration+float64(step.Shortest())
	if !step.Fixed {
		s.movable = append(s.movable, j)
	}
	choices := make([]int32, len(step.Modes))
	for i := range choices {
		mode := step.Modes[(i+j)%len(choices)] // rotated, so that no machine wins every tie
		choices[i], s.machineSequences[mode.Machine].durations[j] = int32(mode.Machine), mode.Duration
	}
	slices.SortStableFunc(choices, func(a, b int32) int {
		return cmp.Compare(s.machineSequences[a].durations[j], s.machineSequences[b].durations[j])
	})
	s.choices[j] = choices
}

// cost returns the schedule's true cost, and the machine sequence that sets the dearer of its two maxima.
func (s *schedule) cost() (cost float64, critical *machineSequence) {
	var makespan, worst int64
	longest, latest := &s.machineSequences[0], &s.machineSequences[0]
	for k := range s.machineSequences {
		l := &s.machineSequences[k]
		last := l.last()
		if cost += last.cost; last.end > makespan {
			makespan, longest = last.end, l
		}
		if last.worst > worst {
			worst, latest = last.worst, l
		}
	}
	s.steps += stepsPerSequence * len(s.machineSequences)
	if critical = longest; worst > 0 && s.Prices.MaxTardiness > s.Prices.Makespan {
		critical = latest
	}
	return cost + float64(s.Prices.Makespan*float64(makespan)) + float64(s.Prices.MaxTardiness*float64(worst)), critical
}

// appendJobs appends the jobs of some slots to a list.
func appendJobs(jobs []int, slots []slot) []int {
	for i := range slots {
		jobs = append(jobs, int(slots[i].job))
	}
	return jobs
}
