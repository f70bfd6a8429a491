package shop_test

import (
	"cmp"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"
	_ "time/tzdata" // not every system has zones

	"github.com/escala-sched/escala/solvers/shop"
)

const (
	minutesPerDay = 24 * 60
	isoMinute     = "2006-01-02T15:04"
)

// A shift starts on a day of the week at a minute, and lasts for some more.
type shift struct {
	day          time.Weekday
	from, length int
}

func drawWeek(random *rand.Rand) (shifts []shift, text string) {
	var parts []string
	for range 1 + random.IntN(4) {
		first, days := random.IntN(7), 1+random.IntN(7)
		from, length := 15*random.IntN(96), 15*(1+random.IntN(95))
		for d := range days {
			shifts = append(shifts, shift{time.Weekday((first + d) % 7), from, length})
		}
		to := (from + length) % minutesPerDay
		parts = append(parts, fmt.Sprintf("%.3s-%.3s %02d:%02d-%02d:%02d", time.Weekday(first), time.Weekday((first+days-1)%7), from/60, from%60, to/60, to%60))
	}
	return shifts, strings.Join(parts, "; ")
}

// drawExtraShifts returns up to two shifts near a date, as intervals and as text.
func drawExtraShifts(random *rand.Rand, near time.Time) (intervals [][2]time.Time, entries []string) {
	for range random.IntN(3) {
		from := near.Add(time.Duration(random.IntN(10*24)-48) * time.Hour)
		to := from.Add(time.Duration(1+random.IntN(23)) * time.Hour)
		intervals = append(intervals, [2]time.Time{from, to})
		entries = append(entries, from.Format("2006-01-02 15:04-")+to.Format("15:04"))
	}
	return intervals, entries
}

// works is the naive clock: it reports whether a shift holds the minute that starts at a date.
func works(shifts []shift, closed []string, at time.Time) bool {
	return slices.ContainsFunc(shifts, func(s shift) bool {
		since := (at.Hour()*60 + at.Minute() - s.from + minutesPerDay) % minutesPerDay
		opened := at.Add(-time.Duration(since) * time.Minute)
		return since < s.length && opened.Weekday() == s.day && !slices.Contains(closed, opened.Format(time.DateOnly))
	})
}

func TestDatesAndWorkingTimeAgreeWithANaiveClock(t *testing.T) {
	defer func(local *time.Location) { time.Local = local }(time.Local)
	zones := []string{"UTC", "America/New_York", "Europe/London", "Australia/Lord_Howe", "Pacific/Kiritimati"}
	// Around a leap day, a century that has none, a new year, changes of daylight saving, and the epoch.
	begins := []string{"2028-02-24", "2100-02-24", "2026-12-27", "2027-03-10", "2027-03-24", "2027-09-29", "1969-12-28"}
	for seed := range len(zones) * len(begins) {
		zone, err := time.LoadLocation(zones[seed%len(zones)])
		if err != nil {
			t.Fatal(err)
		}
		time.Local = zone // as TZ does when a program starts
		random := rand.New(rand.NewPCG(uint64(seed), 0))
		begin, _ := time.Parse(time.DateOnly, begins[seed%len(begins)])
		assertMatchesNaiveClock(t, random, begin.Add(time.Duration(random.IntN(minutesPerDay))*time.Minute))
	}
}

func assertMatchesNaiveClock(t *testing.T, random *rand.Rand, begin time.Time) {
	t.Helper()
	shared, sharedText := drawWeek(random)
	own, ownText := drawWeek(random)
	if random.IntN(3) == 0 {
		own, ownText = shared, ""
	}
	calendar := &shop.Calendar{Begin: begin.Format(isoMinute), Unit: []string{"hour", "minute", "second"}[random.IntN(3)], Week: sharedText}
	for range random.IntN(4) {
		calendar.Closed = append(calendar.Closed, begin.AddDate(0, 0, random.IntN(10)-2).Format(time.DateOnly))
	}
	calendar.TimeBasis = []shop.TimeBasis{shop.WorkingTime, shop.ElapsedTime}[random.IntN(2)]
	sharedExtra, sharedEntries := drawExtraShifts(random, begin)
	ownExtra, ownEntries := drawExtraShifts(random, begin)
	ownExtra, calendar.ExtraShifts = append(ownExtra, sharedExtra...), sharedEntries
	machines := []shop.Machine{{ID: "M1"}, {ID: "M2", Week: ownText, ExtraShifts: strings.Join(ownEntries, "; ")}}
	in := &shop.Instance{Calendar: calendar, Machines: machines}
	isOnShift := func(k int, at time.Time) bool {
		covers := func(extra [2]time.Time) bool { return !at.Before(extra[0]) && at.Before(extra[1]) }
		return works([][]shift{shared, own}[k], calendar.Closed, at) ||
			slices.ContainsFunc([][][2]time.Time{sharedExtra, ownExtra}[k], covers)
	}
	timeAdvances := func(at time.Time) bool {
		return calendar.TimeBasis == shop.ElapsedTime || isOnShift(0, at) || isOnShift(1, at)
	}
	clock, err := in.Clock()
	if err != nil {
		t.Fatal(err)
	}
	const before, after = 3 * minutesPerDay, 10 * minutesPerDay
	dateAt := func(minute int) time.Time { return begin.Add(time.Duration(minute) * time.Minute) }
	number := func(minutes float64) float64 { return minutes * 60 / calendar.UnitSeconds() }
	down, worked := in.Downtimes(), 0.0
	for minute := -before; minute < 0; minute++ {
		if timeAdvances(dateAt(minute)) {
			worked--
		}
	}
	for minute := -before; minute < after; minute++ {
		at := dateAt(minute)
		fail := func(what string, got, want any) {
			t.Fatalf("%+v and own shifts %q, at %s: %s is %v, want %v", calendar, ownText, at.Format(isoMinute), what, got, want)
		}
		if got, err := clock.Parse(at.Format(isoMinute), shop.DayStart); err != nil || got != number(worked) {
			fail("the time", got, number(worked))
		}
		if !timeAdvances(at) {
			continue
		}
		if got := clock.Date(number(worked), shop.DayStart); !got.Equal(at) {
			fail("a start", got, at)
		}
		if got := clock.Date(number(worked+1), shop.DayEnd); worked != -1 && !got.Equal(dateAt(minute+1)) { // what ends at 0 does so in the plan
			fail("an end", got, dateAt(minute+1))
		}
		for k := range machines {
			middle := number(worked + 0.5)
			i, _ := slices.BinarySearchFunc(down[k], middle, func(pair [2]float64, at float64) int { return cmp.Compare(pair[1], at) })
			if isDown := i < len(down[k]) && down[k][i][0] < middle; minute >= 0 && isDown == isOnShift(k, at) {
				fail(in.Machines[k].ID+" down", isDown, !isDown)
			}
		}
		worked++
	}
}

func TestAPlanEndsWithinTheCalendar(t *testing.T) {
	in := &shop.Instance{Calendar: &shop.Calendar{Begin: "2027-01-11", Week: "Mon 8-9"}}
	clock, err := in.Clock()
	if err != nil {
		t.Fatal(err)
	}
	operations := []shop.Operation{{End: clock.Limit()}, {Start: 1, End: 1}, {Start: 0.0125, End: 1}}
	want := []shop.Operation{
		{End: 522, StartAt: "2027-01-11T08:00", EndAt: "2037-01-05T09:00"},
		{Start: 1, End: 1, StartAt: "2027-01-18T08:00", EndAt: "2027-01-18T08:00"},
		{Start: 0.0125, End: 1, StartAt: "2027-01-11T08:00:45", EndAt: "2027-01-11T09:00"},
	}
	if err := in.Stamp(operations); err != nil || !slices.Equal(operations, want) {
		t.Errorf("got %+v, %v", operations, err)
	}
	if err := in.Stamp([]shop.Operation{{End: clock.Limit() + 0.01}}); !parseError(t, err).TooLarge {
		t.Errorf("got %v", err)
	}
}

func FuzzWeek(f *testing.F) {
	for _, week := range []string{"Mon-Fri 08:00-12:00 13:00-17:00; Sat 08:00-12:00", "Sun–Thu 22 - 6", "mo,we 0-24", "Mon", "8-16", "-", " "} {
		f.Add(week, uint16(7))
	}
	f.Fuzz(func(t *testing.T, week string, minutes uint16) {
		in := &shop.Instance{Calendar: &shop.Calendar{Begin: "2027-01-11T09:30", Unit: "minute", Week: week}}
		clock, err := in.Clock()
		if err != nil {
			assertError(t, err, "week: ")
			return
		}
		at := min(float64(minutes), clock.Limit())
		for _, edge := range []shop.Edge{shop.DayStart, shop.DayEnd} {
			if back := clock.Time(clock.Date(at, edge)); back != at {
				t.Errorf("%v comes back as %v", at, back)
			}
		}
	})
}

func FuzzTimestamp(f *testing.F) {
	for _, text := range []string{"8", "-1.5", "1e3", "2028-02-29", "2027-01-11 08:00", "2027-01-11T08:00:30", "2027-01-11T08:00Z", "NaN", "0.0000001"} {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		timestamp, err := shop.ParseTimestamp(text)
		if err != nil {
			return
		}
		if again, err := shop.ParseTimestamp(timestamp.String()); err != nil || again != timestamp {
			t.Errorf("%q is %+v, which comes back as %+v, %v", text, timestamp, again, err)
		}
	})
}
