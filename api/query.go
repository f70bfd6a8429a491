package api

import (
	"maps"
	"net/http"
	"net/url"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/escala-sched/escala/internal/option"
	"github.com/escala-sched/escala/internal/textformat"
	"github.com/escala-sched/escala/solvers/shop"
)

// A query is the parameters of a request. An empty value says nothing, as in a form left blank.
type query struct{ url.Values }

// parseQuery refuses a parameter that is unknown or repeated: ignoring it would answer another question.
func parseQuery(r *http.Request, known []string) (query, error) {
	values, err := url.ParseQuery(r.URL.RawQuery)
	if err != nil {
		return query{}, refuse(http.StatusBadRequest, "the query is malformed: %v", err)
	}
	for _, name := range known { // a parameter such as time_basis may be spelt as its flag is
		flag := strings.ReplaceAll(name, "_", "-")
		if flag != name && values.Has(flag) {
			values[name] = append(values[name], values[flag]...)
			values.Del(flag)
		}
	}
	for _, name := range slices.Sorted(maps.Keys(values)) {
		switch {
		case len(known) == 0:
			return query{}, shop.Errorf(name, "is not a parameter of %s, which has none", r.URL.Path).WithKind(shop.Unknown)
		case !slices.Contains(known, name):
			return query{}, shop.Errorf(name, "is not a parameter of %s; %s", r.URL.Path, textformat.Suggest(name, known)).WithKind(shop.Unknown)
		case len(values[name]) > 1 && name != "set" && name != "column" && name != "table":
			return query{}, shop.Errorf(name, "is given twice").WithKind(shop.Repeated)
		}
	}
	return query{values}, nil
}

// without spells the other parameters, in the order of their names.
func (q query) without(names ...string) string {
	others := maps.Clone(q.Values)
	for _, name := range names {
		others.Del(name)
	}
	return others.Encode()
}

// whole reads a whole number from least up to 2^53 − 1, which every JSON reader keeps exact.
func (q query) whole(name string, least, fallback uint64) (uint64, error) {
	text := q.Get(name)
	if text == "" {
		return fallback, nil
	}
	number, err := strconv.ParseUint(text, 10, 53)
	if err != nil || number < least {
		return 0, shop.Errorf(name, "must be a whole number from %d to below 2^53, but is %s", least, textformat.Quote(text))
	}
	return number, nil
}

// duration reads a time with its unit, or a bare number of seconds. It is 0 if absent.
func (q query) duration(name string) (time.Duration, error) {
	text := q.Get(name)
	if text == "" {
		return 0, nil
	}
	duration, err := option.Duration(text)
	if err != nil {
		return 0, shop.Errorf(name, "%v, but is %s", err, textformat.Quote(text))
	}
	return duration, nil
}

// timestamp reads a time or a date. It is nil if absent.
func (q query) timestamp(name string) (*shop.Timestamp, error) {
	if q.Get(name) == "" {
		return nil, nil
	}
	timestamp, err := shop.ParseTimestamp(q.Get(name))
	if err != nil {
		return nil, shop.Errorf(name, "%v", err)
	}
	return &timestamp, nil
}

// settings reads every set=name=value.
func (q query) settings() (map[string]string, error) {
	set, err := option.Settings(q.Values["set"])
	if err != nil {
		return nil, shop.Errorf("set", "%v", err)
	}
	return set, nil
}

func (q query) overrides() shop.Overrides {
	overrides := shop.Overrides{}
	for _, name := range shop.OverrideNames() {
		if text := q.Get(name); text != "" {
			overrides[name] = text
		}
	}
	return overrides
}
