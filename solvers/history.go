package solvers

import (
	"cmp"
	"maps"
	"math"
	"slices"

	"github.com/escala-sched/escala/internal/calendar"
	"github.com/escala-sched/escala/internal/fixedpoint"
	"github.com/escala-sched/escala/solvers/shop"
)

// A history is an old plan as seen at the time of a re-plan.
type history struct {
	// instance is the new one, made to begin no later than the oldest running operation. The times of
	// now, operations and the calendars are in its terms.
	instance *shop.Instance
	now      float64
	jobs     map[string]int
	machines map[string]int

	previous   *shop.Result
	match      stepMatch
	oldJobs    map[string]bool
	operations []oldOperation // of jobs, by start

	shifts, calendars []*calendar.Calendar // by machine, without and with its downtime
}

// An oldOperation is an operation of the old plan, with its times converted.
type oldOperation struct {
	shop.Operation
	at         stepIndex // its step in the new instance
	isListed   bool      // whether it has one
	length     float64   // End − Start in the old plan
	wasRunning bool      // the old plan was a re-plan that began with this step running
	worked     float64   // before the old plan began
}

func newHistory(in *shop.Instance, previous *shop.Result, now shop.Timestamp) (*history, error) {
	h := &history{
		instance: in, now: now.Time, jobs: jobIndexes(in), machines: machineIndexes(in),
		previous: previous, match: matchSteps(in, previous.Operations), oldJobs: map[string]bool{},
	}
	clock, _ := in.Clock() // the instance is valid
	h.convertOperations(clock)
	earliest := 0.0
	for _, op := range h.operations {
		if op.End > h.now {
			earliest = min(earliest, op.Start)
		}
	}
	if clock != nil && earliest < 0 { // calendars have no negative times
		h.instance, h.now = in.Clone(), fixedpoint.Subtract(h.now, earliest)
		begin := shop.Timestamp{Time: earliest, Date: clock.Text(earliest, shop.DayStart)}
		if err := moveBeginning(h.instance, begin); err != nil {
			return nil, err
		}
		for i := range h.operations {
			op := &h.operations[i]
			op.Start, op.End = fixedpoint.Subtract(op.Start, earliest), fixedpoint.Subtract(op.End, earliest)
		}
	}
	h.shifts, h.calendars = h.instance.ShiftCalendars(), h.instance.MachineCalendars()
	return h, nil
}

// convertOperations fills h.operations. Dates take precedence over times, which count from the old plan's beginning.
func (h *history) convertOperations(clock *shop.Clock) {
	origin, _ := shop.ParseTimestamp(h.previous.Now) // its time is 0 unless it is a number
	running := map[stepRef]shop.RunningStep{}
	for _, step := range h.previous.Running {
		running[stepRef{step.Job, max(step.Step, 1)}] = step
	}
	for _, op := range h.previous.Operations {
		if op.Kind != shop.KindJob {
			continue
		}
		h.oldJobs[op.Job] = true
		state, wasRunning := running[refOf(op)]
		old := oldOperation{length: op.End - op.Start, wasRunning: wasRunning, worked: state.Worked}
		old.Operation, old.isListed = h.match.renumber(op)
		j, isKnown := h.jobs[op.Job]
		old.at, old.isListed = stepIndex{j, 0}, old.isListed && isKnown
		if old.isListed && len(h.instance.Jobs[j].Steps) > 0 {
			old.at.step = old.Step - 1
		}
		old.Start, old.End = fixedpoint.Round(op.Start+origin.Time), fixedpoint.Round(op.End+origin.Time)
		start, startErr := clock.Parse(op.StartAt, shop.DayStart)
		end, endErr := clock.Parse(op.EndAt, shop.DayStart)
		if startErr == nil {
			old.Start, old.End = start, start+old.length
		}
		if startErr == nil && endErr == nil {
			old.End = end
		}
		h.operations = append(h.operations, old)
	}
	slices.SortStableFunc(h.operations, func(a, b oldOperation) int {
		return cmp.Or(cmp.Compare(a.Start, b.Start), cmp.Compare(a.End, b.End))
	})
}

func (h *history) hasJob(id string) bool { return h.oldJobs[id] }

// orderedOperations returns the operations that are still listed, with their ranks in place of times.
func (h *history) orderedOperations() (operations []shop.Operation) {
	for rank, op := range h.operations {
		if op.isListed {
			op.Start, op.End, op.Step = float64(rank), float64(rank), op.at.step+1
			operations = append(operations, op.Operation)
		}
	}
	return operations
}

// machineFamilies returns the last family that each machine has run, where the old plan tells.
func (h *history) machineFamilies() map[string]string {
	families := map[string]string{}
	maps.Copy(families, h.previous.MachineFamilies)
	for _, op := range h.operations {
		if op.Start >= h.now {
			break
		}
		j, isJobListed := h.jobs[op.Job]
		switch { // a schedule may leave the family out
		case op.Family == "" && op.isListed:
			op.Family = h.instance.Jobs[j].StepFamily(op.at.step)
		case op.Family == "" && isJobListed:
			op.Family = h.instance.Jobs[j].Family
		}
		families[op.Machine] = op.Family
	}
	maps.DeleteFunc(families, func(machine, family string) bool {
		_, isKnown := h.machines[machine]
		return !isKnown || family == ""
	})
	if len(families) == 0 {
		return nil
	}
	return families
}

// findProgress returns the steps that are running. If the steps of in have a status, that alone decides;
// otherwise the old plan does, or a pin in the past.
func (h *history) findProgress(in *shop.Instance) map[stepIndex]progress {
	if len(findSteps(in, func(step shop.Step) bool { return step.Status != "" })) > 0 {
		return h.locateRunning(in)
	}
	found, isInOldPlan := map[stepIndex]progress{}, map[stepIndex]bool{}
	consider := func(op oldOperation) {
		if p, ok := h.measureProgress(op); ok && !hasPredecessor(in, op.at) {
			found[op.at] = p
		}
	}
	for _, op := range h.operations {
		if op.isListed {
			isInOldPlan[op.at] = true
			consider(op)
		}
	}
	for _, at := range findSteps(h.instance, hasPinnedStart) {
		step := h.instance.Jobs[at.job].Step(at.step)
		k, start := h.machines[step.Pin.Machine], step.Pin.Start.Time
		if !isInOldPlan[at] {
			duration := step.DurationOn(k)
			end := h.calendars[k].Finish(fixedpoint.FromFloat(start), fixedpoint.FromFloat(duration))
			op := shop.Operation{Machine: step.Pin.Machine, Start: start, End: fixedpoint.ToFloat(end)}
			consider(oldOperation{Operation: op, at: at, isListed: true, length: duration})
		}
	}
	return found
}

// locateRunning returns the steps whose status is running. One that several machines could run takes that
// of the old plan, unless another running step has it.
func (h *history) locateRunning(in *shop.Instance) map[stepIndex]progress {
	found, isTaken := map[stepIndex]progress{}, map[int]bool{}
	for _, at := range findSteps(in, isRunning) {
		found[at] = progress{machine: unmatched, source: fromStatus}
		if eligible := eligibleMachines(in, in.Jobs[at.job].Step(at.step)); len(eligible) == 1 {
			isTaken[eligible[0]] = true
		}
	}
	for _, op := range h.operations {
		p, isFound := found[op.at]
		k, isEligible := h.findMachine(op)
		if isFound && isEligible && !isTaken[k] {
			p.machine, isTaken[k] = k, true
			found[op.at] = p
		}
	}
	return found
}

// findMachine returns the index of an operation's machine, and whether its step may still run there.
func (h *history) findMachine(op oldOperation) (k int, isEligible bool) {
	k, isKnown := h.machines[op.Machine]
	if !isKnown || !op.isListed {
		return unmatched, false
	}
	step := h.instance.Jobs[op.at.job].Step(op.at.step)
	return k, !shop.IsForbidden(step.DurationOn(k)) && (step.Pin == nil || step.Pin.Machine == op.Machine)
}

// measureProgress reports whether an operation spans h.now, and how much of its step is then left.
func (h *history) measureProgress(op oldOperation) (progress, bool) {
	k, isEligible := h.findMachine(op)
	if !isEligible {
		return progress{}, false
	}
	job := &h.instance.Jobs[op.at.job]
	step := job.Step(op.at.step)
	now, start := fixedpoint.FromFloat(h.now), fixedpoint.FromFloat(op.Start)
	hasBegun := start < now || op.wasRunning && start <= h.calendars[k].Resume(now)
	isReleased := fixedpoint.FromFloat(job.StepRelease(op.at.step)) <= max(now, start)
	if !hasBegun || !isReleased || fixedpoint.FromFloat(op.End) <= now {
		return progress{}, false
	}
	// The old plan gives a step's span, in which its machine may have paused. The downtime may be newer.
	duration, tolerance := step.DurationOn(k), 2e-6
	if h.instance.Dated() {
		tolerance += 1 / h.instance.Calendar.UnitSeconds() // dates are rounded to the second
	}
	oldDurations := []float64{
		op.length, uptime(h.shifts[k], op.Start, op.End), uptime(h.calendars[k], op.Start, op.End),
	}
	isUnchanged := slices.ContainsFunc(oldDurations, func(old float64) bool {
		return math.Abs(op.worked+old-duration) <= tolerance
	})
	if !isUnchanged {
		return progress{machine: k, source: fromChangedDuration}, true
	}
	worked := fixedpoint.Round(op.worked + max(uptime(h.calendars[k], op.Start, h.now), 0))
	remaining := fixedpoint.Subtract(duration, worked)
	return progress{machine: k, source: fromOldPlan, worked: worked, remaining: remaining}, remaining > 0
}

func uptime(c *calendar.Calendar, from, to float64) float64 {
	return fixedpoint.ToFloat(c.Uptime(fixedpoint.FromFloat(to)) - c.Uptime(fixedpoint.FromFloat(from)))
}
