package roles

import (
	"cmp"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/escala-sched/escala/internal/textformat"
	"github.com/escala-sched/escala/solvers/formats/internal/cells"
	"github.com/escala-sched/escala/solvers/formats/internal/jobtable/frame"
	"github.com/escala-sched/escala/solvers/formats/internal/jobtable/header"
	"github.com/escala-sched/escala/solvers/formats/internal/notation"
	"github.com/escala-sched/escala/solvers/formats/reading"
	"github.com/escala-sched/escala/solvers/shop"
)

// applyChoices gives columns the roles of the mapping, of the column option and of the corrections, in ascending
// order of precedence.
func applyChoices(f *frame.Frame, options Options) error {
	byKey := map[string]frame.Columns{}
	for _, c := range f.Columns {
		byKey[headerKey(c.Header)] = append(byKey[headerKey(c.Header)], c)
	}
	if err := applyMapping(f, maps.Clone(byKey), options.Mapping); err != nil {
		return err
	}
	for _, c := range f.Columns {
		byKey["#"+strconv.Itoa(c.Position)] = frame.Columns{c}
	}
	for _, key := range slices.Sorted(maps.Keys(options.Columns)) {
		if err := applyOption(f, byKey[headerKey(key)], key, strings.TrimSpace(options.Columns[key])); err != nil {
			return err
		}
	}
	for _, position := range slices.Sorted(maps.Keys(f.Corrections.Columns)) {
		found := byKey["#"+strconv.Itoa(position)]
		if len(found) == 0 {
			return f.HeaderErrorf("columns", "there is no column #%d", position).WithKind(shop.Unknown)
		}
		if err := applyRole(f, found[0], f.Corrections.Columns[position]); err != nil {
			return err
		}
	}
	omitHiddenColumns(f)
	return checkHeader(f)
}

func headerKey(text string) string { return strings.ToLower(strings.TrimSpace(text)) }

// applyMapping consumes the columns of unmatched, which are grouped by header.
func applyMapping(f *frame.Frame, unmatched map[string]frame.Columns, mapping *reading.Mapping) error {
	if mapping == nil {
		return nil
	}
	for _, mapped := range mapping.Columns {
		key := headerKey(mapped.Header)
		switch {
		case len(unmatched[key]) > 0:
			if err := applyRole(f, unmatched[key][0], mapped.Role); err != nil {
				return err
			}
			unmatched[key] = unmatched[key][1:]
		case mapped.Field != reading.Note && mapped.Field != reading.Ignore:
			return f.HeaderErrorf("mapping", "reads %s from a column headed %s, but the table has none; restore the "+
				"column, or save a new mapping", textformat.Echo(mapped.Field),
				textformat.Quote(mapped.Header)).WithKind(shop.Missing)
		}
	}
	return nil
}

// askAboutUnmapped reports each column that a mapping lacks. It asks if the header names a field; the audit checks
// the others as it does any note.
func askAboutUnmapped(t table, mapping *reading.Mapping) {
	for _, c := range t.Columns {
		switch {
		case mapping == nil || c.IsChosen() || c.Header == "" && len(c.Values) == 0:
		case c.IsData() && len(c.Values) > 0:
			role := header.Format(c.Fields[0], c.Machine)
			t.AskRole(c, []string{role, reading.Note}, "is not in the mapping, and may hold %s", role)
			c.Meaning = header.Means(reading.Ignore, header.Chosen)
		default:
			t.Report.Warnf(c.Warning(shop.Doubtful), "the column %s is not in the mapping", c.Label())
			c.Meaning, c.Machine = header.Meaning{}, ""
		}
	}
}

func applyOption(f *frame.Frame, found frame.Columns, key, role string) error {
	h := header.ParseRole(role)
	switch {
	case role == "":
		return nil
	case len(found) == 0:
		return f.HeaderErrorf("columns", "no column is headed %s; give a header as it is written, or a position "+
			"such as #3",
			textformat.Quote(key)).WithKind(shop.Unknown)
	case len(found) > 1:
		return f.HeaderErrorf("columns", "%s heads several columns; give a position such as #%d",
			textformat.Quote(key), found[1].Position).WithKind(shop.Ambiguous)
	case len(h.Fields) != 1:
		return unknownRoleError(f, role)
	}
	choose(found[0], h)
	return nil
}

// applyRole corrects a column. A role without a field corrects only the unit.
func applyRole(f *frame.Frame, c *frame.Column, role reading.Role) error {
	h := header.ParseRole(role.Field)
	h.Machine, h.Unit = role.Machine, notation.UnitOf(role.Unit)
	if header.IsForm(role.Unit) {
		h.Form = role.Unit
	}
	switch {
	case role.Unit != "" && h.Unit == "" && h.Form == "":
		return f.HeaderErrorf("columns", "%s is not a unit; give one of time such as minutes, or date, or number",
			textformat.Quote(role.Unit)).WithKind(shop.Unknown)
	case role.Field == "":
		c.Unit, c.Form = cmp.Or(h.Unit, c.Unit), cmp.Or(h.Form, c.Form)
	case len(h.Fields) != 1:
		return unknownRoleError(f, role.Field)
	default:
		choose(c, h)
	}
	return nil
}

func unknownRoleError(f *frame.Frame, role string) error {
	return f.HeaderErrorf("columns", `%s is not what a column can hold; give a field such as "due" or "duration M1", `+
		`or "note", or "ignore"`, textformat.Quote(role)).WithKind(shop.Unknown)
}

func choose(c *frame.Column, role header.Heading) {
	c.Meaning = header.Meaning{Fields: role.Fields, Rank: header.Chosen}
	c.Machine, c.MaybeRemark, c.NoteName = role.Machine, false, cmp.Or(role.NoteName, c.NoteName)
	c.Unit, c.Form = cmp.Or(role.Unit, c.Unit, c.TokenUnit), cmp.Or(role.Form, c.Form)
	if role.Is(reading.Rate) {
		c.Unit = cmp.Or(role.Unit, c.PerUnit, c.Unit)
	}
}

// omitHiddenColumns leaves out the columns that the user cannot see, unless one alone holds a field.
func omitHiddenColumns(f *frame.Frame) {
	isVisible := map[string]bool{}
	for _, c := range f.Columns {
		if !c.IsHidden && len(c.Fields) == 1 && c.Rank <= header.Loose {
			isVisible[c.Fields[0]] = true
		}
	}
	ignored := header.Heading{Meaning: header.Means(reading.Ignore, header.Chosen)}
	for _, c := range f.Columns {
		switch {
		case !c.IsHidden || c.IsChosen():
		case c.Header == "" && f.HasHeader():
			c.Heading = ignored
		case c.IsPlain() && c.Rank <= header.Loose && !c.Is(reading.Note) && !isVisible[c.Fields[0]]:
			f.Report.Warnf(c.Warning(shop.Assumed), "the column %s is hidden, but was read, since no other holds %s",
				c.Label(), c.Fields[0])
		default:
			c.Heading, c.Why = ignored, "hidden"
			f.Report.Warnf(c.Warning(shop.Ignored), "the column %s is hidden, and was left out; set hidden to read it",
				c.Label())
		}
	}
}

func checkHeader(f *frame.Frame) error {
	body := f.Body
	hasRow, err := body.Next(&cells.Row{})
	switch {
	case err != nil:
		return err
	case !hasRow:
		return f.NoJobsError()
	case f.HasHeader() || f.Columns.Any((*frame.Column).IsChosen):
		return nil
	}
	return shop.Errorf("columns", "no row reads as a header; put one such as id,duration,due above the jobs, with "+
		"commas, "+
		"semicolons or tabs between cells, or say in columns what each holds. For a benchmark file, name its "+
		"format in from",
	).WithKind(shop.Missing)
}
