// One thread of the search. It posts each outcome, and is answered with the best schedule of all threads.
import { once } from "node:events";
import { parentPort, workerData } from "node:worker_threads";
import { neighbourhoods, randomOf } from "./neighbourhoods.mjs";
import { range } from "./shop.mjs";
import { solve } from "./solve.mjs";

/** @typedef {{instance: import("./shop.mjs").Instance, start: import("./shop.mjs").Place[], seed: number, wholeSeconds: number}} Task */
/** @typedef {import("./solve.mjs").Outcome & {whole: boolean}} Report */

// As in CP-SAT's own search, a neighbourhood's limit is deterministic time. Presolve would take longer than its search.
const briefly = { maxDeterministicTime: 0.01, maxTimeInSeconds: 2, cpModelPresolve: false, cpModelProbingLevel: 0, symmetryLevel: 0 };
const firstSize = 6, leastSize = 2;

/** @type {Task} */
const { instance, start, seed, wholeSeconds } = workerData;
const port = /** @type {import("node:worker_threads").MessagePort} */ (parentPort);
const random = randomOf(seed), all = start.length;
let schedule = start;

/** @param {number[]} free @param {import("or-tools-wasm/cp-sat").SatParameters} parameters */
async function search(free, parameters) {
  const outcome = await solve(instance, schedule, new Set(free), { randomSeed: Math.floor(random() * 2 ** 31), ...parameters });
  port.postMessage({ ...outcome, whole: free.length === all });
  [schedule] = await once(port, "message");
  return outcome;
}

await search([], {}); // loads CP-SAT; the clock starts when every thread has
if (wholeSeconds > 0) await search(range(all), { maxTimeInSeconds: wholeSeconds, linearizationLevel: 2 });

// Each neighbourhood is tried with and without the linear relaxation, and grows while its searches end in time.
const kinds = Object.values(neighbourhoods).flatMap((choose) => [0, 2].map((linearizationLevel) => ({ choose, linearizationLevel, size: firstSize })));
for (;;) {
  const kind = kinds[Math.floor(random() * kinds.length)], count = Math.min(Math.round(kind.size), all);
  const free = kind.choose(schedule, count, random).slice(0, count).map(({ job }) => job);
  const { solved } = await search(free, { ...briefly, linearizationLevel: kind.linearizationLevel });
  kind.size = Math.max(leastSize, Math.min(all, kind.size * (solved ? 1.2 : 0.8)));
}
