//go:build js && wasm

package browser

import (
	"errors"
	"syscall/js"
	"time"

	"github.com/escala-sched/escala/internal/jsbytes"
	"github.com/escala-sched/escala/ui/internal/host"
)

// workers starts Web Workers through public/js/solver.js.
type workers struct{}

func (workers) Cores() int {
	if cores := js.Global().Get("navigator").Get("hardwareConcurrency"); cores.Truthy() {
		return cores.Int()
	}
	return 1
}

func (workers) Spawn(receive func([]byte), crash func(error)) host.Worker {
	w := &worker{}
	w.receive = callback(func(message js.Value) { receive(jsbytes.ToGo(message)) })
	w.crash = callback(func(reason js.Value) {
		w.Terminate()
		crash(errors.New(reason.String()))
	})
	w.handle = js.Global().Call("escalaSpawnSolver", w.receive, w.crash)
	return w
}

func (workers) After(delay time.Duration, ring func()) (cancel func()) { return after(delay, ring) }

type worker struct {
	handle         js.Value
	receive, crash js.Func
}

func (w *worker) Post(message []byte) { w.handle.Call("post", jsbytes.ToJS(message)) }

func (w *worker) Terminate() {
	w.handle.Call("terminate")
	w.receive.Release()
	w.crash.Release()
}
