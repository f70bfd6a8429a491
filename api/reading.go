package api

import (
	"bytes"
	"cmp"
	"errors"
	"maps"
	"net/http"
	"slices"
	"strings"

	"github.com/escala-sched/escala/internal/option"
	"github.com/escala-sched/escala/internal/textformat"
	"github.com/escala-sched/escala/solvers"
	"github.com/escala-sched/escala/solvers/formats"
	"github.com/escala-sched/escala/solvers/formats/reading"
	"github.com/escala-sched/escala/solvers/shop"
)

// withReading adds the parameters of every route that reads an instance to a route's own.
func withReading(own ...string) []string {
	names := slices.Concat(own, []string{"set", "from", "index", "decimal", "dates", "column", "jobs", "table", "encoding", "mapping"}, shop.OverrideNames())
	for _, field := range reading.CorrectionFields() {
		names = append(names, field.Name)
	}
	return names
}

// readInstance knows the format by the content, since clients such as curl mislabel what they send.
// It returns the settings that the format did not take. now is the time of a re-plan, or empty.
func (s *server) readInstance(sent upload, q query, now string) (*formats.Document, map[string]string, error) {
	options, optionsErr := q.reading()
	set, setErr := q.settings()
	if err := cmp.Or(optionsErr, setErr); err != nil {
		return nil, nil, err
	}
	if err := sent.addTables(&options); err != nil {
		return nil, nil, err
	}
	data := sent[partInstance]
	if s.config.Workbook == nil && bytes.HasPrefix(data, []byte(zipSignature)) && formats.Inspect(data, options).Format == "xlsx" {
		return nil, nil, refuse(http.StatusUnsupportedMediaType, "this server does not read workbooks; save the sheet as CSV, or run escala convert on it, and send that")
	}
	options.Workbook, options.Companion = s.config.Workbook, sent[partSizes]
	options.Set, options.SetIsShared = set, true
	document, err := formats.ReadAt(data, options, now)
	if err != nil {
		return nil, nil, withParameter(err)
	}
	in := document.Instance
	schema, err := shop.SchemaOf(in.Problem)
	return document, document.Unused, cmp.Or(err, s.config.checkSize(schema, len(in.Jobs), len(in.Machines)), s.config.checkSteps(in))
}

// addTables gives the options the further tables that were sent, and the changeovers.
func (u upload) addTables(options *formats.Options) error {
	for _, key := range slices.Sorted(maps.Keys(u)) {
		if name, isTable := strings.CutPrefix(key, tablePrefix); isTable {
			options.Files = append(options.Files, formats.File{Name: name, Data: u[key]})
		}
	}
	table, sent := u[partSetups]
	switch {
	case !sent:
		return nil
	case options.Overrides[partSetups] != "":
		return shop.Errorf(partSetups, "is given twice, in the query and in the body").WithKind(shop.Repeated)
	}
	options.Setups = append([]byte{}, table...) // an empty part is an error, and not the absence of one
	return nil
}

// readSchedule reads the named file as result JSON, CSV or a workbook. A fault names the file, to tell it from the instance.
func (s *server) readSchedule(sent upload, name string) (*shop.Result, error) {
	result, err := formats.Options{Workbook: s.config.Workbook}.ReadSchedule(sent[name])
	if fault, ok := errors.AsType[*shop.Error](err); ok {
		fault.Field = strings.TrimSuffix(name+"."+fault.Field, ".")
	}
	return result, err
}

// zipSignature starts every xlsx file.
const zipSignature = "PK\x03\x04"

// refuseSettings is for a route that has no method to take what the format left.
func refuseSettings(set map[string]string) error {
	if len(set) == 0 {
		return nil
	}
	return shop.Errorf("set", "%s is not a parameter of the body's format", textformat.Quote(slices.Min(slices.Collect(maps.Keys(set))))).WithKind(shop.Unknown)
}

// withParameter names the query parameter that settles a fault, where the reader's option has another name.
func withParameter(err error) error {
	var causes []*shop.Error
	if failure, ok := errors.AsType[*reading.Error](err); ok {
		causes = failure.Causes
	} else if cause, ok := errors.AsType[*shop.Error](err); ok {
		causes = append(causes, cause)
	}
	for _, cause := range causes {
		if cause.Field == "columns" {
			cause.Field = "column"
		}
	}
	return err
}

func (q query) reading() (formats.Options, error) {
	index, indexErr := q.whole("index", 1, 0)
	jobs, jobsErr := q.whole("jobs", 1, 0)
	columns, err := option.Columns(q.Values["column"])
	if err != nil {
		return formats.Options{}, shop.Errorf("column", "%v", err)
	}
	tables, err := option.Tables(q.Values["table"])
	if err != nil {
		return formats.Options{}, shop.Errorf("table", "%v", err)
	}
	var mapping *reading.Mapping
	if text := q.Get("mapping"); text != "" {
		mapping, err = reading.ParseMapping([]byte(text))
		if err != nil {
			return formats.Options{}, err
		}
	}
	method := formats.Method{Name: q.Get("method")}
	method.Problems, method.Objective = solvers.MethodScope(method.Name)
	corrections, err := reading.ParseCorrections(q.Get)
	return formats.Options{
		Mapping: mapping, Method: method,
		Name: partInstance, Tables: tables, Encoding: q.Get("encoding"),
		Overrides: q.overrides(), From: q.Get("from"), Decimal: q.Get("decimal"), Dates: q.Get("dates"),
		Index: int(index), Jobs: int(jobs), Columns: columns, Corrections: corrections,
	}, cmp.Or(indexErr, jobsErr, err)
}
