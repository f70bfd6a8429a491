package notation

import (
	"math"
	"testing"
	"time"
)

var times = map[string]float64{ // in seconds; 0 for what is none
	"2:30": 9000, "100:00:15": 360_015, "-0:30": -1800, "1h30": 5400, "1 h 30 min": 5400, "1h 30m": 5400, "2 min 5 s": 125, "PT1H30M": 5400,
	"90 Min.": 5400, "1,5 Std": 5400, "2:30 h": 9000, "2:3": 0, "2:60": 0, "2:": 0, "1:00:00:00": 0, "5 m": 0, "30 min 1 h": 0, "1 d 4 h": 0,
}

func TestTimes(t *testing.T) {
	for cell, want := range times {
		if n, ok := ParseNumber(cell); ok != (want != 0) || ok && math.Abs(n.Value*n.Unit.Seconds()-want) > 1e-9 {
			t.Errorf("%q: got %+v, %t", cell, n, ok)
		}
	}
}

var dates = map[string]string{ // with the day first, near the end of 2026
	"2028-02-29": "2028-02-29", "2027-02-29": "", "2027-1-2T03:04:05.678": "2027-01-02T03:04:05", "2/1/27 12:00 am": "2027-01-02T00:00",
	"31 Dec 2026 24:00": "2027-01-01T00:00", "1er août 2027": "2027-08-01", "mar. 5 ene 2027": "2027-01-05", "5. März 27": "2027-03-05",
	"5 Jan": "2027-01-05", "5 Nov": "2026-11-05", "2027 Jan 5": "2027-01-05", "5 Jan 2027 2:30 p.m.": "2027-01-05T14:30",
	"1.5": "", "1-2": "", "Jan 2027": "", "D-17": "", "1/2/345": "", "2027-01-11T08:00+01:00": "", "2027-01-11 25:00": "", "Lot 5 May": "",
}

func TestDates(t *testing.T) {
	for cell, want := range dates {
		date, ok := ParseDate(cell)
		got, exists := date.ISO(DayFirst, time.Date(2026, 12, 20, 0, 0, 0, 0, time.UTC))
		if ok && exists != (want != "") || !ok && want != "" || want != "" && got != want {
			t.Errorf("%q: got %s from %+v, %t", cell, got, date, ok)
		}
	}
}

// FuzzCell holds that a number is finite, and that a date reads back from its ISO text.
func FuzzCell(f *testing.F) {
	for cell := range times {
		f.Add(cell)
	}
	for cell := range dates {
		f.Add(cell)
	}
	f.Fuzz(func(t *testing.T, cell string) {
		n, ok := ParseNumber(cell)
		if ok && (math.IsNaN(n.Value) || math.IsInf(n.Value, 0)) {
			t.Fatalf("got %+v", n)
		}
		SerialDate(n.Value)
		CompactDate(cell)
		if second, ok := ParseTimeOfDay(cell); ok && (second < 0 || second > secondsPerDay) {
			t.Fatalf("got %d seconds", second)
		}
		date, ok := ParseDate(cell)
		if text, exists := date.ISO(DayFirst, time.Now()); ok && exists && date.Year < 9999 {
			back, _ := ParseDate(text)
			if again, _ := back.ISO(MonthFirst, time.Time{}); again != text {
				t.Fatalf("%s reads back as %s", text, again)
			}
		}
	})
}

func TestSerialDateKeepsSeconds(t *testing.T) {
	for days, want := range map[float64]int{46398.333: 8 * 3600, 46398.3333333333: 8 * 3600, 46398.3336805556: 8*3600 + 30} {
		if got, _ := SerialDate(days); got.Second != want {
			t.Errorf("SerialDate(%v).Second = %d, want %d", days, got.Second, want)
		}
	}
}
