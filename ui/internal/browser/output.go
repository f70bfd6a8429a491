//go:build js && wasm

package browser

import (
	"errors"
	"syscall/js"

	"honnef.co/go/js/dom/v2"

	"github.com/escala-sched/escala/ui/internal/webdom"
)

// A picture has two pixels to the point, unless a side would pass what every browser's canvas holds.
const (
	pixelDensity = 2
	maxSide      = 8192
)

type output struct{}

func (output) Copy(text string, done func(error)) {
	clipboard := js.Global().Get("navigator").Get("clipboard")
	if !clipboard.Truthy() { // as on a host without HTTPS
		after(0, func() { done(errors.ErrUnsupported) })
		return
	}
	await(clipboard.Call("writeText", text), func(_ js.Value, err error) { done(err) })
}

func (o output) CopyLater(done func(error)) (give func(text string)) {
	clipboard, item := js.Global().Get("navigator").Get("clipboard"), js.Global().Get("ClipboardItem")
	if !clipboard.Truthy() || !item.Truthy() { // a browser without it allows a late copy
		return func(text string) {
			if text != "" {
				o.Copy(text, done)
			}
		}
	}
	executor := js.FuncOf(func(_ js.Value, settle []js.Value) any {
		give = func(text string) {
			if text == "" {
				settle[1].Invoke()
			} else {
				settle[0].Invoke(js.Global().Get("Blob").New([]any{text}, map[string]any{"type": "text/plain"}))
			}
		}
		return nil
	})
	defer executor.Release()
	text := js.Global().Get("Promise").New(executor)
	await(text, func(js.Value, error) {}) // so that a refusal is no unhandled one
	await(clipboard.Call("write", []any{item.New(map[string]any{"text/plain": text})}), func(_ js.Value, err error) { done(err) })
	return give
}

func (output) Rasterise(svg string, done func([]byte, error)) {
	urls := js.Global().Get("URL")
	url := urls.Call("createObjectURL", js.Global().Get("Blob").New([]any{svg}, map[string]any{"type": "image/svg+xml"}))
	image := js.Global().Get("Image").New()
	image.Set("src", url)
	await(image.Call("decode"), func(_ js.Value, err error) {
		defer urls.Call("revokeObjectURL", url)
		if err != nil {
			done(nil, err)
			return
		}
		width, height := image.Get("width").Float(), image.Get("height").Float()
		scale := min(pixelDensity, maxSide/max(width, height))
		canvas := js.Global().Get("OffscreenCanvas").New(width*scale, height*scale)
		canvas.Call("getContext", "2d").Call("drawImage", image, 0, 0, width*scale, height*scale)
		await(canvas.Call("convertToBlob"), func(png js.Value, err error) {
			if err != nil {
				done(nil, err)
				return
			}
			read(png, done)
		})
	})
}

// Print waits its turn, since the dialogue blocks and calls back.
func (output) Print() {
	js.Global().Call("setTimeout", js.Global().Get("print").Call("bind", js.Global()))
}

func (output) OnPrint(sheet func() string) {
	container := webdom.CreateElement("div")
	container.SetClass("print-sheet")
	find("body").Append(container)
	onWindow("beforeprint", func(dom.Event) { container.SetInnerHTML(sheet()) })
	onWindow("afterprint", func(dom.Event) { container.SetInnerHTML("") })
}
