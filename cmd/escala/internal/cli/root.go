// Package cli is the escala command line, with one file a command.
package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"runtime/debug"
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/escala-sched/escala/internal/textformat"
	"github.com/escala-sched/escala/solvers"
)

// The exit statuses.
const (
	exitDone       = 0
	exitNoSchedule = 1 // the schedule breaks a rule, or none was found
	exitBadInput   = 2
)

// errBrokenRules ends a command that has already listed the rules that a schedule breaks.
var errBrokenRules = errors.New("the schedule breaks a rule")

// Run runs the command that the arguments name, and returns its exit status.
func Run(ctx context.Context, args []string, stdin io.Reader, stdout, stderr io.Writer) int {
	root := newRoot()
	root.SetArgs(append([]string{}, args...)) // given nil, cobra would read os.Args
	root.SetIn(stdin)
	root.SetOut(stdout)
	root.SetErr(stderr)
	err := root.ExecuteContext(context.WithValue(ctx, argumentsKey{}, args))
	switch {
	case err == nil:
		return exitDone
	case errors.Is(err, errBrokenRules):
		return exitNoSchedule
	}
	notef(root, "escala: %v", err)
	if failure, ok := errors.AsType[*multilineError](err); ok {
		for _, line := range failure.lines[1:] {
			notef(root, "%s", line)
		}
	}
	if errors.Is(err, solvers.ErrNoSchedule) {
		return exitNoSchedule
	}
	return exitBadInput
}

func newRoot() *cobra.Command {
	root := &cobra.Command{
		Use:   "escala",
		Short: "Schedule jobs on machines",
		Long: `Escala schedules jobs on machines, and says how near the best possible its schedule is.
It plans order books and routings, with dates, shifts, setups and downtime, as well as batch ovens,
flow lines and more; escala methods lists the problems.

Results go to standard output; progress and errors go to standard error.
Exit status: 0 done, 1 the schedule breaks a rule or none was found, 2 bad input or usage.`,
		Example: `  escala generate earliness-tardiness --jobs 50 > orders.json
  escala solve orders.json --svg chart.svg
  escala solve orders.csv --machines 3 --begin today --week "Mon-Fri 08:00-16:00"
  escala serve`,
		Version:       version(),
		SilenceErrors: true,
		SilenceUsage:  true,
		Args:          refuseUnknownCommand,
		RunE:          func(cmd *cobra.Command, _ []string) error { return cmd.Help() },
	}
	root.SetFlagErrorFunc(wordFlagError)
	addGroup(root, "Schedules:", newSolve(), newCheck(), newMethods(), newModel(), newBench(), newServe())
	addGroup(root, "Instances:", newGenerate(), newConvert(), newTemplate())
	addGroup(root, "Classes:", newAssign(), newGrade())
	return root
}

func addGroup(root *cobra.Command, title string, commands ...*cobra.Command) {
	root.AddGroup(&cobra.Group{ID: title, Title: title})
	for _, command := range commands {
		command.GroupID = title
	}
	root.AddCommand(commands...)
}

// wordFlagError words a fault of a flag as those of files are worded.
func wordFlagError(cmd *cobra.Command, err error) error {
	if bad, ok := errors.AsType[*pflag.InvalidValueError](err); ok {
		reason := bad.Unwrap()
		if bad.GetFlag().Value.Type() == "bool" {
			reason = errors.New("must be true or false")
		}
		return fmt.Errorf("--%s: %w, but is %s", bad.GetFlag().Name, reason, textformat.Quote(bad.GetValue()))
	}
	if unknown, ok := errors.AsType[*pflag.NotExistError](err); ok && unknown.GetSpecifiedShortnames() == "" {
		var names []string
		cmd.Flags().VisitAll(func(flag *pflag.Flag) { names = append(names, "--"+flag.Name) })
		name := "--" + unknown.GetSpecifiedName()
		return fmt.Errorf("%s is not a flag of %s; %s", textformat.Echo(name), cmd.CommandPath(), textformat.Suggest(name, names))
	}
	return fmt.Errorf("%w; see %s --help", err, cmd.CommandPath())
}

func refuseUnknownCommand(root *cobra.Command, args []string) error {
	if len(args) == 0 {
		return nil
	}
	var names []string
	for _, command := range root.Commands() {
		names = append(names, command.Name())
	}
	return fmt.Errorf("%s is not a command; %s", textformat.Quote(args[0]), textformat.Suggest(args[0], names))
}

// argumentsAsInUse checks the count of arguments against the command's usage line, where [X] is
// optional and X... may be repeated.
func argumentsAsInUse(cmd *cobra.Command, args []string) error {
	names := strings.Fields(cmd.Use)[1:]
	// In "--idle false", the value is an argument, which must not be taken for a further file.
	switchValue := slices.IndexFunc(args, func(arg string) bool { return arg == "true" || arg == "false" })
	switch {
	case switchValue > 0:
		return fmt.Errorf("%s is one argument too many; usage: %s", textformat.Quote(args[switchValue]), cmd.UseLine())
	case len(args) > len(names) && !strings.Contains(cmd.Use, "..."):
		return fmt.Errorf("%s is one argument too many; usage: %s", textformat.Quote(args[len(names)]), cmd.UseLine())
	case len(args) < len(names) && !strings.HasPrefix(names[len(args)], "["):
		return fmt.Errorf("%s is missing; usage: %s", strings.TrimSuffix(names[len(args)], "..."), cmd.UseLine())
	}
	return nil
}

// release is set by the linker in a packaged build.
var release string

func version() string {
	if release != "" {
		return release
	}
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" {
		return info.Main.Version
	}
	return "(devel)"
}
