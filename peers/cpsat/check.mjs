// Checks the models against the optima that Escala proves on tiny instances: node check.mjs ESCALA [PROBLEM]
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { neighbourhoods, randomOf } from "./neighbourhoods.mjs";
import { operationsOf, startOf } from "./operations.mjs";
import { range } from "./shop.mjs";
import { solve } from "./solve.mjs";

/** @typedef {import("./shop.mjs").Instance} Instance */

const [escala, problem = ""] = process.argv.slice(2), seeds = [1, 2];
const tolerance = 1e-5; // the wear model rounds its times
const recipes = [
  "earliness-tardiness --jobs 6 --machines 1",
  "earliness-tardiness --jobs 6 --machines 2 --preset loose",
  "earliness-tardiness --jobs 6 --machines 2 --set idle=true",
  "flow-shop --jobs 6 --machines 3 --preset d1",
  "flow-shop --jobs 6 --machines 3 --preset d4",
  "batch --jobs 9 --preset p2s1",
  "batch --jobs 9 --machines 2 --preset parallel",
  "batch --jobs 9 --preset releases-s1",
  "batch --jobs 9 --machines 2 --preset parallel-releases-s1 --set releases=0.3",
  "deterioration --jobs 7 --machines 2 --preset heavy",
  "deterioration --jobs 7 --machines 2 --preset light-slow-maintenance",
  "deterioration --jobs 7 --machines 2 --preset heavy-quick-maintenance",
  "factories --jobs 9 --machines 4",
  "factories --jobs 9 --machines 4 --set per_factory=true",
];

const run = (/** @type {string[]} */ flags, input = "") => JSON.parse(execFileSync(escala, flags, { input, encoding: "utf8" }));

/** Returns a schedule's objective, as `escala bench` finds it of a peer's. @param {Instance} instance @param {import("./shop.mjs").Place[]} schedule @returns {number} */
function objectiveOf(instance, schedule) {
  const folder = mkdtempSync(join(tmpdir(), "escala-"));
  try {
    writeFileSync(join(folder, "instance.json"), JSON.stringify(instance));
    writeFileSync(join(folder, ".report"), JSON.stringify({ operations: operationsOf(instance, schedule) }));
    writeFileSync(join(folder, ".peer"), 'cat "$(dirname "$0")/.report"');
    return run(["bench", folder, "--peer", `peer=sh ${join(folder, ".peer")}`, "--json"]).runs[1].objective;
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** @param {Instance} instance @param {number} seed */
async function check(instance, seed) {
  const { status, objective: optimum } = run(["solve", "-", "--time", "60", "--json"], JSON.stringify(instance));
  assert.equal(status, "optimal");
  const start = startOf(escala, instance), random = randomOf(seed), all = range(start.length);

  const hinted = await solve(instance, start, new Set(all), { fixVariablesToTheirHintedValue: true });
  assert.ok(hinted.found, "the hint is no solution");

  let best = hinted.found;
  for (const choose of Object.values(neighbourhoods)) {
    const free = new Set(choose(best.schedule, 3, random).slice(0, 3).map(({ job }) => job));
    await solve(instance, best.schedule, free, { fixVariablesToTheirHintedValue: true }); // throws if the hint is no solution
    const { found } = await solve(instance, best.schedule, free, {});
    assert.ok(found && found.objective <= best.objective, "a neighbourhood lost its own schedule");
    best = found;
  }

  const { solved, found, bound } = await solve(instance, best.schedule, new Set(all), {});
  assert.ok(solved && found);
  const objective = objectiveOf(instance, found.schedule), isOptimum = (/** @type {number} */ x) => Math.abs(x - optimum) <= tolerance * optimum;
  assert.ok(isOptimum(objective), `the model's optimum is ${objective}, and Escala's ${optimum}`);
  assert.ok(instance.problem === "deterioration" || isOptimum(bound), `the model's bound is ${bound}, and the optimum ${optimum}`);
}

for (const recipe of recipes.filter((recipe) => recipe.startsWith(problem))) {
  console.log(recipe);
  for (const seed of seeds) await check(run(["generate", ...recipe.split(" "), "--seed", `${seed}`]), seed);
}
console.log("Every model agrees.");
process.exit(); // CP-SAT's threads would keep Node alive
