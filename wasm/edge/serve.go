//go:build js && wasm

package main

import (
	"bytes"
	"context"
	"net/http"
	"strings"
	"syscall/js"

	"github.com/escala-sched/escala/internal/jsbytes"
)

// serveRequest passes each response body to the library in one piece. Closing a streamed body would tell the
// library that the program is done, and the next response would panic.
func serveRequest(w http.ResponseWriter, r *http.Request) {
	for name, parts := range r.Header { // the library splits at every comma, even in a key or a form's boundary
		r.Header.Set(name, strings.Join(parts, ","))
	}
	ctx, cancel := context.WithCancel(r.Context())
	defer cancel()
	response := &bufferedResponse{ResponseWriter: w}
	newHandler(r).ServeHTTP(response, r.WithContext(&disconnectContext{Context: ctx, cancel: cancel}))
	body := js.Null()
	if response.body.Len() > 0 {
		body = jsbytes.ToJS(response.body.Bytes())
	}
	w.(interface{ WriteRawJSBody(js.Value) }).WriteRawJSBody(body)
}

type bufferedResponse struct {
	http.ResponseWriter
	body bytes.Buffer
}

func (b *bufferedResponse) Write(data []byte) (int, error) { return b.body.Write(data) }

// pollsPerYield makes a search yield to the event loop about every 100 ms. A yield takes about a millisecond.
const pollsPerYield = 64

// A disconnectContext is cancelled when its client disconnects. JavaScript receives that event only while Go is
// blocked, so Err, which a search polls, periodically yields to the event loop.
type disconnectContext struct {
	context.Context
	cancel    func()
	pollCount int
}

func (c *disconnectContext) Err() error {
	c.pollCount++
	if c.pollCount%pollsPerYield == 0 && awaitPromise(currentInvocation().Call("isDisconnected")).Bool() {
		c.cancel()
	}
	return c.Context.Err()
}

// awaitPromise returns the value of a promise that never rejects.
func awaitPromise(promise js.Value) js.Value {
	result := make(chan js.Value, 1)
	onFulfilled := js.FuncOf(func(_ js.Value, args []js.Value) any {
		result <- args[0]
		return nil
	})
	defer onFulfilled.Release()
	promise.Call("then", onFulfilled)
	return <-result
}
