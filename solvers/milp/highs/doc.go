// Package highs solves models with HiGHS, as the npm package "highs" builds it for WebAssembly.
// It needs GOOS=js. Tests reach it under Node, after npm ci, with an environment small enough for Go:
//
//	GOOS=js GOARCH=wasm go test -run '^TestModel' \
//		-exec "env -i 'PATH=$PATH' $(go env GOROOT)/lib/wasm/go_js_wasm_exec" ./solvers/...
package highs
