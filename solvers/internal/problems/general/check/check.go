// Package check is the checker of the general shop. It works on the instance as it was given, in floating point, and
// shares no code with packages model and timing.
//
// Each constraint has a file of its own, which states its inequality and registers it. Package checker has the
// constraints of every problem: each step is scheduled once, and a machine runs one step at a time.
package check

import (
	"github.com/escala-sched/escala/internal/calendar"
	"github.com/escala-sched/escala/internal/fixedpoint"
	"github.com/escala-sched/escala/solvers/internal/checker"
	"github.com/escala-sched/escala/solvers/shop"
)

// A constraint records each of its violations in the schedule.
type constraint func(*schedule)

// constraints are checked in the order of their files' names.
var constraints []constraint

func register(c constraint) { constraints = append(constraints, c) }

// A schedule is the operations under check, with what the instance says about each.
type schedule struct {
	*checker.Checker
	calendars []*calendar.Calendar // by machine
	steps     []scheduledStep      // machine by machine, in order of time
}

// A scheduledStep is one operation of a job.
type scheduledStep struct {
	*checker.Entry
	ref          shop.StepRef
	machineIndex int
}

func (s scheduledStep) step() shop.Step { return s.ref.Job.Step(s.ref.Index) }

// Check records the violations of every constraint in c, and returns the schedule's objective.
func Check(c *checker.Checker) float64 {
	in := c.Instance
	s := &schedule{Checker: c, calendars: in.MachineCalendars()}
	for k, sequence := range c.MachineSequences {
		for i := range sequence {
			entry := &sequence[i]
			ref := shop.StepRef{Job: &in.Jobs[entry.Index], Index: max(entry.Step-1, 0)}
			s.steps = append(s.steps, scheduledStep{entry, ref, k})
		}
	}
	for _, checkConstraint := range constraints {
		checkConstraint(s)
	}
	operations := make([]shop.Operation, len(s.steps))
	for i, scheduled := range s.steps {
		operations[i] = scheduled.Operation
	}
	return in.Goal().Of(in.Measure(operations))
}

// uptime returns the time from one timestamp to another, less the pauses of machine k between them. It adds those up
// one by one, and not by the calendar's own arithmetic, which the searches use.
func (s *schedule) uptime(k int, from, to float64) float64 {
	total := to - from
	if from >= fixedpoint.ToFloat(s.calendars[k].End()) {
		return total
	}
	for pause := range s.calendars[k].Pauses(fixedpoint.FromFloat(max(from, 0))-fixedpoint.Millionth, calendar.Never) {
		pauseFrom, pauseTo := fixedpoint.ToFloat(pause.From), fixedpoint.ToFloat(pause.To)
		if pauseFrom >= to {
			break
		}
		total -= max(min(pauseTo, to)-max(pauseFrom, from), 0)
	}
	return total
}
