package cli

import (
	"bufio"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/escala-sched/escala/solvers/formats/reading"
)

func TestPromptRepeatsUntilItReadsAnAnswer(t *testing.T) {
	question := reading.Question{Text: "Which?", Samples: []string{"9", "7"},
		Answers: []reading.Answer{{Label: "Due"}, {Label: "Note"}}}
	var output strings.Builder
	got, answered := prompt(bufio.NewScanner(strings.NewReader("3\n2\n")), &output, question)
	if !answered || got.Label != "Note" || !strings.Contains(output.String(), "Values: 9; 7\n  1  Due") {
		t.Errorf("got %+v after %q", got, &output)
	}
}

func TestAQuestionGivesTheCommandAndAMappingRepeatsItsAnswer(t *testing.T) {
	directory := t.TempDir()
	table, mapping := filepath.Join(directory, "orders.csv"), filepath.Join(directory, "mapping.json")
	if err := os.WriteFile(table, []byte("Order,Hours,Vrelk\nA,3,9\nB,4,7\n"), 0o600); err != nil {
		t.Fatal(err)
	}
	for _, step := range []struct {
		flags      []string
		wantStatus int
		wantText   string
	}{
		{nil, exitBadInput, "\n  escala convert " + shellWord(table) + " --column " + shellWord("Vrelk=due")},
		{[]string{"--column", "Vrelk=due", "--save-mapping", mapping}, exitDone, `"Vrelk" is due`},
		{[]string{"--mapping", mapping}, exitDone, `"Vrelk" is due`},
	} {
		var stdout, stderr strings.Builder
		status := Run(t.Context(), append([]string{"convert", table}, step.flags...), strings.NewReader(""), &stdout,
			&stderr)
		if status != step.wantStatus || !strings.Contains(stderr.String(), step.wantText) {
			t.Errorf("%q: got status %d and %q", step.flags, status, &stderr)
		}
	}
}
