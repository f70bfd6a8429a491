package cli

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/escala-sched/escala/internal/textformat"
	"github.com/escala-sched/escala/solvers/shop"
)

// How much of a schedule a summary shows.
const (
	mostRows         = 12
	mostScheduleRows = 24 // shared among the chart rows
	mostRowRows      = 8
)

// chartRows lists what each machine does, in order, cut short where that would flood the screen.
func chartRows(in *shop.Instance, operations []shop.Operation, width int) string {
	byMachine := map[string][]shop.Operation{}
	for _, op := range operations {
		byMachine[op.Machine] = append(byMachine[op.Machine], op)
	}
	shown := in.Machines[:min(len(in.Machines), mostRows)]
	indent := 0
	for _, machine := range shown {
		indent = max(indent, utf8.RuneCountInString(textformat.Echo(machine.ID))+2)
	}
	var rows [][]string
	spell := newSpeller(in)
	isCut := len(shown) < len(in.Machines)
	for _, machine := range shown {
		lines, hidden := spell.chartRow(byMachine[machine.ID], width-indent-1, min(mostScheduleRows/len(shown), mostRowRows))
		label := textformat.Echo(machine.ID)
		for _, line := range lines {
			rows, label = append(rows, []string{label, line}), ""
		}
		isCut = isCut || hidden
	}
	text := aligned(rows)
	if hidden := len(in.Machines) - len(shown); hidden > 0 {
		text += "… and " + textformat.Count(hidden, "more machine") + "\n"
	}
	if isCut {
		text += "\nFor the whole schedule, use --csv FILE, --svg FILE or --json.\n"
	}
	return text
}

// A speller words the operations of one instance.
type speller struct {
	clock *shop.Clock            // nil where there are no dates
	steps map[string][]shop.Step // by job
}

func newSpeller(in *shop.Instance) speller {
	clock, _ := in.Clock() // the instance has been solved
	s := speller{clock, map[string][]shop.Step{}}
	for j := range in.Jobs {
		if job := &in.Jobs[j]; len(job.Steps) > 0 {
			s.steps[job.ID] = job.Steps
		}
	}
	return s
}

// name gives a job with the label or number of its step, as in Table/2, and any other operation by its kind.
func (s speller) name(op shop.Operation) string {
	if op.Job == "" || op.Kind == shop.KindSetup {
		return "(" + string(op.Kind) + ")"
	}
	if steps := s.steps[op.Job]; op.Step > 0 && (len(steps) > 1 || len(steps) == 1 && steps[0].ID != "") {
		return textformat.Echo(op.Job) + "/" + textformat.Echo(cmp.Or(steps[op.Step-1].ID, strconv.Itoa(op.Step)))
	}
	return textformat.Echo(op.Job)
}

const shortDay, timeOfDay = "2 Jan ", "15:04"

func (s speller) timestamp(at float64, edge shop.Edge) string {
	if s.clock == nil {
		return rounded(at)
	}
	return s.clock.Date(at, edge).Format(shortDay + timeOfDay)
}

// span gives an operation's start and end, and their day once if it is the same.
func (s speller) span(op shop.Operation) string {
	start, end := s.timestamp(op.Start, shop.DayStart), s.timestamp(op.End, shop.DayEnd)
	if s.clock == nil {
		return start + "–" + end
	}
	if op.Start == op.End { // at a break, its end would come first
		end = start
	}
	return start + "–" + strings.TrimPrefix(end, s.clock.Date(op.Start, shop.DayStart).Format(shortDay))
}

// chartRow spells one machine's operations in at most mostRows lines, and reports whether some are left out.
func (s speller) chartRow(operations []shop.Operation, width, mostRows int) ([]string, bool) {
	if len(operations) == 0 {
		return []string{"no jobs"}, false
	}
	slices.SortStableFunc(operations, func(a, b shop.Operation) int {
		return cmp.Or(cmp.Compare(a.Start, b.Start), cmp.Compare(a.End, b.End), cmp.Compare(a.Batch, b.Batch))
	})
	const separator = "   "
	lines := wrap(s.bars(operations, width), separator, width)
	if len(lines) <= mostRows {
		return lines, false
	}
	end := s.timestamp(operations[len(operations)-1].End, shop.DayEnd)
	last := fmt.Sprintf("… %s in all, ending at %s", textformat.Count(len(operations), "operation"), end)
	return append(lines[:mostRows-1], last), true
}

// bars spells each operation with its times, and the jobs of a batch as one.
func (s speller) bars(operations []shop.Operation, width int) []string {
	var items, names []string
	for i, op := range operations {
		names = append(names, s.name(op))
		if op.Batch != 0 && i+1 < len(operations) && operations[i+1].Batch == op.Batch {
			continue
		}
		times := " [" + s.span(op) + "]"
		items, names = append(items, together(names, width-utf8.RuneCountInString(times))+times), nil
	}
	return items
}

// together joins the names of a batch, and counts those that the width has no room for.
func together(names []string, width int) string {
	const plus = " + "
	if all := strings.Join(names, plus); len(names) == 1 || utf8.RuneCountInString(all) <= width {
		return all
	}
	more := func(shown int) string { return plus + textformat.Number(float64(len(names)-shown)) + " more" }
	text, shown := names[0], 1
	for shown+1 < len(names) && utf8.RuneCountInString(text+plus+names[shown]+more(shown+1)) <= width {
		text, shown = text+plus+names[shown], shown+1
	}
	return text + more(shown)
}
