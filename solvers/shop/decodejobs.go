package shop

import (
	"errors"
	"fmt"
	"slices"

	"github.com/escala-sched/escala/internal/textformat"
)

// A jobDecoder reads the "jobs" list, and checks the size limits as it goes.
type jobDecoder struct {
	*Instance
	schema            Schema
	jobKeys, stepKeys []string
	names             machineNames // of the machines that the overrides will leave
	machineCount      int          // of those machines
	stepCount         int          // so far
	modeCount         int          // of those steps
	maxListLength     int          // of the lists of numbers by machine in jobs, so far
}

func (in *Instance) decodeJobs(list value, schema Schema, overrides Overrides) error {
	if list == nil {
		return nil
	}
	if !list.isList() {
		return Errorf("jobs", "%v", list.mismatch("a list in [ ]"))
	}
	jobCount := 0
	for range list.items() {
		jobCount++
		if jobCount > MaxJobs {
			break
		}
	}
	if err := schema.checkJobCount(jobCount, len(in.Machines)); err != nil {
		return err
	}
	final := Instance{Machines: in.Machines}
	if text := overrides.get("machines"); text != "" {
		_ = final.overrideMachines(text, schema) // Complete reports an error
	}
	d := jobDecoder{Instance: in, schema: schema, names: final.machineNames(), machineCount: len(final.Machines)}
	d.jobKeys = fieldNames(schema.Columns, "id", "notes")
	if schema.Has(Steps) {
		d.jobKeys, d.stepKeys = append(d.jobKeys, "steps"), fieldNames(schema.StepColumns, "id", "notes")
	}
	in.Jobs = make([]Job, 0, jobCount)
	for item := range list.items() {
		if err := d.decodeJob(item); err != nil {
			return err
		}
		if err := schema.CheckSize(jobCount, d.maxListLength); err != nil {
			return err
		}
	}
	return nil
}

func (d *jobDecoder) decodeJob(item value) error {
	j := len(d.Jobs)
	d.Jobs = append(d.Jobs, Job{ID: JobID(j)})
	job := &d.Jobs[j]
	members, err := item.object()
	if err != nil {
		return &Error{Row: j + 1, Reason: err.Error()}
	}
	if v := members.get("id"); v != nil {
		if job.ID, err = v.text(); err != nil {
			return &Error{Row: j + 1, Field: "id", Reason: err.Error()}
		}
	}
	if keyErr := members.checkKeys(d.jobKeys, "this problem's jobs"); keyErr != nil {
		return d.jobErrorf(j, keyErr.Field, "%s", keyErr.Reason).WithKind(keyErr.Kind())
	}
	for c := range d.schema.Columns {
		column := &d.schema.Columns[c]
		if err := d.decodeField(job, members, column); err != nil {
			return withLocation(err, Error{Row: j + 1, Job: job.ID, Field: column.Name})
		}
	}
	if job.Notes, err = decodeNotes(members.get("notes")); err != nil {
		return d.jobErrorf(j, "notes", "%v", err)
	}
	if job.Steps, err = members.get("steps").list(MaxJobs, d.decodeStep); err != nil {
		return withLocation(err, Error{Row: j + 1, Job: job.ID, Field: "steps"})
	}
	job.Steps = slices.Clone(job.Steps) // drops the spare capacity
	return nil
}

func (d *jobDecoder) decodeStep(item value) (Step, error) {
	id, members, err := decodeNamed(item, "", d.stepKeys, "a step")
	if err != nil {
		return Step{}, err
	}
	step := Step{ID: id}
	for c := range d.schema.StepColumns {
		column := &d.schema.StepColumns[c]
		v := members.get(column.Name)
		if column.Name == duration.Name && v != nil && (v.isObject() || v.isList()) {
			err = d.decodeStepDurations(&step, v, column)
		} else {
			err = d.decodeField(&step.StepFields, members, column)
		}
		if err != nil {
			return Step{}, fmt.Errorf("%s: %w", column.Name, err)
		}
	}
	if step.Notes, err = decodeNotes(members.get("notes")); err != nil {
		return Step{}, fmt.Errorf("notes: %w", err)
	}
	d.stepCount++
	d.modeCount += max(step.ModeCount(d.machineCount), len(step.Duration)/4) // a row is at least a quarter full
	return step, CheckStepCount(d.stepCount, d.modeCount)
}

func (d *jobDecoder) decodeStepDurations(step *Step, v value, column *Field) (err error) {
	if v.isList() {
		step.Duration, err = d.decodeNumberList(v, column)
		step.CompactDurations(d.machineCount)
		return err
	}
	modes, err := d.decodeModes(v, column)
	step.SetModes(modes, d.machineCount)
	return err
}

// decodeField stores one member of a job's or step's object, or the default if it is absent.
func (d *jobDecoder) decodeField(target record, members object, column *Field) error {
	v := members.get(column.Name)
	isAbsent := v == nil
	switch {
	case isAbsent && (!column.Numeric() || column.Instead != "" || column.OmitEmpty && column.Absent() == 0):
		return nil
	case isAbsent && (column.Optional || column.Nullable && members.has(column.Name)):
		setNumbers(target.slot(column.Name), PerMachine{column.Absent()})
		return nil
	case isAbsent:
		return Errorf("", "is missing").WithKind(Missing)
	case column.isPerMachine() && v.isList():
		values, err := d.decodeNumberList(v, column)
		d.storeList(target, column, values)
		return err
	case column.isPerMachine() && v.isObject() && column.Nullable:
		modes, err := d.decodeModes(v, column)
		d.storeList(target, column, expandModes(modes, d.machineCount))
		return err
	}
	return target.slot(column.Name).decode(column, v)
}

func (d *jobDecoder) storeList(target record, column *Field, values PerMachine) {
	setNumbers(target.slot(column.Name), values)
	d.maxListLength = max(d.maxListLength, len(values))
}

func (f *Field) decodeListItem(item value) (float64, error) {
	if f.Nullable && item.isNull() {
		return Forbidden(), nil
	}
	return item.number()
}

// decodeNumberList reads one number for each machine.
func (d *jobDecoder) decodeNumberList(v value, column *Field) (PerMachine, error) {
	values, err := v.list(MaxMachines, column.decodeListItem)
	listErr, _ := errors.AsType[*Error](err)
	switch {
	case listErr != nil && listErr.TooLarge:
		return nil, d.schema.CheckSize(0, MaxMachines+1)
	case err != nil:
		return nil, err
	case len(values) == 0:
		return nil, errors.New("is an empty list")
	case len(values) == 1 && !d.hasOneMachineOrFactory():
		return nil, d.lengthError(*column, 1)
	}
	return slices.Clone(values), nil // drops the spare capacity, which adds up over millions of cells
}

// decodeModes reads numbers by machine id or group. An id takes precedence over its group, in any order.
func (d *jobDecoder) decodeModes(v value, column *Field) ([]Mode, error) {
	if d.machineCount == 0 {
		return nil, Errorf("", "names machines, so the instance must list them under machines").WithKind(Missing)
	}
	var byID, byGroup []Mode
	seen := map[string]bool{}
	for name, item := range v.members() {
		if err := d.names.check(name); err != nil {
			return nil, err
		}
		number, err := column.decodeListItem(item)
		switch {
		case err != nil:
			return nil, fmt.Errorf("%s %w", textformat.Quote(name), err)
		case seen[name]:
			return nil, Errorf("", "%s is given twice", textformat.Quote(name)).WithKind(Repeated)
		}
		seen[name] = true
		for _, k := range d.names.groups[name] {
			byGroup = append(byGroup, Mode{k, number})
		}
		if k, isID := d.names.ids[name]; isID {
			byID = append(byID, Mode{k, number})
		}
	}
	modes := slices.Concat(byID, byGroup)
	slices.SortStableFunc(modes, func(a, b Mode) int { return a.Machine - b.Machine })
	return slices.CompactFunc(modes, func(a, b Mode) bool { return a.Machine == b.Machine }), nil
}

// hasOneMachineOrFactory reports whether a list of one number can cover the shop: it has one machine or one factory.
func (in *Instance) hasOneMachineOrFactory() bool {
	last := len(in.Machines) - 1
	return last <= 0 || in.Machines[0].Factory != "" && in.Machines[0].Factory == in.Machines[last].Factory
}
