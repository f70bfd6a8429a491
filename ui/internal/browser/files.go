//go:build js && wasm

package browser

import (
	"syscall/js"
	"time"

	"honnef.co/go/js/dom/v2"

	"github.com/escala-sched/escala/internal/jsbytes"
	"github.com/escala-sched/escala/ui/internal/host"
	"github.com/escala-sched/escala/ui/internal/webdom"
)

// downloadGrace is how long the browser has to begin a download before its bytes are freed.
const downloadGrace = time.Minute

type files struct {
	input  webdom.Element
	picked func([]host.File)
}

func newFiles() *files {
	f := &files{input: webdom.CreateElement("input")}
	input := f.input.AsInput()
	input.SetType("file")
	f.input.SetHidden(true)
	webdom.Listen(input.BasicNode, "change", func(dom.Event) {
		chosen := listFiles(input.Get("files"))
		input.SetValue("") // so that the same file can be picked again
		if len(chosen) > 0 && f.picked != nil {
			f.picked(chosen)
		}
	})
	find("body").Append(f.input)
	return f
}

func (f *files) Pick(picked func(host.File)) {
	f.choose(false, func(chosen []host.File) { picked(chosen[0]) })
}

func (f *files) PickMany(picked func([]host.File)) { f.choose(true, picked) }

func (f *files) choose(many bool, picked func([]host.File)) {
	f.picked = picked
	f.input.AsInput().SetMultiple(many)
	f.input.Click()
}

func (*files) Watch(hover func(bool), dropped func([]host.File)) {
	depth := 0 // a drag enters each element before it leaves the last
	onFileDrag("dragenter", func(js.Value) {
		depth++
		hover(true)
	})
	onFileDrag("dragleave", func(js.Value) {
		depth = max(depth-1, 0)
		hover(depth > 0)
	})
	onFileDrag("dragover", func(transfer js.Value) { transfer.Set("dropEffect", "copy") })
	onFileDrag("drop", func(transfer js.Value) {
		depth = 0
		hover(false)
		dropped(listFiles(transfer.Get("files")))
	})
	// Those that came while the page was loading; see public/js/early.js.
	await(js.Global().Call("escalaEarlyFiles"), func(early js.Value, _ error) { dropped(listFiles(early)) })
}

func (*files) Save(name, mediaType string, content []byte) {
	blob := js.Global().Get("Blob").New([]any{jsbytes.ToJS(content)}, map[string]any{"type": mediaType})
	url := js.Global().Get("URL").Call("createObjectURL", blob).String()
	link := webdom.CreateElement("a")
	link.SetAttribute("href", url)
	link.SetAttribute("download", name)
	link.Click()
	time.AfterFunc(downloadGrace, func() { js.Global().Get("URL").Call("revokeObjectURL", url) })
}

// onFileDrag handles an event of a drag that carries files, which the browser would otherwise open itself.
func onFileDrag(name string, handle func(transfer js.Value)) {
	onWindow(name, func(event dom.Event) {
		transfer := event.Underlying().Get("dataTransfer")
		if transfer.Truthy() && transfer.Get("types").Call("includes", "Files").Bool() {
			event.PreventDefault()
			handle(transfer)
		}
	})
}

func listFiles(list js.Value) []host.File {
	found := make([]host.File, list.Length())
	for i := range found {
		file := list.Index(i)
		found[i] = host.File{
			Name: file.Get("name").String(),
			Size: int64(file.Get("size").Float()),
			Read: func(done func([]byte, error)) { read(file, done) },
		}
	}
	return found
}

func read(file js.Value, done func([]byte, error)) {
	await(file.Call("arrayBuffer"), func(buffer js.Value, err error) {
		if err != nil {
			done(nil, err)
			return
		}
		done(jsbytes.ToGo(js.Global().Get("Uint8Array").New(buffer)), nil)
	})
}
