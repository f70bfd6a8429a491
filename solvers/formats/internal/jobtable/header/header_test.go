package header

import (
	"testing"

	"github.com/escala-sched/escala/solvers/formats/internal/notation"
	"github.com/escala-sched/escala/solvers/formats/reading"
)

func TestParseMatchesTokens(t *testing.T) {
	for text, want := range map[string]struct {
		field string
		unit  notation.Unit
	}{
		"Run hrs":                          {"duration", notation.Hours},
		"Expected Time Required (In Mins)": {"duration", notation.Minutes},
		"required_machine_type":            {reading.Machine, ""},
		"Days left until due":              {"due", notation.Days},
		"Needed on":                        {"due", ""},
		"Rate (pcs/h)":                     {reading.Rate, notation.Hours},
		"Tempo Setup":                      {reading.Setup, ""},
		"Auftragsmenge":                    {reading.Quantity, ""},
		"QtyCompleted":                     {reading.Completed, ""},
	} {
		if got := Parse(text); !got.Is(want.field) || got.Unit != want.unit || got.Machine != "" {
			t.Errorf("%q: got %+v, want %+v", text, got, want)
		}
	}
}

func TestParseOnlySuggestsARoleBesideAnUnknownWord(t *testing.T) {
	for text, want := range map[string]string{"Vrelk due": "due", "Operator": Requirements, "Queue days": MinLag} {
		if got := Parse(text); got.IsPlain() || !got.Suggests(want) {
			t.Errorf("%q: got %+v, want the hint %s", text, got, want)
		}
	}
}

func TestFormatReadsBackAsTheSameMachine(t *testing.T) {
	for _, machine := range []string{"M1", "Run", "Oven (h)", "Due", "h"} {
		if got := Parse(Format("duration", machine)); !got.Is("duration") || got.Machine != machine {
			t.Errorf("%q: got %+v", machine, got)
		}
	}
}

func TestParseStatus(t *testing.T) {
	for cell, want := range map[string]reading.Status{
		"Not Started": reading.Pending, "40 - Released": reading.Pending, "Work in Progress": reading.Running,
		"REL PRT CNF": reading.Done, "Concluída": reading.Done, "On hold": "", "Not completed": "",
	} {
		if got := ParseStatus(cell); got != want {
			t.Errorf("%q: got %q, want %q", cell, got, want)
		}
	}
}

func FuzzParse(f *testing.F) {
	f.Add(`duration "Oven (h)"`)
	f.Add("Hrs per 100 pcs / 2 [%]")
	f.Fuzz(func(t *testing.T, text string) {
		if got := Parse(text); got.ByTokens && got.Fields == nil {
			t.Errorf("%q: got %+v", text, got)
		}
	})
}
