package reading

import (
	"cmp"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/escala-sched/escala/internal/textformat"
	"github.com/escala-sched/escala/solvers/shop"
)

// Corrections override a reading. The zero value leaves every decision to the reader.
type Corrections struct {
	Layout  Layout       `json:"layout,omitempty"`
	Header  int          `json:"header,omitempty"`  // the line on which the table starts, in either layout
	Columns map[int]Role `json:"columns,omitempty"` // by position
	Keep    []Span       `json:"keep,omitempty"`    // rows that are jobs, whatever they look like
	// rows that are not jobs, and lines above the table that set nothing
	Skip   []Span `json:"skip,omitempty"`
	Hidden bool   `json:"hidden,omitempty"` // read a worksheet's hidden rows and columns too

	Statuses map[string]Status `json:"statuses,omitempty"` // by the word in the status column
	Ties     Ties              `json:"ties,omitempty"`
	// Origin is the time at which the plan begins, on the scale of the table's numeric release and due times.
	Origin float64 `json:"origin,omitempty"`
}

// A Status is the meaning of a word in a status column.
type Status string

// The statuses.
const (
	Pending Status = "pending" // not started
	Running Status = "running"
	Done    Status = "done" // finished, closed or cancelled: the row is left out
)

// Ties says how to read rows of one job that have the same step number.
type Ties string

// The readings of such rows.
const (
	Alternatives Ties = "alternatives" // one step, which any one of the rows performs
	Sequential   Ties = "sequential"   // one step for each row, in the order of the rows
)

// CorrectionFields describes the corrections that can be typed, as flags or parameters. Columns have their own.
func CorrectionFields() []shop.Field {
	fields := []shop.Field{
		{Name: "layout", Label: "Jobs run", Shape: shop.Choice, Choices: "down across",
			Help: "Which way a job table's jobs run: down or across"},
		{Name: "header", Label: "Header on line", Shape: shop.Number, Help: "The line on which a job table starts"},
		{Name: "keep", Label: "Keep rows", Shape: shop.Text,
			Help: "Rows that are jobs, whatever they look like, as in 4,7-9"},
		{Name: "skip", Label: "Skip rows", Shape: shop.Text, Help: "Rows to leave out, as in 4,7-9"},
		{Name: "hidden", Label: "Read what is hidden", Shape: shop.Switch,
			Help: "Read a worksheet's hidden rows and columns too"},
		{Name: "status", Label: "Status words", Shape: shop.Text,
			Help: "What the words of a status column mean: pending, running or done, as in Parked=pending,Z9=done"},
		{Name: "ties", Label: "Rows with one step number", Shape: shop.Choice, Choices: "alternatives sequential",
			Help: "Whether rows of a job with the same step number are alternatives or sequential steps"},
		{Name: "origin", Label: "The plan begins at", Shape: shop.Number,
			Help: "The number from which a job table's release and due times count, as in 40 if today is day 40"},
	}
	for i := range fields {
		fields[i].Optional = true
	}
	return fields
}

// ParseCorrections reads those fields from their text, which is empty where one is not given.
// An error is a [*shop.Error].
func ParseCorrections(text func(name string) string) (Corrections, error) {
	var corrections Corrections
	for _, field := range CorrectionFields() {
		if err := corrections.Set(field.Name, text(field.Name)); err != nil {
			return corrections, err
		}
	}
	return corrections, nil
}

// Set parses the value of one of [CorrectionFields]. Values of keep, skip and status add to the earlier ones.
// It never modifies a slice or map that c shares with a copy.
func (c *Corrections) Set(name, value string) error {
	value = strings.TrimSpace(value)
	invalid := func(expected string) error {
		return shop.Errorf(name, "must be %s, but is %s", expected, textformat.Quote(value))
	}
	var err error
	switch name {
	case "layout":
		c.Layout = Layout(strings.ToLower(value))
	case "header":
		c.Header, err = strconv.Atoi(cmp.Or(value, "0"))
		if err != nil || c.Header < 0 {
			return invalid("the number of a line")
		}
	case "hidden":
		c.Hidden, err = strconv.ParseBool(cmp.Or(value, "false"))
		if err != nil {
			return invalid("true or false")
		}
	case "keep":
		c.Keep, err = appendSpans(c.Keep, name, value)
	case "skip":
		c.Skip, err = appendSpans(c.Skip, name, value)
	case "status":
		err = c.addStatuses(value)
	case "ties":
		c.Ties = Ties(strings.ToLower(value))
		if c.Ties != "" && c.Ties != Alternatives && c.Ties != Sequential {
			return invalid("alternatives or sequential")
		}
	case "origin":
		c.Origin, err = strconv.ParseFloat(cmp.Or(value, "0"), 64)
		if err != nil || math.IsNaN(c.Origin) || math.IsInf(c.Origin, 0) {
			return invalid("a number")
		}
	default:
		return shop.Errorf(name, "is not a correction of a job table").WithKind(shop.Unknown)
	}
	return err
}

// addStatuses parses a list such as "Parked=pending,Z9=done". A word may contain commas.
func (c *Corrections) addStatuses(list string) error {
	if list == "" {
		return nil
	}
	statuses := map[string]Status{}
	maps.Copy(statuses, c.Statuses)
	for list != "" {
		word, rest, _ := strings.Cut(list, "=")
		meaning, rest, _ := strings.Cut(rest, ",")
		status := Status(strings.ToLower(strings.TrimSpace(meaning)))
		if status != Pending && status != Running && status != Done {
			return shop.Errorf("status", "must be WORD=pending, WORD=running or WORD=done, but has %s",
				textformat.Quote(list))
		}
		statuses[strings.TrimSpace(word)] = status
		list = rest
	}
	c.Statuses = statuses
	return nil
}

func appendSpans(spans []Span, name, list string) ([]Span, error) {
	spans = slices.Clip(spans)
	for part := range strings.FieldsFuncSeq(list, func(r rune) bool { return r == ',' }) {
		from, to, isRange := strings.Cut(part, "-")
		if !isRange {
			to = from
		}
		first, firstErr := strconv.Atoi(strings.TrimSpace(from))
		last, lastErr := strconv.Atoi(strings.TrimSpace(to))
		if firstErr != nil || lastErr != nil || first < 1 || last < first {
			return nil, shop.Errorf(name, "must be rows such as 4,7-9, but has %s", textformat.Quote(part))
		}
		spans = append(spans, Span{first, last})
	}
	return spans, nil
}
