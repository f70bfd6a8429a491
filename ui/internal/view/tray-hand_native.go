//go:build !(js && wasm)

package view

import (
	"github.com/vugu/vugu"

	"github.com/escala-sched/escala/ui/internal/webdom"
)

// Outside a browser, there is no pointer to follow.
type trayHand struct{}

func (*trayHand) mount(*surface, webdom.Element) {}
func (*trayHand) mountGhost(webdom.Element)      {}
func (*trayHand) justDragged(vugu.DOMEvent) bool { return false }
func (*trayHand) close()                         {}
