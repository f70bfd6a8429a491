//go:build js && wasm

package browser

import (
	"strings"

	"honnef.co/go/js/dom/v2"

	"github.com/escala-sched/escala/ui/internal/webdom"
)

// ownUndo finds the fields that keep the browser's undo, since the page's history knows nothing of them.
const ownUndo = "textarea, dialog *, input:not([type=checkbox], [type=radio], [data-undoable] *)"

func watchUndoKeys(pressed func(redo bool)) {
	webdom.Listen(webdom.Window(), "keydown", func(event *dom.KeyboardEvent) {
		key := strings.ToLower(event.Key())
		command := event.CtrlKey() || event.MetaKey()
		if !command || event.AltKey() || key != "z" && key != "y" {
			return
		}
		if !event.DefaultPrevented() && !webdom.TargetOf(event).Matches(ownUndo) {
			event.PreventDefault()
			pressed(key == "y" || event.ShiftKey())
		}
	})
}
