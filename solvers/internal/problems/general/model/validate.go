package model

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/escala-sched/escala/internal/textformat"
	"github.com/escala-sched/escala/solvers/internal/problem"
	"github.com/escala-sched/escala/solvers/shop"
)

// Validate rejects an instance that provably has no schedule, or whose times cannot stay exact.
func Validate(in *shop.Instance) error {
	if err := validateAfter(in); err != nil {
		return err
	}
	d := NewData(in)
	if len(d.Order) < len(d.Jobs) {
		return d.cycleError()
	}
	if err := d.validateHorizon(); err != nil {
		return err
	}
	return d.validatePins()
}

func validateAfter(in *shop.Instance) error {
	if !slices.ContainsFunc(in.Jobs, func(job shop.Job) bool { return len(job.After) > 0 }) {
		return nil
	}
	index := JobIndex(in)
	for j := range in.Jobs {
		for _, id := range in.Jobs[j].After {
			if _, known := index[id]; !known {
				return problem.JobErrorf(in, j, "after", "%s is not a job of this instance",
					textformat.Quote(id)).WithKind(shop.Unknown)
			}
		}
	}
	return nil
}

// cycleError walks back from a job that could not be sorted, until it meets one twice.
func (d *Data) cycleError() error {
	sorted, seen := make([]bool, len(d.Jobs)), make([]int, len(d.Jobs))
	for _, j := range d.Order {
		sorted[j] = true
	}
	var names []string
	j := slices.Index(sorted, false)
	for ; seen[j] == 0; j = d.Jobs[j].After[slices.IndexFunc(d.Jobs[j].After, func(other int) bool { return !sorted[other] })] {
		names = append(names, textformat.Quote(d.Instance.Jobs[j].ID))
		seen[j] = len(names)
	}
	const longestCycleShown = 10
	cycle := append(textformat.AtMost(names[seen[j]-1:], longestCycleShown), names[seen[j]-1])
	return problem.JobErrorf(d.Instance, j, "after", "the jobs wait for each other in a circle: %s",
		strings.Join(cycle, " after "))
}

// validateHorizon holds the latest end of any semi-active schedule to what is exact, and the earliest to the calendar.
func (d *Data) validateHorizon() error {
	var longest, shortest, last, setup float64 // in floats, which cannot overflow
	for _, machine := range d.Machines {
		last = max(last, float64(machine.End()))
		if machine.Setups != nil {
			setup = max(setup, float64(machine.Setups.Longest))
		}
	}
	for s := range d.Steps {
		step := &d.Steps[s]
		slowest := slices.MaxFunc(step.Modes, func(a, b Mode) int { return cmp.Compare(a.Duration, b.Duration) })
		longest, shortest, last = longest+float64(slowest.Duration+step.Setup)+setup,
			shortest+float64(step.Shortest()), max(last, float64(step.Release))
	}
	tick := d.Scale.Number(1)
	if !d.Scale.Exact(float64((last + longest) * tick)) {
		return problem.BlameLargest(d.Instance, "the times add up to a total", "duration", "release")
	}
	if clock, _ := d.Instance.Clock(); clock != nil && float64(shortest*tick)/float64(len(d.Machines)) > clock.Limit() {
		return shop.ErrPastCalendar()
	}
	return nil
}

// Timestamp writes a time for a message, as a date if the instance has any.
func (d *Data) Timestamp(t int64, edge shop.Edge) string {
	if d.clock == nil && d.Instance.Dated() {
		d.clock, _ = d.Instance.Clock()
	}
	if d.clock != nil {
		return d.clock.Text(d.Scale.Number(t), edge)
	}
	return d.Scale.Text(t)
}

// Name names step s for a message.
func (d *Data) Name(s int) string {
	j := d.Steps[s].Job
	name := "job " + textformat.Quote(d.Instance.Jobs[j].ID)
	if len(d.Instance.Jobs[j].Steps) > 0 {
		return fmt.Sprintf("step %d of %s", s-d.Jobs[j].First+1, name)
	}
	return name
}

func (d *Data) machineName(k int) string { return textformat.Quote(d.Instance.Machines[k].ID) }
