package cli

import (
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/escala-sched/escala/cmd/escala/internal/bench"
	"github.com/escala-sched/escala/internal/option"
	"github.com/escala-sched/escala/internal/textformat"
	"github.com/escala-sched/escala/solvers"
	"github.com/escala-sched/escala/solvers/formats"
	"github.com/escala-sched/escala/solvers/formats/reading"
	"github.com/escala-sched/escala/solvers/formats/xlsx"
	"github.com/escala-sched/escala/solvers/shop"
)

// readFlags are the flags of every command that reads an instance.
type readFlags struct {
	from, decimal, dates, sizes string
	index, jobs                 int
	encoding                    string
	mapping, mappingOutput      string // the paths of --mapping and --save-mapping
	columns, tables             []string
	files                       []string     // the paths of the instance's further tables
	set                         []string     // where the command has no method to share --set with
	now                         time.Time    // read once, so that every "today" of a command is the same
	replanAt                    string       // the time of a re-plan, if the file is read for one
	replanned                   *shop.Result // the schedule of a plan workbook whose own Now applies
}

func (f *readFlags) register(cmd *cobra.Command) {
	flags := cmd.Flags()
	f.now = time.Now()
	flags.StringVar(&f.from, "from", "", "the file's `format`, where its content does not tell: "+strings.Join(formats.Formats(), ", "))
	flags.Var(wholeFrom(1, &f.index, 0), "index", "which of the file's instances or worksheets to read, from 1")
	flags.StringArrayVar(&f.tables, "table", nil, "what a worksheet or file holds, as `NAME=KIND`; may be repeated. "+
		"The kinds are "+strings.Join(reading.TableKinds(), ", "))
	flags.StringVar(&f.encoding, "encoding", "", "the `name` of the encoding of text that is not UTF-8: "+strings.Join(formats.Encodings(), ", "))
	flags.StringVar(&f.decimal, "decimal", "", "a job table's decimal `mark`, where its numbers do not tell: point or comma")
	flags.StringArrayVar(&f.columns, "column", nil, "what a job table's column holds, as `HEADER=FIELD`, #3=FIELD or HEADER=ignore; may be repeated")
	flags.StringVar(&f.dates, "dates", "", "the `order` of a job table's dates, where they do not tell: dmy or mdy")
	flags.StringVar(&f.mapping, "mapping", "", "read a job table as the mapping in `FILE` says, with no inference")
	flags.StringVar(&f.mappingOutput, "save-mapping", "", "write how the job table was read to `FILE`, for --mapping")
	for _, field := range reading.CorrectionFields() {
		help := strings.ToLower(field.Help[:1]) + field.Help[1:]
		if field.Shape == shop.Switch {
			flags.Bool(field.Name, false, help)
		} else {
			flags.String(field.Name, "", help)
		}
	}
	flags.Var(wholeFrom(1, &f.jobs, 0), "jobs", "jobs in each instance of an orlib-wt file (default by its length)")
	flags.StringVar(&f.sizes, "sizes", "", "the second `FILE` of the trindade format (default size_… beside processing_…)")
	if flags.Lookup("set") == nil {
		flags.StringArrayVar(&f.set, "set", nil, "a parameter of the file's format, as `name=value`, such as h=0.2")
	}
	registerOverrides(cmd)
}

// readingOptions names the flags that no file has as a field.
func readingOptions() []string {
	names := []string{"from", "decimal", "dates", "sizes", "encoding", "mapping"}
	for _, field := range reading.CorrectionFields() {
		names = append(names, field.Name)
	}
	return names
}

// words spells the flags that were given, for a command that reads the same instance again.
func (f *readFlags) words(cmd *cobra.Command) []string {
	var words []string
	for _, path := range f.files {
		words = append(words, shellWord(path))
	}
	for _, pair := range f.tables {
		words = append(words, "--table", shellWord(pair))
	}
	for _, name := range append(readingOptions(), "index", "jobs") {
		if flag := cmd.Flags().Lookup(name); flag.Changed && flag.NoOptDefVal != "" {
			words = append(words, "--"+name+"="+flag.Value.String())
		} else if flag.Changed {
			words = append(words, "--"+name, shellWord(flag.Value.String()))
		}
	}
	for _, pair := range f.columns {
		words = append(words, "--column", shellWord(pair))
	}
	return append(words, overrideWords(f.overrides(cmd))...)
}

// overrides returns the flags that override the file, with a date for "today".
func (f *readFlags) overrides(cmd *cobra.Command) shop.Overrides {
	overrides := overridesOf(cmd)
	if begin, given := overrides["begin"]; given {
		overrides["begin"] = dateOf(begin, f.now)
	}
	return overrides
}

// setupsFile returns the file of --setups, unless that flag holds the JSON itself, as convert prints it.
func setupsFile(cmd *cobra.Command) string {
	path := overridesOf(cmd)["setups"]
	if strings.HasPrefix(path, "[") && json.Valid([]byte(path)) {
		return ""
	}
	return path
}

func (f *readFlags) options(cmd *cobra.Command) (formats.Options, error) {
	columns, err := option.Columns(f.columns)
	if err != nil {
		return formats.Options{}, fmt.Errorf("--column: %w", err)
	}
	corrections, err := reading.ParseCorrections(func(name string) string { return cmd.Flags().Lookup(name).Value.String() })
	if err != nil {
		return formats.Options{}, fmt.Errorf("--%w", err)
	}
	options := formats.Options{
		Overrides: f.overrides(cmd), From: f.from, Index: f.index, Decimal: f.decimal, Dates: f.dates, Jobs: f.jobs,
		Columns: columns, Corrections: corrections, Workbook: xlsx.Sheets, Encoding: f.encoding,
	}
	if err := f.addMappingAndMethod(cmd, &options); err != nil {
		return options, err
	}
	err = f.addTables(cmd, &options)
	return options, err
}

// addTables reads the instance's further files, and that of --setups, into the options.
func (f *readFlags) addTables(cmd *cobra.Command, options *formats.Options) (err error) {
	if options.Tables, err = option.Tables(f.tables); err != nil {
		return fmt.Errorf("--table: %w", err)
	}
	for _, path := range f.files {
		if path == standardStream {
			return errors.New("only the first file can be -")
		}
		data, err := readFile(cmd, path)
		if err != nil {
			return inFile(path, err)
		}
		options.Files = append(options.Files, formats.File{Name: filepath.Base(path), Data: data})
	}
	if path := setupsFile(cmd); path != "" {
		delete(options.Overrides, "setups")
		data, err := readFile(cmd, path)
		if err != nil {
			return fmt.Errorf("--setups: %w", inFile(path, err))
		}
		options.Setups = append([]byte{}, data...) // an empty file is an error, and not the absence of one
	}
	return nil
}

// load reads the instance of a command that has no method, so that all of --set is the format's.
func (f *readFlags) load(cmd *cobra.Command, path string) (*shop.Instance, error) {
	set, err := parseSettings(f.set)
	if err != nil {
		return nil, err
	}
	in, others, err := f.loadWith(cmd, path, set)
	if err == nil && len(others) > 0 {
		name := slices.Min(slices.Collect(maps.Keys(others)))
		return nil, inFile(path, fmt.Errorf("--set: %s is not a parameter of this file's format", textformat.Quote(name)))
	}
	return in, err
}

// loadWith reads an instance and shows its warnings. It returns the settings that the format did not take.
func (f *readFlags) loadWith(cmd *cobra.Command, path string, set map[string]string) (*shop.Instance, map[string]string, error) {
	if path == standardStream && setupsFile(cmd) == standardStream {
		return nil, nil, errInputTwice
	}
	options, err := f.options(cmd)
	if err != nil {
		return nil, nil, err
	}
	document, others, err := f.read(cmd, path, options, set)
	if err != nil {
		// The reader calls the table of changeovers "setups"; the user knows it by its flag and path.
		if rest, isInSetups := strings.CutPrefix(err.Error(), `"setups", `); isInSetups && setupsFile(cmd) != "" {
			return nil, nil, fmt.Errorf("--setups: %w", inFile(setupsFile(cmd), errors.New(rest)))
		}
		return nil, nil, inFile(path, err)
	}
	state(cmd, path, document)
	return document.Instance, others, nil
}

// state shows how a file was read, and its warnings.
func state(cmd *cobra.Command, path string, document *formats.Document) {
	if lines := document.Reading.Lines(); lines != nil {
		notef(cmd, "escala: %s was read so:", displayName(path))
		for _, line := range lines {
			notef(cmd, "  %s", line)
		}
	}
	warn(cmd, path, document.Warnings)
}

func warn(cmd *cobra.Command, path string, warnings []string) {
	for _, warning := range warnings {
		notef(cmd, "escala: %s: warning: %s", displayName(path), warning)
	}
}

func (f *readFlags) read(cmd *cobra.Command, path string, options formats.Options, set map[string]string) (*formats.Document, map[string]string, error) {
	data, err := readFile(cmd, path)
	if err != nil {
		return nil, nil, err
	}
	if options.Companion, err = f.readSizes(cmd, path); err != nil {
		return nil, nil, err
	}
	options.Name, options.Set, options.SetIsShared = filepath.Base(path), set, true
	document, err := f.readAsking(cmd, path, data, options)
	if err == nil {
		err = f.saveMapping(document)
	}
	if err != nil {
		return nil, nil, err
	}
	if document.Result != nil && document.Result.Now != "" && f.replanAt == "" {
		f.replanned = document.Result
	}
	if f.replanAt != "" || f.replanned != nil { // a pin or predecessor may be past, so only the work that is left must be valid
		return document, document.Unused, nil
	}
	return document, document.Unused, solvers.Validate(document.Instance)
}

// readSizes reads the file of --sizes, or else the one that stands beside a file of durations.
func (f *readFlags) readSizes(cmd *cobra.Command, path string) ([]byte, error) {
	sizes := f.sizes
	switch {
	case sizes == standardStream && path == standardStream:
		return nil, errInputTwice
	case sizes == "":
		name, ok := bench.SizesName(filepath.Base(path))
		if !ok {
			return nil, nil
		}
		sizes = filepath.Join(filepath.Dir(path), name)
	}
	data, err := readFile(cmd, sizes)
	if f.sizes == "" && errors.Is(err, fs.ErrNotExist) {
		return nil, nil // the reader says so, if the format needs it
	}
	return data, inFile(sizes, err)
}

// withFlag puts a flag's name in place of the option that settles a fault.
func withFlag(err error, data []byte, options formats.Options) error {
	fault, ok := errors.AsType[*shop.Error](err)
	if !ok || fault.TooLarge {
		return err
	}
	worded := *fault
	switch field := fault.Field; {
	case field == "columns":
		worded.Field = "--column"
	case field == "table", field == "encoding":
		worded.Field = "--" + field
	case field == "begin" && fault.Kind() == shop.Missing, isFlagAtFault(fault, options.Overrides):
		worded.Field = "--" + flagName(field)
	case field == "sizes" && options.Companion == nil:
		worded.Field = "--sizes"
		worded.Reason += "; name it, or name the file processing_… that has its size_… beside it"
	case slices.Contains(append(readingOptions(), "index", "set", "jobs"), field), slices.Contains(shop.OverrideNames(), field):
		// JSON has fields of such names, and so has a job; there the file is at fault.
		inJob := fault.Row > 0 || fault.Job != "" || fault.Line > 0
		isOption := slices.Contains(append(readingOptions(), "problem"), field)
		if !isOption && inJob || field != "from" && field != "index" && formats.Inspect(data, options).Format == "json" {
			return err
		}
		worded.Field = "--" + flagName(field)
	}
	return &worded
}

// isFlagAtFault reports whether a fault is in a setting that a flag replaced, and so not in the file.
func isFlagAtFault(fault *shop.Error, overrides shop.Overrides) bool {
	return overrides[fault.Field] != "" && fault.Row == 0 && fault.Job == "" && fault.Line == 0 && fault.Machine == ""
}
