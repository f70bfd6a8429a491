// Prints the race's table of docs/benchmarks.md, and one of every instance, from the JSON of `escala bench`, one file a race: node report.mjs FILE...
import { readFileSync } from "node:fs";
import { basename } from "node:path";

/** @typedef {{instance: string, method: string, error?: string, objective: number, time_to_best: number, curve: {seconds: number, objective: number}[] | null}} Run */

const ours = "auto-wasm", peers = ["highs", "cp-sat"];

/** @param {(string | number)[]} cells */
const row = (cells) => `| ${cells.join(" | ")} |`;
/** @param {string[]} headings @param {(string | number)[][]} rows */
const table = (headings, rows) => [row(headings), `|${"---|".repeat(headings.length)}`, ...rows.map(row)].join("\n");
/** @param {Run | undefined} run */
const outcome = (run) => (run ? `${run.objective.toLocaleString("en-US", { maximumFractionDigits: 2 })} (${run.time_to_best.toFixed(2)} s)` : "none");
/** @param {number | undefined} seconds */
const time = (seconds) => (seconds === undefined ? "no peer" : seconds === Infinity ? "never" : `${seconds.toFixed(3)} s`);
/** @param {number | undefined} share */
const percent = (share = NaN) => (Number.isNaN(share) ? "none" : `${(100 * share).toFixed(1)}%`);

/** @param {number[]} numbers */
function median(numbers) {
  const sorted = numbers.toSorted((a, b) => a - b), middle = (sorted.length - 1) / 2;
  return sorted.length === 0 ? undefined : (sorted[Math.floor(middle)] + sorted[Math.ceil(middle)]) / 2;
}

/** Returns an instance's cells, how far each rival ended above auto, and when auto matched the better peer. The published method ran first. @param {Run[]} runs */
function race(runs) {
  const [auto, published, ...others] = [ours, runs[0].method, ...peers].map((name) => runs.find((run) => run.method === name && !run.error));
  const target = Math.min(...others.map((run) => run?.objective ?? Infinity));
  const match = target === Infinity ? undefined : (auto?.curve?.find((point) => point.objective <= target * (1 + 1e-9))?.seconds ?? Infinity);
  const excesses = [published, ...others].map((run) => (run?.objective ?? NaN) / (auto?.objective ?? NaN) - 1);
  return { match, excesses, cells: [runs[0].instance, ...[auto, published, ...others].map(outcome), time(match)] };
}

const problems = process.argv.slice(2).map((file) => {
  /** @type {Run[]} */
  const runs = JSON.parse(readFileSync(file, "utf8")).runs;
  const races = [...new Set(runs.map((run) => run.instance))].map((instance) => race(runs.filter((run) => run.instance === instance)));
  return { name: basename(file, ".json"), published: runs[0].method.split(":")[0], races };
});

const matches = "`auto` matches the better peer after";
console.log(table(["Problem", "Published method", "Its excess", "HiGHS's", "CP-SAT's", matches], problems.map(({ name, published, races }) => [
  name, `\`${published}\``, ...[0, 1, 2].map((rival) => percent(median(races.map(({ excesses }) => excesses[rival])))),
  time(median(races.flatMap(({ match }) => match ?? []))),
])));
console.log();
console.log(table(["Instance", "`auto`", "Published method", "HiGHS", "CP-SAT", matches], problems.flatMap(({ races }) => races.map(({ cells }) => cells))));
