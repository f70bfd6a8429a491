//go:build js && wasm

package webdom

import (
	"syscall/js"

	"honnef.co/go/js/dom/v2"
)

func document() js.Value { return js.Global().Get("document") }

// Window returns the window as an event target.
func Window() *dom.BasicNode { return &dom.BasicNode{Value: js.Global()} }

// Root returns the html element.
func Root() Element { return wrap(document().Get("documentElement")) }

// CreateElement returns a new element with the given tag name, outside the document.
func CreateElement(tag string) Element { return wrap(document().Call("createElement", tag)) }

// ElementAt returns the topmost element at the position of event, or null.
func ElementAt(event *dom.MouseEvent) Element {
	return wrap(document().Call("elementFromPoint", event.ClientX(), event.ClientY()))
}
