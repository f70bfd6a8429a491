package jobtable

import (
	"slices"
	"strings"

	"github.com/escala-sched/escala/internal/textformat"
	"github.com/escala-sched/escala/solvers/formats/internal/cells"
	"github.com/escala-sched/escala/solvers/formats/internal/jobtable/frame"
	"github.com/escala-sched/escala/solvers/formats/internal/jobtable/report"
	"github.com/escala-sched/escala/solvers/formats/internal/jobtable/roles"
	"github.com/escala-sched/escala/solvers/formats/internal/jobtable/values"
	"github.com/escala-sched/escala/solvers/formats/internal/notation"
	"github.com/escala-sched/escala/solvers/formats/reading"
	"github.com/escala-sched/escala/solvers/shop"
)

// columnsPerWarning keeps a warning short enough for an HTTP header.
const columnsPerWarning = 8

// warnAboutUnusedColumns names every column that does not affect the schedule, unless the user has said so.
func (p *pipeline) warnAboutUnusedColumns() {
	unused := p.Frame.Columns.Filter(func(c *frame.Column) bool {
		return !c.IsChosen() && (c.IsUsed || c.Header != "")
	})
	var notes frame.Columns
	for _, c := range unused.Holding(reading.Note) {
		if c.IsContradicted {
			p.report.Warnf(c.Warning(shop.Doubtful), "the column %s was kept as a note, since %s", c.Label(), c.Why)
		} else {
			notes = append(notes, c)
		}
	}
	p.warnAboutColumns(notes, shop.Noted, "was kept as a note", "were kept as notes")
	p.warnAboutColumns(unused.Holding(reading.Ignore), shop.Ignored, "was ignored", "were ignored")
}

func (p *pipeline) warnAboutColumns(columns frame.Columns, kind shop.WarningKind, singular, plural string) {
	for chunk := range slices.Chunk(columns, columnsPerWarning) {
		about := shop.Warning{Kind: kind}
		for _, c := range chunk {
			about.Columns = append(about.Columns, c.Position)
		}
		if len(chunk) == 1 {
			p.report.Warnf(about, "the column %s %s", chunk[0].Label(), singular)
		} else {
			p.report.Warnf(about, "the columns %s %s", report.List(chunk.Labels(), "and"), plural)
		}
	}
}

// warnAboutDefaults names what the objective depends on, and neither the table nor an override gives.
func (p *pipeline) warnAboutDefaults(in *shop.Instance) {
	schema := p.Assignment.Schema
	isGeneral := roles.IsGeneral(schema)
	for _, field := range schema.Columns {
		if field.Optional && !p.Frame.Columns.Provide(field) && field.Default != 0 && !isGeneral {
			p.report.Warnf(shop.Warning{Kind: shop.Defaulted, Field: field.Name},
				"no column holds %s (%s), so it is %s for every job",
				field.Name, strings.ToLower(field.Help), values.FormatNumber(field.Default))
		}
	}
	for _, setting := range schema.Settings {
		about := shop.Warning{Kind: shop.Defaulted, Field: setting.Name}
		switch {
		case !setting.Optional || cells.IsFilled(p.Overrides[setting.Name]):
		case setting.Shape == shop.Weights && isGeneral:
			p.report.Warnf(about, "%s is not set, so it is %s", setting.Name, in.Goal())
		case setting.Numeric() && setting.Edge == "":
			p.report.Warnf(about, "%s (%s) is not set, so it is %s", setting.Name, strings.ToLower(setting.Help),
				in.Text(setting))
		}
	}
	if p.Settings.Machines == nil && !cells.IsFilled(p.Overrides["machines"]) && len(in.Machines) == 1 &&
		in.Machines[0].ID == "M1" {
		p.report.Warnf(shop.Warning{Kind: shop.Defaulted, Field: "machines"}, "machines is not set, so there is one")
	}
}

// warnAboutSimilarFamilies reports two families that are spelt nearly alike, since they need a setup between them.
func warnAboutSimilarFamilies(in *shop.Instance, findings *report.Report) {
	isSeen, firstSpellings := map[string]bool{"": true}, map[string]string{}
	for j := range in.Jobs {
		family := in.Jobs[j].Family
		if isSeen[family] {
			continue
		}
		key := notation.Fold(family)
		if other := firstSpellings[key]; other != "" {
			findings.Warnf(shop.Warning{Kind: shop.Doubtful, Field: "family"}, "%s and %s were read as two families",
				textformat.Quote(other), textformat.Quote(family))
			return
		}
		isSeen[family], firstSpellings[key] = true, family
	}
}
