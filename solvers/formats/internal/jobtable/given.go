package jobtable

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/escala-sched/escala/solvers/formats/internal/cells"
	"github.com/escala-sched/escala/solvers/formats/internal/jobtable/build"
	"github.com/escala-sched/escala/solvers/formats/internal/jobtable/frame"
	"github.com/escala-sched/escala/solvers/formats/internal/jobtable/header"
	"github.com/escala-sched/escala/solvers/formats/internal/jobtable/values"
	"github.com/escala-sched/escala/solvers/formats/internal/notation"
	"github.com/escala-sched/escala/solvers/formats/reading"
	"github.com/escala-sched/escala/solvers/shop"
)

// Given is what the rest of a workbook says of the jobs on one of its sheets.
type Given struct {
	Header    int // its line
	Name      string
	Machines  []shop.Machine
	Overrides shop.Overrides
	Notes     map[int]string // their names, by column from 0
	Ignored   []int          // columns
	Jobs      map[string]bool
	Once      []string // the fields whose numbers, where alike on all machines, are one number
	Padded    bool     // spaces around text are part of it
}

// FromWorksheet undoes [Worksheet], with whatever the user has changed. A row that is filtered out is still a job.
func FromWorksheet(sheet Sheet, given Given) *Table {
	headerRow, names := sheet.Rows[given.Header-1], build.MachinesByName(given.Machines)
	fields := make([]string, len(headerRow))
	for i, cell := range headerRow {
		if _, isNote := given.Notes[i]; isNote {
			fields[i] = reading.Note
		} else if h := header.Parse(cell); len(h.Fields) == 1 && h.Machine == "" {
			fields[i] = h.Fields[0]
		}
	}
	rows := slices.Clone(sheet.Rows)
	for line := given.Header; line < len(rows); line++ {
		rows[line] = slices.Clone(rows[line])
		for i, cell := range rows[line] {
			field := cells.Row{Cells: fields}.Cell(i)
			if !given.Padded || field != reading.Note && field != reading.Machine && !isTextField(field) {
				cell = strings.TrimSpace(cell)
			}
			switch {
			case cell == notation.Uncalculated && field != reading.Note && !given.Jobs[cell]:
			// the user's own sum
			case field == reading.ID && !given.Jobs[cell] && (header.IsSummary(cell) || header.HasTotalWord(cell)):
			case field == reading.Note, isTextField(field):
				cell = values.EscapeText(cell)
			case field == reading.Machine && names[cell] != nil:
				cell = values.EscapeMachine(cell)
			}
			rows[line][i] = cell
		}
	}
	source := frame.Source{
		Start: cells.Cursor{Grid: rows, KeepSpaces: true},
		Sheet: Sheet{Name: sheet.Name, Rows: rows, Typed: sheet.Typed},
	}
	source.SetHeader(given.Header)
	return &Table{source: source, given: &given}
}

// extend adds what the workbook gives to the options, where those do not say otherwise. It modifies options.Overrides.
func (g *Given) extend(options Options) Options {
	impliesHours, hasSetupTime := g.impliesHours(options), cells.IsFilled(options.Overrides["setup-time"])
	for name, value := range g.Overrides {
		if !cells.IsFilled(options.Overrides[name]) && (name != "setups" || !hasSetupTime) {
			options.Overrides[name] = value
		}
	}
	if impliesHours {
		options.Overrides["unit"] = "hour" // or one cell of "90 min" would make minutes of all
	}
	columns := map[string]string{}
	for i, name := range g.Notes {
		columns["#"+strconv.Itoa(i+1)] = NoteHeader(name)
	}
	for _, i := range g.Ignored {
		columns["#"+strconv.Itoa(i+1)] = reading.Ignore
	}
	for key, value := range options.Columns {
		columns[key] = cmp.Or(value, columns[key])
	}
	options.Columns, options.Corrections.Layout = columns, cmp.Or(options.Corrections.Layout, reading.Down)
	return options
}

func (g *Given) impliesHours(options Options) bool {
	return g.Overrides["begin"] != "" && !cells.IsFilled(g.Overrides["unit"]+options.Overrides["unit"])
}

// complete gives the instance and its reading what no cell of the table says. The options are the user's own.
func (g *Given) complete(in *shop.Instance, stated *reading.Reading, options Options) {
	if !cells.IsFilled(options.Overrides["problem"]) {
		stated.Why = "as the worksheet of the shop says, which also gives the machines and settings"
	}
	in.Name = g.Name
	if g.impliesHours(options) {
		in.Calendar.Unit = ""
	}
	for _, field := range g.Once {
		for j := range in.Jobs {
			if numbers := in.Jobs[j].Get(field); len(numbers) > 1 && slices.Min(numbers) == slices.Max(numbers) {
				in.Jobs[j].Set(field, numbers[:1])
			}
		}
	}
}

// NoteHeader returns the header that makes a column a note with exactly this name.
func NoteHeader(name string) string { return header.FormatNote(reading.Note, name) }
