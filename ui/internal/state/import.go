package state

import (
	"cmp"
	"errors"
	"maps"
	"slices"
	"strings"

	"github.com/escala-sched/escala/internal/textformat"
	"github.com/escala-sched/escala/solvers/formats"
	"github.com/escala-sched/escala/solvers/formats/reading"
	"github.com/escala-sched/escala/solvers/shop"
)

// The options of an import, apart from [shop.OverrideNames]. They are named as the reader's errors name them.
const (
	FromOption      = "from"
	IndexOption     = "index"
	ProblemOption   = "problem"
	EncodingOption  = "encoding"
	DecimalOption   = "decimal"
	DatesOption     = "dates"
	ColumnsOption   = "columns"
	JobsOption      = "jobs"
	TightnessOption = "set"
	CompanionOption = "sizes"
)

// An Importer takes in files and pasted cells.
type Importer struct {
	*Page
	document *Document
	editor   *Editor
	solver   *Solver
	open     func(Contents) error
	divert   func(name string, content []byte) (taken bool, err error) // a file that is another part's
	openPlan func(name string, content []byte, sheets []formats.Sheet) (opened bool)

	Import
	Dropping bool   // a file is being dragged over the page
	Pasted   string // the cells given to "Paste your jobs", until they have become jobs
}

// Import is a job table or benchmark file on its way in. Nothing that is open changes until it is confirmed.
type Import struct {
	Name, CompanionName string
	Values              map[string]string // the options, as typed
	Survey              formats.Survey
	Found               *formats.Document // nil while there is a fault
	Fault               error
	Partial             bool // only the first rows have been read
	Busy                bool // a reading is yet to come
	Refusals            int  // grows whenever a fault stops the confirmation

	Questions   []reading.Question // those that are open, and those that the user has answered
	Recalled    bool               // the corrections of an earlier table with these headers apply
	MappingName string             // of the mapping file that applies, if any

	source   *source
	headers  []string          // as they were read before any correction
	replaced []rememberedTable // the unconfirmed import that this one replaced, if it had corrections
	corrections
	pasted   bool
	intoShop bool
	back     Screen
	cancel   func() // of the reading that is yet to come
}

func (im *Importer) begin(name string, from *source) {
	back := im.Screen
	if back == ImportScreen {
		back = im.back
	}
	var replaced []rememberedTable
	if im.headers != nil && !im.isEmpty() && im.Name == name {
		replaced = []rememberedTable{{im.headers, im.corrections}}
	}
	im.stopWaiting()
	im.Import = Import{
		Name: name, Values: map[string]string{}, source: from, corrections: noCorrections(), replaced: replaced, back: back,
	}
	im.Screen, im.Notice = ImportScreen, Notice{}
}

func (im *Importer) giveUp() {
	im.stopWaiting()
	im.Import = Import{}
}

// Set changes an option, and reads again.
func (im *Importer) Set(option, text string) {
	if im.source == nil {
		return
	}
	switch option {
	case FromOption:
		clear(im.Values)
		clear(im.Options)
		fallthrough
	case IndexOption, layoutOption, headerOption: // other cells come into each place
		im.clearColumnCorrections()
		delete(im.Values, keepOption)
		delete(im.Values, skipOption)
	case ProblemOption:
		schema, _ := shop.SchemaOf(text) // without one, no field stays
		isUnsupported := func(holds string) bool {
			name, _, _ := strings.Cut(holds, " ")
			return !slices.ContainsFunc(rolesOf(schema), func(role Choice) bool { return role.Value == name })
		}
		maps.DeleteFunc(im.Columns, func(_ int, holds string) bool { return isUnsupported(holds) })
		im.Answers = slices.DeleteFunc(im.Answers, func(answer reading.Answer) bool {
			return answer.Option == columnOption && isUnsupported(answer.Role)
		})
		im.Mapping, im.MappingName = nil, "" // its roles are those of another problem
	}
	im.deleteAnswersFor(option)
	im.Values[option], im.Options[option] = text, text
	im.reread()
}

// PickCompanion asks for the second file of a format that has two.
func (im *Importer) PickCompanion() {
	from := im.source
	im.pickFile(func(name string, content []byte) error {
		if from != nil && im.source == from {
			im.CompanionName, from.companion = name, content
			im.reread()
		}
		return nil
	})
}

// SwapFiles takes each of the two files for the other.
func (im *Importer) SwapFiles() {
	if im.CompanionName != "" {
		im.Name, im.CompanionName = im.CompanionName, im.Name
		im.source.content, im.source.companion = im.source.companion, im.source.content
		im.reread()
	}
}

// Cancel goes back to where the import began.
func (im *Importer) Cancel() {
	if im.source != nil {
		im.editor.Returned = im.pasted
		im.Show(im.back)
	}
}

// Replaces reports whether confirming replaces the open instance's jobs, rather than opening another.
func (im *Importer) Replaces() bool {
	return im.pasted && im.Problem() == im.document.Instance.Problem
}

// ConfirmSoon is [Importer.Confirm], but lets the page say so first if much is left to read.
func (im *Importer) ConfirmSoon() {
	if !im.Partial {
		im.Confirm()
		return
	}
	im.later(paintPause, im.Confirm)
}

// Loading reports whether the sheets of a workbook are yet to come, so that there is no reading to confirm.
func (im *Importer) Loading() bool { return im.source != nil && im.source.loading }

// Confirm reads the whole file, and opens what it holds.
func (im *Importer) Confirm() {
	if im.source == nil || im.Loading() {
		return
	}
	shown := im.Warnings()
	if im.source.whole = true; im.Partial && !im.Busy { // the head's survey serves, unless there is a fault to show
		im.Found, im.Fault = im.parse(*im.source)
	}
	if im.Busy || im.Partial && im.Fault != nil {
		im.read()
	}
	if im.Fault != nil {
		im.Refusals++
		return
	}
	im.remember()
	name, found, pasted := im.ordersFileName(), im.Found, im.pasted
	if im.KeepsShop() {
		if err := im.takeOrders(found.Instance); err != nil {
			im.fail("Could not open "+name, err)
			return
		}
	} else if im.Replaces() {
		im.replaceJobs(found.Instance)
		im.editor.Remark = Notice{Title: "Pasted " + textformat.Count(len(found.Instance.Jobs), "job"), Detail: "Undo brings back the old ones."}
	} else if err := im.openRead(name, found.Instance); err != nil {
		im.fail("Could not open "+name, err)
		return
	}
	if pasted {
		im.Pasted, im.editor.Replacing = "", false
	}
	im.warnOfFile(name, slices.DeleteFunc(found.Warnings, func(warning string) bool { return slices.Contains(shown, clip(warning)) }))
}

// Problem is the one chosen or inferred, or "".
func (i *Import) Problem() string {
	if i.Found != nil {
		return i.Found.Instance.Problem
	}
	return i.Survey.Problem
}

// IsTable reports whether the file is read as a job table.
func (i *Import) IsTable() bool {
	return i.Format() == tableFormat || i.Format() == workbookFormat
}

// Warnings lists what the reader assumed or left out.
func (i *Import) Warnings() []string {
	if i.Found == nil {
		return nil
	}
	warnings := make([]string, len(i.Found.Warnings))
	for k, warning := range i.Found.Warnings {
		warnings[k] = clip(warning)
	}
	return warnings
}

// FaultText is the fault in words. Beside its own control, it need not name the option.
func (i *Import) FaultText() string {
	if fault, ok := errors.AsType[*shop.Error](i.Fault); ok && i.FaultAt() != "" && fault.Machine == "" {
		plain := *fault
		plain.Field = ""
		return clip(plain.Error())
	}
	return clip(i.Fault.Error())
}

// Verdict is the fault in words that stand on their own, under the label of the control that settles it.
func (i *Import) Verdict() string {
	questionCount, cellCount := len(i.OpenQuestions()), len(i.InvalidCells())
	switch {
	case questionCount > 0:
		return "Answer " + textformat.Count(questionCount, "question") + " to go on."
	case cellCount > 0:
		return "Correct " + textformat.Count(cellCount, "cell") + " in the file, and open it again."
	}
	for _, control := range i.controls() {
		if control.Option == i.FaultAt() {
			return control.Label + ": " + i.FaultText()
		}
	}
	return i.FaultText()
}

// Format is the one chosen or recognised, or "".
func (i *Import) Format() string { return cmp.Or(i.Values[FromOption], i.Survey.Format) }
