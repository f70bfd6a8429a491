package solvers

import (
	"cmp"
	"slices"

	"github.com/escala-sched/escala/internal/fixedpoint"
	"github.com/escala-sched/escala/solvers/internal/problem"
	"github.com/escala-sched/escala/solvers/shop"
)

// A Replanning is the work that is left at some time, ready to be solved:
//
//	r, err := solvers.Replan(in, previous, now)
//	result, err := solvers.Solve(ctx, r.Instance, r.Apply(options))
type Replanning struct {
	// Instance begins at that time. Its jobs, steps and machines have the indexes that they had.
	Instance *shop.Instance
	// Start has the steps that the old plan had, on its machines and in its order, timed for Instance.
	// It is nil if there was no old plan.
	Start []shop.Operation
	// State belongs in the result, so that [InstanceOf] and the next re-plan can read it.
	State shop.ReplanState
	// Notes say what was taken as running, and what else was assumed.
	Notes []shop.Warning

	offset float64 // the time of the original instance at which Instance begins
}

// Replan takes an instance as the list of what is left to do at time now. The previous result, which
// may be nil, says what was running then, unless the instance's steps have a status; what each machine
// is set up for; and in which order to begin the search. Neither argument is modified.
func Replan(in *shop.Instance, previous *shop.Result, now shop.Timestamp) (*Replanning, error) {
	in, now, err := prepareReplan(in, now)
	if err != nil {
		return nil, err
	}
	history, err := newHistory(in, cmp.Or(previous, &shop.Result{}), now)
	if err != nil {
		return nil, err
	}
	r := &Replanning{offset: now.Time}
	r.State = shop.ReplanState{Now: now.String(), MachineFamilies: history.machineFamilies()}
	in = withoutPredecessors(in, history.hasJob)
	progress := history.findProgress(in)
	marked, err := applyProgress(in, now, progress, r.State.MachineFamilies)
	if err != nil {
		return nil, err
	}
	resolved, running := resolveRunning(marked)
	resolved, definition, err := prepareInstance(resolved)
	if err != nil {
		return nil, err
	}
	r.Instance = resolved
	r.recordRunning(running, progress)
	r.noteAssumptions(in, now, history.match)
	if previous != nil {
		r.Start = retimeOldPlan(resolved, definition, history.orderedOperations())
		return r, resolved.Stamp(r.Start)
	}
	return r, nil
}

// Apply returns the options with the re-plan's state and, if their method can use one, its start.
// A numeric freeze is taken on the same axis as the time that was given to [Replan].
func (r *Replanning) Apply(options Options) Options {
	options.Start, options.ReplanState = r.Start, r.State
	if options.Freeze != nil && options.Freeze.Date == "" {
		options.Freeze = &shop.Timestamp{Time: max(fixedpoint.Subtract(options.Freeze.Time, r.offset), 0)}
	}
	methods, _ := Methods(r.Instance.Problem)
	ignoresStart := slices.ContainsFunc(methods, func(m shop.Method) bool {
		return m.Name == options.Method && !m.TakesStart
	})
	if options.Freeze == nil && (ignoresStart || len(r.Start) == 0) {
		options.Start = nil
	}
	return options
}

// InstanceOf returns the instance that a result solves, given the one that was read from the file: for a
// re-plan, [Replanning.Instance] again. Running steps become pins. The argument is not modified.
func InstanceOf(in *shop.Instance, result *shop.Result) (*shop.Instance, error) {
	in, err := withTimeBasisOf(in, result)
	if err != nil {
		return nil, err
	}
	if result.Now == "" {
		in, _, err := prepareInstance(in)
		return in, err
	}
	now, err := shop.ParseTimestamp(result.Now)
	if err != nil {
		return nil, shop.Errorf("now", "%v", err)
	}
	if in, now, err = prepareReplan(in, now); err != nil {
		return nil, err
	}
	in = withoutPredecessors(in, func(string) bool { return true })
	if in, err = applyProgress(in, now, progressOf(in, result.Running), result.MachineFamilies); err != nil {
		return nil, err
	}
	in, _, err = prepareInstance(in)
	return in, err
}

// withTimeBasisOf returns the instance on the time basis of a result, unless it states its own.
func withTimeBasisOf(in *shop.Instance, result *shop.Result) (*shop.Instance, error) {
	basis := result.TimeBasis
	if basis == "" && result.Status != "" { // the first results stated no basis
		basis = shop.WorkingTime
	}
	if in == nil || !in.Dated() || in.Calendar.TimeBasis != "" || basis == "" || basis == in.TimeBasis() {
		return in, nil
	}
	in = in.Clone()
	return in, in.Complete(shop.Overrides{"time_basis": string(basis)})
}

// prepareReplan validates the instance against its schema. It returns now with its time and, if the
// instance has dates, its date. An instance without dates begins at a dated now.
func prepareReplan(in *shop.Instance, now shop.Timestamp) (*shop.Instance, shop.Timestamp, error) {
	if in == nil {
		return nil, now, shop.Errorf("instance", "is missing").WithKind(shop.Missing)
	}
	if err := in.Validate(); err != nil {
		return nil, now, err
	}
	if schema, _ := shop.SchemaOf(in.Problem); !schema.Has(shop.Replanning) {
		const reason = "the %s problem cannot be re-planned; parallel and job-shop can"
		return nil, now, shop.Errorf("now", reason, in.Problem).WithKind(shop.Unsupported)
	}
	if now.Date != "" && !in.Dated() {
		in = in.Clone()
		if err := in.Complete(shop.Overrides{"begin": now.Date}); err != nil {
			return nil, now, shop.Errorf("now", "%v", err)
		}
	}
	clock, err := in.Clock()
	if now.Date != "" {
		now.Time, err = clock.Parse(now.Date, shop.DayStart)
	} else {
		err = cmp.Or(err, shop.Field{}.Check(now.Time))
	}
	if err != nil {
		return nil, now, shop.Errorf("now", "%v", err)
	}
	if now.Date == "" && clock != nil {
		if now.Time > clock.Limit() {
			return nil, now, shop.Errorf("now", "%v", shop.ErrPastCalendar())
		}
		now.Date = clock.Text(now.Time, shop.DayStart)
	}
	return in.WithExactSeconds().WithStatedTimeBasis(), now, nil
}

// withoutPredecessors returns a copy in which no job waits for one that has left the instance and isFinished.
func withoutPredecessors(in *shop.Instance, isFinished func(id string) bool) *shop.Instance {
	in = in.Clone()
	listed := jobIndexes(in)
	for j := range in.Jobs {
		in.Jobs[j].After = slices.DeleteFunc(in.Jobs[j].After, func(id string) bool {
			_, isListed := listed[id]
			return !isListed && isFinished(id)
		})
	}
	return in
}

func jobIndexes(in *shop.Instance) map[string]int {
	indexes := make(map[string]int, len(in.Jobs))
	for j := range in.Jobs {
		indexes[in.Jobs[j].ID] = j
	}
	return indexes
}

// moveBeginning makes the instance begin at another time, in place. Its timestamps keep their meaning.
func moveBeginning(in *shop.Instance, begin shop.Timestamp) error {
	isRelease := map[*float64]bool{}
	for j := range in.Jobs {
		job := &in.Jobs[j]
		isRelease[&job.Release] = true
		for i := range job.Steps {
			isRelease[&job.Steps[i].Release] = true
		}
	}
	in.VisitTimestamps(func(t shop.TimestampRef) {
		switch {
		case *t.Date != "" || t.Time == &in.Due: // Complete converts dates, and these problems have no common due date
		case !isRelease[t.Time]:
			*t.Time = fixedpoint.Subtract(*t.Time, begin.Time)
		case *t.Time > 0: // a release of 0 is none
			*t.Time = max(fixedpoint.Subtract(*t.Time, begin.Time), 0)
		}
	})
	return in.Complete(shop.Overrides{"begin": begin.Date})
}

// retimeOldPlan times the steps of an old plan, in its order, from the instance's beginning. Of the other
// steps it keeps those that are pinned to a start, and those that a kept step waits for.
func retimeOldPlan(in *shop.Instance, definition *problem.Definition, old []shop.Operation) []shop.Operation {
	jobs := jobIndexes(in)
	keptCounts := make([]int, len(in.Jobs)) // how many of each job's first steps are kept
	var keep func(j, count int)
	keep = func(j, count int) {
		isFirstVisit := keptCounts[j] == 0
		keptCounts[j] = max(keptCounts[j], count)
		for i := 0; isFirstVisit && i < len(in.Jobs[j].After); i++ {
			predecessor := jobs[in.Jobs[j].After[i]]
			keep(predecessor, in.Jobs[predecessor].StepCount())
		}
	}
	for _, op := range old {
		keep(jobs[op.Job], refOf(op).number)
	}
	for _, at := range findSteps(in, hasPinnedStart) {
		keep(at.job, at.step+1)
	}
	operations := definition.Operations(in, definition.RepairSchedule(in, old))
	return slices.DeleteFunc(operations, func(op shop.Operation) bool {
		return refOf(op).number > keptCounts[jobs[op.Job]]
	})
}

func hasPinnedStart(step shop.Step) bool { return step.Pin != nil && step.Pin.Start != nil }
