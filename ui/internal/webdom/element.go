//go:build js && wasm

package webdom

import (
	"syscall/js"

	vugujs "github.com/vugu/vugu/js"
	"honnef.co/go/js/dom/v2"
)

// An Element is a DOM element. The zero value stands for null; see [Element.Exists].
//
// Its traversal methods shadow the library's, which return an interface. Those compare each element's constructor with
// some 70 globals, and link the methods of every element type into the module.
type Element struct{ *dom.BasicHTMLElement }

// A Box is a rectangle in CSS pixels.
type Box struct{ X, Y, Width, Height float64 }

func wrap(value js.Value) Element {
	if !value.Truthy() {
		return Element{}
	}
	return Element{&dom.BasicHTMLElement{BasicElement: &dom.BasicElement{BasicNode: &dom.BasicNode{Value: value}}}}
}

// FromVugu returns the element that Vugu passes to a vg-js-populate hook.
func FromVugu(value vugujs.Value) Element { return wrap(js.Value(value)) }

// Exists reports whether e is an element, and not null.
func (e Element) Exists() bool { return e.BasicHTMLElement != nil }

// Is reports whether e and other are the same existing element.
func (e Element) Is(other Element) bool {
	return e.Exists() && other.Exists() && e.Equal(other.Underlying())
}

// QuerySelector returns the first descendant that matches selector, or null.
func (e Element) QuerySelector(selector string) Element {
	return wrap(e.Call("querySelector", selector))
}

// QuerySelectorAll returns the descendants that match selector, in document order.
func (e Element) QuerySelectorAll(selector string) []Element {
	list := e.Call("querySelectorAll", selector)
	elements := make([]Element, list.Length())
	for i := range elements {
		elements[i] = wrap(list.Index(i))
	}
	return elements
}

// Closest returns e or its nearest ancestor that matches selector, or null.
func (e Element) Closest(selector string) Element { return wrap(e.Call("closest", selector)) }

// ParentElement returns the parent of e, or null.
func (e Element) ParentElement() Element { return wrap(e.Get("parentElement")) }

// Child returns the child element at index, or null.
func (e Element) Child(index int) Element { return wrap(e.Get("children").Index(index)) }

// Append adds child after the last child of e.
func (e Element) Append(child Element) { e.Call("append", child.Underlying()) }

// SetHidden sets the hidden attribute.
func (e Element) SetHidden(hidden bool) { e.Set("hidden", hidden) }

// SetStyle sets an inline CSS property.
func (e Element) SetStyle(property, value string) { e.Style().SetProperty(property, value, "") }

// AddClass adds name to the class list.
func (e Element) AddClass(name string) { e.Class().Add(name) }

// ClientWidth returns the inner width in CSS pixels. Like every measurement, it forces a layout.
func (e Element) ClientWidth() int { return e.Get("clientWidth").Int() }

// ClientHeight returns the inner height in CSS pixels.
func (e Element) ClientHeight() int { return e.Get("clientHeight").Int() }

// BBox returns the bounding box of an SVG element, in its own coordinates.
func (e Element) BBox() Box {
	box := dom.Rect{Value: e.Call("getBBox")}
	return Box{box.X(), box.Y(), box.Width(), box.Height()}
}

// ScrollLeft returns the horizontal scroll offset in CSS pixels.
func (e Element) ScrollLeft() float64 { return e.Get("scrollLeft").Float() }

// ScrollTop returns the vertical scroll offset in CSS pixels.
func (e Element) ScrollTop() float64 { return e.Get("scrollTop").Float() }

// ScrollTo sets both scroll offsets.
func (e Element) ScrollTo(left, top float64) { e.Call("scrollTo", left, top) }

// ScrollIntoView scrolls the ancestors of e by the minimum distance that makes it visible.
func (e Element) ScrollIntoView() { e.Call("scrollIntoView", map[string]any{"block": "nearest"}) }

// FocusWithoutScrolling focuses e, and leaves every scroll offset unchanged.
func (e Element) FocusWithoutScrolling() { e.Call("focus", map[string]any{"preventScroll": true}) }

// FocusLater focuses e in a microtask, after Go has returned to JavaScript. A synchronous focus can dispatch a change
// event, on which Vugu deadlocks while it renders or handles another event. It does nothing if e is null.
func (e Element) FocusLater() {
	if e.Exists() {
		js.Global().Call("queueMicrotask", e.Get("focus").Call("bind", e.Underlying()))
	}
}

// CapturePointer directs all further events of the pointer of event to e, until that pointer is released.
func (e Element) CapturePointer(event *dom.PointerEvent) {
	e.Call("setPointerCapture", event.PointerID())
}

// An Input is an input element, or a textarea, which has the same members for its value and selection.
type Input = *dom.HTMLInputElement

// AsInput returns e as an input or textarea.
func (e Element) AsInput() Input { return &dom.HTMLInputElement{BasicHTMLElement: e.BasicHTMLElement} }
