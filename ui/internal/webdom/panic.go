//go:build js && wasm

package webdom

import (
	"fmt"
	"runtime/debug"
	"syscall/js"
)

// RecoverPanic recovers from a panic and reports it. Defer it in every function that JavaScript calls: an unrecovered
// panic exits the Go program, with any unsaved state.
func RecoverPanic() {
	cause := recover()
	if cause != nil {
		ReportFailure(cause)
	}
}

// ReportFailure logs cause with a stack trace, and shows the banner of public/js/banner.js. The banner is outside
// Vugu's tree, since rendering may be what failed.
func ReportFailure(cause any) {
	js.Global().Call("escalaReportFailure", fmt.Sprint(cause), string(debug.Stack()))
}
