//go:build js && wasm

// Command app is the page.
package main

import (
	"runtime"

	"github.com/escala-sched/escala/ui"
)

// ballastBytes is counted as live, so garbage is collected only once there is as much of it. In
// WebAssembly the collector runs on the page's thread, and would otherwise run several times in one edit.
const ballastBytes = 32 << 20

func main() {
	ballast := make([]byte, ballastBytes)
	defer runtime.KeepAlive(ballast)
	panic(ui.Run()) // which returns only if the page cannot start
}
