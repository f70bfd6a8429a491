package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

func TestSlimModuleLosesOnlyLineNumbers(t *testing.T) {
	if _, err := exec.LookPath("node"); err != nil {
		t.Skip("running WebAssembly requires Node")
	}
	runCommand := func(env []string, name string, args ...string) string {
		command := exec.CommandContext(t.Context(), name, args...)
		command.Env = env
		output, err := command.CombinedOutput()
		if err != nil {
			t.Fatalf("%s: %v\n%s", name, err, output)
		}
		return strings.TrimSpace(string(output))
	}
	module := filepath.Join(t.TempDir(), "main.wasm")
	wasmEnv := append(os.Environ(), "GOOS=js", "GOARCH=wasm")
	runCommand(wasmEnv, "go", "build", "-ldflags=-s -w", "-o", module, "testdata/main.go")
	if err := slimFile(module); err != nil {
		t.Fatal(err)
	}
	launcher := filepath.Join(runCommand(nil, "go", "env", "GOROOT"), "lib/wasm/wasm_exec_node.js")
	got := runCommand([]string{}, "node", launcher, module)
	want := "recovered runtime error: index out of range [1] with length 0 true\n5000 0"
	if got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestMalformedModuleIsRejected(t *testing.T) {
	modules := []string{"", "text", magic + "\x0b\x09short", magic + "\x0b\x01\x00", magic + "\x0b\x02\x01\x01"}
	for _, module := range modules {
		if _, err := slimModule([]byte(module)); err == nil {
			t.Errorf("slimModule(%q) returned no error", module)
		}
	}
}
