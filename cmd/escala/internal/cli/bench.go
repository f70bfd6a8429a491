package cli

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"

	"github.com/spf13/cobra"

	"github.com/escala-sched/escala/cmd/escala/internal/bench"
	"github.com/escala-sched/escala/internal/textformat"
	"github.com/escala-sched/escala/solvers"
	"github.com/escala-sched/escala/solvers/formats"
)

type benchFlags struct {
	searchFlags
	reading   readFlags
	venue     venue
	methods   []string
	peers     []string
	plot      string
	filter    string
	parallel  int
	csv, json bool
}

func newBench() *cobra.Command {
	var f benchFlags
	cmd := &cobra.Command{
		Use:   "bench DIR",
		Short: "Run methods over a folder of instances",
		Long: `Run methods over the instance files in DIR, and compare them with the folder's reference.csv
(columns instance and best), where there is one. Each instance of a file that holds several is run,
unless --index picks one.

A method may carry its own settings after colons: time, work, seed, threads, and its parameters.
With time=none it runs to its end. Ctrl-C prints the runs that have finished.

Excess is (objective - reference) / reference; gap is (objective - bound) / objective.`,
		Example: `  escala bench instances
  escala bench instances --method auto,edd --time 2s --parallel 4
  escala bench instances --method auto:time=5s --method edd:time=none
  escala bench instances --filter 'wet100*_m2' --csv > runs.csv
  escala bench instances --remote https://escala.example.com --parallel 32`,
		Args: argumentsAsInUse,
		RunE: func(cmd *cobra.Command, args []string) error { return f.run(cmd, args[0]) },
	}
	flags := cmd.Flags()
	flags.SortFlags = false
	flags.StringSliceVar(&f.methods, "method", []string{"auto"}, "a method, as `name[:setting=value]...`; repeat it, or separate with commas")
	flags.StringArrayVar(&f.peers, "peer", nil, "another solver to run beside them, as `name[@time]=command`; see docs/benchmarks.md")
	f.register(cmd, "independent searches in each run (default 1)")
	flags.Var(wholeFrom(1, &f.parallel, 0), "parallel", fmt.Sprintf("runs at a time (default 1, or %d with --remote)", remoteRuns))
	f.venue.register(cmd)
	flags.StringVar(&f.filter, "filter", "", "only files whose name contains this `text`, which may hold * and ?")
	flags.BoolVar(&f.csv, "csv", false, "print the runs as CSV")
	flags.BoolVar(&f.json, "json", false, "print the runs, their curves and the summaries as JSON")
	flags.StringVar(&f.plot, "plot", "", "draw each instance's objective over time as an SVG file in this `folder`")
	f.reading.register(cmd)
	return cmd
}

func (f *benchFlags) run(cmd *cobra.Command, dir string) error {
	plan, err := f.plan(cmd, dir)
	if err != nil {
		return err
	}
	if f.plot != "" { // before any time is spent
		if err := os.MkdirAll(f.plot, folderMode); err != nil {
			return cannotWrite(f.plot, err)
		}
	}
	ctx, stop := interruptible(cmd.Context())
	defer stop()
	status := statusLine{out: cmd.ErrOrStderr()}
	plan.Progress = func(done, total int) { status.showf("%d of %d runs done  (Ctrl-C prints them)", done, total) }
	plan.Progress(0, len(plan.Files)*len(plan.Entrants))
	report := benchReport{Runs: plan.Run(ctx)}
	status.clear()
	f.venue.warn(cmd)
	if err := f.venue.refusalOfAll(report.Runs); err != nil {
		return err
	}
	if ctx.Err() != nil {
		notef(cmd, "Stopped early; these are the runs that had finished.")
	}
	for _, entrant := range plan.Entrants {
		report.Summaries = append(report.Summaries, bench.Summarise(entrant.Label, report.Runs))
	}
	if err := f.print(cmd, report); err != nil {
		return err
	}
	if f.plot != "" {
		if err := bench.Plot(f.plot, report.Runs); err != nil {
			return fmt.Errorf("--plot: %w", err)
		}
	}
	return f.totalFailure(dir, len(plan.Files), report.Summaries)
}

// totalFailure returns an error if some method failed on every instance.
func (f *benchFlags) totalFailure(dir string, instances int, summaries []bench.Summary) error {
	for _, s := range summaries {
		switch {
		case s.Failed < instances:
		case f.venue.lost:
			return fmt.Errorf("%s: every run of %s failed: %w", dir, s.Method, solvers.ErrNoSchedule)
		default:
			return fmt.Errorf("%s: every run of %s failed", dir, s.Method)
		}
	}
	return nil
}

func (f *benchFlags) print(cmd *cobra.Command, report benchReport) error {
	switch {
	case f.json:
		return emitJSON(cmd, report)
	case f.csv:
		return emit(cmd, report.csv())
	}
	return emit(cmd, report.table())
}

func (f *benchFlags) plan(cmd *cobra.Command, dir string) (*bench.Plan, error) {
	if f.csv && f.json {
		return nil, errors.New("--csv and --json both need standard output; choose one")
	}
	options, optionsErr := f.reading.options(cmd)
	shared, sharedErr := f.options(1)
	if err := cmp.Or(optionsErr, sharedErr, f.venue.open(cmd)); err != nil {
		return nil, err
	}
	if f.venue.client != nil {
		f.parallel = cmp.Or(f.parallel, remoteRuns)
	}
	source := &folder{cmd: cmd, reading: &f.reading, options: options, set: shared.Set}
	shared.Set = maps.Clone(shared.Set)
	for _, format := range formats.Benchmarks() {
		maps.DeleteFunc(shared.Set, func(name, _ string) bool { return slices.Contains(format.Parameters, name) })
	}
	entrants, err := f.entrants(shared)
	if err != nil {
		return nil, err
	}
	paths, err := bench.Files(dir, f.filter)
	plan := &bench.Plan{Parallel: f.parallel, Entrants: entrants, Files: source.instances(paths), Load: source.load, Solve: f.venue.solve}
	switch {
	case err != nil:
		return nil, inFile(dir, err)
	case len(plan.Files) == 0 && f.filter != "":
		return nil, fmt.Errorf("%s: no instance file matches %s", dir, textformat.Quote(f.filter))
	case len(plan.Files) == 0:
		return nil, fmt.Errorf("%s: the folder has no instance files (its subfolders are not searched)", dir)
	}
	plan.References, err = loadReferences(cmd, filepath.Join(dir, bench.ReferenceFile))
	return plan, err
}

func (f *benchFlags) entrants(shared solvers.Options) ([]bench.Entrant, error) {
	if len(f.methods) == 0 {
		return nil, errors.New("--method: is empty; see escala methods")
	}
	var entrants []bench.Entrant
	entered := func(label string) bool {
		return slices.ContainsFunc(entrants, func(e bench.Entrant) bool { return e.Label == label })
	}
	for _, spec := range f.methods {
		entrant, err := bench.ParseEntrant(spec, shared)
		if err != nil {
			return nil, fmt.Errorf("--method: %w", err)
		}
		if !entered(entrant.Label) {
			entrants = append(entrants, entrant)
		}
	}
	for _, spec := range f.peers {
		entrant, err := bench.ParsePeer(spec, shared)
		if err != nil {
			return nil, fmt.Errorf("--peer: %w", err)
		}
		if entered(entrant.Label) { // their runs would be summed as one
			return nil, fmt.Errorf("--peer: %s is the name of another method or peer", textformat.Quote(entrant.Label))
		}
		entrants = append(entrants, entrant)
	}
	return entrants, nil
}

func loadReferences(cmd *cobra.Command, path string) (bench.References, error) {
	data, err := readFile(cmd, path)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return bench.References{}, nil
	case err != nil:
		return nil, inFile(path, err)
	}
	references, err := bench.ReadReferences(data)
	return references, inFile(path, err)
}
