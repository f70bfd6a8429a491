//go:build js && wasm

// Command workbook runs in a Web Worker, and reads or writes an xlsx file for the page.
package main

import (
	"bytes"
	"cmp"
	"encoding/json"
	"syscall/js"

	"github.com/escala-sched/escala/internal/jsbytes"
	"github.com/escala-sched/escala/solvers/formats/workbook"
	"github.com/escala-sched/escala/solvers/formats/xlsx"
	"github.com/escala-sched/escala/solvers/shop"
)

func main() {
	offer("escalaSheets", read)
	offer("escalaWorkbook", write)
	offer("escalaTemplate", writeTemplate)
	select {}
}

// offer defines a function that answers in bytes, or with a string that says why it cannot.
func offer(name string, answer func(args []js.Value) ([]byte, error)) {
	js.Global().Set(name, js.FuncOf(func(_ js.Value, args []js.Value) any {
		content, err := answer(args)
		if err != nil {
			return err.Error()
		}
		return jsbytes.ToJS(content)
	}))
}

func read(args []js.Value) ([]byte, error) {
	sheets, err := xlsx.Sheets(jsbytes.ToGo(args[0]))
	if err != nil {
		return nil, err
	}
	return json.Marshal(sheets)
}

// write takes the solved instance and its result as JSON. Two more arguments are optional: the JSON of
// [workbook.Options.Source], which may be empty, and the attachment.
func write(args []js.Value) ([]byte, error) {
	var options workbook.Options
	if len(args) > 2 && args[2].Length() > 0 {
		source, err := shop.ParseInstance(jsbytes.ToGo(args[2]), nil)
		if err != nil {
			return nil, err
		}
		options.Source = source
	}
	if len(args) > 3 {
		options.Attachment = string(jsbytes.ToGo(args[3]))
	}
	in, instanceErr := shop.ParseInstance(jsbytes.ToGo(args[0]), nil)
	result, resultErr := shop.ParseResult(jsbytes.ToGo(args[1]))
	if err := cmp.Or(instanceErr, resultErr); err != nil {
		return nil, err
	}
	var file bytes.Buffer
	err := options.Write(&file, in, result)
	return file.Bytes(), err
}

func writeTemplate([]js.Value) ([]byte, error) {
	var file bytes.Buffer
	err := workbook.WriteTemplate(&file)
	return file.Bytes(), err
}
