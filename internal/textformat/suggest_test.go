package textformat_test

import (
	"strings"
	"testing"

	"github.com/escala-sched/escala/internal/textformat"
)

func TestFrom(t *testing.T) {
	known := []string{"id", "duration", "due", "early_weight", "late_weight"}
	const all = "choose from id, duration, due, early_weight, late_weight"
	for wrong, want := range map[string]string{
		"durration":               `did you mean "duration"?`,
		"DUE":                     `did you mean "due"?`,
		"due_date":                `did you mean "due"?`,
		"late":                    `did you mean "late_weight"?`,
		"earlyWeight":             `did you mean "early_weight"?`,
		"colour":                  all,
		"x":                       all,
		"":                        all,
		strings.Repeat("z", 1000): all,
	} {
		if got := textformat.Suggest(wrong, known); got != want {
			t.Errorf("Suggest(%q) = %s, want %s", wrong, got, want)
		}
	}
	if got := textformat.Suggest("x", nil); got != "there are none" {
		t.Errorf("with no names: %s", got)
	}
}

func TestEchoesAreShortAndSafe(t *testing.T) {
	sixty := strings.Repeat("é", 60)
	for _, test := range []struct{ text, plain, quoted string }{
		{"São João", "São João", `"São João"`},
		{"a\n\x1b[2J", `"a\n\x1b[2J"`, `"a\n\x1b[2J"`},
		{"S\xe3o", `"S\xe3o"`, `"S\xe3o"`},
		{sixty, sixty, `"` + sixty + `"`},
		{sixty + "x", sixty + "…", `"` + sixty + `…"`},
	} {
		if plain, quoted := textformat.Echo(test.text), textformat.Quote(test.text); plain != test.plain || quoted != test.quoted {
			t.Errorf("%q gave %s and %s, want %s and %s", test.text, plain, quoted, test.plain, test.quoted)
		}
	}
}
