package sheet

import "strconv"

// An Error describes invalid input and its position.
type Error struct {
	Line     int    // from 1, or 0 if the error is not about one line
	Field    string // a column or an option, or ""
	Reason   string
	Repeated bool // something that must be unique is given twice
}

// Error returns the line, the field and the reason.
func (e *Error) Error() string {
	text := e.Reason
	if e.Field != "" {
		text = e.Field + ": " + text
	}
	if e.Line > 0 {
		text = "line " + strconv.Itoa(e.Line) + ": " + text
	}
	return text
}
