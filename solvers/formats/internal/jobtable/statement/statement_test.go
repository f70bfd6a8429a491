package statement

import (
	"strings"
	"testing"

	"github.com/escala-sched/escala/solvers/formats/internal/cells"
)

func parseRow(line string) cells.Row { return cells.Row{Line: 1, Cells: strings.Split(line, ",")} }

func TestParseFindsSettings(t *testing.T) {
	for line, want := range map[string]string{
		"Number of machines: 2":            "machines=2",
		"Jobs for three identical presses": "machines=3",
		"Today is day 40":                  "origin=40",
		"time basis,elapsed":               "time_basis=elapsed",
		"machines,Saw,Mill":                "machines=Saw|Mill",
		"Shift,day":                        "",
	} {
		got := ""
		found, _ := Parse(parseRow(line), cells.Row{})
		for _, s := range found {
			got += s.Name + "=" + strings.Join(s.Values, "|")
		}
		if got != want {
			t.Errorf("%q: got %q, want %q", line, got, want)
		}
	}
}

func TestFindUnexplainedNumber(t *testing.T) {
	for line, want := range map[string]string{
		"Open orders,week 12": "", "Printed 11 January 2027 08:30": "", "40 orders": "", "We start at 15": "15",
	} {
		if got := FindUnexplainedNumber(parseRow(line)); got != want {
			t.Errorf("%q: got %q, want %q", line, got, want)
		}
	}
}
