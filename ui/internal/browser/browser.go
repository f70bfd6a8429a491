//go:build js && wasm

// Package browser is the page's access to the browser that it runs in.
package browser

import (
	"syscall/js"
	"time"

	"github.com/escala-sched/escala/ui/internal/host"
	"github.com/escala-sched/escala/ui/internal/webdom"
)

// Host returns the browser as the page's state sees it.
func Host() host.Host {
	return host.Host{
		Workers: workers{}, UndoKeys: watchUndoKeys, Files: newFiles(), Storage: storage{}, Visit: visit{}, Output: output{},
		Compressor: compressor{}, Workbooks: workbooks{}, FirstResult: find("#first-result").TextContent(),
	}
}

// OncePerFrame returns a function that has draw called before the next paint: once, however often it is asked.
func OncePerFrame(draw func()) (request func()) {
	pending := false
	frame := callback(func(js.Value) {
		pending = false
		draw()
	})
	return func() {
		if !pending {
			pending = true
			js.Global().Call("requestAnimationFrame", frame)
		}
	}
}

// OnResize calls resized whenever the page's box changes, as it also does when a scroll bar appears.
func OnResize(resized func()) {
	observer := js.Global().Get("ResizeObserver").New(callback(func(js.Value) { resized() }))
	observer.Call("observe", webdom.Root().Underlying())
}

func find(selector string) webdom.Element { return webdom.Root().QuerySelector(selector) }

// callback wraps a function of one argument for JavaScript, and recovers from a panic in it.
func callback(f func(js.Value)) js.Func {
	return js.FuncOf(func(_ js.Value, args []js.Value) any {
		defer webdom.RecoverPanic()
		f(args[0])
		return nil
	})
}

// after calls do once the delay has passed, unless it is cancelled first.
func after(delay time.Duration, do func()) (cancel func()) {
	var due js.Func
	due = callback(func(js.Value) {
		due.Release()
		do()
	})
	timer := js.Global().Call("setTimeout", due, delay.Milliseconds(), nil)
	return func() {
		js.Global().Call("clearTimeout", timer)
		due.Release()
	}
}

// await calls done when a promise settles: with its value, or with the reason why it was rejected.
func await(promise js.Value, done func(js.Value, error)) {
	var resolve, reject js.Func
	settle := func(value js.Value, err error) {
		resolve.Release()
		reject.Release()
		done(value, err)
	}
	resolve = callback(func(value js.Value) { settle(value, nil) })
	reject = callback(func(reason js.Value) { settle(js.Undefined(), js.Error{Value: reason}) })
	promise.Call("then", resolve, reject)
}
