package formats

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/escala-sched/escala/internal/textformat"
	"github.com/escala-sched/escala/solvers/formats/internal/changeover"
	"github.com/escala-sched/escala/solvers/formats/internal/grid"
	"github.com/escala-sched/escala/solvers/formats/internal/jobtable"
	"github.com/escala-sched/escala/solvers/formats/internal/join"
	"github.com/escala-sched/escala/solvers/formats/internal/layout"
	"github.com/escala-sched/escala/solvers/formats/reading"
	"github.com/escala-sched/escala/solvers/shop"
)

// assemble builds one job table from the classified parts, and reads the tables of machines and changeovers.
func (f *file) assemble(options Options) error {
	if err := cmp.Or(f.readMachines(options), f.readChangeovers(options)); err != nil {
		return err
	}
	jobParts := slices.DeleteFunc(slices.Clone(f.parts), func(part *join.Part) bool {
		return !slices.Contains([]reading.TableKind{reading.Orders, reading.Routings, reading.MachineOrder,
			reading.Times}, part.Kind)
	})
	var err error
	switch {
	case len(jobParts) == 0:
	case f.table != nil || f.format != formatTable && f.format != formatWorkbook:
		err = shop.Errorf("table", "%s is %s, but the first file has its own jobs", textformat.Quote(jobParts[0].Name),
			jobParts[0].Kind)
	case len(join.OfKind(jobParts, reading.Orders)) == 0:
		err = f.combineMatrices(jobParts)
	default:
		err = f.joinOrders(jobParts, options)
	}
	if f.derived != nil {
		f.table = jobtable.FromSheet(f.derived.Sheet)
	}
	for _, part := range f.parts {
		isReadDirectly := part.Kind == reading.Orders && f.derived == nil // the job table reader reports those rows
		switch {
		case part.Kind == reading.IgnoredTable:
			f.warnf(shop.Ignored, "the table %s was ignored", textformat.Quote(part.Name))
		case part.HiddenRowCount() > 0 && !isReadDirectly:
			f.warnf(shop.Ignored, "the hidden rows of %s (%d) were left out; set hidden to read them",
				textformat.Quote(part.Name), part.HiddenRowCount())
		}
	}
	return err
}

func (f *file) warnf(kind shop.WarningKind, format string, args ...any) {
	f.warnings = append(f.warnings, shop.Warning{Kind: kind, Field: "table"}.Saying(format, args...))
}

func (f *file) readMachines(options Options) (err error) {
	switch parts := join.OfKind(f.parts, reading.Machines); {
	case len(parts) > 1:
		return shop.Errorf("table", "both %s and %s list machines; copy them into one table, or set one to ignore",
			textformat.Quote(parts[0].Name), textformat.Quote(parts[1].Name)).WithKind(shop.Repeated)
	case len(parts) == 1 && strings.TrimSpace(options.Overrides["machines"]) != "":
		return shop.Errorf("machines", "is set, but the table %s lists the machines; leave one of them out",
			textformat.Quote(parts[0].Name)).WithKind(shop.Repeated)
	case len(parts) == 1:
		f.machines, err = join.ReadMachines(parts[0].Table)
	}
	return err
}

// readChangeovers reads the tables of changeovers. The option setups takes precedence over those in the files.
func (f *file) readChangeovers(options Options) error {
	isOverridden := f.setupsJSON != "" || strings.TrimSpace(options.Overrides[setupsName]) != ""
	for index, part := range f.parts {
		switch isOption := options.Setups != nil && index >= f.setupsIndex; {
		case part.Kind != reading.Changeovers:
		case !isOption && (isOverridden || options.Setups != nil):
			part.Kind, part.Why = reading.IgnoredTable, "setups is set"
		default:
			f.changeovers = cmp.Or(f.changeovers, &changeover.Rules{})
			if err := f.changeovers.Read(part.Table); err != nil {
				return err
			}
		}
	}
	return nil
}

func (f *file) combineMatrices(parts []*join.Part) error {
	machineOrders, times := join.OfKind(parts, reading.MachineOrder), join.OfKind(parts, reading.Times)
	if len(machineOrders) != 1 || len(times) != 1 || len(parts) != 2 {
		return shop.Errorf("table", "one table must be orders, or else one machine-order and one "+
			"times").WithKind(shop.Missing)
	}
	result, err := layout.ConvertMatrices(machineOrders[0].Table, times[0].Table)
	if err == nil {
		f.derived, times[0].Why = result.Derived, result.Description
	}
	return err
}

func (f *file) joinOrders(parts []*join.Part, options Options) error {
	orders, routings := join.OfKind(parts, reading.Orders)[0], join.OfKind(parts, reading.Routings)
	switch {
	case 1+len(routings) < len(parts):
		return shop.Errorf("table", "%s is orders, so no table can be machine-order or times",
			textformat.Quote(orders.Name))
	case len(routings) == 0 || len(orders.Rows) == 0:
		return f.convertLayout(orders, options)
	}
	var tables []*grid.Table
	for _, part := range routings {
		tables = append(tables, part.Table)
	}
	idHeader := ""
	for header, role := range options.Columns {
		if role == reading.ID {
			idHeader = max(idHeader, header)
		}
	}
	joined, err := join.Orders(orders.Table, tables, idHeader)
	if err != nil {
		return err
	}
	for index, part := range routings {
		part.JoinedOn = joined.Keys[index]
		joined.Sheet.Name += " + " + part.Name
	}
	f.derived, f.warnings = joined.Derived, append(f.warnings, joined.Warnings...)
	return nil
}

// convertLayout converts the table of jobs if it has one of the special layouts.
func (f *file) convertLayout(orders *join.Part, options Options) error {
	result, err := layout.Convert(orders.Table, strings.TrimSpace(options.Overrides["problem"]) == "job-shop")
	switch {
	case err != nil:
	case result == nil:
		f.table = orders.JobTable()
	default:
		f.derived, orders.Why = result.Derived, result.Description
	}
	return err
}

// adaptOptions returns the options with which the instance is read before the other tables are applied to it.
func (f *file) adaptOptions(options Options) Options {
	switch {
	case f.setupsJSON != "":
		options.Overrides = withEntry(options.Overrides, setupsName, f.setupsJSON)
	case f.changeovers != nil:
		options.Overrides = withEntry(options.Overrides, setupsName, placeholderSetups)
	}
	columns := map[string]string{}
	for key, role := range options.Columns {
		switch part, header := f.splitColumnKey(key); {
		case part == nil:
			columns[key] = role
		case part.Kind == reading.Orders && f.derived == nil:
			columns[header] = role
		}
	}
	options.Columns = columns
	if f.derived == nil || f.derived.HeaderLine == 0 {
		return options
	}
	options.Corrections.Header = cmp.Or(options.Corrections.Header, f.derived.HeaderLine)
	options.Corrections.Layout = reading.Down
	hasID := slices.Contains(slices.Collect(maps.Values(columns)), reading.ID)
	for index, role := range f.derived.Roles {
		if !f.isColumnChosen(index, options) && (role != reading.ID || !hasID) {
			columns["#"+strconv.Itoa(index+1)] = role
		}
	}
	return options
}

// isColumnChosen reports whether the options give a role to the column of the derived table at the given index.
func (f *file) isColumnChosen(index int, options Options) bool {
	header := f.derived.Header()[index]
	if _, isCorrected := options.Corrections.Columns[index+1]; isCorrected {
		return true
	}
	for key := range options.Columns {
		if strings.EqualFold(strings.TrimSpace(key), header) || key == "#"+strconv.Itoa(index+1) {
			return true
		}
	}
	isMapped := func(column reading.MappedColumn) bool { return column.Header == header }
	return options.Mapping != nil && slices.ContainsFunc(options.Mapping.Columns, isMapped)
}

// findPerPieceQuestions asks about each column of times that may be for one piece or for the whole quantity.
// It returns nil if there is none.
func (f *file) findPerPieceQuestions(options Options) *reading.Error {
	if f.derived == nil || f.derived.HeaderLine == 0 {
		return nil
	}
	headers := f.derived.Header()
	quantityIndex := slices.IndexFunc(headers, func(header string) bool {
		return grid.FieldOf(header) == reading.Quantity
	})
	all := &reading.Error{}
	for _, index := range f.derived.PerPieceCandidates {
		if f.isColumnChosen(index, options) || isNoteChosen(headers[quantityIndex], options) {
			continue
		}
		header := headers[index]
		_, machine, unit := jobtable.FieldOf(header)
		suffix := ""
		if len(f.derived.PerPieceCandidates) > 1 {
			suffix = " " + cmp.Or(machine, header)
		}
		if unit != "" {
			suffix += " (" + string(unit) + ")"
		}
		answer := func(label, role string) reading.Answer {
			return reading.Answer{Label: label, Option: "column", Value: header + "=" + role, Role: role}
		}
		one := grid.NewQuestion(
			fmt.Sprintf("Is %s the time for one piece, or for the whole of %s?", textformat.Quote(header),
				textformat.Quote(headers[quantityIndex])),
			answer("For one piece", reading.UnitTime+suffix), answer("For the whole quantity", "duration"+suffix),
			answer("Neither; it is a note", reading.Note))
		one.Questions[0].Column, one.Questions[0].Header = index+1, header
		all.Questions, all.Causes = append(all.Questions, one.Questions...), append(all.Causes, one.Causes...)
	}
	if len(all.Questions) == 0 {
		return nil
	}
	return all
}

func isNoteChosen(header string, options Options) bool {
	return options.Columns[header] == reading.Note || options.Columns[header] == reading.Ignore
}

// locateErrors replaces each line of a derived table with the rows that it came from.
func (f *file) locateErrors(err error) error {
	for _, cause := range causesOf(err) {
		if f.derived != nil && f.derived.Position(cause.Line) != "" {
			cause.Reason += " (" + f.derived.Position(cause.Line) + ")"
			cause.Line, cause.Column = 0, 0
		}
	}
	return err
}

// complete applies the tables of machines and changeovers to the document's instance, and records every table.
func (f *file) complete(document *Document, options Options) error {
	in, stated := document.Instance, document.Reading
	if stated != nil {
		stated.Tables = f.describeParts()
	}
	if document.Mapping != nil && len(f.parts) > 1 {
		document.Mapping.Tables, document.Mapping.TableColumns = map[string]string{}, map[string]string{}
		for _, part := range f.parts {
			document.Mapping.Tables[part.Name] = string(part.Kind)
			for header, role := range part.Roles {
				document.Mapping.TableColumns[part.Name+":"+header] = role
			}
		}
	}
	if f.machines == nil && f.changeovers == nil {
		return nil
	}
	if f.machines != nil {
		namesMachine := func(column reading.Column) bool {
			return column.Field == reading.Machine || column.Machine != ""
		}
		if err := f.machines.Apply(in, stated == nil || slices.ContainsFunc(stated.Columns, namesMachine)); err != nil {
			return err
		}
		document.Remarks = append(document.Remarks, f.machines.Warnings...)
	}
	if f.changeovers != nil {
		if err := applyChangeovers(f.changeovers, in, stated, options); err != nil {
			return err
		}
		document.Remarks = append(document.Remarks, f.changeovers.Warnings...)
	}
	return in.Complete(nil)
}
