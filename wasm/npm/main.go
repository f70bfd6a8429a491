//go:build js && wasm

// Command npm is the WebAssembly of the JavaScript package. It answers one call at a time, in JSON.
package main

import (
	"encoding/json"
	"errors"
	"syscall/js"

	"github.com/escala-sched/escala/internal/jsbytes"
	"github.com/escala-sched/escala/solvers/formats/reading"
	"github.com/escala-sched/escala/solvers/shop"
)

// A call is one request. Its report function tells the caller of progress, and returns whether to go on.
type call struct {
	options []byte
	files   [][]byte
	report  func(progress []byte) bool
}

var functions = map[string]func(call) ([]byte, error){"solve": solve, "merge": merge, "check": check, "read": read, "gantt": draw}

func main() {
	// escalaCall(name, options, files, report, settle) returns at once, since a callback could not wait for report's promise.
	js.Global().Set("escalaCall", js.FuncOf(func(_ js.Value, args []js.Value) any {
		c := call{options: []byte(args[1].String())}
		for i := range args[2].Length() {
			c.files = append(c.files, jsbytes.ToGo(args[2].Index(i)))
		}
		c.report = func(progress []byte) bool { return jsbytes.Await(args[3].Invoke(string(progress))).Truthy() }
		go func() {
			answer, err := functions[args[0].String()](c)
			args[4].Invoke(string(answer), faultOf(err))
		}()
		return nil
	}))
	select {}
}

// faultOf returns an error as JSON, with its kind and place as the API names them, or nothing.
func faultOf(err error) string {
	if err == nil {
		return ""
	}
	place, ok := errors.AsType[*shop.Error](err)
	if !ok {
		place = &shop.Error{}
	}
	text, _ := json.Marshal(struct { // text and whole numbers always marshal
		Message string         `json:"message"`
		Kind    shop.ErrorKind `json:"kind"`
		Field   string         `json:"field,omitempty"`
		Job     string         `json:"job,omitempty"`
		Machine string         `json:"machine,omitempty"`
		Row     int            `json:"row,omitempty"`
		Line    int            `json:"line,omitempty"`
		Column  int            `json:"column,omitempty"`
		reading.Details
	}{err.Error(), place.Kind(), place.Field, place.Job, place.Machine, place.Row, place.Line, place.Column, reading.DetailsOf(err)})
	return string(text)
}

// decode fills in the options, and names one of the wrong type.
func decode[T any](c call, options *T) error {
	err := json.Unmarshal(c.options, options)
	if wrong, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
		return shop.Errorf(wrong.Field, "cannot be this %s", wrong.Value)
	}
	return err
}
