package shop

import (
	"fmt"

	"github.com/escala-sched/escala/internal/calendar"
	"github.com/escala-sched/escala/internal/fixedpoint"
	"github.com/escala-sched/escala/internal/textformat"
)

// ShiftCalendars returns when each machine of a valid instance is on shift, in [fixedpoint] time.
// Machines with the same shifts share a calendar, which is nil if they work whenever time advances.
func (in *Instance) ShiftCalendars() []*calendar.Calendar {
	calendars := make([]*calendar.Calendar, len(in.Machines))
	clock, _ := in.Clock()
	if clock == nil {
		return calendars
	}
	converter := calendar.NewConverter(fixedpoint.One/int64(clock.unitSeconds), 1)
	byKey := make(map[shiftsKey]*calendar.Calendar, len(clock.shifts))
	for key, s := range clock.shifts {
		byKey[key] = converter.Convert(clock.planCalendar(s))
	}
	for k := range in.Machines {
		calendars[k] = byKey[in.Machines[k].shiftsKey()]
	}
	return calendars
}

// MachineCalendars is [Instance.ShiftCalendars] with each machine's downtime taken out.
func (in *Instance) MachineCalendars() []*calendar.Calendar {
	calendars := in.ShiftCalendars()
	for k := range in.Machines {
		calendars[k] = calendars[k].Without(in.Machines[k].Down.intervals())
	}
	return calendars
}

// intervals returns the downtime in fixed point, sorted and disjoint. The receiver may be nil.
func (d *Downtime) intervals() []calendar.Interval {
	if d == nil {
		return nil
	}
	intervals := make([]calendar.Interval, len(*d))
	for i, interval := range *d {
		intervals[i].From = fixedpoint.FromFloat(max(interval.From.Time, 0))
		intervals[i].To = fixedpoint.FromFloat(interval.To.Time)
	}
	return calendar.Merge(intervals)
}

// Downtimes lists the pauses of [Instance.MachineCalendars] as pairs of times, in order and apart.
// Machines may share a list. A week of shifts makes thousands of pairs, so prefer the calendars.
func (in *Instance) Downtimes() [][][2]float64 {
	all, known := make([][][2]float64, len(in.Machines)), map[*calendar.Calendar][][2]float64{}
	for k, c := range in.MachineCalendars() {
		if known[c] == nil {
			for pause := range c.Pauses(0, calendar.Never) {
				known[c] = append(known[c], [2]float64{fixedpoint.ToFloat(pause.From), fixedpoint.ToFloat(pause.To)})
			}
		}
		all[k] = known[c]
	}
	return all
}

// pinCalendars finds the shifts of a pinned machine on the wall clock, on demand.
type pinCalendars struct {
	instance  *Instance
	clock     *Clock // nil without dates
	machines  map[string]int
	calendars map[shiftsKey]*calendar.Calendar
}

func (in *Instance) newPinCalendars(clock *Clock) *pinCalendars {
	return &pinCalendars{instance: in, clock: clock, calendars: map[shiftsKey]*calendar.Calendar{}}
}

// locate returns a pin's date on the wall clock, and the calendar of its machine. The calendar is nil
// if the pin has no valid date or machine, which other checks report.
func (p *pinCalendars) locate(pin *Pin) (wall int64, c *calendar.Calendar) {
	if p.clock == nil || pin == nil || pin.Start == nil || pin.Start.Date == "" {
		return 0, nil
	}
	if p.machines == nil {
		p.machines = p.instance.machineNames().ids
	}
	unix, err := parseDate(pin.Start.Date, DayStart)
	k, known := p.machines[pin.Machine]
	if err != nil || !known {
		return 0, nil
	}
	key := p.instance.Machines[k].shiftsKey()
	c, built := p.calendars[key]
	if !built {
		c = p.clock.wallCalendar(p.clock.shifts[key])
		p.calendars[key] = c
	}
	return unix - p.clock.origin, c
}

// startDate returns the date of a pin's start. A day alone stands for the machine's first working time on it.
func (p *pinCalendars) startDate(pin *Pin) string {
	wall, c := p.locate(pin)
	if c == nil || len(pin.Start.Date) != len(dateLayout) || c.Resume(wall) >= wall+secondsPerDay {
		return pin.Start.Date
	}
	return formatDate(p.clock.dateAt(c.Resume(wall)))
}

// check returns why a step's pin lies outside the shifts of its machine, or nil.
func (p *pinCalendars) check(step Step) error {
	wall, c := p.locate(step.Pin)
	if c.Resume(wall) == wall || p.startDate(step.Pin) != step.Pin.Start.Date {
		return nil
	}
	if !step.takesTime() {
		return nil // it needs no working time
	}
	return fmt.Errorf("%s is outside the shifts of %s, which next works at %s; move the pin, or add an extra shift",
		step.Pin.Start.Date, textformat.Quote(step.Pin.Machine), formatDate(p.clock.dateAt(c.Resume(wall))))
}

// ValidatePinDates rejects a pin whose date lies outside the shifts of its machine. It is apart from
// [Instance.Validate] so that such an instance can still be opened and corrected.
func (in *Instance) ValidatePinDates() error {
	clock, err := in.Clock()
	if clock == nil {
		return err
	}
	pins := in.newPinCalendars(clock)
	for j := range in.Jobs {
		job := &in.Jobs[j]
		for i := range job.StepCount() {
			if reason := pins.check(job.Step(i)); reason != nil {
				err := in.jobErrorf(j, "pin", "%v", reason)
				err.Step = min(i+1, len(job.Steps))
				return err
			}
		}
	}
	return nil
}
