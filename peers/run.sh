#!/usr/bin/env bash
# Runs auto beside the best published method, HiGHS on the best model, and CP-SAT. See docs/benchmarks.md.
#
#   peers/run.sh                    every race, on generated instances
#   peers/run.sh RACE               one race, such as job-shop-tardiness, or all races of a problem
#   peers/run.sh PROBLEM DIRECTORY  the instances in a directory
#   peers/run.sh check              only check the CP-SAT models against proven optima
#
# TIME is each peer's limit in seconds, AUTO_TIME that of auto and the published method, and SEEDS
# the seeds of the generated instances. Results and plots go to dist/peers/.
#
# The parallel and job-shop races run native CP-SAT. PYTHON is an interpreter that has OR-Tools, by default python3:
#
#   micromamba create -y -p ~/ortools -c conda-forge ortools-python
#   PYTHON=~/ortools/bin/python peers/run.sh job-shop
set -euo pipefail
selection=${1:-}
input_directory=${2:+$(realpath "$2")}
cd "$(dirname "$0")/.."
: "${TIME:=60}" "${AUTO_TIME:=5}" "${SEEDS:=1 2 3}" "${PYTHON:=python3}"
out=dist/peers

# Each row has a race's name, problem, published method, MILP model and CP-SAT build, then the flags of generate.
races=()
while read -r name problem rest; do
	case $selection in "" | "$name" | "$problem") races+=("$name $problem $rest") ;; esac
done <<'RACES'
earliness-tardiness earliness-tardiness ils-m milp-flow wasm --jobs 50 --machines 2
batch batch bflpt milp-ordered wasm --preset releases-s1 --jobs 100
flow-shop flow-shop she-mt milp-position wasm --preset d2 --jobs 100 --machines 10
deterioration deterioration greedy milp-im wasm --jobs 50 --machines 5
factories factories four-phase-spt milp-assignment wasm --preset f3x5-p100 --jobs 200
parallel-tardiness parallel atc milp-disjunctive native --jobs 50 --machines 4
parallel-makespan parallel lpt milp-disjunctive native --preset plain --jobs 100 --machines 8 --set unrelated=true --set release_range=0.5
job-shop-makespan job-shop shifting-bottleneck milp-disjunctive native --jobs 20 --machines 15
job-shop-tardiness job-shop atc milp-disjunctive native --jobs 20 --machines 10 --set due_dates=true --set max_weight=4
RACES
if [[ $selection != check && ${#races[@]} == 0 ]]; then
	echo "No race or problem is named $selection. The table in $0 lists them." >&2
	exit 2
fi
[ -z "$input_directory" ] || races=("$selection ${races[0]#* }") # the instances state their own objective

if [[ $selection == check || ${races[*]} == *" native "* ]] && ! "$PYTHON" -c 'import ortools' 2>/dev/null; then
	echo "$PYTHON cannot import ortools. Install it, and set PYTHON to the interpreter:" >&2
	echo "  micromamba create -y -p ~/ortools -c conda-forge ortools-python && export PYTHON=~/ortools/bin/python" >&2
	exit 1
fi
export PYTHONDONTWRITEBYTECODE=1

[ -d node_modules/highs ] || npm ci --no-audit --no-fund
if [[ $selection == check || ${races[*]} == *" wasm "* ]]; then
	[ -d peers/node_modules ] || npm ci --prefix peers --no-audit --no-fund
	node_modules/.bin/tsc -p peers
fi
go build -o $out/escala ./cmd/escala
if [ "$selection" = check ]; then
	"$PYTHON" peers/native/check.py $out/escala
	exec node peers/cpsat/check.mjs $out/escala
fi
rm -f $out/escala.wasm # or Go would keep the one that is already rewritten
GOOS=js GOARCH=wasm go build -o $out/escala.wasm ./peers/wasm
go run ./tools/reloop $out/escala.wasm
# Go in WebAssembly has only a few kilobytes for its environment.
wasm="env -i $(command -v node) --stack-size=8192 $(go env GOROOT)/lib/wasm/wasm_exec_node.js $out/escala.wasm"

# run_race NAME PROBLEM PUBLISHED-METHOD MILP-MODEL CP-SAT-BUILD [flags of generate]
run_race() {
	local name=$1 problem=$2 published=$3 milp=$4 build=$5
	local instances=${input_directory:-$out/$name} cpsat="$PYTHON peers/native/main.py"
	# V8 is to optimise only the hottest of CP-SAT's large module, since compiling takes cores from the search.
	[ "$build" = native ] || cpsat="node --wasm-tiering-budget=100000000 peers/cpsat/main.mjs $out/escala"
	if [ -z "$input_directory" ]; then
		rm -rf "$instances" && mkdir -p "$instances"
		for seed in $SEEDS; do
			$out/escala generate "$problem" --seed "$seed" "${@:6}" >"$instances/$name-$seed.json"
		done
	fi
	$out/escala bench "$instances" --time "$TIME" --method "$published:time=$AUTO_TIME" --json --plot $out/plots \
		--peer "auto-wasm@$AUTO_TIME=$wasm auto" --peer "highs=$wasm $milp" --peer "cp-sat=$cpsat" \
		</dev/null >"$out/$name.json" || echo "Some runs of $name gave no schedule." >&2
	reports+=("$out/$name.json")
}

reports=()
for race in "${races[@]}"; do
	read -ra columns <<<"$race"
	run_race "${columns[@]}"
done
node peers/report.mjs "${reports[@]}"
