package dispatch

import (
	"math"
	"slices"

	"github.com/escala-sched/escala/solvers/internal/checker"
	"github.com/escala-sched/escala/solvers/internal/problem"
	"github.com/escala-sched/escala/solvers/internal/problems/general/model"
	"github.com/escala-sched/escala/solvers/internal/search"
	"github.com/escala-sched/escala/solvers/shop"
)

// A tracer follows a given schedule through the dispatcher's decisions.
type tracer struct {
	*Dispatcher
	names *problem.TraceRecorder
	rest  [][]checker.Entry // by machine: the steps that are still to be placed
}

// retrace takes, at each decision, whichever of the tied choices the schedule has made.
func (r Rule) retrace(schedule *checker.Checker) *problem.Departure {
	t := tracer{Dispatcher: New(model.NewData(schedule.Instance), r, search.NewRun(0, math.MaxInt64)), names: problem.Names(schedule.Instance)}
	for _, machineSequence := range schedule.MachineSequences {
		t.rest = append(t.rest, slices.DeleteFunc(slices.Clone(machineSequence), func(e checker.Entry) bool { return t.Steps[e.Task].Fixed }))
	}
	for best, ok := t.Next(); ok; best, ok = t.Next() {
		choices := t.Choices()
		made := slices.DeleteFunc(slices.Clone(choices), func(c Choice) bool { return !ties(c, best) || !t.isMade(c) })
		if len(made) == 0 {
			return t.departure(best, choices)
		}
		// A step of no length goes last, since it may at once release a rival to the others.
		choice := made[max(slices.IndexFunc(made, func(c Choice) bool { return t.slot(c.Step, c.Machine).End > t.Now }), 0)]
		t.Take(choice)
		t.rest[choice.Machine] = slices.DeleteFunc(t.rest[choice.Machine], func(e checker.Entry) bool { return e.Task == choice.Step })
	}
	return nil
}

// ties allows for the rounding of a ratio or a logarithm. Priorities in whole ticks differ by 1 or more.
func ties(a, b Choice) bool {
	const rounding = 1e-12
	return a.Priority == b.Priority || math.Abs(a.Priority-b.Priority) < min(float64(rounding*max(1, math.Abs(b.Priority))), 1)
}

// isMade reports whether the schedule has the choice next on its machine, at the time that it would get.
func (t *tracer) isMade(c Choice) bool {
	machineSequence := t.rest[c.Machine]
	for _, e := range machineSequence {
		if e.End != machineSequence[0].End { // steps of no length at one instant stand in no order
			break
		}
		if e.Task == c.Step {
			return e.Start == machineSequence[0].Start && t.start(e) == t.slot(c.Step, c.Machine).Start
		}
	}
	return false
}

// start returns a step's start in ticks, or −1 if it lies between two.
func (t *tracer) start(e checker.Entry) int64 {
	const slack = 1e-6 // as the checker allows
	if start := t.Scale.Ticks(e.Start + slack); math.Abs(t.Scale.Number(start)-e.Start) <= slack {
		return start
	}
	return -1
}

// departure says what the machine of the rule's choice does instead.
func (t *tracer) departure(best Choice, choices []Choice) *problem.Departure {
	isNext := func(c Choice) bool { return len(t.rest[c.Machine]) > 0 && t.rest[c.Machine][0].Task == c.Step }
	if i := slices.IndexFunc(choices, func(c Choice) bool { return ties(c, best) && isNext(c) }); i >= 0 {
		c := choices[i]
		return problem.Departf(t.Steps[c.Step].Job, "%s could start %s at %s, but waits until %s.", t.names.Machine(c.Machine), t.name(t.names, c.Step),
			t.Timestamp(t.slot(c.Step, c.Machine).Start, shop.DayStart), t.when(t.rest[c.Machine][0]))
	}
	job, now, machine, name := t.Steps[best.Step].Job, t.Timestamp(t.Now, shop.DayStart), t.names.Machine(best.Machine), t.name(t.names, best.Step)
	if i := slices.IndexFunc(choices, func(c Choice) bool { return c.Machine == best.Machine && isNext(c) }); i >= 0 {
		return problem.Departf(job, "At %s, %s takes %s (%s), but %s has %s (%s).",
			now, machine, t.name(t.names, choices[i].Step), t.rule.show(t.Dispatcher, choices[i]), name, t.rule.meaning, t.rule.show(t.Dispatcher, best))
	}
	instead := "takes nothing more"
	if machineSequence := t.rest[best.Machine]; len(machineSequence) > 0 {
		instead = "waits until " + t.when(machineSequence[0]) + " for " + t.name(t.names, machineSequence[0].Task)
	}
	return problem.Departf(job, "At %s, %s is free and could take %s, but %s.", now, machine, name, instead)
}

func (t *tracer) when(e checker.Entry) string {
	if start := t.start(e); start >= 0 {
		return t.Timestamp(start, shop.DayStart)
	}
	return checker.Number(e.Start)
}
