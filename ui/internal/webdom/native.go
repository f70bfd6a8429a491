//go:build !(js && wasm)

package webdom

import (
	"github.com/vugu/vugu"
	"github.com/vugu/vugu/js"
)

// An Element is always null in the native build. Its methods are documented in element.go and in dom/v2.
type Element struct{ elementMethods }

type elementMethods interface {
	AddClass(name string)
	AsInput() Input
	Child(index int) Element
	ClientHeight() int
	ClientWidth() int
	Closest(selector string) Element
	Exists() bool
	Focus()
	FocusLater()
	FocusWithoutScrolling()
	GetAttribute(name string) string
	HasChildNodes() bool
	Matches(selector string) bool
	ParentElement() Element
	QuerySelector(selector string) Element
	ScrollIntoView()
	ScrollLeft() float64
	ScrollTo(left, top float64)
	ScrollTop() float64
	SetInnerHTML(markup string)
	SetStyle(property, value string)
}

// Input is the subset of dom.HTMLInputElement that the views call.
type Input interface {
	Select()
	SelectionEnd() int
	SelectionStart() int
	SetSelectionRange(start, end int, direction string)
	SetValue(value string)
	Type() string
	Value() string
}

// FromVugu returns null.
func FromVugu(js.Value) Element { return Element{} }

// Root returns null.
func Root() Element { return Element{} }

// ClipboardText returns the empty string.
func ClipboardText(vugu.DOMEvent) string { return "" }
