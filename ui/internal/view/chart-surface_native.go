//go:build !(js && wasm)

package view

import (
	"github.com/escala-sched/escala/ui/internal/state"
	"github.com/escala-sched/escala/ui/internal/webdom"
)

// Outside a browser, a surface has nothing to paint on.
type surface struct{}

func (*surface) isBusy(*state.Workspace) bool           { return false }
func (*surface) mountMarks(webdom.Element)              {}
func (*surface) paint(*state.Workspace, webdom.Element) {}
func (*surface) close()                                 {}
