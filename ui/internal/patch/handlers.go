package patch

import (
	"github.com/vugu/vugu"
	"github.com/vugu/vugu/js"
)

// Middleware wraps the functions that Vugu calls from JavaScript. Each field must call its argument.
type Middleware struct {
	Event    func(handle func()) // wraps each event handler
	Populate func(handle func()) // wraps each vg-js-populate hook
}

// Apply wraps every event handler and hook in built.
func (m Middleware) Apply(built *vugu.BuildResults) { m.applyTo(built.Out.Out[0], built) }

func (m Middleware) applyTo(node *vugu.VGNode, built *vugu.BuildResults) {
	for node.IsComponent() {
		node = built.ResultFor(node.Component).Out[0]
	}
	for i, handler := range node.DOMEventHandlerSpecList {
		node.DOMEventHandlerSpecList[i].Func = func(event vugu.DOMEvent) {
			m.Event(func() { handler.Func(event) })
		}
	}
	hook := node.JSPopulateHandler
	if hook != nil {
		node.JSPopulateHandler = vugu.JSValueFunc(func(element js.Value) {
			m.Populate(func() { hook.JSValueHandle(element) })
		})
	}
	for child := node.FirstChild; child != nil; child = child.NextSibling {
		m.applyTo(child, built)
	}
}
