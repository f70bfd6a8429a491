package view

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/escala-sched/escala/solvers/shop"
	"github.com/escala-sched/escala/ui/internal/drafts"
	"github.com/escala-sched/escala/ui/internal/state"
	"github.com/escala-sched/escala/ui/internal/webdom"
)

// ShopCalendar ties the plan to dates: its beginning, its unit, the week's shifts and the holidays.
type ShopCalendar struct {
	Editor  *state.Editor
	holiday string // to be added
}

type weekday struct {
	name, blank string
	hours       string // the outline of its shifts, over a day 24 wide
	at          drafts.Place
}

var usualWeeks = []state.Choice{
	{Label: "Round the clock"},
	{Value: "Mon-Fri 08:00-12:00 13:00-17:00", Label: "Weekdays, one shift"},
	{Value: "Mon-Fri 06:00-14:00 14:00-22:00", Label: "Weekdays, two shifts"},
	{Value: "Mon-Fri 06:00-14:00 14:00-22:00 22:00-06:00", Label: "Weekdays, three shifts"},
}

func (c *ShopCalendar) at(name string) drafts.Place { return c.Editor.Draft.SettingAt(name) }

func (c *ShopCalendar) text(name string) string { return c.Editor.Text(c.at(name)) }

func (c *ShopCalendar) reason(name string) string { return firstReason(c.Editor, c.at(name)) }

func (c *ShopCalendar) help() string {
	switch {
	case c.reason("begin") != "":
		return "The beginning " + c.Editor.Reason(c.at("begin"))
	case c.Editor.Draft.Dated():
		return "Another unit leaves every number as it is."
	}
	return "Give a beginning to plan in dates, with shifts and holidays."
}

func (c *ShopCalendar) showsWeek() bool {
	return c.Editor.Draft.Dated() || c.text("week")+c.text("closed")+c.text("extra_shifts")+c.text("time_basis") != ""
}

func (c *ShopCalendar) unit() string {
	if c.Editor.Draft.Dated() {
		return cmp.Or(c.text("unit"), "hour")
	}
	return c.text("unit")
}

func (c *ShopCalendar) units() []state.Choice {
	units := []state.Choice{{Value: "hour", Label: "Hours"}, {Value: "minute", Label: "Minutes"}, {Value: "second", Label: "Seconds"}}
	if !c.Editor.Draft.Dated() {
		units = append(units, state.Choice{Label: "No unit"})
	}
	return units
}

func (c *ShopCalendar) timeBases() []state.Choice {
	bases := []state.Choice{{Label: "Automatic"}, {Value: string(shop.WorkingTime), Label: "Working time"}}
	if c.Editor.Draft.Schema.Has(shop.Replanning) || c.text("time_basis") == string(shop.ElapsedTime) {
		bases = append(bases, state.Choice{Value: string(shop.ElapsedTime), Label: "Clock time"})
	}
	return bases
}

func (c *ShopCalendar) timeBasisHelp() string {
	switch {
	case c.reason("time_basis") != "":
		return "This " + c.Editor.Reason(c.at("time_basis"))
	case c.text("time_basis") == string(shop.ElapsedTime):
		return "Nights and days off count towards lateness."
	case c.text("time_basis") == string(shop.WorkingTime) || !c.Editor.Draft.Schema.Has(shop.Replanning):
		return "Only the hours in which some machine works count towards lateness."
	}
	return "Working time, until you add extra shifts or a machine’s own shifts; then clock time."
}

func (c *ShopCalendar) weeks() []state.Choice { return weeksWith(c.text("week")) }

func weeksWith(own string) []state.Choice {
	if !slices.ContainsFunc(usualWeeks, func(week state.Choice) bool { return week.Value == own }) {
		return append(slices.Clone(usualWeeks), state.Choice{Value: own, Label: "The shop’s own week"})
	}
	return usualWeeks
}

func (c *ShopCalendar) days() (days [7]weekday) {
	week, _ := shop.ParseWeek(c.text("week")) // as far as it can be read
	for i, shifts := range week {
		days[i].name, days[i].blank, days[i].at = drafts.DayNames[i], "Closed", drafts.Place{Part: drafts.Day, Row: i}
		if c.text("week") == "" {
			days[i].blank = "All day"
		}
		for _, shift := range shifts {
			from, to := shift.From.Hours(), shift.To.Hours()
			days[i].hours += fmt.Sprintf("M%.2f 0H%.2fv1H%.2[1]fz", from, min(to, 24))
			if to > 24 {
				days[(i+1)%7].hours += fmt.Sprintf("M0 0H%.2fv1H0z", to-24)
			}
		}
	}
	return days
}

func (c *ShopCalendar) addHoliday() {
	c.Editor.AddHoliday(c.holiday)
	c.holiday = ""
}

func dayInWords(day string) string {
	if date, err := time.Parse(time.DateOnly, day); err == nil {
		return date.Format("Mon 2 Jan 2006")
	}
	return day
}

// fillDate binds a field for a date and time, which would refuse a day alone.
func fillDate(field webdom.Element, text string) {
	if len(text) == len(time.DateOnly) && field.AsInput().Type() == dateField {
		text += "T00:00"
	}
	fillField(field, strings.Replace(text, " ", "T", 1))
}

const dateField = "datetime-local"

// momentField returns the type of an input for a moment.
func momentField(dated bool) string {
	if dated {
		return dateField
	}
	return "text"
}
