package formats

import (
	"errors"
	"maps"

	"github.com/escala-sched/escala/solvers/shop"
)

// ReadAt is [Read] for a re-plan at time now, which may be empty. If the file needs the date on which
// the plan begins and nothing gives one, a dated now stands in.
func ReadAt(data []byte, options Options, now string) (*Document, error) {
	document, err := Read(data, options)
	timestamp, _ := shop.ParseTimestamp(now)
	readErr, ok := errors.AsType[*shop.Error](err)
	if !ok || readErr.Field != "begin" || readErr.Kind() != shop.Missing || timestamp.Date == "" {
		return document, err
	}
	overrides := shop.Overrides{}
	maps.Copy(overrides, options.Overrides)
	overrides["begin"], options.Overrides = timestamp.Date, overrides
	return Read(data, options)
}
