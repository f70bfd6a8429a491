//go:build js && wasm

package browser

import (
	"strings"
	"syscall/js"
	"time"

	"honnef.co/go/js/dom/v2"

	"github.com/escala-sched/escala/ui/internal/webdom"
)

type visit struct{}

func onWindow(eventType string, listener func(dom.Event)) {
	webdom.Listen(webdom.Window(), eventType, listener)
}

func (visit) Address() (base, fragment string) {
	base, fragment, _ = strings.Cut(js.Global().Get("location").Get("href").String(), "#")
	return base, fragment
}

func (v visit) ClearFragment() {
	base, _ := v.Address()
	history().Call("replaceState", history().Get("state"), "", base)
}

func history() js.Value { return js.Global().Get("history") }

func (visit) Enter(place string) { history().Call("pushState", place, "") }

func (visit) Rename(place string) { history().Call("replaceState", place, "") }

func (visit) OnReturn(returned func(place string)) {
	onWindow("popstate", func(event dom.Event) {
		place := event.Underlying().Get("state")
		if place.Type() == js.TypeString {
			returned(place.String())
		} else {
			returned("")
		}
	})
}

func (visit) OnFragment(changed func()) { onWindow("hashchange", func(dom.Event) { changed() }) }

func (visit) After(delay time.Duration, do func()) { after(delay, do) }

func (visit) OnHide(keep func() bool) {
	onWindow("visibilitychange", func(dom.Event) { keep() })
	onWindow("pagehide", func(dom.Event) { keep() })
	onWindow("beforeunload", func(event dom.Event) {
		if keep() {
			event.PreventDefault()
		}
	})
}
