package snapshot

import (
	"encoding/json"
	"errors"
	"fmt"

	"github.com/escala-sched/escala/solvers/shop"
	"github.com/escala-sched/escala/ui/internal/drafts"
)

// Version is the version of the JSON that [Record.Encode] writes. [Decode] reads every version:
//
//  1. "title", "instance", and the best "result".
//  2. Adds "draft", and "shown" with "shown_for" where the chart shows another schedule than "result".
//  3. Adds calendars, notes, and the parallel and job-shop problems.
//  4. Adds "now", "freeze", "baseline", "baseline_for", "baseline_pending", "automatic_time_basis" and
//     "link", and the fields of steps in the instance and the draft.
const Version = 4

// Why a record cannot be decoded.
var (
	ErrNewer   = errors.New("it was saved by a newer version of Escala, and is left untouched")
	ErrDamaged = errors.New("it is damaged")
)

// An Envelope is the members of the JSON that are about the record, and not part of it.
type Envelope struct {
	Saved int64  `json:"saved,omitempty"` // in Unix milliseconds
	Link  string `json:"link,omitempty"`  // a hash of the share link that the document was opened from
}

// recordHeader is the small members of the JSON.
type recordHeader struct {
	Version int    `json:"version"`
	Title   string `json:"title"`
	Envelope
	Now
	BaselinePending bool `json:"baseline_pending,omitempty"`
	// AutomaticTimeBasis is true if the user has not chosen the time basis that "instance" states.
	AutomaticTimeBasis bool           `json:"automatic_time_basis,omitempty"`
	Draft              *drafts.Stored `json:"draft,omitempty"`
}

type recordJSON struct {
	recordHeader
	Instance    json.RawMessage `json:"instance"`
	Result      json.RawMessage `json:"result"`
	Shown       *shop.Result    `json:"shown"` // it may violate any constraint, so ParseResult does not read it
	ShownFor    json.RawMessage `json:"shown_for"`
	Baseline    *shop.Result    `json:"baseline"`
	BaselineFor json.RawMessage `json:"baseline_for"`
}

// Encode returns the record as JSON. It writes the instance with marshalInstance, which may cache it, and
// appends the large members itself, since encoding/json would scan each of them a second time.
func (r Record) Encode(envelope Envelope, marshalInstance func(*shop.Instance) ([]byte, error)) ([]byte, error) {
	text, failure := json.Marshal(recordHeader{
		Version: Version, Title: r.Title, Envelope: envelope, Now: r.Now, BaselinePending: r.BaselinePending,
		AutomaticTimeBasis: r.Instance.Dated() && r.Instance.Calendar.TimeBasis == "", Draft: r.Draft,
	})
	if failure != nil {
		return nil, failure
	}
	text = text[:len(text)-len("}")]
	appendMember := func(name string) func([]byte, error) {
		return func(value []byte, err error) {
			text, failure = fmt.Appendf(text, `,%q:%s`, name, value), errors.Join(failure, err)
		}
	}
	appendSchedule := func(name string, schedule ScheduleRecord) {
		if schedule.Result != nil {
			appendMember(name)(marshalResult(*schedule.Result))
		}
		if schedule.Source != nil {
			appendMember(name + "_for")(schedule.Source.MarshalJSON())
		}
	}
	appendMember("instance")(marshalInstance(r.Instance))
	if r.Best != nil {
		appendMember("result")(marshalResult(*r.Best))
	}
	if r.Shown != (ScheduleRecord{Result: r.Best}) {
		appendSchedule("shown", r.Shown)
	}
	appendSchedule("baseline", r.Baseline)
	return append(text, '}'), failure
}

// marshalResult omits the jobs, which [CheckSchedule] derives again.
func marshalResult(result shop.Result) ([]byte, error) {
	result.Jobs = nil
	return json.Marshal(result)
}

// Decode reads a record of any version. With an error, it still returns the title and the envelope.
func Decode(text []byte) (Record, Envelope, error) {
	var stored recordJSON
	err := json.Unmarshal(text, &stored)
	titleOnly := Record{Title: NormaliseTitle(stored.Title)}
	if stored.Version > Version {
		return titleOnly, stored.Envelope, ErrNewer
	}
	if err != nil || stored.Version < 1 {
		return titleOnly, stored.Envelope, ErrDamaged
	}
	record, err := stored.parse()
	if err != nil {
		return titleOnly, stored.Envelope, fmt.Errorf("%w: %w", ErrDamaged, err)
	}
	return record, stored.Envelope, nil
}

func (s recordJSON) parse() (Record, error) {
	r := Record{Title: NormaliseTitle(s.Title), Draft: s.Draft, Now: s.Now, BaselinePending: s.BaselinePending}
	var err error
	if r.Instance, err = shop.ParseStoredInstance(s.Instance); err != nil {
		return r, err
	}
	if s.AutomaticTimeBasis {
		unsetTimeBasis(r.Instance)
	}
	if isPresent(s.Result) {
		if r.Best, err = shop.ParseResult(s.Result); err != nil {
			return r, err
		}
	}
	if r.Draft != nil {
		if _, err = r.Draft.Restore(r.Instance); err != nil {
			return r, err
		}
	}
	if r.Shown, err = parseSchedule(s.Shown, s.ShownFor); err != nil {
		return r, err
	}
	if r.Shown.Result == nil {
		r.Shown.Result = r.Best
	}
	if s.Version < 4 {
		r.migrateFreeze()
	}
	r.Baseline, err = parseSchedule(s.Baseline, s.BaselineFor)
	return r, err
}

func parseSchedule(result *shop.Result, source json.RawMessage) (ScheduleRecord, error) {
	if result == nil || !isPresent(source) {
		return ScheduleRecord{Result: result}, nil
	}
	in, err := shop.ParseStoredInstance(source)
	return ScheduleRecord{Result: result, Source: in}, err
}

// unsetTimeBasis makes the time basis automatic, unless this version's default is not the one stated.
func unsetTimeBasis(in *shop.Instance) {
	if !in.Dated() {
		return
	}
	stated := in.Calendar.TimeBasis
	in.Calendar.TimeBasis = ""
	if in.TimeBasis() != stated {
		in.Calendar.TimeBasis = stated
	}
}

// migrateFreeze takes the freeze from the result shown, the only part in which versions 1 to 3 had it.
func (r *Record) migrateFreeze() {
	if r.Shown.Result == nil || r.Shown.Result.Freeze == 0 {
		return
	}
	schedule := Schedule{Solved: r.Instance}
	if r.Shown.Source != nil {
		schedule.Solved = r.Shown.Source
	}
	r.Now.Freeze = schedule.TimestampAt(r.Shown.Result.Freeze).String()
}

func isPresent(value json.RawMessage) bool { return len(value) > 0 && string(value) != "null" }
