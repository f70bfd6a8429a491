package shop

import (
	"slices"

	"github.com/escala-sched/escala/internal/fixedpoint"
	"github.com/escala-sched/escala/internal/textformat"
)

// A TimeBasis says what the timestamps and the lateness of a dated instance count. A duration always
// counts the time worked.
type TimeBasis string

// The time bases.
const (
	WorkingTime TimeBasis = "working" // time in which any machine is on shift
	ElapsedTime TimeBasis = "elapsed" // clock time; a machine is down outside its shifts
)

// TimeBasis returns the basis that the calendar states, or else the default. It is empty without dates.
//
// The default is [ElapsedTime] where shifts differ by machine or by week, so that one machine's shifts do
// not change another's lateness. It is [WorkingTime] otherwise, for a problem without downtime, and
// where a timestamp is a nonzero number, whose meaning would change with the basis.
func (in *Instance) TimeBasis() TimeBasis {
	switch {
	case !in.Dated():
		return ""
	case in.Calendar.TimeBasis != "":
		return in.Calendar.TimeBasis
	case in.hasIrregularShifts() && in.supportsDowntime() && !in.hasNumericTimestamp():
		return ElapsedTime
	}
	return WorkingTime
}

// WithStatedTimeBasis returns the instance, or a shallow copy of it, whose calendar states [Instance.TimeBasis].
func (in *Instance) WithStatedTimeBasis() *Instance {
	if !in.Dated() || in.Calendar.TimeBasis != "" {
		return in
	}
	stated, settings := *in, *in.Calendar
	stated.Calendar, settings.TimeBasis = &settings, in.TimeBasis()
	return &stated
}

func (in *Instance) hasIrregularShifts() bool {
	return len(in.Calendar.ExtraShifts) > 0 ||
		slices.ContainsFunc(in.Machines, func(m Machine) bool { return m.hasOwnShifts() })
}

func (in *Instance) supportsDowntime() bool {
	schema, _ := SchemaOf(in.Problem)
	_, supported := schema.MachineColumn("down")
	return supported
}

func (in *Instance) hasNumericTimestamp() (found bool) {
	in.VisitTimestamps(func(t TimestampRef) {
		found = found || *t.Date == "" && *t.Time != 0 && !IsForbidden(*t.Time)
	})
	return found
}

func (in *Instance) validateTimeBasis() error {
	if in.Calendar == nil {
		return nil
	}
	basis := in.Calendar.TimeBasis
	switch {
	case basis != "" && basis != WorkingTime && basis != ElapsedTime:
		return Errorf("time_basis", "must be working or elapsed, but is %s", textformat.Quote(string(basis)))
	case basis == ElapsedTime && in.Calendar.hasShifts() && in.Problem != "" && !in.supportsDowntime():
		return Errorf("time_basis", "is elapsed, but the %s problem cannot pause between shifts; "+
			"use working, or the parallel or job-shop problem", in.Problem).WithKind(Unsupported)
	}
	return nil
}

// ParseStoredInstance reads the instance of a library entry, link or assignment, as [ParseInstance] does,
// but with [Instance.KeepWorkingTime], and with the default weights if all of its weights are 0.
func ParseStoredInstance(data []byte) (*Instance, error) {
	in, err := decodeInstance(data, nil)
	if err != nil {
		return nil, err
	}
	in.KeepWorkingTime()
	in.replaceZeroWeights()
	if err := in.Complete(nil); err != nil {
		return nil, err
	}
	return in, nil
}

// KeepWorkingTime migrates a stored instance that has dates but no time basis, before [Instance.Complete].
// The releases that wrote those always counted working time, and let a pin lie outside the shifts.
func (in *Instance) KeepWorkingTime() {
	if !in.Dated() || in.Calendar.TimeBasis != "" {
		return
	}
	if in.TimeBasis() != WorkingTime {
		in.Calendar.TimeBasis = WorkingTime
	}
	clock, _ := in.Clock() // Complete reports an error
	pins := in.newPinCalendars(clock)
	for j := range in.Jobs {
		for i := range in.Jobs[j].StepCount() {
			step := in.Jobs[j].Step(i)
			if _, c := pins.locate(step.Pin); c == nil {
				continue
			}
			start := step.Pin.Start
			at, err := clock.Parse(start.Date, DayStart)
			resolved, _ := clock.Parse(pins.startDate(step.Pin), DayStart)
			if err != nil || at == resolved && pins.check(step) == nil {
				continue
			}
			*start = Timestamp{Date: clock.Text(at, DayStart)}
			if pins.check(step) != nil { // only other machines work then
				*start, in.Calendar.TimeBasis = Timestamp{Time: at}, WorkingTime
			}
		}
	}
}

// WithExactSeconds returns the instance with each time that is a whole second rounded to six decimal
// places, such as 0.666667 hours, made exact. It returns the receiver itself if that changes nothing,
// or if the instance has no unit of time.
func (in *Instance) WithExactSeconds() *Instance {
	unitSeconds := in.Calendar.UnitSeconds()
	if unitSeconds == 0 {
		return in
	}
	isRounded := false
	in.visitTimes(func(t *float64) { isRounded = isRounded || fixedpoint.RestoreSeconds(*t, unitSeconds) != *t })
	if !isRounded {
		return in
	}
	exact := in.Clone()
	exact.visitTimes(func(t *float64) { *t = fixedpoint.RestoreSeconds(*t, unitSeconds) })
	return exact
}
