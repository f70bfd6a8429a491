package snapshot

import (
	"encoding/json"

	"github.com/escala-sched/escala/solvers/shop"
)

// LinkVersion is the version of a share link. Version 2 holds a record; version 1 held a [linkV1].
const LinkVersion = 2

type linkV1 struct {
	Version    int              `json:"version"` // absent, unlike in a record
	Title      string           `json:"title"`
	Instance   json.RawMessage  `json:"instance"`
	Operations []shop.Operation `json:"operations"`
}

// EncodeLink returns the content of a share link.
func (r Record) EncodeLink() ([]byte, error) {
	return r.withoutBounds().Encode(Envelope{}, (*shop.Instance).MarshalJSON)
}

// DecodeLink reads the content of a share link of any version.
func DecodeLink(content []byte) (Record, error) {
	var old linkV1
	if json.Unmarshal(content, &old) != nil {
		return Record{}, ErrDamaged
	}
	if old.Version != 0 {
		record, _, err := Decode(content)
		return record.withoutBounds(), err
	}
	in, err := shop.ParseStoredInstance(old.Instance)
	if err != nil {
		return Record{}, err
	}
	record := Record{Title: NormaliseTitle(old.Title), Instance: in}
	if len(old.Operations) > 0 {
		record.Shown.Result = &shop.Result{
			Format: shop.Format, Problem: in.Problem, Method: ManualMethod, Gap: 1, Operations: old.Operations,
		}
	}
	return record, nil
}

// withoutBounds removes the claims that a recipient cannot check.
func (r Record) withoutBounds() Record {
	r.Best = nil
	for _, schedule := range []*ScheduleRecord{&r.Shown, &r.Baseline} {
		if schedule.Result != nil {
			result := *schedule.Result
			result.Bound, result.Gap, result.Status, result.Engine, result.Measures = 0, 1, shop.Feasible, nil, nil
			schedule.Result = &result
		}
	}
	return r
}
