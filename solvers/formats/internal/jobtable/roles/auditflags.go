package roles

import (
	"slices"

	"github.com/escala-sched/escala/solvers/formats/internal/cells"
	"github.com/escala-sched/escala/solvers/formats/internal/jobtable/frame"
	"github.com/escala-sched/escala/solvers/formats/internal/jobtable/header"
	"github.com/escala-sched/escala/solvers/formats/reading"
)

// auditFlag asks about a yes-or-no column, such as "On hold", that would exclude some rows but not all.
func (u auditor) auditFlag(c *frame.Column) {
	kind := c.FlagKind()
	isExcluded := func(row cells.Row) bool { return kind.Excludes(c.Cell(row)) }
	isIncluded := func(row cells.Row) bool { return !isExcluded(row) }
	if !slices.ContainsFunc(u.sample, isExcluded) || !slices.ContainsFunc(u.sample, isIncluded) {
		return
	}
	exclude, keep := u.RoleAnswer(c, reading.State), u.RoleAnswer(c, reading.Note)
	exclude.Label, keep.Label = "Leave out the rows marked yes", "Plan all rows"
	if kind == header.ActiveFlag {
		exclude.Label = "Plan only the rows marked yes"
	}
	c.Field = ""
	u.AskAbout(c, "columns", []reading.Answer{exclude, keep},
		"may mark rows that are not to be planned; say in columns that it is status if so, or else note")
}
