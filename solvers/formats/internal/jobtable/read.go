// Package jobtable reads and writes job tables.
//
// The reader is a pipeline, with a package for each stage:
//
//	frame      finds the table, its header and its columns in the cells
//	roles      decides what each column holds, and the problem
//	values     surveys the notation of numbers, dates and units
//	rowfilter  separates the jobs from totals and headings
//	settings   applies the lines around the table
//	build      makes the instance
//
// Packages header and statement interpret text for those stages, and package report collects their warnings,
// questions and invalid cells.
package jobtable

import (
	"maps"

	"github.com/escala-sched/escala/solvers/formats/internal/jobtable/build"
	"github.com/escala-sched/escala/solvers/formats/internal/jobtable/frame"
	"github.com/escala-sched/escala/solvers/formats/internal/jobtable/header"
	"github.com/escala-sched/escala/solvers/formats/internal/jobtable/report"
	"github.com/escala-sched/escala/solvers/formats/internal/jobtable/roles"
	"github.com/escala-sched/escala/solvers/formats/internal/jobtable/rowfilter"
	"github.com/escala-sched/escala/solvers/formats/internal/jobtable/settings"
	"github.com/escala-sched/escala/solvers/formats/internal/jobtable/values"
	"github.com/escala-sched/escala/solvers/formats/internal/notation"
	"github.com/escala-sched/escala/solvers/formats/reading"
	"github.com/escala-sched/escala/solvers/shop"
)

type (
	// A Sheet is a worksheet, as package formats describes it.
	Sheet = frame.Sheet
	// A Method lists the problems that a solution method supports.
	Method = roles.Method
)

// Options are those of package formats that concern a table.
type Options struct {
	Overrides      shop.Overrides
	Decimal, Dates string
	Columns        map[string]string
	Corrections    reading.Corrections
	Mapping        *reading.Mapping
	Method         Method
}

// A Table is a text or a worksheet whose header has been searched for.
type Table struct {
	source frame.Source
	given  *Given // of a worksheet that Escala wrote
}

// FromText finds the separator and the header of UTF-8 text, which must not change while the table is in use.
func FromText(data []byte) *Table { return &Table{source: frame.FromText(data)} }

// FromSheet finds the header of a worksheet.
func FromSheet(sheet Sheet) *Table { return &Table{source: frame.FromSheet(sheet)} }

// HasHeader reports whether some row resembles a header.
func (t *Table) HasHeader() bool { return t.source.HasHeader() }

// Width counts the columns.
func (t *Table) Width() int { return t.source.Width() }

// FieldOf returns the field that a header names, or "", with the machine and the unit of time that it mentions.
func FieldOf(text string) (field, machine string, unit notation.Unit) {
	h := header.Parse(text)
	if len(h.Fields) > 0 {
		field = h.Fields[0]
	}
	return field, h.Machine, h.Unit
}

// A Result is a table's instance, with how it was read and what was assumed or left out.
type Result struct {
	Instance *shop.Instance
	Reading  *reading.Reading
	Mapping  *reading.Mapping
	Warnings []shop.Warning
}

// A pipeline holds the output of each stage that has run.
type pipeline struct {
	build.Input
	options Options
	report  *report.Report
}

// Read runs all stages. If there are questions or invalid cells, the error is a [*reading.Error].
func (t *Table) Read(options Options) (Result, error) {
	p, err := t.analyse(options)
	var in *shop.Instance
	if err == nil && p.Assignment.IsComplete {
		in, err = build.Build(p.Input)
	}
	if err := p.report.Err(err); err != nil {
		return Result{}, err
	}
	stated := p.describeReading()
	stated.Jobs = len(in.Jobs)
	for j := range in.Jobs {
		stated.Steps += len(in.Jobs[j].Steps)
	}
	if t.given != nil {
		t.given.complete(in, stated, options)
	}
	p.warnAboutUnusedColumns()
	p.warnAboutDefaults(in)
	warnAboutSimilarFamilies(in, p.report)
	return Result{Instance: in, Reading: stated, Mapping: p.describeMapping(stated), Warnings: p.report.Warnings}, nil
}

// analyse runs the stages before the last. It stops early if the roles of the columns are incomplete.
func (t *Table) analyse(options Options) (*pipeline, error) {
	overrides := shop.Overrides{}
	maps.Copy(overrides, options.Overrides)
	options.Overrides = overrides
	options = withMapping(options)
	var machines []shop.Machine
	if t.given != nil {
		options, machines = t.given.extend(options), (&shop.Instance{Machines: t.given.Machines}).Clone().Machines
	}
	p := &pipeline{options: options, report: &report.Report{}}
	p.Overrides, p.IsOwnWorksheet = overrides, t.given != nil

	var err error
	p.Frame, err = frame.New(t.source, options.Corrections, p.report)
	if err != nil {
		return p, err
	}
	format, err := values.ParseFormat(options.Decimal, options.Dates)
	if err != nil {
		return p, err
	}
	p.Assignment, err = roles.Assign(p.Frame, roles.Options{
		Overrides: overrides, Columns: options.Columns, Mapping: options.Mapping, Method: options.Method,
		Machines: machines,
	})
	if err != nil || !p.Assignment.IsComplete {
		return p, err
	}
	p.Parser = values.NewParser(p.Frame, overrides, format)
	p.Selection, err = rowfilter.Select(p.Frame, p.Assignment, p.Parser)
	if err != nil {
		return p, err
	}
	p.Settings, err = settings.Apply(p.Frame, p.Assignment, p.Parser, overrides)
	return p, err
}
