package main

import (
	"net/http/httptest"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/escala-sched/escala/api"
)

// TestMain lets this binary stand in for escala, when it is called by that name.
func TestMain(m *testing.M) {
	if filepath.Base(os.Args[0]) == "escala" {
		main()
	}
	m.Run()
}

// A tutorial's step is a block of commands, and then perhaps a block of all that they print.
var fencedBlock = regexp.MustCompile("(?ms)^```(\\w*)\n(.*?)^```$")

// isShownAs reports whether output is the shown text, in which "…" stands for anything.
func isShownAs(output, shown string) bool {
	pattern := strings.NewReplacer("…\n", ".*", "…", ".*").Replace(regexp.QuoteMeta(strings.TrimSpace(shown)))
	return regexp.MustCompile(`(?s)^` + pattern + `$`).MatchString(strings.TrimSpace(output))
}

func TestOnlyAnEllipsisHidesOutput(t *testing.T) {
	for shown, want := range map[string]bool{
		"a 1\nb 2\nc 3": true, "…\nb 2\n…": true, "a…3": true, "b 2": false, "…\nb 3\n…": false, "…c 3…b 2…": false, "a .\n…": false,
	} {
		if isShownAs("a 1\nb 2\nc 3\n", shown) != want {
			t.Errorf("%q: want %v", shown, want)
		}
	}
}

// linkExecutable returns a directory in which the test binary has the name escala.
func linkExecutable(t *testing.T) string {
	t.Helper()
	self, err := os.Executable()
	if err != nil {
		t.Fatal(err)
	}
	directory := t.TempDir()
	if err := os.Symlink(self, filepath.Join(directory, "escala")); err != nil {
		t.Fatal(err)
	}
	return directory
}

func TestTutorialsPrintWhatTheyShow(t *testing.T) {
	bin := linkExecutable(t)
	server := httptest.NewServer(api.New(api.Config{}))
	defer server.Close()
	for _, name := range tutorials {
		t.Run(name, func(t *testing.T) {
			text, err := os.ReadFile("../../docs/" + name)
			if err != nil {
				t.Fatal(err)
			}
			follow(t, strings.ReplaceAll(string(text), "http://127.0.0.1:8080", server.URL), bin)
		})
	}
}

// follow runs a tutorial's commands in one new folder, with bin first on the path.
func follow(t *testing.T, tutorial, bin string) {
	t.Helper()
	folder, output, checked := t.TempDir(), "", 0
	for _, block := range fencedBlock.FindAllStringSubmatch(tutorial, -1) {
		language, text := block[1], block[2]
		if language != "sh" {
			if checked++; !isShownAs(output, text) {
				t.Errorf("the tutorial shows:\n%s\nbut its commands print:\n%s", text, output)
			}
			continue
		}
		shell := exec.CommandContext(t.Context(), "bash", "-eo", "pipefail", "-c", text)
		shell.Dir, shell.Env = folder, []string{"PATH=" + bin + string(os.PathListSeparator) + os.Getenv("PATH")}
		printed, err := shell.CombinedOutput()
		if err != nil {
			t.Fatalf("%s%v:\n%s", text, err, printed)
		}
		output = string(printed)
	}
	if checked == 0 {
		t.Error("the tutorial shows no output")
	}
}
