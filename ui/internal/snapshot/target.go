package snapshot

import (
	"cmp"
	"slices"
	"unicode"
	"unicode/utf8"

	"github.com/escala-sched/escala/solvers"
	"github.com/escala-sched/escala/solvers/shop"
)

// A Target is the problem that a solve of a snapshot works on.
type Target struct {
	Schedule                  // its Result holds only the state of a re-plan; see [Schedule.WithResult]
	Start    []shop.Operation // the snapshot's schedule, as a start for Solved; nil if there is none
	Freeze   *shop.Timestamp  // in the time of Solved; nil if nothing is kept
	Notes    []string         // what a new re-plan has assumed, such as the steps that are running
}

// Target applies Now and the freeze to the snapshot's instance.
func (s Snapshot) Target() (Target, error) {
	if err := cmp.Or(s.NowError(), s.FreezeError()); err != nil {
		return Target{}, err
	}
	target, err := s.applyNow()
	if err != nil {
		return Target{}, err
	}
	until, _, err := target.timeOfText(freezeField, s.Now.Freeze)
	if until > 0 && s.Result != nil {
		target.Freeze = &shop.Timestamp{Time: until}
	}
	return target, err
}

func (s Snapshot) applyNow() (Target, error) {
	if s.Result != nil && !s.Stale() && !s.NowChanged() {
		return Target{Schedule: s.WithResult(shop.Result{}), Start: s.Result.Operations}, nil
	}
	now, err := parseTimestamp(nowField, s.Now.Text)
	if now == nil {
		schedule := Schedule{Result: &shop.Result{}, Solved: s.Instance}
		return Target{Schedule: schedule, Start: s.operationsInDocumentTime()}, err
	}
	replanning, err := solvers.Replan(s.Instance, s.Result, *now)
	if err != nil {
		return Target{}, err
	}
	target := Target{Start: replanning.Start}
	target.Schedule = Schedule{
		Result: &shop.Result{ReplanState: replanning.State}, Solved: replanning.Instance, Input: s.Instance,
	}
	for _, note := range replanning.Notes {
		target.Notes = append(target.Notes, asSentence(note.Text))
	}
	return target, nil
}

func asSentence(text string) string {
	first, size := utf8.DecodeRuneInString(text)
	return string(unicode.ToUpper(first)) + text[size:] + "."
}

// operationsInDocumentTime returns the schedule's operations, with times that do not count from a Now.
func (s Schedule) operationsInDocumentTime() []shop.Operation {
	if s.Result == nil {
		return nil
	}
	origin, operations := s.Origin(), slices.Clone(s.Result.Operations)
	for i := range operations {
		operations[i].Start += origin
		operations[i].End += origin
	}
	return operations
}
