// Package variables reads the Worker's settings. Only those of runs have defaults, so that a
// wrangler.toml without runs need not name them.
package variables

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"net/url"
	"slices"
	"strconv"
	"strings"
	"time"
	"unicode"

	"github.com/escala-sched/escala/api"
	"github.com/escala-sched/escala/api/runs"
	"github.com/escala-sched/escala/internal/textformat"
)

// Read returns the settings, or the first fault. An error never holds a value, which may be a secret.
// Runs has only its limits.
func Read(given map[string]string) (api.Config, error) {
	values := map[string]string{
		"ESCALA_MAX_RUNS": "8", "ESCALA_MAX_THREADS": "32", "ESCALA_MAX_RUN_TIME": "10m", "ESCALA_MAX_RUN_WORK": "1200000000",
	}
	maps.Copy(values, given)
	r := reader{values: values}
	config := api.Config{
		DefaultTime:   r.duration("ESCALA_DEFAULT_TIME"),
		MaxTime:       r.duration("ESCALA_MAX_TIME"),
		MaxWork:       r.whole("ESCALA_MAX_WORK"),
		WorkPerSecond: r.whole("ESCALA_WORK_PER_SECOND"),
		MaxBodyBytes:  r.whole("ESCALA_MAX_BODY_BYTES"),
		MaxJobs:       int(r.whole("ESCALA_MAX_JOBS")),
		MaxCells:      int(r.whole("ESCALA_MAX_CELLS")),
		MaxModel:      r.whole("ESCALA_MAX_MODEL"),
		Origins:       r.origins("ESCALA_ORIGINS"),
		Key:           r.key("ESCALA_API_KEY"),
		Runs: &runs.Runner{
			MaxRuns: int(r.whole("ESCALA_MAX_RUNS")), MaxThreads: int(r.whole("ESCALA_MAX_THREADS")),
			MaxTime: r.duration("ESCALA_MAX_RUN_TIME"), MaxWork: r.whole("ESCALA_MAX_RUN_WORK")},
	}
	r.require(config.DefaultTime <= config.MaxTime, "ESCALA_DEFAULT_TIME", "must not be more than ESCALA_MAX_TIME")
	// A misspelt ESCALA_API_KEY must not leave the API open.
	for _, name := range slices.Sorted(maps.Keys(values)) {
		if !slices.Contains(r.known, name) {
			return api.Config{}, fmt.Errorf("%s is not a variable of the Worker; %s", name, textformat.Suggest(name, r.known))
		}
	}
	return config, r.err
}

type reader struct {
	values map[string]string
	known  []string
	err    error
}

func (r *reader) text(name string) (string, bool) {
	r.known = append(r.known, name)
	text, set := r.values[name]
	return strings.TrimSpace(text), set
}

func (r *reader) require(holds bool, name, rule string) {
	if !holds {
		r.err = cmp.Or(r.err, errors.New(name+" "+rule))
	}
}

func (r *reader) whole(name string) int64 {
	text, _ := r.text(name)
	number, err := strconv.ParseInt(text, 10, 54)
	r.require(err == nil && number > 0, name, "must be a whole number from 1 to below 2^53")
	return number
}

func (r *reader) duration(name string) time.Duration {
	text, _ := r.text(name)
	duration, err := time.ParseDuration(text)
	r.require(err == nil && duration > 0, name, "must be a time above 0, such as 5s or 250ms")
	return duration
}

func (r *reader) origins(name string) []string {
	text, _ := r.text(name)
	var origins []string
	for origin := range strings.FieldsSeq(strings.ReplaceAll(strings.ToLower(text), ",", " ")) {
		address, err := url.Parse(origin)
		bare := err == nil && address.Host != "" && origin == address.Scheme+"://"+address.Host && !strings.Contains(origin, "*")
		r.require(bare || origin == "*", name, "must be * or a list of origins such as https://example.org, with no path")
		origins = append(origins, origin)
	}
	return origins
}

func (r *reader) key(name string) string {
	key, set := r.text(name)
	unfit := func(c rune) bool { return c <= ' ' || c >= unicode.MaxASCII }
	r.require(!set || key != "" && !strings.ContainsFunc(key, unfit), name, "must be printable ASCII with no spaces; delete the secret to open the API")
	return key
}
