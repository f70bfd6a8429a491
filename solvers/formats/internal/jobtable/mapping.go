package jobtable

import (
	"cmp"
	"maps"

	"github.com/escala-sched/escala/solvers/formats/internal/jobtable/roles"
	"github.com/escala-sched/escala/solvers/formats/reading"
)

// withMapping fills the options that the user has not set from their mapping, if they have one. It modifies
// options.Overrides.
func withMapping(options Options) Options {
	mapping := options.Mapping
	if mapping == nil {
		return options
	}
	options.Overrides["problem"] = cmp.Or(options.Overrides["problem"], mapping.Problem)
	if mapping.Unit != "" {
		options.Overrides["unit"] = cmp.Or(options.Overrides["unit"], mapping.Unit)
	}
	options.Decimal, options.Dates = cmp.Or(options.Decimal, mapping.Decimal), cmp.Or(options.Dates, mapping.Dates)
	corrections := &options.Corrections
	corrections.Layout, corrections.Ties = cmp.Or(corrections.Layout, mapping.Layout),
		cmp.Or(corrections.Ties, mapping.Ties)
	corrections.Hidden = corrections.Hidden || mapping.Hidden
	statuses := map[string]reading.Status{}
	maps.Copy(statuses, mapping.Statuses)
	maps.Copy(statuses, corrections.Statuses)
	corrections.Statuses = statuses
	return options
}

// describeMapping returns the decisions of a complete reading.
func (p *pipeline) describeMapping(stated *reading.Reading) *reading.Mapping {
	corrections := p.options.Corrections
	mapping := &reading.Mapping{
		Format: reading.MappingFormat, Problem: stated.Problem, Layout: stated.Layout,
		Unit: p.options.Overrides["unit"], Decimal: p.Parser.DecimalMark(),
		Dates:  cmp.Or(stated.Dates, p.options.Dates),
		Hidden: corrections.Hidden, Statuses: corrections.Statuses, Ties: corrections.Ties,
	}
	for i, column := range stated.Columns {
		c := p.Frame.Columns[i]
		if c.Unit == "" && column.Unit != reading.Date {
			column.Unit = c.Form // a unit that only the cells show may differ in the next export
		}
		mapping.Columns = append(mapping.Columns, reading.MappedColumn{Header: column.Header, Role: column.Role})
	}
	for _, title := range p.Frame.Titles {
		if p.Frame.IsSkippedLine(title.Line) {
			mapping.Titles = append(mapping.Titles, roles.TitlePattern(title))
		}
	}
	if p.options.Mapping != nil {
		mapping.Titles = append(mapping.Titles, p.options.Mapping.Titles...)
	}
	return mapping
}
