// Package formats reads instances and schedules from files as people save them, and writes job
// tables and schedules as CSV. A fault in the input is a [*shop.Error].
package formats

import (
	"errors"
	"maps"
	"strings"

	"github.com/escala-sched/escala/solvers/formats/internal/benchmark"
	"github.com/escala-sched/escala/solvers/formats/internal/jobtable"
	"github.com/escala-sched/escala/solvers/formats/reading"
	"github.com/escala-sched/escala/solvers/shop"
)

// MaxBytes is the size of the largest file that is read. A caller need not load more than one byte
// past it.
const MaxBytes = 64 << 20

// Formats returns the names that [Options.From] may have.
func Formats() []string {
	return append([]string{formatJSON, formatTable, formatWorkbook}, benchmark.Names()...)
}

// Read reads instance JSON, a job table or a benchmark file, and validates it against its schema.
func Read(data []byte, options Options) (*Document, error) {
	f, err := open(data, options)
	if err != nil {
		return nil, err
	}
	options = f.adaptOptions(options)
	if questions := f.findPerPieceQuestions(options); questions != nil {
		return nil, questions
	}
	var in *shop.Instance
	var unused map[string]string
	if options.SetIsShared {
		options.Set, unused = splitSet(options.Set, f.format)
	}
	var warnings []shop.Warning
	var stated *reading.Reading
	var mapping *reading.Mapping
	switch {
	case f.table != nil:
		var result jobtable.Result
		result, err = f.table.Read(options.table())
		in, stated, mapping, warnings = result.Instance, result.Reading, result.Mapping, result.Warnings
		if fault, ok := errors.AsType[*shop.Error](err); ok && fault.Field == "columns" && f.isUnknown(options) {
			fault.Field, fault.Reason = "from", fault.Reason+" ("+strings.Join(Formats(), ", ")+")"
		}
	case f.format == formatJSON:
		in, err = shop.ParseInstance(f.text, options.Overrides)
	default:
		in, warnings, err = benchmark.Read(f.text, f.format, options.benchmark())
	}
	if err != nil {
		return nil, f.locateErrors(err)
	}
	document := &Document{Instance: in, Remarks: append(f.warnings, warnings...), Reading: stated, Mapping: mapping, Unused: unused}
	if f.plan != nil {
		addPlan(document, f.plan)
	}
	if err := f.complete(document, options); err != nil {
		return nil, err
	}
	for _, note := range document.Remarks {
		document.Warnings = append(document.Warnings, note.Text)
	}
	return document, nil
}

func splitSet(set map[string]string, format string) (own, others map[string]string) {
	own, others = map[string]string{}, maps.Clone(set)
	for _, b := range Benchmarks() {
		for _, name := range b.Parameters {
			if value, given := set[name]; given && b.Name == format {
				own[name] = value
				delete(others, name)
			}
		}
	}
	return own, others
}

// Inspect tells what it can of a file, even of one that [Read] refuses.
func Inspect(data []byte, options Options) Survey {
	f, err := open(data, options)
	survey := Survey{Format: f.format, Choices: f.choices, Problem: options.Overrides["problem"]}
	switch {
	case err != nil:
		if questions, ok := errors.AsType[*reading.Error](err); ok {
			survey.Questions = questions.Questions
		}
		if len(f.parts) > 1 {
			survey.Reading = &reading.Reading{Tables: f.describeParts()}
		}
	case f.table != nil:
		options = f.adaptOptions(options)
		table := f.table.Inspect(options.table())
		table.Reading.Tables = f.describeParts()
		if questions := f.findPerPieceQuestions(options); questions != nil {
			survey.Questions = questions.Questions
		}
		survey.Problem, survey.Rows, survey.Count = table.Reading.Problem, table.Rows, table.Count
		survey.Reading, survey.Lines = table.Reading, table.Lines
		survey.Questions = append(survey.Questions, table.Questions...)
		for i, column := range table.Reading.Columns {
			survey.Columns = append(survey.Columns, Column{Header: column.Header, Holds: table.Holds[i]})
		}
		if f.isUnknown(options) {
			return Survey{Problem: survey.Problem}
		}
	case f.format != formatJSON:
		if choices := benchmark.Choices(f.text, f.format, options.benchmark()); len(choices) > 1 {
			survey.Choices = choices
		}
	}
	return survey
}

// isUnknown reports whether text was taken for a table only for want of another format. Numbers with
// only spaces between them are more likely a benchmark file.
func (f *file) isUnknown(options Options) bool {
	return options.From == "" && f.format == formatTable && !f.table.HasHeader() && f.table.Width() < 2
}

func (o Options) benchmark() benchmark.Options {
	return benchmark.Options{Index: o.Index, Jobs: o.Jobs, Set: o.Set, Companion: o.Companion, Overrides: o.Overrides}
}
