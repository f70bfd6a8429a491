package bench

import (
	"errors"
	"fmt"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/escala-sched/escala/internal/option"
	"github.com/escala-sched/escala/internal/textformat"
	"github.com/escala-sched/escala/solvers"
)

// An Entrant is a method with its budget and parameters.
type Entrant struct {
	Label   string
	Options solvers.Options
	Command Command // of a peer; nil for a method of our own
}

// ParseEntrant reads a method and its settings, as in "auto:time=5s" or "she-mt:time=none:rule=3".
// A time or work of its own replaces the whole shared budget.
func ParseEntrant(spec string, shared solvers.Options) (Entrant, error) {
	spec = strings.TrimSpace(spec)
	parts := strings.Split(spec, ":")
	options := shared
	options.Method, options.Set, options.Time, options.Work = parts[0], map[string]string{}, 0, 0
	maps.Copy(options.Set, shared.Set)
	if known := methodNames(); !slices.Contains(known, options.Method) {
		return Entrant{}, fmt.Errorf("%s is not a method; %s", textformat.Quote(options.Method), textformat.Suggest(options.Method, known))
	}
	for _, setting := range parts[1:] {
		if err := apply(&options, setting); err != nil {
			return Entrant{}, fmt.Errorf("%s: %s: %w", options.Method, textformat.Echo(setting), err)
		}
	}
	if options.Time == 0 && options.Work == 0 {
		options.Time, options.Work = shared.Time, shared.Work
	}
	return Entrant{Label: spec, Options: options}, nil
}

func apply(options *solvers.Options, setting string) (err error) {
	switch name, value, ok := strings.Cut(setting, "="); {
	case !ok:
		return errors.New("must be name=value, as in auto:time=5s")
	case name == "time":
		options.Time, err = option.TimeLimit(value)
	case name == "work":
		options.Work, err = parseCount(value, 1)
	case name == "seed":
		var seed int64
		seed, err = parseCount(value, 0)
		options.Seed = uint64(seed)
	case name == "threads":
		var threads int64
		threads, err = parseCount(value, 1)
		options.Threads = int(min(threads, math.MaxInt32))
	default:
		options.Set[name] = value
	}
	return err
}

func parseCount(text string, least int64) (int64, error) {
	count, err := strconv.ParseInt(text, 10, 64)
	if err != nil || count < least {
		return 0, fmt.Errorf("must be a whole number from %d", least)
	}
	return count, nil
}

func methodNames() []string {
	var names []string
	for _, problem := range solvers.Problems() {
		for _, method := range problem.Methods {
			if !slices.Contains(names, method.Name) {
				names = append(names, method.Name)
			}
		}
	}
	return names
}
