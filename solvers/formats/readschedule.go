package formats

import (
	"bytes"
	"cmp"
	"fmt"
	"math"
	"strings"
	"time"

	"github.com/escala-sched/escala/internal/sheet"
	"github.com/escala-sched/escala/solvers/formats/internal/notation"
	"github.com/escala-sched/escala/solvers/shop"
)

// ReadSchedule reads result JSON, or the CSV of [WriteSchedule], also as a spreadsheet saves it
// again. From CSV, the result has operations only.
func ReadSchedule(data []byte) (*shop.Result, error) { return Options{}.ReadSchedule(data) }

func readScheduleText(data []byte, encoding string) (*shop.Result, error) {
	text, err := decodeText(data, encoding)
	if err != nil {
		return nil, err
	}
	if start := bytes.TrimSpace(text); len(start) == 0 || start[0] == '{' || start[0] == '[' {
		return shop.ParseResult(text)
	}
	rows := sheet.Open(text, "job", "machine", "start", "end")
	if rows == nil {
		return nil, shop.Errorf("", "a schedule is result JSON, or CSV under the header %s", strings.Join(scheduleHeader(), ","))
	}
	if err := rows.CheckUnique(append(scheduleHeader(), furtherColumns()...)...); err != nil {
		return nil, err
	}
	return readOperations(rows)
}

func readOperations(rows *sheet.Table) (*shop.Result, error) {
	result := &shop.Result{Format: shop.Format, Operations: []shop.Operation{}}
	for {
		more, err := rows.Next()
		switch {
		case err != nil:
			return nil, err
		case !more:
			return result, nil
		case len(result.Operations) == shop.MaxCells:
			reason := fmt.Sprintf("there are more operations than the limit of %d", shop.MaxCells)
			return nil, &shop.Error{Line: rows.Line(), Reason: reason, TooLarge: true}
		}
		op, err := readOperation(rows)
		if err != nil {
			return nil, err
		}
		result.Operations = append(result.Operations, op)
	}
}

func readOperation(row *sheet.Table) (shop.Operation, error) {
	kind := shop.Kind(strings.ToLower(strings.TrimSpace(row.Text("kind"))))
	op := shop.Operation{Kind: cmp.Or(kind, shop.KindJob), Job: row.Text("job"), Machine: row.Text("machine")}
	if op.Machine == "" {
		return op, (&shop.Error{Line: row.Line(), Field: "machine", Reason: "is missing"}).WithKind(shop.Missing)
	}
	var err error
	if op.Start, err = row.Number("start"); err != nil {
		return op, err
	}
	if op.End, err = row.Number("end"); err != nil {
		return op, err
	}
	op.Key, op.StepID, op.Family = row.Text("key"), row.Text("step_name"), row.Text("family")
	op.StartAt, op.EndAt = readDate(row.Text("start_at")), readDate(row.Text("end_at"))
	if op.Batch, err = readCount(row, "batch"); err == nil {
		op.Step, err = readCount(row, "step")
	}
	return op, err
}

// readCount returns 0 for an empty cell.
func readCount(row *sheet.Table, column string) (int, error) {
	if strings.TrimSpace(row.Text(column)) == "" {
		return 0, nil
	}
	count, err := row.Number(column)
	if err == nil && (count != math.Trunc(count) || math.Abs(count) > math.MaxInt32) {
		err = row.Errorf(column, "must be a whole number, but is %v", count)
	}
	return int(count), err
}

// readDate returns a date and time as ISO text, or "" where a spreadsheet has left its order in doubt. The numbers then serve.
func readDate(cell string) string {
	date, ok := notation.ParseDate(cell)
	if text, exists := date.ISO(date.Shows(), time.Time{}); ok && exists && date.Timed && date.Year != 0 && !date.Open {
		return text
	}
	return ""
}
