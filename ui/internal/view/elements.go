package view

import (
	"strconv"
	"unicode/utf16"

	"github.com/vugu/vugu"
	"github.com/vugu/vugu/js"

	"github.com/escala-sched/escala/ui/internal/webdom"
)

// typed returns the text of the field that an event came from.
func typed(event vugu.DOMEvent) string { return event.PropString("target", "value") }

// fillField binds a field whose text may be too long for Vugu's buffer.
func fillField(field webdom.Element, text string) {
	input := field.AsInput()
	if input.Value() != text {
		input.SetValue(text)
	}
}

// chosenIndex returns the value of a list whose values are indexes.
func chosenIndex(event vugu.DOMEvent) int {
	index, _ := strconv.Atoi(typed(event))
	return index
}

func checked(event vugu.DOMEvent) bool { return event.PropBool("target", "checked") }

// element converts the value that Vugu passes to a vg-js-populate hook.
func element(value js.Value) webdom.Element { return webdom.FromVugu(value) }

// selectText selects all text of the field whose handler is running.
func selectText(event vugu.DOMEvent) { webdom.CurrentTarget(event).AsInput().Select() }

// focusSibling focuses the element at index among the siblings of the one whose handler is running. The event's target
// would be the wrong origin: a tap lands on a span inside a button.
func focusSibling(event vugu.DOMEvent, index int) {
	webdom.CurrentTarget(event).ParentElement().Child(index).Focus()
}

// focusWithin focuses the first match of selector inside the nearest ancestor that matches container. Use it in the
// handler of a button that the next render removes.
func focusWithin(event vugu.DOMEvent, container, selector string) {
	webdom.CurrentTarget(event).Closest(container).QuerySelector(selector).FocusLater()
}

// countUTF16 returns the length of text as JavaScript counts it, which is the unit of a selection's offsets.
func countUTF16(text string) int { return len(utf16.Encode([]rune(text))) }

// An easel paints markup past Vugu, and only when its subject or its width has changed.
type easel[Subject comparable] struct {
	subject Subject
	width   int
}

func (e *easel[Subject]) paint(canvas webdom.Element, subject Subject, draw func(width int) string) {
	next := easel[Subject]{subject, canvas.ClientWidth()}
	if next != *e || !canvas.HasChildNodes() {
		*e = next
		canvas.SetInnerHTML(draw(next.width))
	}
}
