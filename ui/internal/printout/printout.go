// Package printout lays a schedule out for print, as HTML that css/print.css styles.
package printout

import (
	"cmp"
	"html"
	"slices"
	"strings"

	"github.com/escala-sched/escala/internal/textformat"
	"github.com/escala-sched/escala/solvers/shop"
	"github.com/escala-sched/escala/ui/internal/answer"
	"github.com/escala-sched/escala/ui/internal/chart"
)

// chartWidth keeps the chart's labels legible when it is scaled to the page.
const chartWidth = 960

// A Sheet is what is printed.
type Sheet struct {
	Title    string
	Problem  shop.Problem
	Answer   *answer.Answer
	Result   *shop.Result
	Cautions []string
	Now      float64 // a dispatch list leaves out what has ended before it
}

// HTML returns the title, the figures, the whole chart and a row for every operation.
func (s Sheet) HTML() string {
	facts := s.Problem.Title + " · " + textformat.Count(len(s.Answer.Instance.Jobs), "job") + " · " + textformat.Count(len(s.Answer.Instance.Machines), "machine")
	shown := textformat.Compare(s.Result.Objective, s.Result.Bound, s.Result.Status == shop.Optimal)
	figures := s.headline() + wrap("dt", s.Problem.ObjectiveOf(s.Answer.Instance)) + wrap("dd", textformat.Number(shown.Objective)) +
		wrap("dt", "Lower bound") + wrap("dd", textformat.Number(shown.Bound)) +
		wrap("dt", "Gap") + wrap("dd", textformat.PercentAtMost(s.Result.Gap))
	drawing := chart.Render(s.Answer.Instance, s.Result.Operations, chart.Options{Width: chartWidth, Embedded: true})
	return wrap("h1", s.Title) + wrap("p", facts) + "<dl>" + figures + "</dl><ul>" + wrap("li", s.Cautions...) + "</ul>" + drawing + table(s.Answer.Columns(), slices.Concat(s.machineSequences()...))
}

func (s Sheet) headline() (figures string) {
	for _, figure := range s.Answer.Headline() {
		figures += wrap("dt", figure.Label) + wrap("dd", figure.Text)
	}
	return figures
}

// DispatchLists returns what each machine is to do, in order, one machine to a page. Idle machines have none.
func (s Sheet) DispatchLists() string {
	var out strings.Builder
	a := s.Answer
	columns := append(slices.DeleteFunc(a.Columns()[1:], func(c answer.Column) bool { return c.Label == "Ends" }),
		answer.Column{Label: "Done", Text: func(int) string { return "☐" }})
	for k, machineSequence := range s.machineSequences() {
		if machineSequence = slices.DeleteFunc(machineSequence, func(op int) bool { return s.Now > 0 && a.Operations[op].End <= s.Now }); len(machineSequence) == 0 {
			continue
		}
		machine := a.Instance.Machines[k]
		facts := []string{s.Title + " · " + a.Period(a.Operations[machineSequence[0]].Start, a.Operations[machineSequence[len(machineSequence)-1]].End)}
		for i := 0; machine.Down != nil && i < len(*machine.Down); i++ {
			if down := (*machine.Down)[i]; down.To.Time > s.Now && down.From.Time < a.Done {
				facts = append(facts, "Down "+a.Period(down.From.Time, down.To.Time))
			}
		}
		out.WriteString(`<section class="dispatch-list">` + wrap("h1", machine.ID) + wrap("p", facts...) +
			"<ul>" + wrap("li", s.Cautions...) + "</ul>" + table(columns, machineSequence) + "</section>")
	}
	return out.String()
}

// machineSequences returns the operations of each machine, in order.
func (s Sheet) machineSequences() [][]int {
	operations, byID := s.Answer.Operations, map[string][]int{}
	for i := range operations {
		byID[operations[i].Machine] = append(byID[operations[i].Machine], i)
	}
	var machineSequences [][]int
	for _, machine := range s.Answer.Instance.Machines {
		slices.SortStableFunc(byID[machine.ID], func(a, b int) int { return cmp.Compare(operations[a].Start, operations[b].Start) })
		machineSequences = append(machineSequences, byID[machine.ID])
	}
	return machineSequences
}

func table(columns []answer.Column, operations []int) string {
	var out strings.Builder
	row := func(element string, text func(answer.Column) string) {
		out.WriteString("<tr>")
		for _, column := range columns {
			out.WriteString("<" + element + ` class="` + column.Class() + `">` + html.EscapeString(text(column)) + "</" + element + ">")
		}
		out.WriteString("</tr>")
	}
	out.WriteString("<table><thead>")
	row("th", func(column answer.Column) string { return column.Label })
	out.WriteString("</thead><tbody>")
	for _, op := range operations {
		row("td", func(column answer.Column) string { return column.Text(op) })
	}
	return out.String() + "</tbody></table>"
}

// wrap puts each text, as text, in an element of its own.
func wrap(element string, texts ...string) string {
	var out strings.Builder
	for _, text := range texts {
		out.WriteString("<" + element + ">" + html.EscapeString(text) + "</" + element + ">")
	}
	return out.String()
}
