package formats

import (
	"cmp"
	"encoding/csv"
	"io"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/escala-sched/escala/internal/sheet"
	"github.com/escala-sched/escala/solvers/shop"
)

func scheduleHeader() []string { return []string{"kind", "job", "machine", "start", "end", "batch"} }

// furtherColumns may follow those, before the notes.
func furtherColumns() []string {
	return []string{"step", "step_name", "key", "family", "start_at", "end_at"}
}

// WriteSchedule writes a result's operations as CSV, which [ReadSchedule] reads back unchanged.
// Steps, keys, families, dates and notes follow the first six columns, where the instance has them.
//
// Scripts get plain CSV wherever a spreadsheet allows it: text takes a leading apostrophe only if it
// would run as a formula, and the file takes a byte-order mark only if some text is not ASCII.
func WriteSchedule(w io.Writer, in *shop.Instance, result *shop.Result) error {
	operations := slices.Clone(result.Operations)
	if err := in.Stamp(operations); err != nil {
		return err
	}
	if needsMark(in) {
		if _, err := io.WriteString(w, sheet.ByteOrderMark); err != nil {
			return err
		}
	}
	jobs := make(map[string]*shop.Job, len(in.Jobs))
	for j := range in.Jobs {
		jobs[in.Jobs[j].ID] = &in.Jobs[j]
	}
	table, columns := csv.NewWriter(w), scheduleColumns(in, operations)
	cells := make([]string, len(columns))
	for i, c := range columns {
		cells[i] = c.header
	}
	_ = table.Write(cells) // Error returns the first fault
	for _, op := range operations {
		for i, c := range columns {
			cells[i] = c.cell(op, cmp.Or(jobs[op.Job], &noJob))
		}
		_ = table.Write(cells)
	}
	table.Flush()
	return table.Error()
}

var noJob shop.Job

type scheduleColumn struct {
	header string
	cell   func(shop.Operation, *shop.Job) string
}

func scheduleColumns(in *shop.Instance, operations []shop.Operation) []scheduleColumn {
	time := func(value float64) string { return strconv.FormatFloat(value, 'f', -1, 64) }
	count := func(value int) string { return strings.TrimPrefix(strconv.Itoa(value), "0") }
	columns := []scheduleColumn{
		{"kind", func(op shop.Operation, _ *shop.Job) string { return sheet.TextCell(string(op.Kind)) }},
		{"job", func(op shop.Operation, _ *shop.Job) string { return sheet.TextCell(op.Job) }},
		{"machine", func(op shop.Operation, _ *shop.Job) string { return sheet.TextCell(op.Machine) }},
		{"start", func(op shop.Operation, _ *shop.Job) string { return time(op.Start) }},
		{"end", func(op shop.Operation, _ *shop.Job) string { return time(op.End) }},
		{"batch", func(op shop.Operation, _ *shop.Job) string { return count(op.Batch) }},
	}
	add := func(header string, cell func(shop.Operation, *shop.Job) string) {
		columns = append(columns, scheduleColumn{header, cell})
	}
	addIfUsed := func(header string, text func(shop.Operation) string) {
		if slices.ContainsFunc(operations, func(op shop.Operation) bool { return text(op) != "" }) {
			add(header, func(op shop.Operation, _ *shop.Job) string { return sheet.TextCell(text(op)) })
		}
	}
	if slices.ContainsFunc(in.Jobs, func(job shop.Job) bool { return len(job.Steps) > 0 }) {
		add("step", func(op shop.Operation, _ *shop.Job) string { return count(op.Step) })
	}
	addIfUsed("step_name", func(op shop.Operation) string { return op.StepID })
	addIfUsed("key", func(op shop.Operation) string { return op.Key })
	addIfUsed("family", func(op shop.Operation) string { return op.Family })
	if in.Dated() {
		add("start_at", func(op shop.Operation, _ *shop.Job) string { return op.StartAt })
		add("end_at", func(op shop.Operation, _ *shop.Job) string { return op.EndAt })
	}
	for _, name := range in.NoteNames() {
		add(formatNoteHeader(name), func(op shop.Operation, job *shop.Job) string {
			return sheet.TextCell(job.StepNote(op.Step-1, name))
		})
	}
	return columns
}

// formatNoteHeader prefixes a note's name if a reader could take it for one of the schedule's own columns.
func formatNoteHeader(name string) string {
	trimmed := strings.TrimSpace(name)
	isReserved := slices.Contains(append(scheduleHeader(), furtherColumns()...), strings.ToLower(trimmed))
	if isReserved || trimmed != name || strings.ContainsAny(name, "\r\n") {
		return "note " + strings.Join(strings.Fields(name), " ")
	}
	return sheet.TextCell(name)
}

// needsMark reports whether Excel, which reads an unmarked file in the local code page, would garble text.
func needsMark(in *shop.Instance) bool {
	isNonASCII := func(text string) bool {
		return strings.ContainsFunc(text, func(r rune) bool { return r > unicode.MaxASCII })
	}
	inNote := func(note shop.Note) bool { return isNonASCII(note.Name) || isNonASCII(note.Text) }
	inFields := func(s *shop.StepFields) bool {
		return isNonASCII(s.Key) || isNonASCII(s.Family) || slices.ContainsFunc(s.Notes, inNote)
	}
	inStep := func(step shop.Step) bool { return isNonASCII(step.ID) || inFields(&step.StepFields) }
	inJob := func(job shop.Job) bool {
		return isNonASCII(job.ID) || inFields(&job.StepFields) || slices.ContainsFunc(job.Steps, inStep)
	}
	inMachine := func(m shop.Machine) bool { return isNonASCII(m.ID + m.Group + m.Family) }
	return slices.ContainsFunc(in.Machines, inMachine) || slices.ContainsFunc(in.Jobs, inJob)
}
