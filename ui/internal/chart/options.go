package chart

// Options shape a chart. The zero value gives a whole schedule as a self-contained document.
type Options struct {
	Width    int     // in pixels, from 240 to 20,000; 1100 if zero
	From, To float64 // the time in view; the whole schedule unless From < To
	Embedded bool    // for a page that adopts [Stylesheet]: no heading, background or style element
	Lean     bool    // for a page that repaints often, and calls [Describe]: no tooltips on bars, and fewer bars

	JobRows bool      // a row a job, in place of a chart row a machine
	Colour  Colouring // what the colour of a bar tells; the problem's own choice if empty
	Now     float64   // the time of a line for now, if it is above zero

	// Each of these picks out some bars, and the others fade.
	Job      string // the id of a job: its route, its parts, and what it is a part of
	Critical bool   // the critical path: to the end of Job if there is one, else to the end of the schedule
	Search   string // the jobs that [Matches] finds
}

// A Colouring says what the colour of a bar tells: one of the constants, or [ByNote].
type Colouring string

// The colourings.
const (
	ByLateness Colouring = "lateness"
	ByFamily   Colouring = "family"
	ByJob      Colouring = "job"
)

const notePrefix = "note:"

// ByNote gives a colour to each text of the named note.
func ByNote(name string) Colouring { return Colouring(notePrefix + name) }
