package cli

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"

	"github.com/spf13/cobra"

	"github.com/escala-sched/escala/solvers/formats"
	"github.com/escala-sched/escala/solvers/formats/xlsx"
	"github.com/escala-sched/escala/solvers/shop"
)

// standardStream is the path that stands for standard input or output.
const standardStream = "-"

var errInputTwice = errors.New("standard input (-) can stand for only one file")

// readFile reads at most one byte past the limit, which is enough for a reader to refuse the rest.
func readFile(cmd *cobra.Command, path string) ([]byte, error) {
	source := cmd.InOrStdin()
	var data bytes.Buffer
	if path != standardStream {
		file, err := os.Open(path)
		if err != nil {
			return nil, withoutPath(err)
		}
		defer func() { _ = file.Close() }() // it was only read
		source = file
		if info, err := file.Stat(); err == nil { // growing by steps would take twice the memory
			data.Grow(int(min(info.Size(), formats.MaxBytes+1)) + bytes.MinRead)
		}
	}
	_, err := data.ReadFrom(io.LimitReader(source, formats.MaxBytes+1))
	return data.Bytes(), withoutPath(err)
}

func loadSchedule(cmd *cobra.Command, path string) (*shop.Result, error) {
	data, err := readFile(cmd, path)
	if err != nil {
		return nil, inFile(path, err)
	}
	encoding, _ := cmd.Flags().GetString("encoding") // empty if the command has no such flag
	result, err := formats.Options{Workbook: xlsx.Sheets, Encoding: encoding}.ReadSchedule(data)
	return result, inFile(path, err)
}

// inFile puts the file's name before an error, if there is one.
func inFile(path string, err error) error {
	if err == nil {
		return nil
	}
	return fmt.Errorf("%s: %w", displayName(path), withoutPath(err))
}

func displayName(path string) string {
	if path == standardStream {
		return "standard input"
	}
	return path
}

// withoutPath keeps only the cause of a file system error, so that a message names its file once.
func withoutPath(err error) error {
	if fault, ok := errors.AsType[*fs.PathError](err); ok {
		return fault.Err
	}
	return err
}
