package reading

import (
	"cmp"
	"fmt"
	"strconv"
	"strings"

	"github.com/escala-sched/escala/internal/textformat"
)

// longestList keeps each line short enough to be read.
const longestList = 12

// Lines states the reading in a few lines of plain words. A nil reading has none.
func (r *Reading) Lines() []string {
	if r == nil {
		return nil
	}
	var lines, fields, notes, omitted, settings []string
	add := func(label string, items []string) {
		if len(items) > 0 {
			lines = append(lines, label+": "+strings.Join(textformat.AtMost(items, longestList), "; "))
		}
	}
	for _, c := range r.Columns {
		switch {
		case c.Field == Note:
			notes = append(notes, c.name())
		case c.Field != Ignore:
			fields = append(fields, c.name()+" is "+c.String())
		case c.Header != "" || c.Why != "":
			omitted = append(omitted, c.name()+" ("+cmp.Or(c.Why, "ignored")+")")
		}
	}
	for _, s := range r.Settings {
		settings = append(settings, fmt.Sprintf("%s is %s (line %d)", s.Name, textformat.Echo(s.Value), s.Line))
	}
	for _, line := range r.Titles {
		omitted = append(omitted, fmt.Sprintf("line %d (title)", line))
	}
	for _, o := range r.LeftOut {
		omitted = append(omitted, fmt.Sprintf("%s (%s)", r.Layout.Name(o.Span), o.Why))
	}
	var tables []string
	for _, table := range r.Tables {
		tables = append(tables, table.String())
	}
	add("Tables", tables)
	if r.Problem != "" {
		add("Problem", []string{r.Problem + ", " + r.Why})
	}
	add("Jobs", r.jobs())
	add("Fields", fields)
	add("Settings", settings)
	add("Notes", notes)
	add("Left out", omitted)
	return lines
}

func (r *Reading) jobs() []string {
	if len(r.Rows) == 0 {
		return nil
	}
	text := textformat.Number(float64(r.Jobs))
	if r.Steps > 0 {
		text += " with " + textformat.Count(r.Steps, "step")
	}
	text += ", in " + r.Layout.Name(Span{r.Rows[0].First, r.Rows[len(r.Rows)-1].Last})
	if r.Sheet != "" {
		text += " of " + textformat.Quote(r.Sheet)
	}
	items := []string{text}
	if r.Unit != "" {
		items = append(items, "times count "+r.Unit)
	}
	if first := map[string]string{"dmy": "day", "mdy": "month"}[r.Dates]; first != "" {
		items = append(items, "dates have the "+first+" first")
	}
	return items
}

func (c Column) name() string {
	if c.Header == "" {
		return "#" + strconv.Itoa(c.Place)
	}
	return textformat.Quote(c.Header)
}

// String gives the role in words, as in "duration on Saw, in minutes".
func (r Role) String() string {
	text := cmp.Or(r.Field, "in doubt")
	if r.Machine != "" {
		text += " on " + textformat.Echo(r.Machine)
	}
	switch r.Unit {
	case "":
		return text
	case Date, Number:
		return text + ", as a " + r.Unit
	}
	return text + ", in " + r.Unit
}

// Name says where rows are in the file, as in "line 4" or "columns 2 to 5".
func (l Layout) Name(rows Span) string {
	noun := "line"
	if l == Across {
		noun = "column"
	}
	if rows.First == rows.Last {
		return fmt.Sprintf("%s %d", noun, rows.First)
	}
	return fmt.Sprintf("%ss %d to %d", noun, rows.First, rows.Last)
}
