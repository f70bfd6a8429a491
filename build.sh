#!/usr/bin/env bash
# Builds, runs and tests Escala. With no argument, it lists its commands.
set -euo pipefail
cd "$(dirname "$0")"

usage="Usage: ./build.sh COMMAND

  run [FLAGS]  build, then serve the page and the API (needs Go; npm adds the MILP engine)
  test         install the tools, then run lint and every test (needs Node 26 too)
  deploy       build, then publish the page and the API on Cloudflare (takes wrangler's flags)
  dist         the site, the Worker and escala for each system, packed into dist/release/
  npm          the JavaScript package, packed into dist/
  build        the page, the Worker and ./escala
  page         the page's WebAssembly, first screen and list of files, into public/
  edge         the Worker, into dist/edge/
  generate     the Go code of the Vugu components
  lint         every check that runs no test"

linter_version=2.16.0

# With the same flags, builds, tools, lint and tests all share one compiled standard library.
export CGO_ENABLED=0 GOFLAGS="-trimpath ${GOFLAGS:-}"

# If true, the build fails when reloop or slim skips a module. The tests and CI set it.
strict=false
[ -z "${CI:-}" ] || strict=true

say() { printf '==> %s\n' "$*" >&2; }
fail() { printf 'build.sh: %s\n' "$*" >&2 && exit 1; }
has() { command -v "$1" >/dev/null; }

# Output is staged and then renamed, so that a running server never reads half a file.
stage=dist/stage.$$
trap 'rm -rf "$stage"' EXIT
publish() { mkdir -p "$1" && mv -f "$stage"/* "$1"; }
compile_wasm() {
	GOOS=js GOARCH=wasm go build -ldflags='-s -w' "${@:3}" -o "$stage/$2" "$1"
	go run ./tools/reloop -strict="$strict" "$stage/$2"
}

# COMPRESS=best takes minutes more, and makes the first visit a sixth shorter. A release has it.
compress_app() { go run ./tools/compress -best="$([ "${COMPRESS:-}" = best ] && echo true || echo false)" "$stage/app.wasm"; }

# Without HiGHS the page does all but solve models, and says so.
copy_highs() {
	local highs=node_modules/highs
	[ -d $highs ] || ! has npm || npm ci --no-audit --no-fund || true
	[ -d $highs ] || { say "Leaving out HiGHS, the page's MILP engine, which takes npm to fetch" && return; }
	mkdir -p "$stage"
	install -m 644 $highs/build/highs.wasm "$stage"
	{ echo '/*' && cat $highs/LICENSE && echo '*/' && cat $highs/build/highs.mjs; } >"$stage/highs.js"
	go run ./tools/compress "$stage/highs.wasm"
	publish public/build/lazy
}

cmd_page() {
	say "Building the page"
	# Inlining would swell Vugu's generated code, and gain nothing. The workers' module has auto.
	compile_wasm ./wasm/app app.wasm -tags noauto -gcflags=./ui/internal/view=-l
	compile_wasm ./wasm/solver solver.wasm
	go run ./tools/slim -strict="$strict" "$stage"/{app,solver}.wasm
	compress_app
	go run ./tools/compress "$stage/solver.wasm"
	install -m 644 "$(go env GOROOT)/lib/wasm/wasm_exec.js" "$stage"
	# Vugu would eval this script, which the page's Content-Security-Policy forbids. It drops the same lines.
	local vugu
	vugu=$(go list -m -f '{{.Dir}}' github.com/vugu/vugu)
	{ echo '/*' && cat "$vugu/LICENSE" && echo '*/' && grep -vF '/*DEBUG' "$vugu/domrender/renderer-js-script.js"; } >"$stage/vugu.js"
	publish public/build
	compile_wasm ./wasm/workbook workbook.wasm
	go run ./tools/slim -strict="$strict" "$stage/workbook.wasm"
	go run ./tools/compress "$stage/workbook.wasm"
	publish public/build/lazy
	copy_highs
	go run ./ui/internal/prerender -site public -out "$stage"
	mv -f "$stage/index.html" public
	publish public/build
	go run ./tools/release public >"$stage/release.js"
	publish public/build
}

cmd_edge() {
	say "Building the Worker"
	compile_wasm ./wasm/edge app.wasm
	install -m 644 "$(go env GOROOT)/lib/wasm/wasm_exec.js" "$stage"
	publish dist/edge
}

cmd_build() {
	cmd_page
	cmd_edge
	say "Building ./escala"
	go build -o "$stage/escala" ./cmd/escala
	publish .
}

cmd_run() {
	cmd_build
	rm -rf "$stage"
	exec ./escala serve "$@"
}

wrangler() { WRANGLER_SEND_METRICS=false WRANGLER_SEND_ERROR_REPORTS=false WRANGLER_HIDE_BANNER=true node_modules/.bin/wrangler "$@"; }

cmd_deploy() {
	install_node_modules
	COMPRESS=${COMPRESS:-best} cmd_page
	cmd_edge
	deploy_worker "$@"
}

# has_queue succeeds if the queue exists, and fails if wrangler reports that it does not. Any other error ends the
# script, since deploying without the bindings would disable long runs.
has_queue() {
	local output
	output=$(wrangler queues info "$1" 2>&1) && return
	[[ $output == *"Queue \"$1\" does not exist"* ]] ||
		fail "nothing was deployed, because \`wrangler queues info $1\` failed:"$'\n'"$output"
	return 1
}

deploy_worker() {
	if [[ " $* " == *" --dry-run "* ]]; then
		wrangler deploy "$@"
	elif has_queue escala-slices; then
		has_queue escala-slices-dead-letters || wrangler queues create escala-slices-dead-letters
		wrangler deploy "$@"
	else
		say "Leaving out long runs, as the queue escala-slices does not exist; docs/deploy.md says how to create it"
		sed '/^# Long runs/,$d' wrangler.toml >wrangler.no-runs.toml
		wrangler deploy --config wrangler.no-runs.toml "$@"
	fi
}

# PLATFORMS narrows the systems to build for, and VERSION names the release.
cmd_dist() {
	install_node_modules
	COMPRESS=${COMPRESS:-best} cmd_page
	cmd_edge
	pack_release
}

# Bundling the Worker is the deployment's dry run too.
pack_release() {
	wrangler deploy --dry-run --outdir "$stage/worker"
	say "Packing the release"
	rm -rf dist/release
	# shellcheck disable=SC2086 # each platform is an argument
	go run ./tools/pack -worker "$stage/worker" -out dist/release \
		-version "${VERSION:-$(git describe --tags --always --dirty 2>/dev/null || echo devel)}" \
		${PLATFORMS:-linux/amd64 linux/arm64 darwin/amd64 darwin/arm64 windows/amd64}
}

cmd_npm() {
	install_node_modules
	say "Packing the JavaScript package"
	compile_wasm ./wasm/npm escala.wasm
	compile_wasm ./wasm/workbook workbook.wasm
	go run ./tools/slim -strict="$strict" "$stage"/*.wasm
	go run ./tools/pack -notices >"$stage/THIRD-PARTY-LICENSES"
	install -m 644 npm/{*.js,index.d.ts,example.html,package.json,README.md} LICENSE "$(go env GOROOT)/lib/wasm/wasm_exec.js" "$stage"
	rm -f dist/*.tgz
	npm pack --silent --pack-destination dist "./$stage"
	rm -rf "$stage"
}

cmd_generate() { go generate ./...; }

# require_version NAME MINIMUM INSTALLED: INSTALLED is empty if the program is missing.
require_version() {
	[ -n "$3" ] || fail "$1 was not found; install $1 $2 or newer"
	printf '%s\n' "$2" "$3" | sort -C -t. -k1,1n -k2,2n || fail "$1 $3 is too old; install $1 $2 or newer"
}

# Go may switch to the toolchain that go.mod requires. If it cannot, the installed version is reported.
check_go_version() {
	local installed=
	if has go; then installed=$(go env GOVERSION 2>/dev/null || GOTOOLCHAIN=local go env GOVERSION); fi
	require_version Go 1.27 "${installed#*go}"
}

check_node_version() {
	require_version Node 26 "$(node -p process.versions.node 2>/dev/null)"
	has npm || fail "npm was not found; install it with Node"
}

install_node_modules() {
	check_node_version
	[ node_modules/.package-lock.json -nt package-lock.json ] || npm ci --no-audit --no-fund
}

install_linters() {
	install_node_modules
	if [ "$(.tools/golangci-lint version --short 2>/dev/null)" != "$linter_version" ]; then
		say "Installing golangci-lint"
		GOBIN="$PWD/.tools" go install "github.com/golangci/golangci-lint/v2/cmd/golangci-lint@v$linter_version"
	fi
}

# install_package PACKAGE ADVICE: the advice is for a system that apt cannot serve.
install_package() {
	local sudo=
	has apt-get || fail "$2"
	[ "$(id -u)" = 0 ] || sudo=sudo
	say "Installing $1"
	{ $sudo apt-get update -qq && $sudo env DEBIAN_FRONTEND=noninteractive apt-get install -qq "$1"; } || fail "$2"
}

install_chromium() {
	if [ -n "${CHROMIUM:-}" ] || has chromium || has chromium-browser || has google-chrome; then return; fi
	install_package chromium "install Chromium or Chrome, and put it on PATH or name it in CHROMIUM"
}

install_firefox() {
	if [ -n "${FIREFOX:-}" ] || has firefox-esr || has firefox; then return; fi
	install_package firefox-esr "install Firefox, and put it on PATH or name it in FIREFOX"
}

install_cbc() { has cbc || install_package coinor-cbc "install CBC (brew install cbc), and put cbc on PATH"; }

check_generated() {
	sums() { find ui -name '*.go' -exec cksum {} + | sort; }
	local before
	before=$(sums)
	cmd_generate
	[ "$before" = "$(sums)" ] || fail "the generated code was stale; it is fresh now, so commit it"
}

# A fused multiply-add rounds once, not twice, so a seed would take another path on arm64.
check_unfused() {
	local listing
	listing=$(GOARCH=arm64 go build -gcflags=-S ./solvers/... 2>&1) || fail "the solvers do not compile for arm64"
	grep -q STEXT <<<"$listing" || fail "the compiler printed no assembly to check"
	if grep -E '[[:space:]]FN?M(ADD|SUB)[DS][[:space:]]' <<<"$listing"; then
		fail "these lines fuse a multiply and an add; wrap each product in float64()"
	fi
}

cmd_lint() {
	install_linters
	say "Checking the generated code"
	check_generated
	say "Linting Go, native and WebAssembly"
	.tools/golangci-lint run
	GOOS=js GOARCH=wasm .tools/golangci-lint run
	say "Checking the types of the JavaScript"
	node_modules/.bin/tsc
	node_modules/.bin/tsc -p tsconfig.worker.json
	node_modules/.bin/tsc -p npm
	say "Checking for fused multiply-add"
	check_unfused
}

cmd_test() {
	strict=true
	install_chromium
	install_firefox
	install_cbc
	has curl || install_package curl "install curl, which a tutorial uses"
	cmd_lint
	cmd_build
	PLATFORMS="$(go env GOOS)/$(go env GOARCH)" pack_release
	cmd_npm
	say "Testing Go"
	ESCALA_TEST_WORKER=required ESCALA_TEST_RELEASE=required go test ./...
	say "Testing that every front end serves a new problem"
	go test -tags toy -run 'Toy|OptionalStepColumn' ./solvers ./cmd/escala/internal/cli ./ui/internal/state ./ui/internal/drafts
	say "Testing the models on HiGHS"
	# Go in WebAssembly has only a few kilobytes for its environment.
	GOOS=js GOARCH=wasm go test -run '^TestModel' \
		-exec "env -i 'PATH=$PATH' '$(go env GOROOT)/lib/wasm/go_js_wasm_exec'" ./solvers/internal/... ./solvers/milp/highs
	say "Testing in Chromium, Firefox and workerd"
	node --test --test-concurrency=1 e2e/*.test.mjs
}

declare -F "cmd_${1:-}" >/dev/null || { echo "$usage" >&2 && exit 2; }
check_go_version
"cmd_$1" "${@:2}"
