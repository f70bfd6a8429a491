package shop

import "slices"

// A jobEncoder writes the entries of the "jobs" list.
type jobEncoder struct {
	*Instance
	columns, stepColumns []Field
	factories            []Factory     // if durations are written by factory
	names                *machineNames // if they may be written by name
}

// columnsInUse leaves out an optional column that is 0 by default and for every job. A weight of 1 goes too,
// but those of earliness and tardiness stay, as assignments hash them.
func (in *Instance) columnsInUse(schema Schema) []Field {
	return slices.DeleteFunc(schema.Columns, func(column Field) bool {
		canOmit := column.Optional && (column.Default == 0 || column.Name == weight.Name)
		return canOmit && !in.UsesColumn(column)
	})
}

// UsesColumn reports whether any job has a value other than the default in one of [Schema.Columns].
func (in *Instance) UsesColumn(column Field) bool {
	for j := range in.Jobs {
		if isSet(in.Jobs[j].slot(column.Name), &column) {
			return true
		}
	}
	return false
}

// UsesStepColumn is [Instance.UsesColumn] for one of [Schema.StepColumns].
func (in *Instance) UsesStepColumn(column Field) bool {
	for j := range in.Jobs {
		for i := range in.Jobs[j].Steps {
			step := &in.Jobs[j].Steps[i]
			if isSet(step.slot(column.Name), &column) || column.Name == duration.Name {
				return true
			}
		}
	}
	return false
}

// factoriesIfUniform returns the factories if no job's duration varies within one, and else nil.
func (in *Instance) factoriesIfUniform() []Factory {
	factories := in.Factories()
	varies := func(job Job) bool {
		return len(job.Duration) > 1 && (len(job.Duration) != len(in.Machines) || collapseByFactory(job.Duration,
			factories) == nil)
	}
	if len(factories) < 2 || slices.ContainsFunc(in.Jobs, varies) {
		return nil
	}
	return factories
}

// namesIfSparse returns the machines' names, unless the problem has no groups or a name could mean two things.
func (in *Instance) namesIfSparse(schema Schema) *machineNames {
	names := in.machineNames()
	_, grouped := schema.MachineColumn("group")
	if !grouped || slices.ContainsFunc(in.Machines, func(m Machine) bool { return names.groups[m.ID] != nil }) {
		return nil
	}
	return &names
}

func (e jobEncoder) appendJob(out []byte, job *Job) []byte {
	out = appendText(append(out, `{"id":`...), job.ID)
	for c := range e.columns {
		out = e.appendField(out, job, &e.columns[c])
	}
	if len(e.stepColumns) > 0 {
		out = append(out, `,"steps":[`...)
		for i := range job.Steps {
			if i > 0 {
				out = append(out, ',')
			}
			out = e.appendStep(out, &job.Steps[i])
		}
		out = append(out, ']')
	}
	return append(appendNotes(out, job.Notes), '}')
}

func (e jobEncoder) appendStep(out []byte, step *Step) []byte {
	opening := len(out)
	if step.ID != "" {
		out = appendText(append(out, `,"id":`...), step.ID)
	}
	for c := range e.stepColumns {
		column := &e.stepColumns[c]
		switch {
		case column.Name != duration.Name || step.Modes == nil:
			out = e.appendField(out, &step.StepFields, column)
		case e.names != nil:
			out = e.appendByName(appendKey(out, column.Name), *step)
		default:
			out = appendList(appendKey(out, column.Name), step.DurationRow(len(e.Machines)), ",", appendNumber)
		}
	}
	out = appendNotes(out, step.Notes)
	if len(out) == opening {
		return append(out, "{}"...)
	}
	out[opening] = '{' // replaces the first member's comma
	return append(out, '}')
}

func appendKey(out []byte, key string) []byte {
	return append(append(append(out, `,"`...), key...), `":`...)
}

func appendNotes(out []byte, notes []Note) []byte {
	if len(notes) == 0 {
		return out
	}
	return appendJoined(appendKey(out, "notes"), "{}", notes, ",", func(out []byte, note Note) []byte {
		return appendText(append(appendText(out, note.Name), ':'), note.Text)
	})
}

// appendField appends a comma and one member of a job's or step's object, or nothing if the value is unset.
func (e jobEncoder) appendField(out []byte, source record, column *Field) []byte {
	s := source.slot(column.Name)
	if column.OmitEmpty && !isSet(s, column) {
		return out
	}
	withKey := appendKey(out, column.Name)
	var withValue []byte
	if column.isPerMachine() {
		withValue = e.appendPerMachine(withKey, getNumbers(s), column)
	} else {
		withValue = s.appendJSON(withKey)
	}
	if len(withValue) == len(withKey) {
		return withValue[:len(out)]
	}
	return withValue
}

func (e jobEncoder) appendPerMachine(out []byte, values PerMachine, column *Field) []byte {
	switch {
	case len(values) == 0:
		return out
	case len(values) == 1 && column.Shape != Each:
		return appendNumber(out, values[0])
	case e.factories != nil:
		return appendList(out, collapseByFactory(values, e.factories), ",", appendNumber)
	case e.names != nil && slices.ContainsFunc(values, IsForbidden):
		return e.appendByName(out, Step{Duration: values})
	}
	return appendList(out, values, ",", appendNumber)
}

// appendByName names the machines that can run a step, and a whole group as one where its durations are equal.
func (e jobEncoder) appendByName(out []byte, step Step) []byte {
	out = append(out, '{')
	opening, isUniform := len(out), map[string]bool{}
	for k, value := range step.EligibleMachines(max(len(step.Duration), 1)) {
		name, group := e.Machines[k].ID, e.Machines[k].Group
		if isUniform[group] {
			continue
		}
		members := e.names.groups[group]
		differs := func(other int) bool { return step.DurationOn(other) != value }
		if members != nil && members[0] == k && !slices.ContainsFunc(members, differs) {
			name, isUniform[group] = group, true
		}
		if len(out) > opening {
			out = append(out, ',')
		}
		out = appendNumber(append(appendText(out, name), ':'), value)
	}
	return append(out, '}')
}
