package state

import (
	"cmp"
	"strconv"
	"strings"
	"time"

	"github.com/escala-sched/escala/internal/sheet"
	"github.com/escala-sched/escala/internal/textformat"
	"github.com/escala-sched/escala/solvers"
	"github.com/escala-sched/escala/solvers/shop"
	"github.com/escala-sched/escala/ui/internal/wire"
)

const (
	defaultSeed = 1
	minTime     = time.Millisecond
	maxTime     = 24 * time.Hour
)

// Settings say how to solve, as the user typed it. They are read when a solve starts.
type Settings struct {
	Method  string // empty for the problem's first
	Seconds string
	Seed    string
	Work    string // if given, it replaces the time limit, except for a MILP method

	problem string                       // whose methods these are
	values  map[string]map[string]string // by method, then by parameter
}

func defaultSettings() Settings {
	return Settings{Seconds: strconv.Itoa(int(solvers.DefaultTime.Seconds())), Seed: strconv.Itoa(defaultSeed)}
}

// ByWork reports whether a work budget ends the solve, which then runs on one thread and can be replayed.
func (s *Settings) ByWork() bool { return strings.TrimSpace(s.Work) != "" }

// Values returns what is set of a method's parameters, to read or to edit.
func (s *Settings) Values(method string) map[string]string {
	if s.values == nil {
		s.values = map[string]map[string]string{}
	}
	if s.values[method] == nil {
		s.values[method] = map[string]string{}
	}
	return s.values[method]
}

// SeedFault says what is wrong with the seed, if anything.
func (s *Settings) SeedFault() error {
	_, err := parseWhole("seed", s.Seed, 0)
	return err
}

// WorkError says what is wrong with the work budget, if there is one.
func (s *Settings) WorkError() error {
	_, err := s.workBudget()
	return err
}

// TimeLimitError says what is wrong with the time limit.
func (s *Settings) TimeLimitError() error {
	_, err := parseSeconds(s.Seconds)
	return err
}

// UsesTimeLimit reports whether the time limit applies to a method. A MILP engine does not count work.
func (s *Settings) UsesTimeLimit(method shop.Method) bool { return method.Model || !s.ByWork() }

// workBudget returns 0 if there is none.
func (s *Settings) workBudget() (uint64, error) {
	if !s.ByWork() {
		return 0, nil
	}
	return parseWhole("work budget", s.Work, 1)
}

// request returns the parameters, seed, budget and threads of a solve with the method.
func (s *Settings) request(method shop.Method, cores int) (request wire.Request, err error) {
	request = wire.Request{Method: method.Name, Set: map[string]string{}, Threads: 1, Model: method.Model}
	if request.Seed, err = parseWhole("seed", s.Seed, 0); err != nil {
		return request, err
	}
	for _, parameter := range method.Parameters {
		if text, given := s.values[method.Name][parameter.Name]; given {
			request.Set[parameter.Name] = strings.TrimSpace(text)
			err = cmp.Or(err, parameter.Check(request.Set[parameter.Name]))
		}
	}
	if method.Seeded && !s.ByWork() {
		request.Threads = cores
	}
	var timeErr error
	if s.UsesTimeLimit(method) {
		request.Time, timeErr = parseSeconds(s.Seconds)
	}
	work, workErr := s.workBudget()
	request.Work = int64(work)
	return request, cmp.Or(err, workErr, timeErr)
}

func parseWhole(field, text string, least uint64) (uint64, error) {
	number, err := strconv.ParseUint(strings.TrimSpace(text), 10, 64)
	if err != nil || number < least || number > shop.MaxSeed {
		return 0, shop.Errorf(field, "must be a whole number from %d to below 2^53, but is %s", least, textformat.Quote(text))
	}
	return number, nil
}

func parseSeconds(text string) (time.Duration, error) {
	seconds, err := sheet.ParseNumber(text, false)
	if err == nil && seconds >= minTime.Seconds() && seconds <= maxTime.Seconds() {
		return time.Duration(seconds * float64(time.Second)), nil
	}
	return 0, shop.Errorf("time limit", "must be a number of seconds from %g to %g, such as 2.5, but is %s", minTime.Seconds(), maxTime.Seconds(), textformat.Quote(text))
}

// resetSettings forgets the method and parameters of another problem.
func (s *Solver) resetSettings() {
	if set, problem := &s.Settings, s.document.Problem.Problem; set.problem != problem {
		set.problem, set.Method, set.values = problem, "", nil
	}
}
