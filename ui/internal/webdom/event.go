//go:build js && wasm

package webdom

import (
	"syscall/js"

	"github.com/vugu/vugu"
	"honnef.co/go/js/dom/v2"
)

// Listen adds listener for events of eventType, and returns a function that removes it. Events that are not an E are
// ignored, such as the keydown without a key that autofill dispatches. A panic in listener is recovered.
func Listen[E dom.Event](target *dom.BasicNode, eventType string, listener func(E)) (remove func()) {
	registered := target.AddEventListener(eventType, false, func(event dom.Event) {
		defer RecoverPanic()
		if typed, ok := event.(E); ok {
			listener(typed)
		}
	})
	return func() { target.RemoveEventListener(eventType, false, registered) }
}

// TargetOf is [Target] for an event that [Listen] delivered.
func TargetOf(event dom.Event) Element { return wrap(event.Underlying().Get("target")) }

// IsPrimary reports whether event comes from the mouse, or from the first finger of a multi-touch gesture.
func IsPrimary(event *dom.PointerEvent) bool { return event.Get("isPrimary").Bool() }

// ClientPoint returns the position of event in the viewport. The library's ClientX and ClientY drop the fraction.
func ClientPoint(event *dom.MouseEvent) (x, y float64) {
	return event.Get("clientX").Float(), event.Get("clientY").Float()
}

// ClipboardText returns the plain text of a paste event.
func ClipboardText(event vugu.DOMEvent) string {
	paste := dom.ClipboardEvent{BasicEvent: &dom.BasicEvent{Value: js.Value(event.JSEvent())}}
	return paste.ClipboardData().GetData("text/plain")
}
