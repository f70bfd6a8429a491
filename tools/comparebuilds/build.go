package main

import (
	"bytes"
	"crypto/sha256"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
)

// A build is an escala executable.
type build struct {
	path           string
	cacheDirectory string // named by the executable's hash, so that a rebuilt one is measured again
}

// A result is the part of a solve's output that is compared.
type result struct {
	Objective float64 `json:"objective"`
	Gap       float64 `json:"gap"`
}

func openBuild(path, cacheRoot string) (build, error) {
	executable, err := os.ReadFile(path)
	if err != nil {
		return build{}, err
	}
	b := build{path: path, cacheDirectory: filepath.Join(cacheRoot, fmt.Sprintf("%x", sha256.Sum256(executable)))}
	return b, os.MkdirAll(b.cacheDirectory, 0o755)
}

// run returns the standard output of the build for the given standard input and arguments.
func (b build) run(input []byte, args []string) ([]byte, error) {
	var stderr bytes.Buffer
	command := exec.Command(b.path, args...)
	command.Stdin, command.Stderr = bytes.NewReader(input), &stderr
	output, err := command.Output()
	if err != nil {
		return nil, fmt.Errorf("%s %s: %w: %s", b.path, args[0], err, bytes.TrimSpace(stderr.Bytes()))
	}
	return output, nil
}

// solve runs auto on one thread, unless the cache has the result for this instance and these flags.
func (b build) solve(instance []byte, flags []string) (result, error) {
	key := sha256.Sum256(fmt.Appendf(nil, "%q %s", flags, instance))
	cacheFile := filepath.Join(b.cacheDirectory, fmt.Sprintf("%x.json", key))
	output, err := os.ReadFile(cacheFile)
	if err != nil {
		output, err = b.run(instance, append([]string{"solve", "-", "--json", "--threads", "1"}, flags...))
		if err == nil {
			err = os.WriteFile(cacheFile, output, 0o644)
		}
	}
	var r result
	if err == nil {
		err = json.Unmarshal(output, &r)
	}
	return r, err
}

// isInputError reports whether escala exited with status 2, by which it rejects an instance or a flag.
func isInputError(err error) bool {
	exit, ok := errors.AsType[*exec.ExitError](err)
	return ok && exit.ExitCode() == 2
}
