//go:build js && wasm

package browser

import (
	"encoding/json"
	"errors"
	"syscall/js"

	"github.com/escala-sched/escala/internal/jsbytes"
	"github.com/escala-sched/escala/solvers/formats"
	"github.com/escala-sched/escala/ui/internal/host"
)

// workbooks reads and writes xlsx files through public/js/workbook.js.
type workbooks struct{}

func (workbooks) Read(content []byte, done func([]formats.Sheet, error)) {
	awaitBytes(js.Global().Call("escalaReadWorkbook", jsbytes.ToJS(content)), func(answer []byte, err error) {
		var sheets []formats.Sheet
		if err == nil {
			err = json.Unmarshal(answer, &sheets)
		}
		done(sheets, err)
	})
}

func (workbooks) Write(plan host.Plan, done func([]byte, error)) {
	solved, result := jsbytes.ToJS(plan.Solved), jsbytes.ToJS(plan.Result)
	source, attachment := jsbytes.ToJS(plan.Source), jsbytes.ToJS(plan.Attachment)
	awaitBytes(js.Global().Call("escalaWriteWorkbook", solved, result, source, attachment), done)
}

func (workbooks) WriteTemplate(done func([]byte, error)) {
	awaitBytes(js.Global().Call("escalaWriteTemplate"), done)
}

// awaitBytes takes a string for the reason why there are none.
func awaitBytes(promise js.Value, done func([]byte, error)) {
	await(promise, func(answer js.Value, err error) {
		switch {
		case err != nil:
			done(nil, err)
		case answer.Type() == js.TypeString:
			done(nil, errors.New(answer.String()))
		default:
			done(jsbytes.ToGo(answer), nil)
		}
	})
}
