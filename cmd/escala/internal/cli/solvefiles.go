package cli

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/escala-sched/escala/solvers/formats"
	"github.com/escala-sched/escala/solvers/formats/workbook"
	"github.com/escala-sched/escala/solvers/shop"
	"github.com/escala-sched/escala/ui/gantt"
)

// An output is a file that a solve is asked for.
type output struct {
	flag, path string
	write      func(io.Writer, *shop.Instance, *shop.Result) error
}

func (f *solveFlags) outputs() []output {
	all := []output{
		{"--svg", f.svg, writeChart},
		{"--csv", f.csv, formats.WriteSchedule},
		{"--xlsx", f.xlsx, workbook.Options{Source: f.source}.Write},
	}
	return slices.DeleteFunc(all, func(out output) bool { return out.path == "" })
}

func writeChart(w io.Writer, in *shop.Instance, result *shop.Result) error {
	_, err := io.WriteString(w, gantt.Render(in, result.Operations, gantt.Options{}))
	return err
}

func (f *solveFlags) takesStdout() bool {
	return slices.ContainsFunc(f.outputs(), func(out output) bool { return out.path == standardStream })
}

// checkPaths refuses, before any time is spent, outputs that would fail or overwrite something.
func (f *solveFlags) checkPaths(input, setups string) error {
	switch {
	case f.replan.start == standardStream && (input == standardStream || setups == standardStream):
		return errInputTwice
	case f.json && f.takesStdout():
		return errors.New("--json needs standard output; give --svg, --csv and --xlsx a file")
	case f.svg != "" && f.replan.start != "" && f.svg != standardStream && sameFile(f.svg, f.replan.start):
		return fmt.Errorf("%s: is the schedule of --start; write the chart to another file", f.svg)
	}
	outputs := f.outputs()
	for i, out := range outputs {
		path := out.path
		switch same := slices.IndexFunc(outputs[:i], func(other output) bool { return sameFile(other.path, path) }); {
		case same >= 0:
			return fmt.Errorf("%s: %s and %s need a file each", path, outputs[same].flag, out.flag)
		case path == standardStream:
			continue
		case strings.HasPrefix(path, "--"):
			return fmt.Errorf("%s takes a file, but %s is a flag", out.flag, path)
		case slices.ContainsFunc(f.reading.files, func(file string) bool { return sameFile(path, file) }),
			sameFile(path, input), f.reading.sizes != "" && sameFile(path, f.reading.sizes), setups != "" && sameFile(path, setups):
			return fmt.Errorf("%s: is the instance itself; write to another file", path)
		case path == f.xlsx && f.replan.start != "" && sameFile(path, f.replan.start):
			return fmt.Errorf("%s: is the schedule of --start, and may hold edits; write the workbook to another file", path)
		}
		if err := probeOutput(path); err != nil {
			return err
		}
	}
	return nil
}

func (f *solveFlags) checkTerminal(cmd *cobra.Command) error {
	if _, isTerminal := terminalWidth(cmd.OutOrStdout()); isTerminal && f.xlsx == standardStream {
		return errors.New("--xlsx: a terminal cannot show a workbook; give a file")
	}
	return nil
}

// writeFiles writes as many as it can, and returns the first fault.
func (f *solveFlags) writeFiles(cmd *cobra.Command, in *shop.Instance, result *shop.Result) (first error) {
	for _, out := range f.outputs() {
		var content strings.Builder
		err := inFile(out.flag, out.write(&content, in, result))
		if err == nil {
			err = writeOutput(cmd, out.path, content.String())
		}
		first = cmp.Or(first, err)
	}
	return first
}
