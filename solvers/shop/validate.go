package shop

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/escala-sched/escala/internal/textformat"
)

// Validate returns the first error of the instance against its schema, as an [*Error].
// The solvers package adds the rules that belong to one problem.
func (in *Instance) Validate() error {
	schema, err := SchemaOf(in.Problem)
	if err != nil {
		return err
	}
	if len(in.Name) > MaxIDLength {
		return tooLarge("name", "is longer than the limit of %d bytes", MaxIDLength)
	}
	if err := schema.checkJobCount(len(in.Jobs), len(in.Machines)); err != nil {
		return err
	}
	if len(in.Jobs) == 0 {
		return Errorf("jobs", "there are no jobs; give at least one").WithKind(Missing)
	}
	if err := in.validateMachines(schema); err != nil {
		return err
	}
	for _, setting := range schema.Settings {
		if err := in.validateSetting(setting); err != nil {
			return Errorf(setting.Name, "%v", err)
		}
	}
	if schema.Has(Line) {
		if err := in.validateLineGoal(); err != nil {
			return err
		}
	}
	if err := cmp.Or(in.resolveDates(false), in.validateJobs(schema), in.validateWeights(schema)); err != nil {
		return err
	}
	if _, has := schema.Setting("setups"); !has && len(in.Setups) > 0 {
		return Errorf("setups", "the %s problem has none", in.Problem).WithKind(Unsupported)
	}
	return in.validateSetups()
}

func (in *Instance) validateSetting(setting Field) error {
	switch {
	case setting.Shape == Weights:
		return in.Objective.check(setting)
	case setting.Numeric():
		return setting.Check(in.Get(setting.Name))
	}
	return nil
}

func (in *Instance) validateMachines(schema Schema) error {
	if len(in.Machines) == 0 {
		return Errorf(schema.machinesField(), "there are none; give at least one").WithKind(Missing)
	}
	ids := idSet{}
	for k, machine := range in.Machines {
		if err := ids.add(machine.ID, "machine"); err != nil {
			return Errorf(schema.machinesField(), "the id of machine number %d %v", k+1, err)
		}
		for _, column := range machineFields {
			s := column.access.machine(&in.Machines[k])
			err := s.validate(column)
			if _, has := schema.MachineColumn(column.Name); !has && s.text() != "" {
				err = fmt.Errorf("machines of the %s problem have none", in.Problem)
			}
			if err != nil {
				return withLocation(err, Error{Field: column.Name, Machine: machine.ID})
			}
		}
	}
	sameID := func(a, b Machine) bool { return a.ID == b.ID }
	if schema.Has(Factories) && !slices.EqualFunc(in.Machines, FactoryMachines(in.Factories()), sameID) {
		return Errorf("factories", "every machine needs a factory, and an id such as F1/M1, F1/M2, …")
	}
	return nil
}

func (in *Instance) validateJobs(schema Schema) error {
	ids, names := make(idSet, len(in.Jobs)), in.machineNames()
	_, hasPins := schema.Column("pin")
	for j := range in.Jobs {
		job := &in.Jobs[j]
		if err := ids.add(job.ID, "job"); err != nil {
			return in.jobErrorf(j, "id", "%v", err)
		}
		err := cmp.Or(in.validateFields(job, schema.Columns), validateNotes(job.Notes))
		switch {
		case err != nil:
		case schema.Has(Steps):
			err = in.validateSteps(job, schema.StepColumns, names)
		case hasPins && len(job.Steps)+len(job.After) > 0:
			err = Errorf("steps", "jobs of the %s problem have neither steps nor predecessors", in.Problem)
			err = err.WithKind(Unsupported)
		case hasPins:
			err = job.Step(0).validatePin(names)
		}
		if err != nil {
			err.Row, err.Job = j+1, job.ID
			return err
		}
	}
	if schema.Has(Steps) {
		return CheckStepCount(in.CountSteps())
	}
	return nil
}

func (in *Instance) validateSteps(job *Job, columns []Field, names machineNames) *Error {
	if len(job.Steps) == 0 {
		return Errorf("steps", "there are none; give at least one").WithKind(Missing)
	}
	for i := range job.Steps {
		if err := in.validateStep(&job.Steps[i], columns, names); err != nil {
			err.Step = i + 1
			return err
		}
	}
	return nil
}

func (in *Instance) validateStep(step *Step, columns []Field, names machineNames) *Error {
	if err := checkLength(step.ID); err != nil {
		return tooLarge("id", "%v", err)
	}
	for c := range columns {
		var err *Error
		if columns[c].Name == duration.Name && step.Modes != nil {
			err = in.validateModes(step)
		} else {
			err = in.validateFields(&step.StepFields, columns[c:c+1])
		}
		if err != nil {
			return err
		}
	}
	return cmp.Or(validateNotes(step.Notes), step.validatePin(names))
}

func validateNotes(notes []Note) *Error {
	if len(notes) > MaxNotes {
		return tooLarge("notes", "there are more than the limit of %d", MaxNotes)
	}
	for i, note := range notes {
		err := checkLength(note.Name, note.Text)
		switch {
		case err != nil:
			return tooLarge("notes", "%s %v", textformat.Quote(note.Name), err)
		case slices.ContainsFunc(notes[:i], func(other Note) bool { return other.Name == note.Name }):
			return Errorf("notes", "%s is given twice", textformat.Quote(note.Name)).WithKind(Repeated)
		}
	}
	return nil
}

func (in *Instance) validateFields(source record, columns []Field) *Error {
	for c := range columns {
		column := &columns[c]
		if column.Numeric() {
			if err := in.validateNumbers(source, column); err != nil {
				return err
			}
			continue
		}
		err := source.slot(column.Name).validate(column)
		switch {
		case errors.Is(err, errTooLong):
			return tooLarge(column.Name, "%v", err)
		case err != nil:
			return Errorf(column.Name, "%v", err)
		}
	}
	return nil
}

func (in *Instance) validateNumbers(source record, column *Field) *Error {
	values := getNumbers(source.slot(column.Name))
	count := len(values)
	hasOther := column.Instead != "" && len(getNumbers(source.slot(column.Instead))) > 0
	switch {
	case count == 0 && (hasOther || column.OmitEmpty):
		return nil
	case count == 0 && column.Instead != "":
		return Errorf(column.Name, "is missing; give %s or %s", column.Name, column.Instead).WithKind(Missing)
	case count == 0:
		return Errorf(column.Name, "is missing").WithKind(Missing)
	case hasOther:
		return Errorf(column.Name, "is given along with %s; keep one of them", column.Instead)
	case column.Shape == Number && count > 1:
		return Errorf(column.Name, "must be one number, not a list")
	case column.Shape == Each && count != len(in.Machines), count > 1 && count != len(in.Machines):
		return Errorf(column.Name, "%v", in.lengthError(*column, count))
	}
	for k, value := range values {
		isInRange := column.Min <= value && value < cmp.Or(column.Below, MaxNumber)
		if isInRange || column.Nullable && IsForbidden(value) { // a fast path, since there may be millions
			continue
		}
		if rangeErr := column.Check(value); rangeErr != nil {
			err := Errorf(column.Name, "%v", rangeErr)
			if len(values) > 1 {
				err.Machine = in.Machines[k].ID
			}
			return err
		}
	}
	return nil
}

func (in *Instance) lengthError(column Field, count int) error {
	expected := fmt.Sprintf("one for each machine (%d)", len(in.Machines))
	if factories := len(in.Factories()); factories > 0 && factories != len(in.Machines) {
		expected = fmt.Sprintf("one for each factory (%d) or %s", factories, expected)
	}
	if column.Shape == OneOrEach {
		expected = "a single number, or " + expected
	}
	return fmt.Errorf("has %s, but needs %s", textformat.Count(count, "number"), expected)
}

// An idSet maps each id seen to its position, from 1.
type idSet map[string]int

func (ids idSet) add(id, noun string) error {
	switch {
	case strings.TrimSpace(id) == "":
		return Errorf("", "is empty").WithKind(Missing)
	case len(id) > MaxIDLength:
		return errTooLong
	case ids[id] > 0:
		return Errorf("", "is repeated: %s number %d and number %d are both %s", noun, ids[id], len(ids)+1,
			textformat.Quote(id)).WithKind(Repeated)
	}
	ids[id] = len(ids) + 1
	return nil
}

func formatNumber(value float64) string {
	if math.Abs(value) >= 1e21 {
		return strconv.FormatFloat(value, 'g', -1, 64)
	}
	return strconv.FormatFloat(value, 'f', -1, 64)
}
