package cli

import (
	"cmp"
	"runtime"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/escala-sched/escala/internal/option"
	"github.com/escala-sched/escala/solvers"
	"github.com/escala-sched/escala/solvers/milp/cbc"
	"github.com/escala-sched/escala/solvers/shop"
)

// searchFlags are the flags that solve and bench share.
type searchFlags struct {
	time    time.Duration
	work    int64
	seed    uint64
	threads int
	set     []string
}

func (f *searchFlags) register(cmd *cobra.Command, threadsHelp string) {
	flags := cmd.Flags()
	flags.Var(timeValue{&f.time, option.TimeLimit}, "time", "time limit: 5s, 200ms, 2m, a number of seconds, or none (default 5s, unless --work is given)")
	flags.Var(wholeFrom(1, &f.work, 0), "work", "work limit of each thread; unlike time, it gives the same schedule everywhere")
	flags.Var(wholeFrom(0, &f.seed, 1), "seed", "seed of the search")
	flags.Var(wholeFrom(1, &f.threads, 0), "threads", threadsHelp)
	flags.StringArrayVar(&f.set, "set", nil, "a parameter of the method or of the file's format, as `name=value`; may be repeated")
}

func (f *searchFlags) options(defaultThreads int) (solvers.Options, error) {
	set, err := parseSettings(f.set)
	return solvers.Options{
		Set: set, Seed: f.seed, Time: f.time, Work: f.work,
		Threads: cmp.Or(f.threads, defaultThreads), Engine: cbc.Engine{},
	}, err
}

func allCores() int { return min(runtime.GOMAXPROCS(0), solvers.MaxThreads) }

// overrideHelp words the flags that take more than their field does.
var overrideHelp = map[string]string{
	"begin":  "the `DATE` on which the plan begins, as in 2027-01-11T08:00, today or now; times then count from it",
	"setups": "a `FILE` of the times to change from one family or job to another, as a matrix or a list",
}

// registerOverrides adds the flags that say of the shop what a file does not, or says otherwise.
func registerOverrides(cmd *cobra.Command) {
	for _, field := range shop.OverrideFields() {
		if help := "override: " + cmp.Or(overrideHelp[field.Name], strings.ToLower(field.Help[:1])+field.Help[1:]); field.Shape == shop.Switch {
			cmd.Flags().Bool(flagName(field.Name), false, help+"; --"+field.Name+"=false says no")
		} else {
			cmd.Flags().String(flagName(field.Name), "", help)
		}
	}
}

// flagName returns the flag of an override, such as time-basis for time_basis.
func flagName(override string) string { return strings.ReplaceAll(override, "_", "-") }

// overrideWords spells overrides as flags.
func overrideWords(overrides shop.Overrides) []string {
	var words []string
	for _, name := range shop.OverrideNames() {
		if value := overrides[name]; value != "" {
			words = append(words, "--"+flagName(name)+"="+shellWord(value))
		}
	}
	return words
}

// overridesOf returns the overrides as they were typed.
func overridesOf(cmd *cobra.Command) shop.Overrides {
	overrides := shop.Overrides{}
	for _, name := range shop.OverrideNames() {
		if flag := cmd.Flags().Lookup(flagName(name)); flag != nil && flag.Changed {
			overrides[name] = flag.Value.String()
		}
	}
	return overrides
}

// dateOf turns "today" and "now" into this computer's wall clock, and leaves any other text as it is.
func dateOf(text string, now time.Time) string {
	switch strings.ToLower(strings.TrimSpace(text)) {
	case "today":
		return now.Format(time.DateOnly)
	case "now":
		return now.Format("2006-01-02T15:04")
	}
	return text
}
