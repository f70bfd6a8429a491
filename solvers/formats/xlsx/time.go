package xlsx

import (
	"fmt"
	"math"
	"strings"
	"time"
)

// formatElapsed writes a duration as hh:mm:ss, rounded to the second.
func formatElapsed(seconds float64) string {
	whole := int64(math.Round(seconds))
	return fmt.Sprintf("%02d:%02d:%02d", whole/3600, whole/60%60, whole%60)
}

// formatDate writes a timestamp rounded to the second, and midnight as a date alone.
func formatDate(timestamp time.Time) string {
	return strings.TrimSuffix(timestamp.Round(time.Second).Format(time.DateTime), " 00:00:00")
}

// formatISOCell converts the ISO 8601 value of a cell of type "d" to the text that a number with the same format
// gives. Strict workbooks derive these values from floating-point days, so 16:00 is stored as 15:59:59.99999979.
// A value that does not parse is returned unchanged.
func formatISOCell(value string, format numberFormat) string {
	value = strings.TrimSuffix(strings.TrimSpace(value), "Z")
	if duration, ok := parseISODuration(value); ok {
		return formatElapsed(duration.Seconds())
	}
	for _, layout := range []string{time.TimeOnly, "15:04"} {
		if timeOfDay, err := time.Parse(layout, strings.TrimPrefix(value, "T")); err == nil {
			return formatElapsed(timeOfDay.Sub(time.Date(0, time.January, 1, 0, 0, 0, 0, time.UTC)).Seconds())
		}
	}
	for _, layout := range []string{"2006-01-02T15:04:05", "2006-01-02T15:04", time.DateOnly} {
		timestamp, err := time.Parse(layout, value)
		switch {
		case err != nil:
		case format.clock && timestamp.Year() == 1899 && timestamp.YearDay() >= 364: // a time of day on day 0
			return formatElapsed(timestamp.Sub(timestamp.Truncate(24 * time.Hour)).Seconds())
		default:
			return formatDate(timestamp)
		}
	}
	return value
}

// parseISODuration reads a duration in days, hours, minutes and seconds, such as PT0H11M0.000S or P1DT2H.
func parseISODuration(value string) (time.Duration, bool) {
	rest, isDuration := strings.CutPrefix(value, "P")
	if !isDuration || rest == "" {
		return 0, false
	}
	dayText, clockText, _ := strings.Cut(rest, "T")
	dayCount, hasDays := strings.CutSuffix(dayText, "D")
	if !hasDays && dayText != "" {
		return 0, false
	}
	hours, daysErr := time.ParseDuration("0" + dayCount + "h")
	clock, clockErr := time.ParseDuration("0s" + strings.ToLower(clockText))
	const maxDays = 10_000 // keeps the sum within a time.Duration
	valid := daysErr == nil && clockErr == nil && hours <= maxDays*time.Hour && clock <= maxDays*24*time.Hour
	return 24*hours + clock, valid
}
