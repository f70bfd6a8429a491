//go:build js && wasm

package browser

import (
	"math"
	"syscall/js"

	"github.com/escala-sched/escala/internal/jsbytes"
	"github.com/escala-sched/escala/ui/internal/host"
)

// sip is how much a stream is fed at once. It unpacks all that it is fed, up to a thousandfold.
const sip = 1024

type compressor struct{}

func (compressor) Deflate(data []byte, done func([]byte, error)) {
	transform("CompressionStream", data, math.MaxInt, done)
}

func (compressor) Inflate(data []byte, limit int, done func([]byte, error)) {
	transform("DecompressionStream", data, limit, done)
}

func transform(class string, data []byte, limit int, done func([]byte, error)) {
	stream := js.Global().Get(class).New("deflate")
	feed(stream.Get("writable").Call("getWriter"), data)
	reader := stream.Get("readable").Call("getReader")
	var all []byte
	var receive func(js.Value, error)
	receive = func(chunk js.Value, err error) {
		if err != nil || chunk.Get("done").Bool() {
			done(all, err)
			return
		}
		if all = append(all, jsbytes.ToGo(chunk.Get("value"))...); len(all) > limit {
			await(reader.Call("cancel"), func(js.Value, error) {})
			done(nil, host.ErrPastLimit)
			return
		}
		await(reader.Call("read"), receive)
	}
	await(reader.Call("read"), receive)
}

// feed writes as fast as the stream is read. Its reader hears of any failure.
func feed(writer js.Value, data []byte) {
	if len(data) == 0 {
		await(writer.Call("close"), func(js.Value, error) {})
		return
	}
	n := min(len(data), sip)
	await(writer.Call("write", jsbytes.ToJS(data[:n])), func(_ js.Value, err error) {
		if err == nil {
			feed(writer, data[n:])
		}
	})
}
