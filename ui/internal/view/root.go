package view

import (
	"github.com/vugu/vugu"

	"github.com/escala-sched/escala/ui/internal/state"
	"github.com/escala-sched/escala/ui/internal/webdom"
)

// Root is the whole page. Each screen has a wrapper of its own, so that none inherits another's elements.
type Root struct{ App *state.App }

// skip leaves the address alone, since its fragment may hold a shared instance.
func (*Root) skip(event vugu.DOMEvent) {
	event.PreventDefault()
	webdom.Root().QuerySelector("#main").Focus()
}
