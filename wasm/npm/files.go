//go:build js && wasm

package main

import (
	"bytes"
	"cmp"
	"encoding/json"
	"slices"

	"github.com/escala-sched/escala/solvers"
	"github.com/escala-sched/escala/solvers/formats"
	"github.com/escala-sched/escala/solvers/formats/reading"
	"github.com/escala-sched/escala/solvers/shop"
	"github.com/escala-sched/escala/ui/gantt"
)

// parseInstanceAt reads instance JSON. now is the time of a re-plan, or empty; see [formats.ReadAt].
func parseInstanceAt(data []byte, now string) (*shop.Instance, error) {
	document, err := formats.ReadAt(data, formats.Options{From: "json"}, now)
	if err != nil {
		return nil, err
	}
	return document.Instance, nil
}

// schedule reads the files of a call that takes an instance and a result.
func (c call) schedule() (*shop.Instance, *shop.Result, error) {
	result, resultErr := formats.ReadSchedule(c.files[1])
	in, err := parseInstanceAt(c.files[0], cmp.Or(result, &shop.Result{}).Now)
	if err != nil {
		return nil, nil, err
	}
	if resultErr != nil {
		return nil, nil, shop.Errorf("result", "%v", resultErr)
	}
	return in, result, nil
}

func check(c call) ([]byte, error) {
	in, result, err := c.schedule()
	if err != nil {
		return nil, err
	}
	verdict, err := solvers.CheckResult(in, result)
	if err != nil {
		return nil, err
	}
	return json.Marshal(verdict)
}

func draw(c call) ([]byte, error) {
	var options gantt.Options
	in, result, err := c.schedule()
	if err := cmp.Or(decode(c, &options), err); err != nil {
		return nil, err
	}
	if in, err = solvers.InstanceOf(in, result); err != nil {
		return nil, err
	}
	return []byte(gantt.Render(in, result.Operations, options)), nil
}

// readOptions are those of [formats.Read], with a description of the call's files.
type readOptions struct {
	formats.Options
	FileNames     []string // of the further tables
	HasSetupsFile bool
	// CorrectionTexts holds the values of [reading.CorrectionFields], by name.
	CorrectionTexts map[string]string
	MethodName      string
}

// read takes these files in order: the instance, the further tables, the table of changeovers if there is one, and
// then the sheets of each zip archive among those, as JSON.
func read(c call) ([]byte, error) {
	var given readOptions
	if err := decode(c, &given); err != nil {
		return nil, err
	}
	options, inputCount := given.Options, 1+len(given.FileNames)
	for i, name := range given.FileNames {
		options.Files = append(options.Files, formats.File{Name: name, Data: c.files[1+i]})
	}
	if given.HasSetupsFile {
		options.Setups = append([]byte{}, c.files[inputCount]...)
		inputCount++
	}
	archives := slices.DeleteFunc(slices.Clone(c.files[:inputCount]), func(file []byte) bool {
		return !bytes.HasPrefix(file, []byte("PK\x03\x04"))
	})
	var err error
	options.Corrections, err = reading.ParseCorrections(func(name string) string { return given.CorrectionTexts[name] })
	if err != nil {
		return nil, err
	}
	options.Method.Name = given.MethodName
	options.Method.Problems, options.Method.Objective = solvers.MethodScope(given.MethodName)
	options.Name = "instance"
	options.Workbook = func(data []byte) (sheets []formats.Sheet, err error) {
		index := slices.IndexFunc(archives, func(file []byte) bool { return bytes.Equal(file, data) })
		if index < 0 {
			return nil, shop.Errorf("from", "is xlsx, but the file is not a workbook")
		}
		err = json.Unmarshal(c.files[inputCount+index], &sheets)
		return sheets, err
	}
	document, err := formats.Read(c.files[0], options)
	if err != nil {
		return nil, err
	}
	if err := solvers.Validate(document.Instance); err != nil {
		return nil, err
	}
	return json.Marshal(struct {
		Instance *shop.Instance   `json:"instance"`
		Warnings []string         `json:"warnings,omitempty"`
		Mapping  *reading.Mapping `json:"mapping,omitempty"`
	}{document.Instance, document.Warnings, document.Mapping})
}
