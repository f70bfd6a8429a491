package roles

import (
	"cmp"
	"slices"

	"github.com/escala-sched/escala/internal/textformat"
	"github.com/escala-sched/escala/solvers/formats/internal/cells"
	"github.com/escala-sched/escala/solvers/formats/internal/jobtable/frame"
	"github.com/escala-sched/escala/solvers/formats/internal/jobtable/header"
	"github.com/escala-sched/escala/solvers/formats/internal/jobtable/report"
	"github.com/escala-sched/escala/solvers/formats/internal/notation"
	"github.com/escala-sched/escala/solvers/formats/reading"
	"github.com/escala-sched/escala/solvers/shop"
)

// An assigner gives each column a field of the chosen problem.
type assigner struct {
	table
	*Assignment
}

// accepts reports whether a problem has a use for a role.
func accepts(schema shop.Schema, role string) bool {
	hasName := func(field shop.Field) bool { return field.Name == role }
	return role == reading.StepNote && schema.Has(shop.Steps) || slices.ContainsFunc(schema.Settings, hasName) ||
		slices.ContainsFunc(header.JobFields(schema), hasName) ||
		slices.ContainsFunc(reading.Roles(schema), func(choice reading.RoleChoice) bool { return choice.Role == role })
}

// acceptedFields returns a function that lists the meanings of a column that the problem accepts.
func (a assigner) acceptedFields() func(*frame.Column) []string {
	isAccepted := map[string]bool{} // a cache, since a table may have thousands of columns
	return func(c *frame.Column) []string {
		return slices.DeleteFunc(slices.Clone(c.Fields), func(role string) bool {
			if _, isCached := isAccepted[role]; !isCached {
				isAccepted[role] = accepts(a.Schema, role)
			}
			return !isAccepted[role]
		})
	}
}

// assignFields gives each column its field. One that is in question gets none.
func (a assigner) assignFields() error {
	priorities := a.findNumericPriorities()
	assignBareMachines(a)
	listFields := a.acceptedFields()
	for _, c := range a.Columns {
		if c.Rank == header.Symbol {
			c.Machine = ""
		}
		switch fields := listFields(c); {
		case c.Field != "":
		case len(fields) == 0 && c.IsChosen():
			return a.HeaderErrorf("columns", "%s cannot hold %s, which the %s problem does not have",
				c.Label(), c.Fields[0], a.Schema.Problem)
		case len(fields) == 0 && c.IsPlain() && len(c.Fields) == 1 && c.Rank == header.Usual:
			c.KeepAsNote("the " + a.Schema.Problem + " problem has no " + c.Fields[0])
		case len(fields) == 0:
			c.Field = reading.Note
		case c.Rank != header.Vague:
			c.Field = fields[0]
		}
	}
	if err := assignSteps(a); err != nil {
		return err
	}
	assignWork(a)
	a.assignFamily()
	for _, field := range slices.Concat(header.JobFields(a.Schema), a.Schema.Settings, header.TableFields) {
		if field.Shape != shop.Names && field.Name != reading.Note && field.Name != reading.IDSuffix {
			a.resolveRivals(field)
		}
	}
	assignProgress(a)
	assignRowUnits(a.Columns)
	a.askAboutVague(listFields)
	for _, c := range priorities {
		answers := []reading.Answer{a.RoleAnswer(c, reading.Rank), a.RoleAnswer(c, "weight"),
			a.RoleAnswer(c, reading.Note)}
		answers[1].Label, c.Field = "Weight: larger counts for more", ""
		a.AskAbout(c, "columns", answers, "holds a priority in numbers, and 1 may be the highest "+
			"or the lowest; say in columns that it is rank if 1 comes first, weight if larger numbers count for "+
			"more, or note")
	}
	return nil
}

// findNumericPriorities reads any weight as the weight of a problem that has only one. It returns the columns whose
// numbers may be either ranks or weights.
func (a assigner) findNumericPriorities() (priorities frame.Columns) {
	if !accepts(a.Schema, "weight") {
		return nil
	}
	isWeight := func(c *frame.Column) bool { return slices.Contains(c.Fields, "weight") || c.Is("late_weight") }
	hasWeight := a.Columns.Any(func(c *frame.Column) bool {
		return isWeight(c) && (!c.IsPriority || c.IsChosen()) || c.Is(reading.Rank)
	})
	for _, c := range a.Columns.Filter(isWeight) {
		switch {
		case c.IsChosen():
			c.Fields = []string{"weight"}
		case c.IsPriority && hasWeight:
			c.KeepAsNote("another column holds the weight")
		case c.IsPriority && c.NumberCount > 0 && !a.Varies(c):
			c.KeepAsNote("it is the same for all jobs")
		case c.IsPriority && c.NumberCount > 0:
			c.KeepAsNote("")
			priorities = append(priorities, c)
		default:
			c.Meaning = header.Means("weight", min(c.Rank, header.Loose))
		}
	}
	return priorities
}

// askAboutVague asks about a header such as "Date", unless other columns hold every field that it could.
func (a assigner) askAboutVague(listFields func(*frame.Column) []string) {
	for _, c := range a.Columns.Filter(func(c *frame.Column) bool { return c.Field == "" && c.Rank == header.Vague }) {
		free := slices.DeleteFunc(listFields(c), func(name string) bool {
			field, isColumn := a.Schema.Column(name)
			return !isColumn || a.Columns.Provide(field)
		})
		if len(free) == 0 || c.NumberCount == 0 && (c.DateCount == 0 || !slices.Contains(free, "due")) {
			c.Field = reading.Note
			continue
		}
		a.AskRole(c, append(slices.Clone(free), reading.Note),
			"could be %s; rename it, or say in columns which it holds",
			report.List(append(free, "a note"), "or"))
	}
}

// assignFamily takes a colour or the like for the family only if there are setups. The families that those list
// identify the column.
func (a assigner) assignFamily() {
	found := a.Columns.Holding("family")
	if !accepts(a.Schema, "family") || found.Any(func(c *frame.Column) bool { return c.Rank <= header.Usual }) {
		return
	}
	var in shop.Instance
	_ = in.SetText(shop.Field{Shape: shop.Tables}, a.overrides["setups"]) // the instance reports an error
	isListed := map[string]bool{}
	for _, setups := range in.Setups {
		for _, family := range setups.Families {
			isListed[family] = true
		}
	}
	match := slices.Concat(found, a.Columns.Holding(reading.Note)).Find(func(c *frame.Column) bool {
		return !c.IsChosen() && cells.All(c.Distinct, func(cell string) bool { return isListed[cell] })
	})
	if match != nil || !a.hasSetups() {
		for _, c := range found {
			c.KeepAsNote("")
		}
	}
	if match != nil {
		match.Field, match.Machine, match.Why = "family", "", "it holds the families of the setups"
	} else if len(found) == 0 && (len(isListed) > 0 || a.isSet("setup-time")) {
		a.Report.Warnf(shop.Warning{Kind: shop.Doubtful, Field: "family"},
			"there are setups, but no column holds family, so no job needs one; say in columns which holds it")
	}
}

// resolveRivals leaves a field with one column, or with one for each machine.
func (a assigner) resolveRivals(field shop.Field) {
	joinTimeOfDay(a.Columns.Holding(field.Name), field)
	isNamed := func(c *frame.Column) bool { return c.Machine != "" && field.Numeric() }
	named := a.Columns.Holding(field.Name).Filter(isNamed)
	plain := a.Columns.Holding(field.Name).Filter(func(c *frame.Column) bool { return !isNamed(c) })
	drop := func(columns frame.Columns, isInferior func(*frame.Column) bool) frame.Columns {
		for _, c := range columns {
			if !c.IsChosen() && isInferior(c) {
				c.KeepAsNote("another column holds " + field.Name)
			}
		}
		return columns.Holding(field.Name)
	}
	if len(plain) == 0 && len(named) == 1 && a.isRemark(named[0], field) {
		a.dropRemark(named[0])
		return
	}
	if field.Shape == shop.Each && len(named) > 0 {
		plain = drop(plain, func(*frame.Column) bool { return true })
	}
	if len(plain) > 1 && plain.Any(func(c *frame.Column) bool { return len(c.Values) > 0 }) {
		plain = drop(plain, func(c *frame.Column) bool { return len(c.Values) == 0 })
	}
	if len(plain) > 0 {
		best := slices.MinFunc(plain, func(a, b *frame.Column) int { return cmp.Compare(a.Rank, b.Rank) })
		plain = drop(plain, func(c *frame.Column) bool {
			return c.Rank > best.Rank || c != best && a.areEquivalent(c, best)
		})
		named = drop(named, func(c *frame.Column) bool {
			return c.MaybeRemark || c.NumberCount == 0 || best.IsChosen() || field.Shape == shop.Number
		})
	}
	if rivals := slices.Concat(plain, named); len(rivals) > 1 && (len(plain) > 0 || field.Shape == shop.Number) {
		a.askWhichColumn(rivals, field.Name)
		return
	}
	byMachine := map[string]*frame.Column{}
	for _, c := range named {
		if first := byMachine[c.Machine]; first != nil {
			a.askWhichColumn(frame.Columns{first, c}, c.RoleText())
		}
		byMachine[c.Machine] = c
	}
}

// areEquivalent reports whether two columns give the same schedule, as a machine's code and its name do.
func (a assigner) areEquivalent(c, other *frame.Column) bool {
	switch c.Field {
	case reading.StepName:
		return true
	case reading.Machine, "family":
		rows := grouping{a.sample}
		return rows.determines(frame.Columns{c}, frame.Columns{other}) &&
			rows.determines(frame.Columns{other}, frame.Columns{c}) &&
			len(a.sample) > 1
	}
	return c.Unit == other.Unit && !slices.ContainsFunc(a.sample, func(row cells.Row) bool {
		return c.Cell(row) != other.Cell(row)
	})
}

// askWhichColumn asks which of several columns holds a role. An answer chooses one or, where a choice would not
// displace the others, makes one a note.
func (a assigner) askWhichColumn(rivals frame.Columns, role string) {
	var answers []reading.Answer
	isDisplacing := role == rivals[0].Field && !rivals.Any((*frame.Column).IsChosen)
	for _, c := range rivals[:min(len(rivals), report.MaxListLength)] {
		answer := a.RoleAnswer(c, reading.Note)
		if isDisplacing {
			answer = a.RoleAnswer(c, role)
		}
		answer.Label = c.Label() + ": " + answer.Label
		answers = append(answers, answer)
	}
	first, second := rivals[0], rivals[1]
	a.AskAbout(first, "columns", answers, "(#%d) and %s (#%d) could both be %s; remove one, or say in columns "+
		"which holds it",
		first.Position, second.Label(), second.Position, textformat.Echo(role))
	for _, c := range rivals {
		c.Field = ""
	}
}

// isRemark reports whether the machine in a field's only header is more likely a remark, as in "Time needed".
func (a assigner) isRemark(c *frame.Column, field shop.Field) bool {
	return c.MaybeRemark || field.Shape == shop.Number ||
		IsGeneral(a.Schema) && field.Name != reading.Setup && !c.IsChosen() && c.Why == "" &&
			!header.IsNumbered(c.Machine, "M")
}

func (a assigner) dropRemark(c *frame.Column) {
	unit := notation.UnitOf(c.Machine)
	c.Unit, c.Machine = cmp.Or(c.Unit, unit, c.TokenUnit), ""
	// The remark may reverse the meaning, as in "Queue time" or "Time until due".
	if others := slices.DeleteFunc(slices.Clone(c.Hints), func(role string) bool {
		return !accepts(a.Schema, role)
	}); len(others) > 0 &&
		!c.IsChosen() && c.Hints[0] != c.Field && !c.Has(header.Process) {
		a.AskRole(c, append(appendNew([]string{c.Field}, others...), reading.Note), "may hold %s, or something else",
			c.Field)
	} else if unit == "" {
		a.Report.Warnf(c.Warning(shop.Assumed), "the column %s was taken for %s", c.Label(), c.Field)
	}
}

// appendNew appends the items that list lacks.
func appendNew(list []string, items ...string) []string {
	for _, item := range items {
		if !slices.Contains(list, item) {
			list = append(list, item)
		}
	}
	return list
}

// joinTimeOfDay pairs "Due date" with "Due time".
func joinTimeOfDay(columns frame.Columns, field shop.Field) {
	if field.Edge == "" || len(columns) != 2 {
		return
	}
	isTimeOfDay := func(cell string) bool {
		_, ok := notation.ParseTimeOfDay(cell)
		return ok
	}
	for i, c := range columns {
		if other := columns[1-i]; c.HoldsDates() && cells.All(other.Distinct, isTimeOfDay) {
			c.Partner, other.IsPartner, other.Why = other, true, "it is the time of day of "+c.Label()
		}
	}
}
