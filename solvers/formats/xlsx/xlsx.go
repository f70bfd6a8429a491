// Package xlsx reads the worksheets of an Excel workbook, for [formats.Options.Workbook].
//
// The parts are read here, because Excelize's row iterator tells neither a cell's type nor its format,
// its other calls load a whole worksheet, and it looks for the styles at a fixed path.
package xlsx

import (
	"bytes"
	"errors"
	"fmt"

	"github.com/escala-sched/escala/internal/textformat"
	"github.com/escala-sched/escala/solvers/formats"
	"github.com/escala-sched/escala/solvers/shop"
)

// The limits of a workbook. Those on cells and text hold for its visible worksheets together.
const (
	maxUnpacked = 256 << 20
	maxRatio    = 100     // of unpacked to packed bytes; spreadsheets save at 5 to 30
	anyRatio    = 4 << 20 // unpacked bytes that may be packed at any ratio
	maxRow      = shop.MaxJobs + 10_000
	maxCells    = shop.MaxCells + 1_000_000
	maxGaps     = 2_000_000 // empty cells and rows before a value
	maxStrings  = 2_000_000
	maxText     = 64 << 20
)

var errDamaged = errors.New("the workbook is damaged or cut short; open it in a spreadsheet program and save it again as .xlsx")

// Sheets returns the visible worksheets that hold anything, and the attachment of a plan workbook, with rows and
// cells in their places, hidden ones too.
// A cell gives its stored value, not its rounded display: 1.25, 5%, 007, 90 minutes,
// 2026-12-31, 08:30:00 or #DIV/0!; a formula that nothing has calculated gives #UNCALCULATED!. A fault is a [*shop.Error].
func Sheets(data []byte) ([]formats.Sheet, error) {
	sheets, err := read(data)
	if _, worded := errors.AsType[*shop.Error](err); err != nil && !worded {
		return nil, refuse("%v", errDamaged)
	}
	return sheets, err
}

func read(data []byte) ([]formats.Sheet, error) {
	if bytes.HasPrefix(data, []byte("\xd0\xcf\x11\xe0")) { // the container of both
		return nil, refuse("the workbook is protected by a password, or is an old .xls file; save it as .xlsx without a password")
	}
	book, err := openBook(data)
	if err != nil {
		return nil, err
	}
	var sheets []formats.Sheet
	for _, tab := range book.tabs {
		sheet, err := book.readSheet(tab)
		if err != nil {
			return nil, tab.blame(err)
		}
		if len(sheet.Rows) > 0 {
			sheets = append(sheets, sheet)
		}
	}
	if len(sheets) == 0 {
		return nil, refuse("the workbook's visible worksheets are empty; if the jobs are on a hidden one, unhide it")
	}
	return sheets, nil
}

// blame puts the worksheet's name before the reason of a fault.
func (t tab) blame(err error) error {
	if fault, worded := errors.AsType[*shop.Error](err); worded {
		fault.Reason = "worksheet " + textformat.Quote(t.name) + ": " + fault.Reason
	}
	return err
}

func refuse(format string, args ...any) error { return shop.Errorf("", format, args...) }

func tooLarge(format string, args ...any) error {
	return &shop.Error{Reason: fmt.Sprintf(format, args...), TooLarge: true}
}

func tooManyRows(place string) error {
	return tooLarge("cell %s is past the limit of %d rows", place, maxRow)
}

func tooManyCells(place string) error {
	return tooLarge("cell %s is past the limit of %d cells", place, maxCells)
}

func tooManyGaps(place string) error {
	return tooLarge("more than the limit of %d empty cells stand before cell %s; clear what lies far from the table", maxGaps, place)
}

func tooLongCell() error { return tooLarge("a cell is longer than the limit of %d MiB", maxToken>>20) }

func tooMuchText() error {
	return tooLarge("there is more text than the limit of %d MiB or %d different texts", maxText>>20, maxStrings)
}
