// Package reading holds how a job table was understood, and the corrections that a user may make to that.
//
// Places count from 1. In a table that runs [Across], rows and columns change places: a row is then
// a column of the file, and a column is a line.
package reading

// A Reading accounts for every row and column of a job table.
type Reading struct {
	Problem string `json:"problem"` // empty while it is in doubt
	Why     string `json:"why"`     // what shows the problem
	Sheet   string `json:"sheet,omitempty"`
	Layout  Layout `json:"layout"`

	// Tables says what each worksheet or file was taken for, where there are several or one has a special layout.
	// Lines and columns are then those of the plain table that was built from them.
	Tables []Table `json:"tables,omitempty"`

	Header  Span       `json:"header,omitzero"` // with a second row of names, or one of units
	Rows    []Span     `json:"rows"`            // of jobs or their steps
	LeftOut []Omission `json:"left_out,omitempty"`
	Columns []Column   `json:"columns"`

	Settings []Setting `json:"settings,omitempty"` // that stand around the table
	Titles   []int     `json:"titles,omitempty"`   // the lines above it that set nothing

	Jobs  int    `json:"jobs,omitempty"`  // once all are read
	Steps int    `json:"steps,omitempty"` // where jobs have them
	Unit  string `json:"unit,omitempty"`  // of the instance's times, if it is known
	Dates string `json:"dates,omitempty"` // "dmy" or "mdy", where dates are numbers in such an order
}

// A Layout says which way the jobs run.
type Layout string

// The layouts.
const (
	Down   Layout = "down"   // one under another
	Across Layout = "across" // side by side, with a line for each field or machine
)

// A Span is a run of rows, with both its ends.
type Span struct {
	First int `json:"first"`
	Last  int `json:"last"`
}

// An Omission is a run of rows that are no jobs.
type Omission struct {
	Span
	Why   Reason `json:"why"`
	Label string `json:"label,omitempty"` // of its first row
}

// A Reason says why a row is no job. Programs must allow for new ones.
type Reason string

// The reasons.
const (
	Total   Reason = "total"
	Heading Reason = "heading" // or a comment, or the header again
	Hidden  Reason = "hidden"
	Skipped Reason = "skipped" // by a correction

	Finished Reason = "finished" // by its status, or because nothing remains of it
)

// A Column is one column of the table, and what it holds.
type Column struct {
	Place  int    `json:"place"`
	Header string `json:"header"`
	Role
	Why string `json:"why,omitempty"` // where the header alone does not explain the role
}

// A Role says what a column holds.
type Role struct {
	Field   string `json:"field"`             // of the problem's schema, or one of the constants; empty while it is in doubt
	Machine string `json:"machine,omitempty"` // whose numbers these are
	Unit    string `json:"unit,omitempty"`    // of time, such as "minutes"; or [Date], or [Number]
}

// What a column may hold, beside the fields of a schema.
const (
	ID       = "id"
	Step     = "step"      // the order of a job's rows
	StepName = "step_name" // a step's label
	Machine  = "machine"   // the machines or groups that may run it
	Quantity = "quantity"
	UnitTime = "unit_time" // times the quantity, the duration
	Setup    = "setup"     // added to the duration
	Rank     = "rank"      // a priority of which 1 is the highest; the last has a weight of 1, the one before 2, …
	Note     = "note"
	Ignore   = "ignore"

	IDSuffix        = "id_suffix"        // appended to the id, as the item is to the order in a table of order lines
	Rate            = "rate"             // pieces per unit of time; the duration is the quantity divided by it
	BatchSize       = "batch_size"       // pieces per cycle; the unit time counts for each full or partial batch
	BaseQuantity    = "base_quantity"    // the number of pieces for which UnitTime is stated
	Teardown        = "teardown"         // added to the duration
	TimeUnit        = "time_unit"        // the unit of the times in its row
	State           = "status"           // a word for a [Status]
	Completed       = "completed"        // the quantity or percentage that is done, or the time worked
	Remaining       = "remaining"        // the quantity, percentage or time that is left
	MachineCapacity = "machine_capacity" // how many jobs the row's machine runs at once

	AlternativeMachine = "alternative_machine" // another machine that may run it, in the same time
	StepNote           = "step_note"           // a note on the row's step, even where all steps of a job agree
)

// What digits such as 46398 or 20270111 stand for, where a field may hold either.
const (
	Date   = "date"
	Number = "number"
)

// What a column of [Completed] or [Remaining] work counts.
const (
	Pieces  = "pieces"
	Percent = "percent"
	Time    = "time"
)

// A Setting is what a line around the table says of the shop.
type Setting struct {
	Line  int    `json:"line"`
	Name  string `json:"name"`
	Value string `json:"value"`
}
