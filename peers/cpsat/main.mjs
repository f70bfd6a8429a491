// CP-SAT as a peer of `escala bench`: node main.mjs ESCALA SECONDS SEED < instance.json
//
// or-tools-wasm is built without CP-SAT's parallel search: whatever num_workers says, its log names
// one subsolver and no LNS. So this runs a CP-SAT on each core. One begins with the whole model;
// otherwise all solve neighbourhoods of the best schedule, as CP-SAT's own workers would.
import { once } from "node:events";
import { readFileSync, writeFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { Worker } from "node:worker_threads";
import { operationsOf, startOf } from "./operations.mjs";
import { range } from "./shop.mjs";

// Past this many jobs, a whole model could outgrow WebAssembly's memory.
const mostWholeJobs = 300, wholeShare = 1 / 4;

/** @type {import("./shop.mjs").Instance} */
const instance = JSON.parse(readFileSync(0, "utf8"));
const escala = process.argv[2], [seconds, seed] = process.argv.slice(3).map(Number);
const start = startOf(escala, instance), threads = Math.max(availableParallelism(), 2);
const workers = range(threads).map((k) => {
  /** @type {import("./worker.mjs").Task} */
  const workerData = { instance, start, seed: seed * threads + k, wholeSeconds: k === 0 && start.length <= mostWholeJobs ? wholeShare * seconds : 0 };
  return new Worker(new URL("worker.mjs", import.meta.url), { workerData });
});
await Promise.all(workers.map((worker) => once(worker, "message")));

const began = performance.now();
let best = { schedule: start, objective: Infinity, load: Infinity }, bound = 0;

function report() {
  writeFileSync(1, `${JSON.stringify({ seconds: (performance.now() - began) / 1000, bound, operations: operationsOf(instance, best.schedule) })}\n`);
}

function finish() {
  report();
  process.exit();
}

/** Takes a schedule that is no worse, so that the search can cross a plateau. @param {import("./worker.mjs").Report} outcome */
function receive({ found, solved, whole, bound: proved }) {
  const { objective } = best;
  bound = Math.max(bound, proved);
  if (found && (found.objective - objective || found.load - best.load) <= 0) best = found;
  if (solved && whole) finish();
  if (best.objective < objective) report();
}

report();
setTimeout(finish, 1000 * seconds);
for (const worker of workers) {
  worker.on("message", (outcome) => {
    receive(outcome);
    worker.postMessage(best.schedule);
  });
  worker.postMessage(start);
}
