// Package webdom is the page's DOM layer. It adapts honnef.co/go/js/dom/v2 to Vugu, adds the DOM members that the
// library lacks, and recovers from panics in event listeners.
//
// The library compiles only to WebAssembly. The native build declares the subset that the views call, so that package
// prerender can compile them; it runs no event handler and no vg-js-populate hook.
package webdom

import "github.com/vugu/vugu"

// Target returns the innermost element that event was dispatched to, which may be a descendant of [CurrentTarget].
func Target(event vugu.DOMEvent) Element { return FromVugu(event.JSEventTarget()) }

// CurrentTarget returns the element whose handler is running.
func CurrentTarget(event vugu.DOMEvent) Element { return FromVugu(event.JSEventCurrentTarget()) }
