package main

import (
	"context"
	_ "embed"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"time"
)

//go:embed testdata/resume/main.go
var probeSource []byte

// commandTimeout ends a probe that an incorrect rewrite has sent into an infinite loop. A probe takes about a second.
const commandTimeout = 5 * time.Minute

var errProbeDiffers = errors.New("the probe's output differs after rewriting")

// runProbe is a differential test. It compiles a program that enters functions in every way that the runtime can, and
// compares its output before and after rewrite. This shows where the installed release of Go resumes goroutines, which
// static analysis of a function cannot.
func runProbe(rewrite func(path string) error) error {
	node, err := exec.LookPath("node")
	if err != nil {
		return err
	}
	directory, err := os.MkdirTemp("", "reloop-")
	if err != nil {
		return err
	}
	defer func() { _ = os.RemoveAll(directory) }() // a leftover temporary directory is harmless
	modulePath, err := compileProbe(directory)
	if err != nil {
		return err
	}
	goRoot, err := runCommand(nil, "go", "env", "GOROOT")
	if err != nil {
		return err
	}
	launcher := filepath.Join(strings.TrimSpace(goRoot), "lib/wasm/wasm_exec_node.js")
	runModule := func() (string, error) {
		// The environment is empty, because Go reserves only 8 kB for it.
		return runCommand([]string{}, node, "--stack-size=8192", launcher, modulePath)
	}
	expected, err := runModule()
	if err != nil {
		return err
	}
	if err := rewrite(modulePath); err != nil {
		return err
	}
	actual, err := runModule()
	if err != nil || actual != expected {
		return errors.Join(errProbeDiffers, err)
	}
	return nil
}

func compileProbe(directory string) (modulePath string, err error) {
	sourcePath := filepath.Join(directory, "main.go")
	if err := os.WriteFile(sourcePath, probeSource, 0o644); err != nil {
		return "", err
	}
	modulePath = filepath.Join(directory, "probe.wasm")
	env := append(os.Environ(), "GOOS=js", "GOARCH=wasm")
	_, err = runCommand(env, "go", "build", "-ldflags=-s -w", "-o", modulePath, sourcePath)
	return modulePath, err
}

// runCommand returns the command's standard output and standard error. A nil env inherits the environment.
func runCommand(env []string, name string, args ...string) (string, error) {
	ctx, cancel := context.WithTimeout(context.Background(), commandTimeout)
	defer cancel()
	command := exec.CommandContext(ctx, name, args...)
	command.Env = env
	output, err := command.CombinedOutput()
	if err != nil {
		return "", fmt.Errorf("%s: %w\n%s", name, err, output)
	}
	return string(output), nil
}
