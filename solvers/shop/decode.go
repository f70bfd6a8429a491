package shop

import (
	"cmp"
	"fmt"
	"strings"
)

// ParseInstance reads and validates instance JSON. Overrides, which may be nil, replace what the
// JSON says. The error is an [*Error].
func ParseInstance(data []byte, overrides Overrides) (*Instance, error) {
	in, err := decodeInstance(data, overrides)
	if err != nil {
		return nil, err
	}
	if err := in.Complete(overrides); err != nil {
		return nil, err
	}
	return in, nil
}

// decodeInstance is [ParseInstance] before [Instance.Complete].
func decodeInstance(data []byte, overrides Overrides) (*Instance, error) {
	document, err := parseValue(data)
	if err != nil {
		return nil, err
	}
	top, err := document.object()
	if err != nil {
		return nil, Errorf("", "an instance %v", err)
	}
	if err := checkFormat(top); err != nil {
		return nil, err
	}
	in, schema, err := decodeHead(top, overrides)
	if err != nil {
		return nil, err
	}
	if err := in.decodeMachines(top.get(schema.machinesField()), schema); err != nil {
		return nil, err
	}
	if err := in.decodeJobs(top.get("jobs"), schema, overrides); err != nil {
		return nil, err
	}
	return in, nil
}

// UnmarshalJSON is [ParseInstance] with no overrides.
func (in *Instance) UnmarshalJSON(data []byte) error {
	parsed, err := ParseInstance(data, nil)
	if err == nil {
		*in = *parsed
	}
	return err
}

func checkFormat(top object) error {
	v := top.get("format")
	if v == nil {
		return nil
	}
	format, err := v.number()
	switch {
	case err != nil:
		return Errorf("format", "%v", err)
	case format > Format:
		return Errorf("format", "is %s, but this version of Escala reads format %d; use a newer one",
			formatNumber(format), Format).WithKind(Unsupported)
	case format != Format:
		return Errorf("format", "must be %d, but is %s", Format, formatNumber(format))
	}
	return nil
}

// decodeHead reads all but the machines and the jobs.
func decodeHead(top object, overrides Overrides) (*Instance, Schema, error) {
	in := &Instance{Problem: overrides.get("problem")}
	var err error
	if v := top.get("problem"); v != nil && in.Problem == "" {
		if in.Problem, err = v.text(); err != nil {
			return nil, Schema{}, Errorf("problem", "%v", err)
		}
	}
	schema, err := SchemaOf(in.Problem)
	if err != nil {
		return nil, schema, err
	}
	known := fieldNames(schema.Settings, "format", "problem", "name", schema.machinesField(), "jobs", "calendar")
	if err := top.checkKeys(known, "this problem's instances"); err != nil {
		return nil, schema, err
	}
	if v := top.get("name"); v != nil {
		if in.Name, err = v.text(); err != nil {
			return nil, schema, Errorf("name", "%v", err)
		}
	}
	for _, setting := range schema.Settings {
		if err := in.decodeSetting(top.get(setting.Name), setting); err != nil && overrides.get(setting.Name) == "" {
			return nil, schema, withLocation(err, Error{Field: setting.Name})
		}
	}
	if err := in.decodeCalendar(top.get("calendar")); err != nil {
		return nil, schema, withLocation(err, Error{Field: "calendar"})
	}
	return in, schema, nil
}

func (in *Instance) decodeSetting(v value, setting Field) (err error) {
	switch {
	case v == nil && (setting.Optional || setting.Nullable):
		return in.SetText(setting, "")
	case v == nil:
		return Errorf("", "is missing").WithKind(Missing)
	case setting.Shape == Tables:
		in.Setups, err = v.list(MaxSetupTables, decodeSetupTable)
		return err
	case setting.Shape == Weights:
		in.Objective, err = decodeObjective(v)
		return err
	case setting.Shape == Switch && v[0] != 't' && v[0] != 'f':
		return v.mismatch("true or false")
	case setting.Shape == Switch:
		return in.SetText(setting, string(v))
	}
	timestamp, err := v.timestamp(setting.Edge != "")
	in.Set(setting.Name, timestamp.Time)
	if timestamp.Date != "" {
		in.DueAt = timestamp.Date
	}
	return err
}

func (in *Instance) decodeCalendar(v value) error {
	if v == nil {
		return nil
	}
	fields, err := v.fields(fieldNames(CalendarFields()), "a calendar")
	if err != nil {
		return err
	}
	for _, setting := range CalendarFields() {
		texts, err := fields.get(setting.Name).texts(setting.Shape == Names || setting.Name == "extra_shifts")
		if err = cmp.Or(err, in.SetText(setting, strings.Join(texts, ","))); err != nil {
			return fmt.Errorf("%s: %w", setting.Name, err)
		}
	}
	return nil
}
