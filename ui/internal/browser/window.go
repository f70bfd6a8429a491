//go:build js && wasm

package browser

import (
	"syscall/js"

	"github.com/escala-sched/escala/ui/internal/webdom"
)

// WithoutEval runs f while eval does nothing. Vugu's renderer evals its helper script, which the
// Content-Security-Policy forbids; the page has loaded that script as build/vugu.js instead.
func WithoutEval(f func()) {
	eval, nothing := js.Global().Get("eval"), callback(func(js.Value) {})
	defer nothing.Release()
	defer js.Global().Set("eval", eval)
	js.Global().Set("eval", nothing)
	f()
}

// ClearMountPoint empties the element that Vugu renders into.
func ClearMountPoint() { find("#app").SetTextContent("") }

// SetTitle names the browser's tab.
func SetTitle(title string) {
	element := find("head > title")
	if element.TextContent() != title {
		element.SetTextContent(title)
	}
}

// Arrive does what loading a page would: it scrolls to the top, and starts the keyboard at the heading.
// A screen that has placed the focus itself is left alone.
func Arrive() {
	if find("main :is(input, textarea):focus").Exists() {
		return
	}
	start := find("main h1[tabindex]")
	if !start.Exists() {
		start = find("main")
	}
	start.Focus()
	webdom.Root().ScrollTo(0, 0)
}

// AfterPaint returns a function to call within an animation frame: f then runs once that frame is painted.
func AfterPaint(f func()) (request func()) {
	task := callback(func(js.Value) { f() })
	return func() { js.Global().Call("setTimeout", task, 0, nil) }
}
