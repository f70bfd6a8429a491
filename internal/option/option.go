// Package option reads the values that the command line's flags and the API's parameters share.
// An error gives only the reason, since the caller knows what the option is called.
package option

import (
	"errors"
	"fmt"
	"math"
	"strings"
	"time"

	"github.com/escala-sched/escala/internal/textformat"
)

// Unlimited is the time limit that lets a method run to its own end.
const Unlimited = time.Duration(math.MaxInt64)

// Duration reads a time above 0, with its unit or as a bare number of seconds.
func Duration(text string) (time.Duration, error) {
	spelled := text
	if strings.Trim(text, "0123456789.") == "" {
		spelled += "s"
	}
	duration, err := time.ParseDuration(spelled)
	if err != nil || duration <= 0 {
		return 0, errors.New("must be a time above 0, such as 5s, 200ms, 2m or a number of seconds")
	}
	return duration, nil
}

// TimeLimit is [Duration], and reads "none" as [Unlimited].
func TimeLimit(text string) (time.Duration, error) {
	if text == "none" {
		return Unlimited, nil
	}
	limit, err := Duration(text)
	if err != nil {
		return 0, fmt.Errorf("%w, or none", err)
	}
	return limit, nil
}

// Settings reads pairs of the form name=value. It passes over an empty one, as a form's blank field.
func Settings(pairs []string) (map[string]string, error) {
	set := map[string]string{}
	for _, pair := range pairs {
		name, value, ok := strings.Cut(pair, "=")
		switch _, repeated := set[name]; {
		case pair == "":
		case !ok || name == "":
			return nil, fmt.Errorf("must be name=value, but is %s", textformat.Quote(pair))
		case repeated:
			return nil, fmt.Errorf("%s is given twice", textformat.Quote(name))
		default:
			set[name] = value
		}
	}
	return set, nil
}

// Columns reads pairs of the form HEADER=FIELD, and passes over an empty one.
func Columns(pairs []string) (map[string]string, error) { return parsePairs(pairs, "HEADER=FIELD") }

// Tables reads what each of several tables holds, from pairs such as "Sheet2=routings".
func Tables(pairs []string) (map[string]string, error) { return parsePairs(pairs, "NAME=KIND") }

// parsePairs splits each pair at its last equals sign. syntax describes a pair in an error.
func parsePairs(pairs []string, syntax string) (map[string]string, error) {
	columns := map[string]string{}
	for _, pair := range pairs {
		switch at := strings.LastIndex(pair, "="); { // a header may hold one too
		case at > 0:
			columns[pair[:at]] = pair[at+1:]
		case pair != "":
			return nil, fmt.Errorf("must be %s, but is %s", syntax, textformat.Quote(pair))
		}
	}
	return columns, nil
}
