package shop

import (
	"encoding/json"
	"errors"
	"fmt"
	"strings"

	"github.com/escala-sched/escala/internal/textformat"
)

// ParseResult reads result JSON, of which only "operations" is required. Fields that it does not
// know are ignored, so that a program may add its own. The error is an [*Error].
func ParseResult(data []byte) (*Result, error) {
	document, err := parseValue(data)
	if err != nil {
		return nil, err
	}
	top, err := document.object()
	if err != nil {
		return nil, Errorf("", "a result %v", err)
	}
	if err := checkFormat(top); err != nil {
		return nil, err
	}
	list := top.get("operations")
	switch {
	case list == nil:
		return nil, Errorf("operations", "is missing; a result lists its schedule there").WithKind(Missing)
	case !list.isList():
		return nil, Errorf("operations", "%v", list.mismatch("a list in [ ]"))
	}
	var head struct {
		Result
		Operations skipped `json:"operations"`
	}
	if err := json.Unmarshal(document, &head); err != nil {
		if mistyped, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
			return nil, Errorf(strings.TrimPrefix(mistyped.Field, "Result."), "cannot be a JSON %s",
				textformat.Echo(mistyped.Value))
		}
		return nil, Errorf("", "%v", err)
	}
	result := &head.Result
	result.Operations = []Operation{}
	for item := range list.items() {
		if len(result.Operations) == MaxCells {
			return nil, tooLarge("operations", "there are more than the limit of %d", MaxCells)
		}
		op, err := decodeOperation(item)
		if err != nil {
			return nil, Errorf("operations", "operation number %d: %v", len(result.Operations)+1, err)
		}
		result.Operations = append(result.Operations, op)
	}
	return result, nil
}

// skipped stands for a JSON value that is read elsewhere.
type skipped struct{}

func (*skipped) UnmarshalJSON([]byte) error { return nil }

func decodeOperation(item value) (Operation, error) {
	fields, err := item.object()
	if err != nil {
		return Operation{}, err
	}
	for _, name := range []string{"machine", "start", "end"} {
		if fields.get(name) == nil {
			return Operation{}, fmt.Errorf("%s: is missing", name)
		}
	}
	op := Operation{Kind: KindJob}
	for _, field := range fields {
		if field.value.isNull() {
			continue
		}
		if err := op.decodeField(field); err != nil {
			return Operation{}, fmt.Errorf("%s: %w", field.key, err)
		}
	}
	return op, nil
}

func (op *Operation) decodeField(field member) (err error) {
	switch v := field.value; field.key {
	case "kind":
		var kind string
		kind, err = v.text()
		op.Kind = Kind(kind)
	case "job":
		op.Job, err = v.text()
	case "machine":
		op.Machine, err = v.text()
	case "key":
		op.Key, err = v.text()
	case "step_id":
		op.StepID, err = v.text()
	case "family":
		op.Family, err = v.text()
	case "start":
		op.Start, err = v.number()
	case "end":
		op.End, err = v.number()
	case "start_at":
		op.StartAt, err = v.text()
	case "end_at":
		op.EndAt, err = v.text()
	case "batch":
		op.Batch, err = v.integer()
	case "step":
		op.Step, err = v.integer()
	}
	return err
}
