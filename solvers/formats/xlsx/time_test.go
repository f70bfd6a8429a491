package xlsx

import "testing"

func TestISOCellsAreRoundedToTheSecond(t *testing.T) {
	for value, want := range map[string]string{
		"PT0H11M0.000S":                         "00:11:00",
		"PT7H59M59.99999979S":                   "08:00:00",
		"P1DT2H":                                "26:00:00",
		"P2D":                                   "48:00:00",
		"15:59:59.99999979":                     "16:00:00",
		"T08:30:00":                             "08:30:00",
		"1899-12-30T00:39:59.9999":              "00:40:00",
		"2027-01-11T15:59:59.99999979045242400": "2027-01-11 16:00:00",
		"2027-01-11T23:59:59.9999Z":             "2027-01-12",
		"2027-01-11":                            "2027-01-11",
		"P1M":                                   "P1M",
	} {
		if got := formatISOCell(value, numberFormat{clock: true}); got != want {
			t.Errorf("formatISOCell(%q) = %q, want %q", value, got, want)
		}
	}
}
