package chart

import (
	"math"
	"strings"

	"github.com/escala-sched/escala/internal/textformat"
	"github.com/escala-sched/escala/solvers/shop"
)

// Times writes an instance's times as its chart does, for the tables and sentences around it.
type Times struct{ times }

// TimesOf works out the instance's calendar, which is worth keeping.
func TimesOf(in *shop.Instance) *Times { return &Times{timesOf(in)} }

// Clock is nil without dates.
func (t *Times) Clock() *shop.Clock { return t.clock }

// Amount writes a length of time, with its unit. Many minutes are written as hours and minutes.
func (t *Times) Amount(length float64) string {
	const hour, mostMinutes = 60, 120
	length = textformat.Round(length)
	if t.unit != " min" || length < mostMinutes {
		return t.amount(length)
	}
	return strings.TrimSuffix(textformat.Number(math.Floor(length/hour))+" h "+t.amount(math.Mod(length, hour)), " 0 min")
}

// Start writes a time at which something starts: at a break, after it.
func (t *Times) Start(at float64) string { return t.moment(at, shop.DayStart) }

// End writes a time at which something ends: at a break, before it.
func (t *Times) End(at float64) string { return t.moment(at, shop.DayEnd) }

// Due writes a due date, as it was given.
func (t *Times) Due(due shop.Timestamp) string { return t.given(due.Time, due.Date, shop.DayEnd) }

// Period writes two times, and a day that they share only once.
func (t *Times) Period(from, to float64) string { return t.period(from, to) }
