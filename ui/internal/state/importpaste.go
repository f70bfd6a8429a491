package state

import (
	"bytes"
	"encoding/json"
	"io"
	"maps"
	"slices"
	"strings"

	"github.com/escala-sched/escala/solvers/formats"
	"github.com/escala-sched/escala/solvers/formats/reading"
	"github.com/escala-sched/escala/solvers/shop"
	"github.com/escala-sched/escala/ui/internal/drafts"
)

// PasteIntoGrid takes cells that were pasted at the grid's cursor. A whole table goes through the table reader, and is
// previewed unless it replaces only placeholder jobs and is read with no question or error.
func (im *Importer) PasteIntoGrid(text string) {
	draft, cursor := im.editor.Draft, im.editor.Cursor
	isBlank := im.editor.hasPlaceholderJobs()
	if !draft.IsWholeTable(cursor, text, isBlank) {
		im.editor.Paste(text)
		return
	}
	im.ImportCells(text)
	if !isBlank || im.source == nil || im.Fault != nil {
		return
	}
	warnings := im.Warnings()
	im.Confirm()
	if im.source == nil && len(warnings) > 0 {
		im.editor.Remark.Detail = clip("Note that " + strings.Join(warnings, "; ") + ".")
	}
}

// hasBlankShop reports whether the open instance is as [Gallery.OpenBlank] made it, and so has no shop to keep.
func (im *Importer) hasBlankShop() bool {
	if !im.editor.hasPlaceholderJobs() {
		return false
	}
	blankInstance := blank(im.document.Problem.Schema)
	blankInstance.Name = im.document.Instance.Name
	open, _ := json.Marshal(im.document.Instance) // a valid instance is encodable
	expected, _ := json.Marshal(blankInstance)
	return bytes.Equal(open, expected)
}

// ImportCells previews cells from a spreadsheet as the only jobs of the open instance, whose shop they keep.
func (im *Importer) ImportCells(text string) {
	open := im.document.Instance
	im.Pasted = text
	text, err := im.editor.Draft.Headed(text)
	var settings shop.Overrides
	planned := im.document.Problem.Has(shop.Replanning) && !im.hasBlankShop()
	if err == nil && !planned {
		settings, err = formats.WriteTable(io.Discard, firstJobs(open, 1))
	}
	if err != nil {
		im.editor.Remark = Notice{Title: "Could not paste", Detail: clip(err.Error()), Failure: true}
		return
	}
	im.begin("Pasted jobs", &source{content: []byte(text)})
	if maps.Copy(im.Values, settings); planned {
		im.readFor(true)
	}
	im.pasted, im.Values[FromOption], im.Values[ProblemOption] = true, tableFormat, open.Problem
	if im.start(formats.Survey{Format: tableFormat, Problem: open.Problem}); im.Fault != nil && im.namesMachines() { // they may be others than the shop has
		delete(im.Values, "machines")
		im.read()
	}
}

// pasteAtRisk reports whether cells in the open form, or in its preview, have yet to become jobs.
func (im *Importer) pasteAtRisk() bool { return im.pasted || im.editor.Replacing && im.Pasted != "" }

func (i *Import) namesMachines() bool {
	return slices.ContainsFunc(i.Survey.Columns, func(column formats.Column) bool {
		return column.Holds == reading.Machine || strings.Contains(column.Holds, " ")
	})
}

// replaceJobs makes an import the open instance, as one step to undo.
func (im *Importer) replaceJobs(in *shop.Instance) {
	if old := im.document.Instance.Machines; !im.namesMachines() && sameGroups(in, im.document.Instance) {
		for k := range old {
			in.Machines[k].ID, in.Machines[k].Factory = old[k].ID, old[k].Factory
		}
	}
	name := im.editor.Draft.Text(drafts.Place{Part: drafts.Name})
	im.editor.edit(drafts.New(in, im.document.Problem.Schema, name), drafts.Place{Part: drafts.Cell})
	im.editor.MoveCursor(0, 0)
	im.editor.Returned = true
	im.Show(Workbench)
}

func sameGroups(a, b *shop.Instance) bool {
	return len(a.Machines) == len(b.Machines) &&
		slices.EqualFunc(a.Factories(), b.Factories(), func(f, g shop.Factory) bool { return f.Machines == g.Machines })
}
