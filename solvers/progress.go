package solvers

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/escala-sched/escala/internal/textformat"
	"github.com/escala-sched/escala/solvers/shop"
)

// maxRunningNotes is the most running steps that the notes of a re-plan describe one by one.
const maxRunningNotes = 20

// progress is what is known of a running step.
type progress struct {
	machine           int // its index, or unmatched
	source            progressSource
	worked, remaining float64 // both 0 if the step's whole duration is left
}

// A progressSource is the evidence that a step is running.
type progressSource int

const (
	fromStatus          progressSource = iota // the instance says so
	fromOldPlan                               // the old plan does, and the duration is unchanged
	fromChangedDuration                       // the old plan does, and the duration has changed
)

// progressOf reads the running steps of a result. It skips those that no longer fit the instance.
func progressOf(in *shop.Instance, running []shop.RunningStep) map[stepIndex]progress {
	jobs, machines, found := jobIndexes(in), machineIndexes(in), map[stepIndex]progress{}
	for _, r := range running {
		j, isKnown := jobs[r.Job]
		at := stepIndex{j, max(r.Step-1, 0)}
		if !isKnown || at.step >= in.Jobs[j].StepCount() {
			continue
		}
		p := progress{machine: unmatched}
		k, isKnown := machines[r.Machine]
		if isKnown && slices.Contains(eligibleMachines(in, in.Jobs[j].Step(at.step)), k) {
			p = progress{machine: k, worked: r.Worked, remaining: r.Remaining}
		}
		found[at] = p
	}
	return found
}

// applyProgress returns a copy of the instance that begins at now, with the given steps running, and with
// its machines set up for the given families.
func applyProgress(in *shop.Instance, now shop.Timestamp, running map[stepIndex]progress,
	families map[string]string) (*shop.Instance, error) {
	in = in.Clone()
	for k := range in.Machines {
		if family, isKnown := families[in.Machines[k].ID]; isKnown {
			in.Machines[k].Family = family
		}
	}
	for _, at := range findExpiredPins(in, now) {
		in.Jobs[at.job].Step(at.step).Pin.Start = nil
	}
	for at, p := range running {
		job := &in.Jobs[at.job]
		step := job.StepFieldsAt(at.step)
		step.Status = shop.StepRunning
		if p.machine != unmatched {
			step.Pin = &shop.Pin{Machine: in.Machines[p.machine].ID}
		}
		if p.worked == 0 {
			continue
		}
		modes := job.Step(at.step).Modes
		if i := slices.IndexFunc(modes, func(mode shop.Mode) bool { return mode.Machine == p.machine }); i >= 0 {
			modes[i].Duration = p.remaining
		} else {
			step.Duration[min(p.machine, len(step.Duration)-1)] = p.remaining
		}
	}
	return in, moveBeginning(in, now)
}

// findExpiredPins returns the steps whose pinned start is before now, and the pinned steps that wait for those.
func findExpiredPins(in *shop.Instance, now shop.Timestamp) (expired []stepIndex) {
	pinned, isDelayed := findSteps(in, hasPinnedStart), map[string]bool{}
	startOf := func(at stepIndex) float64 { return in.Jobs[at.job].Step(at.step).Pin.Start.Time }
	slices.SortStableFunc(pinned, func(a, b stepIndex) int { return cmp.Compare(startOf(a), startOf(b)) })
	for _, at := range pinned {
		job := &in.Jobs[at.job]
		waitsForDelayed := isDelayed[job.ID] ||
			slices.ContainsFunc(job.After, func(id string) bool { return isDelayed[id] })
		if startOf(at) < now.Time || waitsForDelayed {
			expired, isDelayed[job.ID] = append(expired, at), true
		}
	}
	return expired
}

// recordRunning adds the running steps to the state and the notes.
func (r *Replanning) recordRunning(running []runningStep, evidence map[stepIndex]progress) {
	for i, step := range running {
		job, p := &r.Instance.Jobs[step.job], evidence[step.stepIndex]
		state := shop.RunningStep{Job: job.ID, Step: min(step.step+1, len(job.Steps)), Worked: p.worked}
		if step.machine != unmatched {
			state.Machine = r.Instance.Machines[step.machine].ID
			state.Remaining = job.Step(step.step).DurationOn(step.machine)
		}
		r.State.Running = append(r.State.Running, state)
		if i < maxRunningNotes || !step.continues {
			r.notef("%s %s", describeStep(r.Instance, step.stepIndex), r.describeProgress(step, state, p.source))
		}
	}
	switch {
	case len(running) == 0:
		r.notef("no step is taken as running")
	case len(running) > maxRunningNotes:
		r.notef("%d steps are taken as running in all; the result lists them", len(running))
	}
}

func (r *Replanning) describeProgress(step runningStep, state shop.RunningStep, source progressSource) string {
	amount := func(t float64) string {
		if r.Instance.Calendar == nil {
			return textformat.Number(textformat.Round(t))
		}
		units := map[float64]string{3600: " h", 60: " min", 1: " s"}
		return textformat.Number(textformat.Round(t)) + units[r.Instance.Calendar.UnitSeconds()]
	}
	running := fmt.Sprintf("is running on %s with %s left", textformat.Quote(state.Machine), amount(state.Remaining))
	switch {
	case !step.continues && hasPredecessor(r.Instance, step.stepIndex):
		return "has begun, but work before it is still open, so its rest is planned after that"
	case !step.continues:
		return "has begun, but another step is running on its machine, so its rest is planned after that"
	case source == fromOldPlan:
		return running + ": its duration is unchanged, so the " + amount(state.Worked) +
			" planned so far count as worked"
	case source == fromChangedDuration:
		return running + ": its duration has changed since the old plan, so that is taken as what is left"
	}
	return running + ", as its status says"
}

// noteAssumptions reports the pins that were released and the jobs that were matched ambiguously.
func (r *Replanning) noteAssumptions(original *shop.Instance, now shop.Timestamp, match stepMatch) {
	var released []string
	for _, at := range findExpiredPins(original, now) {
		if !hasPinnedStart(r.Instance.Jobs[at.job].Step(at.step)) {
			released = append(released, describeStep(original, at))
		}
	}
	if len(released) > 0 {
		r.notef("a pinned start has passed, so only the pinned machine is kept for %s", listSome(released))
	}
	if len(match.ambiguous) > 0 {
		note := shop.Warning{Kind: shop.Doubtful, Field: "start", Text: describeAmbiguous(match.ambiguous)}
		r.Notes = append(r.Notes, note)
	}
}

func (r *Replanning) notef(format string, args ...any) {
	r.Notes = append(r.Notes, shop.Warning{Kind: shop.Assumed, Field: "now"}.Saying(format, args...))
}

// describeStep names a step for a message, by its key if it has one.
func describeStep(in *shop.Instance, at stepIndex) string {
	job := &in.Jobs[at.job]
	name := "job " + textformat.Quote(job.ID)
	switch {
	case len(job.Steps) == 0:
		return name
	case job.Steps[at.step].Key != "":
		return "operation " + textformat.Echo(job.Steps[at.step].Key) + " of " + name
	}
	return fmt.Sprintf("step %d of %s", at.step+1, name)
}
