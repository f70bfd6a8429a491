package main

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"os/exec"
	"path"
	"regexp"
	"strings"
)

// siteIn returns what a static host needs of public/.
func siteIn(public fs.FS) (files, error) {
	site, err := gather(public, func(name string) bool { return path.Ext(name) != ".go" && !strings.HasSuffix(name, ".d.ts") })
	return site, cmp.Or(err, site.require("index.html", "build/app.wasm", "build/lazy/highs.wasm", "build/release.js"))
}

// The lines of wrangler.toml that name source files.
var (
	mainLine   = regexp.MustCompile(`(?m)^main = .*$`)
	aliasTable = regexp.MustCompile(`(?m)^\s*\[alias\]\n(?:[^\[\n].*\n)*`)
	headNote   = regexp.MustCompile(`\A(?:#.*\n)*`)
	runsTables = regexp.MustCompile(`(?ms)^# Long runs.*`)
)

// workerOf returns a folder that wrangler can deploy as it is. The Worker does not start without the
// variables and bindings of its configuration.
func workerOf(bundle fs.FS, site files, config []byte) (files, error) {
	code, err := gather(bundle, func(name string) bool { return path.Ext(name) == ".js" || path.Ext(name) == ".wasm" })
	if err := cmp.Or(err, code.require("worker.js")); err != nil {
		return nil, fmt.Errorf("the Worker's bundle: %w", err)
	}
	if !mainLine.Match(config) {
		return nil, errors.New("wrangler.toml names no main script")
	}
	config = mainLine.ReplaceAll(aliasTable.ReplaceAll(config, nil), []byte(`main = "bundle/worker.js"`))
	config = headNote.ReplaceAll(config, []byte("# Escala's API and page. To publish them, run npx wrangler deploy in this folder.\n"))
	config = runsTables.ReplaceAllFunc(config, commentOut)
	worker := files{"wrangler.toml": config}
	maps.Copy(worker, code.under("bundle"))
	maps.Copy(worker, site.under("public"))
	return worker, nil
}

// commentOut turns off the bindings of long runs, since wrangler deploys nothing that names a missing queue.
func commentOut(tables []byte) []byte {
	_, tables, _ = bytes.Cut(tables, []byte("\n"))
	const note = "# For long runs, create the database and queues as Escala's docs/deploy.md says, and uncomment the rest.\n"
	return append([]byte(note), regexp.MustCompile(`(?m)^.`).ReplaceAll(tables, []byte("# $0"))...)
}

// compile returns escala, or escala.exe, with the page that public/ now holds.
func compile(platform, version string) (files, error) {
	folder, err := os.MkdirTemp("", "escala-pack-")
	if err != nil {
		return nil, err
	}
	defer func() { _ = os.RemoveAll(folder) }() // nothing is lost if it stays
	flags := "-ldflags=-s -w -X github.com/escala-sched/escala/cmd/escala/internal/cli.release=" + version
	if err := goFor(platform, "build", "-trimpath", flags, "-o", folder, "./cmd/escala").Run(); err != nil {
		return nil, fmt.Errorf("building for %s: %w", platform, err)
	}
	return gather(os.DirFS(folder), func(string) bool { return true })
}

// goFor returns the go command for a platform.
func goFor(platform string, args ...string) *exec.Cmd {
	system, architecture, _ := strings.Cut(platform, "/")
	command := exec.Command("go", args...)
	command.Env, command.Stderr = append(os.Environ(), "GOOS="+system, "GOARCH="+architecture, "CGO_ENABLED=0"), os.Stderr
	return command
}
