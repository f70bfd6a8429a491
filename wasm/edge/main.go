//go:build js && wasm

// Edge is the Go half of the Cloudflare Worker: the API's handler, served by syumai/workers from one
// long-lived program. worker.js gives it one request, or one slice of a run, at a time.
package main

import (
	"cmp"
	"encoding/json"
	"log"
	"net/http"
	"runtime/debug"
	"syscall/js"

	"github.com/syumai/workers"
	"github.com/syumai/workers/cloudflare"
	"github.com/syumai/workers/cloudflare/queues"

	"github.com/escala-sched/escala/api"
	"github.com/escala-sched/escala/wasm/edge/internal/variables"
)

// softMemoryLimit makes the collector work harder rather than grow a memory that can never shrink.
const softMemoryLimit = 40 << 20

func main() {
	debug.SetMemoryLimit(softMemoryLimit)
	workers.ServeNonBlock(http.HandlerFunc(serveRequest))
	queues.ConsumeNonBlock(consumeBatch)
	workers.Ready()
	select {}
}

// currentInvocation returns the Invocation (see globals.d.ts) that the program is serving.
func currentInvocation() js.Value { return cloudflare.GetBinding("INVOCATION") }

// loadConfig reads the settings anew for each invocation: Cloudflare may keep an isolate when only its
// bindings change, and a key that was rotated must stop working at once.
func loadConfig() (api.Config, error) {
	var values map[string]string
	jsonErr := json.Unmarshal([]byte(currentInvocation().Get("variables").String()), &values)
	config, err := variables.Read(values)
	err = cmp.Or(jsonErr, err)
	if err != nil {
		return config, err
	}
	config.Release, config.Engine = cloudflare.GetBinding("VERSION").Get("id").String(), engine{}
	bindRunner(&config)
	return config, nil
}

func newHandler(r *http.Request) http.Handler {
	config, err := loadConfig()
	if err != nil {
		return newConfigErrorHandler(err)
	}
	config.Cache = responseCache{site: r.URL}
	config.Admit = func(*http.Request) bool { return currentInvocation().Get("admitted").Bool() }
	return api.New(config)
}

// newConfigErrorHandler rejects every request, and names the invalid variable.
func newConfigErrorHandler(cause error) http.Handler {
	log.Print(cause)
	detail, _ := json.Marshal("the Worker is set up wrongly: " + cause.Error()) // text always marshals
	return http.HandlerFunc(func(w http.ResponseWriter, _ *http.Request) {
		w.Header().Set("Content-Type", "application/problem+json")
		w.WriteHeader(http.StatusInternalServerError)
		_, _ = w.Write([]byte(`{"title":"Internal Server Error","status":500,"kind":"internal","detail":` + string(detail) + "}\n"))
	})
}
