package state

import (
	"bytes"
	"errors"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/escala-sched/escala/solvers"
	"github.com/escala-sched/escala/solvers/formats"
	"github.com/escala-sched/escala/solvers/shop"
)

const (
	// headBytes and headCells are about what can be read between two keystrokes.
	headBytes = 64 << 10
	headCells = 10_000
	// typingPause is how long more than that waits for the next change.
	typingPause = 400 * time.Millisecond
	// paintPause is a few frames.
	paintPause = 60 * time.Millisecond
)

// A source is what an import reads.
type source struct {
	content, companion []byte
	moreFiles          []formats.File // further tables of the same instance
	workbooks          []workbookFile // those among content and moreFiles
	loading            bool           // the sheets are yet to come
	whole              bool           // a head would not show the fault that is being settled
}

// A workbookFile is an xlsx file with its worksheets, which a Web Worker parses.
type workbookFile struct {
	formats.File
	sheets []formats.Sheet
}

// head returns a long table's first rows, and whether that leaves any out. It cuts none of several files, since a join
// needs every row.
func (s source) head() (source, bool) {
	if len(s.moreFiles) > 0 {
		return s, false
	}
	if s.workbooks == nil {
		if len(s.content) <= headBytes {
			return s, false
		}
		end := bytes.LastIndexByte(s.content[:headBytes], '\n') + 1
		if end == 0 {
			return s, false
		}
		if end%2 == 1 && s.content[end] == 0 { // the other half of a line end in UTF-16
			end++
		}
		s.content = s.content[:end]
		return s, true
	}
	cut := false
	sheets := slices.Clone(s.workbooks[0].sheets)
	s.workbooks = []workbookFile{{s.workbooks[0].File, sheets}}
	for k, worksheet := range sheets {
		cells := 0
		for r, row := range worksheet.Rows {
			if cells += len(row); cells > headCells && r > previewRows {
				sheets[k].Rows, cut = worksheet.Rows[:r], true
				break
			}
		}
	}
	return s, cut
}

// sheetsOf is [formats.Options.Workbook] for the files of the source.
func (s source) sheetsOf(data []byte) ([]formats.Sheet, error) {
	for _, workbook := range s.workbooks {
		if bytes.Equal(workbook.Data, data) {
			return workbook.sheets, nil
		}
	}
	return nil, errors.New("the workbook has not been loaded")
}

// byteCount returns the total size of the source's tables.
func (s source) byteCount() int {
	count := len(s.content)
	for _, file := range s.moreFiles {
		count += len(file.Data)
	}
	return count
}

// reread reads at once where that is quick, and otherwise once the changes pause.
func (im *Importer) reread() {
	from := im.source
	_, long := from.head()
	switch {
	case from.loading:
	case from.byteCount() <= headBytes && !long, im.Partial:
		im.read()
	default:
		im.later(typingPause, im.read)
	}
}

// later is busy until the pause is over, and then reads, unless something else has come between.
func (im *Importer) later(pause time.Duration, read func()) {
	from := im.source
	im.stopWaiting()
	im.Busy = true
	im.cancel = im.host.Workers.After(pause, func() {
		if im.source == from {
			im.Busy, im.cancel = false, nil
			read()
			im.changed()
		}
	})
}

func (i *Import) stopWaiting() {
	if i.cancel != nil {
		i.cancel()
	}
	i.Busy, i.cancel = false, nil
}

// start reads for the first time, knowing what the content tells.
func (i *Import) start(survey formats.Survey) {
	i.Survey = survey
	i.read()
}

// read surveys and reads the source; of a long table, only its head until the import is confirmed.
func (i *Import) read() {
	i.stopWaiting()
	from := *i.source
	if i.Partial = false; i.IsTable() && !from.whole {
		from, i.Partial = from.head()
	}
	i.inspect(from)
	i.Found, i.Fault = i.parse(from)
	if i.FaultAt() == IndexOption && i.Values[IndexOption] == "" && i.readingError() == nil { // the preview shows which it is
		i.Values[IndexOption] = "1"
		i.read()
	}
	if i.Partial && i.needsAllRows() {
		i.source.whole = true
		i.read()
	}
	i.updateQuestions()
}

// needsAllRows reports whether the reading of a table's head has a doubt that a later row may resolve.
func (i *Import) needsAllRows() bool {
	if len(i.Tables()) > 0 { // an order's routing may lie past the head
		return true
	}
	return i.FaultAt() == DecimalOption || i.asksFor(DecimalOption) || i.asksFor(DatesOption)
}

// readFirst reads a new table, with any corrections of an earlier one, and for the open shop if it names that shop.
func (im *Importer) readFirst() {
	im.read()
	if from := im.source; im.Found != nil && im.Found.IsPlan && len(from.workbooks) == 1 && len(from.moreFiles) == 0 {
		if im.openPlan(im.Name, from.content, from.workbooks[0].sheets) {
			return
		}
	}
	im.recall()
	im.expectOrders()
}

func (i *Import) inspect(from source) {
	options, _ := i.options() // parse reports the fault
	options.Workbook = from.sheetsOf
	i.Survey = formats.Inspect(from.content, options)
}

func (i *Import) parse(from source) (*formats.Document, error) {
	options, err := i.options()
	if err != nil {
		return nil, err
	}
	options.Workbook = from.sheetsOf
	found, err := formats.Read(from.content, options)
	if err == nil {
		err = solvers.Validate(found.Instance)
	}
	if err != nil {
		return nil, err
	}
	return found, nil
}

// FaultAt names the option whose control settles the fault, or is "".
func (i *Import) FaultAt() string {
	fault, ok := errors.AsType[*shop.Error](i.Fault)
	if !ok {
		return ""
	}
	named := func(control Control) bool { return control.Option == fault.Field }
	ofJob := fault.Row > 0 || fault.Job != "" || fault.Line > 0 // "due" names a column too
	switch {
	case fault.Field == ColumnsOption && len(i.Survey.Columns) > 0,
		slices.ContainsFunc(i.FileControls(nil), named),
		slices.ContainsFunc(i.ShopControls(), named) && !ofJob:
		return fault.Field
	}
	return ""
}

// importTables shows the import at once, since the reader of workbooks may first have to load.
func (im *Importer) importTables(name string, from *source) {
	im.begin(name, from)
	im.Survey.Format, im.Busy, from.loading = tableFormat, true, true
	if len(from.workbooks) > 0 && from.workbooks[0].Name == name {
		im.Survey.Format = workbookFormat
	}
	im.loadWorkbooks(0)
}

// loadWorkbooks parses the source's workbooks from index on, one at a time, and then reads the source.
func (im *Importer) loadWorkbooks(index int) {
	from := im.source
	if index == len(from.workbooks) {
		from.loading = false
		im.readFirst()
		return
	}
	workbook := &from.workbooks[index]
	im.host.Workbooks.Read(workbook.Data, func(sheets []formats.Sheet, err error) {
		switch {
		case im.source != from:
			return
		case err != nil:
			im.Cancel()
			im.fail("Could not open "+workbook.Name, err)
		default:
			workbook.sheets = sheets
			im.loadWorkbooks(index + 1)
		}
		im.changed()
	})
}

// options leaves out what was typed into controls that are no longer shown.
func (i *Import) options() (formats.Options, error) {
	options := formats.Options{
		Name: i.Name, Files: i.source.moreFiles, Encoding: i.Values[EncodingOption],
		From: i.Values[FromOption], Decimal: i.Values[DecimalOption], Dates: i.Values[DatesOption],
		Companion: i.source.companion, Overrides: shop.Overrides{ProblemOption: i.Values[ProblemOption]},
	}
	options.Index, _ = strconv.Atoi(i.Values[IndexOption]) // 0 until one is chosen
	err := i.correct(&options)
	for _, control := range i.ShopControls() {
		switch text := strings.TrimSpace(i.Values[control.Option]); {
		case text == "":
		case control.Option == JobsOption:
			options.Jobs, err = parseCount(JobsOption, text)
		case control.Option == TightnessOption:
			options.Set = map[string]string{"h": text}
		default:
			options.Overrides[control.Option] = text
		}
	}
	for _, answer := range i.Answers {
		if err == nil {
			options, err = options.WithAnswer(answer)
		}
	}
	return options, err
}
