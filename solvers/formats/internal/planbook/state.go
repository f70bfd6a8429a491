package planbook

import (
	"cmp"
	"encoding/base64"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/escala-sched/escala/solvers/formats/internal/jobtable"
	"github.com/escala-sched/escala/solvers/shop"
)

// The labels of the lines of "Shop" that record when and from what state the plan was made.
const (
	stateLabel   = "Planned from"
	nowLabel     = "Now"
	freezeLabel  = "Frozen until"
	runningLabel = "Running"    // job, step, machine, time left, time worked
	familyLabel  = "Set up for" // machine, family
)

// stateLines records a result's re-planning state and freeze.
func stateLines(result *shop.Result) [][]Cell {
	var rows [][]Cell
	if result.Now != "" {
		rows = append(rows, line(Label, nowLabel, exact(result.Now)))
	}
	if result.Freeze > 0 {
		rows = append(rows, line(Label, freezeLabel, exactNumber(result.Freeze)))
	}
	for _, step := range result.Running {
		cells := []Cell{text(step.Job), count(step.Step), text(step.Machine)}
		cells = append(cells, exactNumber(step.Remaining), exactNumber(step.Worked))
		rows = append(rows, line(Label, runningLabel, cells...))
	}
	for _, machine := range slices.Sorted(maps.Keys(result.MachineFamilies)) {
		rows = append(rows, line(Label, familyLabel, text(machine), text(result.MachineFamilies[machine])))
	}
	if rows == nil {
		return nil
	}
	return append([][]Cell{nil, heading(stateLabel)}, rows...)
}

func exactNumber(value float64) Cell { return exact(strconv.FormatFloat(value, 'f', -1, 64)) }

// readState reads a line of [stateLines], and reports whether the label is one of theirs.
func (b *Book) readState(label string, values row) (isState bool, err error) {
	switch fold(label) {
	case fold(stateLabel):
	case fold(nowLabel):
		b.state.Now = asISO(values.at(0))
		if b.state.Now != "" {
			_, err = shop.ParseTimestamp(b.state.Now)
		}
	case fold(freezeLabel):
		b.freeze, err = parsePlainNumber(freezeLabel, cmp.Or(values.at(0), "0"))
	case fold(runningLabel):
		step, stepErr := parsePlainNumber(runningLabel, cmp.Or(values.at(1), "0"))
		remaining, remainingErr := parsePlainNumber(runningLabel, values.at(3))
		worked, workedErr := parsePlainNumber(runningLabel, cmp.Or(values.at(4), "0"))
		running := shop.RunningStep{
			Job: values.at(0), Step: int(step), Machine: values.at(2), Remaining: remaining, Worked: worked,
		}
		b.state.Running, err = append(b.state.Running, running), cmp.Or(stepErr, remainingErr, workedErr)
	case fold(familyLabel):
		if b.state.MachineFamilies == nil {
			b.state.MachineFamilies = map[string]string{}
		}
		b.state.MachineFamilies[values.at(0)] = values.at(1)
	default:
		return false, nil
	}
	return true, err
}

// AttachmentName is the name of the hidden worksheet that holds a front end's own data.
const AttachmentName = "Escala attachment"

// attachmentSheet holds text as Base64, so that no spreadsheet changes it, in cells that are within Excel's limit.
func attachmentSheet(attachment string) Sheet {
	const cellByteCount = 32_000
	var rows [][]Cell
	for chunk := range slices.Chunk(base64.StdEncoding.AppendEncode(nil, []byte(attachment)), cellByteCount) {
		rows = append(rows, []Cell{text(string(chunk))})
	}
	return Sheet{Name: AttachmentName, Own: true, Hidden: true, Rows: slices.Values(rows)}
}

// readAttachment returns the text of [attachmentSheet], or "" if the sheet is damaged.
func readAttachment(sheet jobtable.Sheet) string {
	var encoded strings.Builder
	for _, cells := range sheet.Rows {
		encoded.WriteString(row(cells).at(0))
	}
	attachment, err := base64.StdEncoding.DecodeString(encoded.String())
	if err != nil {
		return ""
	}
	return string(attachment)
}
