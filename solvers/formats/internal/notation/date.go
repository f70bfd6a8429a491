package notation

import (
	"math"
	"slices"
	"strconv"
	"strings"
	"time"
)

// An Order says which of a date's day and month comes first.
type Order string

// The orders.
const (
	DayFirst   Order = "dmy"
	MonthFirst Order = "mdy"
)

// A Date is a cell that holds one, and perhaps a time of day.
type Date struct {
	Year, Month, Day int  // the year is 0 if it is left out
	Open             bool // day and month are numbers before the year, and are given as if the day were first
	Timed            bool
	Second           int // of the day
}

// Shows returns the only order in which an open date can be read, or "".
func (d Date) Shows() Order {
	switch {
	case d.Open && d.Day > 12 && d.Month <= 12:
		return DayFirst
	case d.Open && d.Month > 12 && d.Day <= 12:
		return MonthFirst
	}
	return ""
}

// InDoubt reports whether the two orders give two dates.
func (d Date) InDoubt() bool { return d.Open && d.Day != d.Month && max(d.Day, d.Month) <= 12 }

// ISO writes the date, if it exists. Without a year it takes the one that brings it nearest to another date.
func (d Date) ISO(order Order, near time.Time) (text string, exists bool) {
	if d.Open && order == MonthFirst {
		d.Day, d.Month = d.Month, d.Day
	}
	in := func(year int) time.Time { return time.Date(year, time.Month(d.Month), d.Day, 0, 0, 0, 0, time.UTC) }
	date := in(d.Year)
	if d.Year == 0 {
		date = slices.MinFunc([]time.Time{in(near.Year()), in(near.Year() + 1), in(near.Year() - 1)}, func(a, b time.Time) int {
			return int(a.Sub(near).Abs().Hours() - b.Sub(near).Abs().Hours())
		})
	}
	layout := "2006-01-02T15:04:05"
	if !d.Timed {
		layout = time.DateOnly
	} else if d.Second%60 == 0 {
		layout = "2006-01-02T15:04"
	}
	return date.Add(time.Duration(d.Second) * time.Second).Format(layout), date.Day() == d.Day && int(date.Month()) == d.Month
}

var monthWords = func() map[string]int {
	months := map[string]int{}
	for m, list := range []string{
		"jan january janeiro ene enero januar janner janv janvier", "feb february fev fevereiro febrero februar fevr fevrier",
		"mar march marco marzo marz maerz mrz mars", "apr april abr abril avr avril", "may mai maio mayo",
		"jun june junho junio juni juin", "jul july julho julio juli juil juillet", "aug august ago agosto aout aou",
		"sep sept september set setembro septiembre setiembre septembre", "oct october out outubro octubre okt oktober octobre",
		"nov november novembro noviembre novembre", "dec december dez dezembro dic diciembre dezember decembre",
	} {
		for word := range strings.FieldsSeq(list) {
			months[word] = m + 1
		}
	}
	return months
}()

// besideDates are weekdays, and the small words and signs between the parts of a date.
var besideDates = SetOf(`- / . , ' st nd rd th er o of de del the at as a las um le den am t uhr feira
	mon tue tues wed thu thur thurs fri sat sun monday tuesday wednesday thursday friday saturday sunday
	seg ter qua qui sex sab dom segunda terca quarta quinta sexta sabado domingo lun mie jue vie lunes martes miercoles jueves viernes
	mo di mi do fr sa so montag dienstag mittwoch donnerstag freitag samstag sonntag
	mer jeu ven sam dim lundi mardi mercredi jeudi vendredi samedi dimanche`)

// ParseDate reads 2027-01-11, 11/01/27, 11. Januar 2027 and "Mon, Jan 11th", each perhaps with a time of day.
func ParseDate(cell string) (d Date, ok bool) {
	if len(cell) > longestPhrase || len(cell) < 3 || !HasDigit(cell) {
		return d, false
	}
	parts, ok := d.cutTime(tokens(strings.Map(narrow, cell)))
	var numbers []string
	for _, part := range parts {
		switch month := monthWords[part]; {
		case IsDigits(part):
			numbers = append(numbers, part)
		case month > 0 && (d.Month == 0 || d.Month == int(time.March) && len(numbers) <= 1): // "mar" is also a Tuesday
			d.Month = month
		case !besideDates[part]:
			return d, false
		}
	}
	if d.Month == 0 && len(numbers) == 2 && !strings.Contains(cell, "/") && strings.Count(cell, ".") != 2 {
		return d, false // a decimal, or a range
	}
	return d, ok && d.place(numbers)
}

// place gives the numbers their parts. A year of four digits may come first, and any other comes last.
func (d *Date) place(numbers []string) bool {
	slots := []*int{&d.Day, &d.Month, &d.Year}
	yearFirst := len(numbers) > 0 && len(numbers[0]) == 4
	if yearFirst {
		slices.Reverse(slots)
	}
	if d.Open = d.Month == 0 && !yearFirst; d.Month != 0 {
		slots = slices.Delete(slots, 1, 2)
	}
	if missing := len(slots) - len(numbers); missing < 0 || missing > 1 || missing == 1 && yearFirst {
		return false
	}
	for i, number := range numbers {
		*slots[i], _ = strconv.Atoi(number) // its length is checked next
		switch isYear := slots[i] == &d.Year; {
		case isYear && len(number) == 2:
			d.Year += 2000
		case isYear && (len(number) != 4 || d.Year == 0), !isYear && len(number) > 2:
			return false
		}
	}
	return min(d.Day, d.Month) >= 1 && max(d.Day, d.Month) <= 31
}

// cutTime takes 14:30, 14:30:00.000, 2:30 PM, 2 pm or 14h30 off the end.
func (d *Date) cutTime(parts []string) (rest []string, ok bool) {
	at := slices.IndexFunc(parts, func(part string) bool { return part == ":" || part == "h" || part == "pm" })
	if last := len(parts) - 1; at < 0 && last >= 0 && (parts[last] == "am" || parts[last] == "uhr") {
		at = last
	}
	if at < 1 {
		return parts, at < 0
	}
	var clock []int
	half := ""
	for _, part := range parts[at-1:] {
		switch number, err := strconv.Atoi(part); {
		case err == nil:
			clock = append(clock, number)
		case part == "am" || part == "pm" || part == "a" || part == "p":
			half = part[:1]
		case !slices.Contains([]string{":", ".", "h", "m", "min", "uhr"}, part):
			return nil, false
		}
	}
	if len(clock) == 0 || len(clock) > 4 || clock[0] > 24 || half != "" && clock[0] > 12 {
		return nil, false
	}
	clock = append(clock, 0, 0)
	if half != "" {
		clock[0] = clock[0]%12 + 12*strings.Count(half, "p")
	}
	d.Timed, d.Second = true, 3600*clock[0]+60*clock[1]+clock[2]
	return parts[:at-1], clock[1] < 60 && clock[2] < 60 && d.Second <= secondsPerDay
}

// ParseTimeOfDay reads 14:30, 2:30 PM or 14h30 as the seconds since midnight.
func ParseTimeOfDay(cell string) (second int, ok bool) {
	var d Date
	rest, ok := d.cutTime(tokens(cell[:min(len(cell), longestPhrase)]))
	return d.Second, ok && d.Timed && len(rest) == 0
}

const secondsPerDay = 86_400

// Digits alone are taken for a date only between these years.
const firstYear, lastYear = 2000, 2099

// CompactDate reads 20270111, 202701111430 or 11012027.
func CompactDate(cell string) (d Date, ok bool) {
	switch {
	case !IsDigits(cell):
	case len(cell) == 12 || len(cell) == 14:
		d, ok = ParseDate(cell[:4] + "-" + cell[4:6] + "-" + cell[6:8] + " " + cell[8:10] + ":" + cell[10:12] + ":" + cell[12:])
	case len(cell) == 8 && cell[4:6] == "20":
		d, ok = ParseDate(cell[:2] + "/" + cell[2:4] + "/" + cell[4:])
	case len(cell) == 8:
		d, ok = ParseDate(cell[:4] + "-" + cell[4:6] + "-" + cell[6:])
	}
	return d, ok && d.Year >= firstYear && d.Year <= lastYear && (d.Month <= 12 || d.Shows() != "")
}

// SerialDate reads a spreadsheet's count of days since the end of 1899, to the second. A count that was saved with
// few decimals, such as 46398.333, gives the whole minute that it was rounded from.
func SerialDate(days float64) (d Date, ok bool) {
	const unixEpoch = 25_569
	days = min(max(days, 0), 1e6)
	seconds := float64((days - unixEpoch) * secondsPerDay)
	_, decimals, _ := strings.Cut(strconv.FormatFloat(days, 'f', -1, 64), ".")
	tolerance := secondsPerDay / (2 * math.Pow10(len(decimals)))
	minute := float64(60 * math.Round(seconds/60))
	if math.Abs(minute-seconds) <= tolerance {
		seconds = minute
	}
	date := time.Unix(int64(math.Round(seconds)), 0).UTC()
	d = Date{Year: date.Year(), Month: int(date.Month()), Day: date.Day()}
	d.Second = 3600*date.Hour() + 60*date.Minute() + date.Second()
	d.Timed = d.Second != 0
	return d, d.Year >= firstYear && d.Year <= lastYear
}
