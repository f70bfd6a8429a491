package formats

import (
	"github.com/escala-sched/escala/solvers/formats/reading"
	"github.com/escala-sched/escala/solvers/shop"
)

// Options say what a file does not. The zero value recognises the format by its content.
type Options struct {
	Overrides shop.Overrides

	// From is one of [Formats], for a file that its content does not give away.
	From string
	// Index picks one of several instances or worksheets, from 1. At 0, a file of several is an error that says so.
	Index int

	// Name is the file's name, by which Tables refers to it.
	Name string
	// Files are further tables of the same instance, as text or workbooks: routings, machines or changeovers.
	Files []File
	// Tables says what worksheets and files hold. A key is a name; a value is one of [reading.TableKinds].
	Tables map[string]string
	// Setups is a table of changeovers, or the JSON of the setups. It replaces any other.
	Setups []byte
	// Encoding is one of [Encodings], for text that is neither UTF-8 nor marked as UTF-16.
	Encoding string

	// Decimal is "point" or "comma": the decimal mark of a job table whose numbers do not tell.
	Decimal string
	// Dates is "dmy" or "mdy": the order of dates such as 02/03/2027, where their column does not show it.
	Dates string
	// Columns says what a job table's columns hold. A key is a header as it is written, or "#3" for
	// the third column; a value is a header of the template, such as "due" or "duration M1", or "note", or "ignore".
	// A key such as "Machines:Cost" names a column of one of several tables.
	Columns map[string]string
	// Corrections overrule a job table's reading, and Columns too.
	Corrections reading.Corrections
	// Mapping gives the role of every column, and the other decisions of an earlier reading, in place of inference.
	// Columns, Corrections and Overrides take precedence over it.
	Mapping *reading.Mapping
	// Method is the method that will solve the instance, if one was chosen. A job table that does not determine its
	// problem is read as one that the method solves.
	Method Method
	// Workbook reads the worksheets of an xlsx file. It is apart, in package xlsx, for its size;
	// without it a workbook is refused.
	Workbook func(data []byte) ([]Sheet, error)

	// Jobs is the number of jobs, for a benchmark file that does not hold it.
	Jobs int
	// Set holds the parameters of a benchmark format, such as h for "orlib-sch".
	Set map[string]string
	// SetIsShared says that Set may hold other parameters too, such as a method's. They come back as [Document.Unused].
	SetIsShared bool
	// Companion is the second file of a format that has two: the sizes of "trindade".
	Companion []byte
}

// A Method lists the problems that a solution method supports.
type Method struct {
	Name     string
	Problems []string
	// Objective is the only objective that the method serves, or "".
	Objective string
}

// A Sheet is one worksheet, with each cell as text: a number with a decimal point, and a date as 2026-12-31.
type Sheet struct {
	Name string     `json:"name"`
	Rows [][]string `json:"rows"`

	// Rows and columns count from 1.
	HiddenRows    []int `json:"hidden_rows,omitempty"`
	HiddenColumns []int `json:"hidden_columns,omitempty"`
	// Typed holds the row and column of each number that is stored as text, and whose point may set thousands apart.
	Typed [][2]int `json:"typed,omitempty"`
}

// A Document is what a file held.
type Document struct {
	Instance *shop.Instance
	Warnings []string         // what the reader assumed or left out, in plain words
	Remarks  []shop.Warning   // the same with their kinds and subjects, in the same order
	Reading  *reading.Reading // of a job table; else nil
	Mapping  *reading.Mapping // of a job table, for [Options.Mapping]; else nil

	// IsPlan says that the file is a workbook that package workbook wrote. Result is then its schedule, with its Now
	// and freeze, or nil with a warning if edits have made that unreadable. Attachment is what was stored with it.
	IsPlan     bool
	Result     *shop.Result
	Attachment string

	Unused map[string]string // what the format did not take of a shared [Options.Set]
}

// A Survey is what can be told of a file before, or without, reading it whole.
type Survey struct {
	Format  string   // one of [Formats]; empty if the content does not tell
	Choices []string // a label for each instance or worksheet, where there are several
	Problem string   // given or inferred; empty if it is not known
	// For a job table: its columns, its first rows, and how many rows of jobs it has.
	Columns []Column
	Rows    [][]string
	Count   int
	// Reading goes as far as the first doubt. Lines holds the cells of the file's first lines, to show it on.
	Reading *reading.Reading
	Lines   [][]string
	// Questions holds the open questions about the columns and rows. [Read] may add questions about cell values.
	Questions []reading.Question
}

// A Column is one column of a job table.
type Column struct {
	Header string // as it is written
	Holds  string // as a value of [Options.Columns]; empty if that is still to be settled
}
