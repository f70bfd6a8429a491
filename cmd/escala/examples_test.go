package main

import (
	"encoding/json"
	"go/parser"
	"go/token"
	"io/fs"
	"os"
	"os/exec"
	"path"
	"slices"
	"strings"
	"testing"

	"github.com/escala-sched/escala/solvers"
	"github.com/escala-sched/escala/solvers/formats"
	"github.com/escala-sched/escala/solvers/shop"
)

// tutorials are the pages whose blocks TestTutorialsPrintWhatTheyShow runs, in docs.
var tutorials = []string{"tutorials/planner.md", "tutorials/developer.md", "teachers.md"}

// TestDocExamplesAreValid covers the fenced blocks of every other page. It solves each instance and job table,
// parses each result, and checks the syntax of commands and Go fragments, which need the reader's own files.
func TestDocExamplesAreValid(t *testing.T) {
	docs := os.DirFS("../../docs")
	topLevel, _ := fs.Glob(docs, "*.md")
	nested, _ := fs.Glob(docs, "*/*.md")
	solvedCount := 0
	for _, name := range slices.Concat(topLevel, nested) {
		text, err := fs.ReadFile(docs, name)
		if err != nil {
			t.Fatal(err)
		}
		if slices.Contains(tutorials, name) {
			continue
		}
		for _, block := range fencedBlock.FindAllStringSubmatch(string(text), -1) {
			language, example := block[1], block[2]
			var err error
			switch {
			case language == "json" && strings.Contains(example, `"operations"`):
				_, err = shop.ParseResult([]byte(example))
			case language == "json" && !strings.Contains(example, `"problem"`):
				err = json.Unmarshal([]byte(example), new(json.RawMessage))
			case language == "json", language == "csv" && strings.HasPrefix(example, "id,"):
				err = solveExample(t, example)
				solvedCount++
			case language == "sh":
				err = exec.CommandContext(t.Context(), "bash", "-n", "-c", example).Run()
			case language == "go":
				_, err = parser.ParseFile(token.NewFileSet(), name, "package p\nfunc _() {\n"+example+"}", 0)
			}
			if err != nil {
				t.Errorf("%s: %v in:\n%s", path.Join("docs", name), err, example)
			}
		}
	}
	if solvedCount < len(shop.Schemas()) {
		t.Errorf("solved %d examples, want about one for each problem", solvedCount)
	}
}

func solveExample(t *testing.T, example string) error {
	t.Helper()
	document, err := formats.Read([]byte(example), formats.Options{})
	if err != nil {
		return err
	}
	_, err = solvers.Solve(t.Context(), document.Instance, solvers.Options{Work: 10_000})
	return err
}

// TestSelfContainedCommandsSucceed runs the commands of the pages that create their own files but show no output.
func TestSelfContainedCommandsSucceed(t *testing.T) {
	searchPath := linkExecutable(t) + string(os.PathListSeparator) + os.Getenv("PATH")
	for _, name := range []string{"replanning.md", "models.md"} {
		t.Run(name, func(t *testing.T) {
			if _, err := exec.LookPath("cbc"); err != nil && name == "models.md" {
				t.Skip("cbc is not installed")
			}
			text, err := os.ReadFile("../../docs/" + name)
			if err != nil {
				t.Fatal(err)
			}
			var script strings.Builder
			for _, block := range fencedBlock.FindAllStringSubmatch(string(text), -1) {
				if block[1] == "sh" {
					script.WriteString(block[2])
				}
			}
			shell := exec.CommandContext(t.Context(), "bash", "-eo", "pipefail", "-c", script.String())
			shell.Dir, shell.Env = t.TempDir(), []string{"PATH=" + searchPath}
			if output, err := shell.CombinedOutput(); err != nil || len(output) == 0 {
				t.Errorf("got error %v and output:\n%s", err, output)
			}
		})
	}
}
