package snapshot

import (
	"cmp"
	"reflect"
	"slices"

	"github.com/escala-sched/escala/solvers"
	"github.com/escala-sched/escala/solvers/shop"
	"github.com/escala-sched/escala/ui/internal/drafts"
)

// A Record is a snapshot as it is stored in a library entry, a link or a workbook. It omits what can be
// derived, and nothing in it is trusted until [Record.Restore] has checked it.
type Record struct {
	Title           string
	Instance        *shop.Instance
	Draft           *drafts.Stored // nil if the table shows exactly the instance
	Shown, Baseline ScheduleRecord
	BaselinePending bool
	Now             Now
	// Best is the best result that is known for Instance without a Now, or nil. It is no part of the snapshot.
	Best *shop.Result
}

// A ScheduleRecord is a stored [Schedule]. Its Result is nil if there is none.
type ScheduleRecord struct {
	Result *shop.Result
	Source *shop.Instance // nil if it is the record's instance
}

// Record returns the snapshot in its stored form.
func (s Snapshot) Record() Record {
	s = s.WithTitle(NormaliseTitle(s.Title))
	return Record{
		Title: s.Title, Instance: s.Instance, Draft: s.Draft.Store(s.Instance, s.Title, s.Faults.First != nil),
		Shown: s.recordOf(s.Schedule), Baseline: s.recordOf(s.Baseline.Schedule), BaselinePending: s.Baseline.Pending,
		Now: s.Now,
	}
}

func (s Snapshot) recordOf(schedule Schedule) ScheduleRecord {
	if schedule.Result == nil || schedule.Source() == s.Instance {
		return ScheduleRecord{Result: schedule.Result}
	}
	return ScheduleRecord{Result: schedule.Result, Source: schedule.Source()}
}

// Restore returns the snapshot, with its schedules checked again. It omits a schedule that cannot be checked,
// and returns the reasons as warnings.
func (r Record) Restore() (s Snapshot, warnings []string, err error) {
	if err := solvers.Validate(r.Instance); err != nil {
		return Snapshot{}, nil, err
	}
	restoreSchedule := func(record ScheduleRecord) Schedule {
		if record.Result == nil {
			return Schedule{}
		}
		schedule, err := CheckSchedule(cmp.Or(record.Source, r.Instance), record.Result)
		if err != nil {
			warnings = append(warnings, err.Error())
		}
		return schedule
	}
	s = Snapshot{Title: r.Title, Instance: r.Instance, Schedule: restoreSchedule(r.Shown), Now: r.Now}
	s.Baseline.Schedule = restoreSchedule(r.Baseline)
	s.Baseline.Pending = r.BaselinePending && s.Baseline.Result != nil
	if r.Draft == nil {
		return s.WithPlainTable(), warnings, nil
	}
	s.Draft, err = r.Draft.Restore(r.Instance)
	if err != nil {
		return Snapshot{}, nil, err
	}
	if r.Draft.Faulty {
		var in *shop.Instance
		in, s.Faults = s.Draft.Build()
		// This version may accept what an earlier one did not.
		s = s.WithEdit(NewEdit(s.Instance, cmp.Or(in, s.Instance)))
	}
	return s.WithTitle(r.Title), warnings, nil
}

// CheckedBest returns Best with its objective recomputed, or nil and the constraints that it violates.
func (r Record) CheckedBest() (*shop.Result, []string) {
	if r.Best == nil {
		return nil, nil
	}
	schedule, err := CheckSchedule(r.Instance, r.Best)
	if err != nil {
		return nil, []string{err.Error()}
	}
	if len(schedule.Violations) > 0 {
		return nil, schedule.Violations
	}
	return schedule.Result, nil
}

// irreproducibleOperations returns the operations shown if no new solve would find them again: if they were
// arranged by hand, or depend on an earlier plan.
func (r Record) irreproducibleOperations() []shop.Operation {
	result := r.Shown.Result
	if result == nil || result.Method != ManualMethod && result.Now == "" && result.Freeze == 0 {
		return nil
	}
	return result.Operations
}

// SameWork reports whether two records are equal in all that the user has typed or arranged.
func (r Record) SameWork(other Record) bool {
	return r.Now == other.Now && reflect.DeepEqual(r.Draft, other.Draft) &&
		slices.Equal(r.irreproducibleOperations(), other.irreproducibleOperations()) &&
		EqualInstances(r.Instance, other.Instance)
}

// Covers reports whether the record has all that the user has typed or arranged in the other.
func (r Record) Covers(other Record) bool {
	operations := other.irreproducibleOperations()
	return (other.Now == Now{} || r.Now == other.Now) &&
		(other.Draft == nil || reflect.DeepEqual(r.Draft, other.Draft)) &&
		(operations == nil || slices.Equal(r.irreproducibleOperations(), operations)) &&
		(other.Baseline.Result == nil || sameOperations(r.Baseline.Result, other.Baseline.Result)) &&
		EqualInstances(r.Instance, other.Instance)
}

// SameChart reports whether two records show the same operations.
func (r Record) SameChart(other Record) bool {
	return sameOperations(r.Shown.Result, other.Shown.Result)
}

func sameOperations(a, b *shop.Result) bool {
	return a == b || a != nil && b != nil && slices.Equal(a.Operations, b.Operations)
}
