// Package planbook lays an instance and its schedule out as worksheets, and reads those again.
// It knows no file format.
//
// "Plan" is a job table with the schedule beside it, and "Shop" holds the rest of the instance: edits to
// those two count. "Operations" holds what a row a job cannot, such as maintenances and exact times.
// The other sheets are only written.
package planbook

import (
	"iter"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/escala-sched/escala/solvers/shop"
)

// A Sheet is a worksheet to be written. Its rows can be walked again, and may share memory.
type Sheet struct {
	Name   string // as it is wished for; it may be illegal, or another's
	Own    bool   // the name is one that Escala looks for
	Rows   iter.Seq[[]Cell]
	Head   int // how many rows stay in view, and repeat on each page
	Filter bool
	Locked bool
	Hidden bool
}

// A Cell is text, or else a number.
type Cell struct {
	Style  Style
	Text   string
	Number float64 // a date counts days, as spreadsheets do
}

// A Style says what a cell holds, and how it looks.
type Style int

// The styles. Those before [Number] are of text.
const (
	Text Style = iota
	Title
	Heading
	Added // a heading over the schedule
	Label
	Number
	Late
	Percent
	Day
	Minute
	Second
)

// Empty reports whether there is nothing to write.
func (c Cell) Empty() bool { return c.Style < Number && c.Text == "" }

func text(value string) Cell { return Cell{Text: value} }

func number(value float64) Cell { return Cell{Style: Number, Number: value} }

// count leaves 0 out.
func count(value int) Cell {
	if value == 0 {
		return Cell{}
	}
	return number(float64(value))
}

func styled(style Style, texts ...string) (cells []Cell) {
	for _, value := range texts {
		cells = append(cells, Cell{Style: style, Text: value})
	}
	return cells
}

// exact makes a number or date of an instance a cell of that type, unless a spreadsheet would change it:
// that keeps 15 digits, and cannot tell midnight from a whole day.
func exact(value string) Cell {
	if n, err := strconv.ParseFloat(value, 64); err == nil {
		if kept, _ := strconv.ParseFloat(strconv.FormatFloat(n, 'e', 14, 64), 64); kept == n {
			return number(n)
		}
	}
	if cell := date(value); cell.Style == Day || !strings.HasSuffix(value, "T00:00") && !strings.HasSuffix(value, "T00:00:00") {
		return cell
	}
	return text(value)
}

// date makes ISO text a date. Before March 1900 spreadsheets disagree, so it stays text.
func date(iso string) Cell {
	const secondsPerDay, unixEpoch, firstSureDay = 86_400, 25_569, 61
	for i, layout := range []string{time.DateOnly, "2006-01-02T15:04", "2006-01-02T15:04:05"} {
		if len(iso) != len(layout) {
			continue
		}
		at, err := time.Parse(layout, iso)
		if days := float64(at.Unix())/secondsPerDay + unixEpoch; err == nil && days >= firstSureDay {
			return Cell{Style: Day + Style(i), Number: days}
		}
	}
	return text(iso)
}

// A Plan is what a workbook records.
type Plan struct {
	// Instance is the valid instance as it was read. It is what the workbook gives back.
	Instance *shop.Instance
	// Solved is the instance that Result solves. It has the same jobs and steps, and differs in a re-plan.
	Solved *shop.Instance
	// Result may be partial or break rules.
	Result     *shop.Result
	Attachment string
}

// Sheets lays out a plan.
func Sheets(p Plan) ([]Sheet, error) {
	schema, err := shop.SchemaOf(p.Instance.Problem)
	if err != nil {
		return nil, err
	}
	operations := slices.Clone(p.Result.Operations)
	if err := p.Solved.Stamp(operations); err != nil {
		return nil, err
	}
	l := newLayout(p, schema, operations)
	if len(l.notes)+len(l.stepNotes) > shop.MaxNotes {
		return nil, shop.Errorf("notes", "a workbook holds at most %d columns of notes", shop.MaxNotes).WithKind(shop.TooLarge)
	}
	plan, noteHeaders, stepNotes := l.plan()
	sheets := append([]Sheet{plan}, l.machineSequences()...)
	sheets = append(sheets, l.measures(p.Result), shopSheet(p.Instance, schema, noteHeaders, stepNotes, p.Result), l.operationsSheet())
	if p.Attachment != "" {
		sheets = append(sheets, attachmentSheet(p.Attachment))
	}
	return sheets, nil
}
