package build

import (
	"cmp"
	"slices"

	"github.com/escala-sched/escala/internal/textformat"
	"github.com/escala-sched/escala/solvers/shop"
)

// finish gives the jobs their steps, now that the machines are known.
func (r *routing) finish() error {
	for j := range r.drafts {
		for _, step := range r.drafts[j].steps {
			r.machines.registerPin(step.Pin)
		}
	}
	newIndexes, err := r.machines.sort(r.Overrides["machines"])
	if err != nil {
		return err
	}
	jobCount := 0 // only a job without steps stores a duration for every machine
	if !r.schema.Has(shop.Steps) {
		jobCount = len(r.drafts)
	}
	if err := r.schema.CheckSize(jobCount, len(r.in.Machines)); err != nil {
		return err
	}
	for j := range r.drafts {
		if err := r.finishJob(&r.in.Jobs[j], &r.drafts[j], newIndexes); err != nil {
			if err := r.Frame.Report.AddInvalidCell(err); err != nil {
				return err
			}
		}
	}
	slices.Sort(r.finishedLines)
	return nil
}

func (r *routing) finishJob(job *shop.Job, draft *jobDraft, newIndexes []int) error {
	if len(draft.steps) == 0 {
		return nil
	}
	r.notes.distribute(job, draft.steps, r.IsOwnWorksheet)
	r.distributeSharedFields(job, draft.steps)
	slices.SortStableFunc(draft.steps, func(a, b stepDraft) int { return cmp.Compare(a.number, b.number) })
	draft.hasOpenRow = false
	for i := range draft.steps {
		step := &draft.steps[i]
		if !step.isFinished {
			r.resume(step)
		}
		if step.isFinished {
			continue
		}
		draft.hasOpenRow = true
		if err := r.setDurations(job, step, newIndexes); err != nil {
			return err
		}
		if r.schema.Has(shop.Steps) {
			job.Steps = append(job.Steps, step.Step)
		} else {
			job.Duration, job.Pin, job.Status = step.DurationRow(len(r.in.Machines)), step.Pin, step.Status
		}
	}
	draft.steps = nil
	return nil
}

// resume applies [builder.resumePinnedStep] to the options of a step.
func (r *routing) resume(step *stepDraft) {
	if step.Pin == nil {
		return
	}
	durations := make([]float64, len(step.options))
	for i, o := range step.options {
		durations[i] = o.duration
	}
	if !r.resumePinnedStep(&step.StepFields, durations, step.line) {
		step.isFinished, r.finishedLines = true, append(r.finishedLines, step.line)
	}
	for i, duration := range durations {
		step.options[i].duration = duration
	}
}

// distributeSharedFields handles the fields that both a job and a step have. If the rows that give one agree, it is
// the job's; but a timestamp only if the first row gives it, since it would otherwise delay the earlier steps.
func (r *routing) distributeSharedFields(job *shop.Job, steps []stepDraft) {
	for _, field := range r.schema.StepColumns {
		if _, isShared := r.schema.Column(field.Name); !isShared {
			continue
		}
		textOf := func(step *stepDraft) string {
			if !step.shared.IsSet(field) {
				return ""
			}
			return step.shared.Text(field)
		}
		set := func(target record, text string) {
			if field.Shape == shop.Text {
				target.SetString(field.Name, text)
			} else {
				_ = target.SetText(field, text) // the text is that of a valid value
			}
		}
		common, agree := findCommonValue(steps, textOf)
		switch {
		case agree && common == "":
		case agree && !job.IsSet(field) && (field.Edge == "" || r.IsOwnWorksheet || isGivenFirst(steps, textOf)):
			set(job, common)
		default:
			for i := range steps {
				if text := textOf(&steps[i]); text != "" && text != job.Text(field) {
					set(&steps[i].StepFields, text)
				}
			}
		}
	}
}

// setDurations stores a step's options. One for any machine yields to one that names its own.
func (r *routing) setDurations(job *shop.Job, step *stepDraft, newIndexes []int) error {
	if len(step.options) == 1 && step.options[0].machine == anyMachine {
		step.Duration = shop.PerMachine{step.options[0].duration}
		return nil
	}
	slices.SortStableFunc(step.options, func(a, b option) int { return a.machine - b.machine })
	var modes []shop.Mode
	for i, o := range step.options {
		name := "any machine"
		if o.machine != anyMachine {
			name = r.in.Machines[newIndexes[o.machine]].ID
			modes = append(modes, shop.Mode{Machine: newIndexes[o.machine], Duration: o.duration})
		}
		if i > 0 && step.options[i-1].machine == o.machine {
			reason := "is on " + textformat.Echo(name) + " twice; give each row of a job its own step, or each job " +
				"its own id"
			return r.Frame.Report.Locate(&shop.Error{Job: job.ID, Reason: reason}, o.line, 0).WithKind(shop.Repeated)
		}
	}
	if fallback := step.options[0]; fallback.machine == anyMachine {
		step.Duration = slices.Repeat(shop.PerMachine{fallback.duration}, len(r.in.Machines))
		for _, mode := range modes {
			step.Duration[mode.Machine] = mode.Duration
		}
		r.modeCount += len(r.in.Machines)
		return shop.CheckStepCount(r.stepCount, r.modeCount)
	}
	step.SetModes(modes, len(r.in.Machines))
	return nil
}
