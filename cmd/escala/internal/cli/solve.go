package cli

import (
	"cmp"
	"errors"
	"fmt"
	"strconv"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/escala-sched/escala/solvers"
	"github.com/escala-sched/escala/solvers/shop"
)

type solveFlags struct {
	source *shop.Instance // as it was read, before a re-plan
	searchFlags
	reading                readFlags
	venue                  venue
	replan                 replanFlags
	method, svg, csv, xlsx string
	json                   bool
}

func newSolve() *cobra.Command {
	var f solveFlags
	cmd := &cobra.Command{
		Use:   "solve FILE...",
		Short: "Find a schedule for an instance",
		Long: `Find a schedule for the instance in FILE: JSON, a job table (CSV, TSV or xlsx) or a benchmark
file; - is standard input. Further files are tables of the same instance, such as routings,
machines and changeovers; escala template writes a workbook with a sheet for each.

The search ends when it proves its schedule optimal, or when its time or work is spent.
Ctrl-C ends it early with the best schedule so far; a second Ctrl-C quits at once.

An order book is the problem parallel, or job-shop if its jobs have steps. --objective says what
to minimise, --setups or --setup-time prices changeovers, and --begin, --week and --closed give
any plan its dates. To plan again, give the old schedule to --start. --now says that FILE lists
what is left to do at that time; --freeze alone says that the old schedule was followed.`,
		Example: `  escala solve orders.json
  escala solve orders.json --time 30s --svg chart.svg --csv schedule.csv
  escala solve orders.xlsx --xlsx plan.xlsx
  escala solve orders.csv routings.csv machines.csv
  escala solve orders.json --machines 4 --idle
  escala solve orders.json --work 1000000 --seed 7 --json > result.json
  escala solve orders.csv --machines 3 --begin today --week "Mon-Fri 08:00-16:00"
  escala solve orders.csv --setups changeovers.csv --objective tardiness=10,setup=1
  escala solve open-orders.csv --start result.json --now 2027-01-18T08:00
  escala solve orders.json --start result.json --freeze 2027-01-12T10:00
  escala solve orders.json --remote https://escala.example.com --threads 32`,
		Args: argumentsAsInUse,
		RunE: func(cmd *cobra.Command, args []string) error {
			f.reading.files = args[1:]
			return f.run(cmd, args[0])
		},
	}
	flags := cmd.Flags()
	flags.SortFlags = false
	flags.StringVar(&f.method, "method", "auto", "the method's `name`; see escala methods")
	f.register(cmd, "independent searches (default all cores, or 1 with --work)")
	f.venue.register(cmd)
	f.replan.register(cmd)
	flags.BoolVar(&f.json, "json", false, "print the result as JSON")
	flags.StringVar(&f.svg, "svg", "", "write the Gantt chart to `FILE`; - is standard output")
	flags.StringVar(&f.csv, "csv", "", "write the schedule as CSV to `FILE`; - is standard output")
	flags.StringVar(&f.xlsx, "xlsx", "", "write a workbook to `FILE`: the jobs with their schedule, a sheet a machine, and the measures")
	f.reading.register(cmd)
	return cmd
}

func (f *solveFlags) run(cmd *cobra.Command, path string) error {
	if err := cmp.Or(f.checkPaths(path, setupsFile(cmd)), f.checkTerminal(cmd), f.venue.open(cmd)); err != nil {
		return err
	}
	options, err := f.solveOptions(cmd)
	if err != nil {
		return err
	}
	began := time.Now()
	in, methodSet, err := f.reading.loadWith(cmd, path, options.Set)
	if err != nil {
		return err
	}
	options.Set = methodSet
	start := options.Start
	f.source = in
	f.replan.adopt(f.reading.replanned)
	if in, err = f.replan.apply(cmd, in, &options); err != nil {
		return f.placed(path, err)
	}
	if f.venue.client == nil { // a server may turn the time into work, which must be the same on every call
		options.Time -= min(time.Since(began), options.Time/10)
	}
	ctx, stop := interruptible(cmd.Context())
	defer stop()
	status := statusLine{out: cmd.ErrOrStderr()}
	options.Progress = func(now solvers.Progress) {
		status.showf("%5.1f s  objective %s  bound %s  (Ctrl-C keeps the best)", now.Seconds, rounded(now.Objective), rounded(now.Bound))
	}
	result, err := f.venue.solve(ctx, in, options)
	status.clear()
	f.venue.warn(cmd)
	if err != nil {
		return f.placed(path, err)
	}
	if ctx.Err() != nil {
		notef(cmd, "Stopped early; this is the best schedule so far.")
	}
	// A file that fails must not cost the user the result as well.
	return cmp.Or(f.writeFiles(cmd, in, result), f.print(cmd, path, in, start, result))
}

// placed names the file or flag in which a solve found a fault.
func (f *solveFlags) placed(path string, err error) error {
	switch fault, ok := errors.AsType[*shop.Error](err); {
	case ok && fault.Field == "start":
		return inFile(f.replan.start, err)
	case ok && (fault.Field == "freeze" || fault.Field == "now"):
		return fmt.Errorf("--%w", err)
	}
	return inFile(path, err)
}

func (f *solveFlags) solveOptions(cmd *cobra.Command) (solvers.Options, error) {
	threads := allCores()
	if cmd.Flags().Changed("work") {
		threads = 1
	}
	options, err := f.options(threads)
	options.Method = f.method
	if err != nil {
		return options, err
	}
	err = f.replan.load(cmd, &f.reading, &options)
	return options, err
}

func (f *solveFlags) print(cmd *cobra.Command, path string, in *shop.Instance, start []shop.Operation, result *shop.Result) error {
	switch {
	case f.json:
		return emitJSON(cmd, result)
	case f.takesStdout():
		return nil
	}
	about, err := solvers.Describe(in.Problem)
	if err != nil {
		return err
	}
	width, _ := terminalWidth(cmd.OutOrStdout())
	head := summary(cmp.Or(in.Name, displayName(path)), about, in, start, result, f.replay(cmd, path, result))
	return emit(cmd, head+"\n"+chartRows(in, result.Operations, width))
}

// replay returns the command that finds the same schedule again. A long run on a server has none.
func (f *solveFlags) replay(cmd *cobra.Command, path string, result *shop.Result) string {
	if f.venue.client != nil && f.venue.client.RanLong.Load() {
		return ""
	}
	words := append([]string{"escala solve", shellWord(path)}, f.reading.words(cmd)...)
	if cmd.Flags().Changed("method") {
		words = append(words, "--method", result.Method)
	}
	for _, pair := range f.set {
		words = append(words, "--set", shellWord(pair))
	}
	words = append(words, f.replan.words()...)
	words = append(words, "--seed", strconv.FormatUint(result.Seed, 10))
	if result.Work > 0 {
		words = append(words, "--work", strconv.FormatInt(result.Work, 10))
	}
	return strings.Join(words, " ")
}
