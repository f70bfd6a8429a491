// One seed and work budget give the same operations natively, in Chromium and in workerd.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { after, before, test } from "node:test";
import { fileURLToPath } from "node:url";
import { configure, launch, openFile, openPage, readResult, serve, settled } from "./support/browser.mjs";
import { startWorker } from "./support/worker.mjs";

const program = fileURLToPath(new URL("../escala", import.meta.url));
const escala = (args, input) => execFileSync(program, args.map(String), { input, encoding: "utf8", stdio: "pipe" });

// The second seed needs all 53 bits.
const cases = [{ jobs: 30, seed: 7, work: 300_000 }, { jobs: 120, seed: 2 ** 53 - 1, work: 1_000_000 }];

let browser, host, worker, page;
before(async () => {
  browser = await launch();
  host = await serve();
  worker = await startWorker();
  page = await openPage(browser, host.url);
});
after(() => Promise.all([browser?.close(), host?.stop(), worker?.stop()]));

async function inChromium(instance, { seed, work }) {
  await configure(page, { seed, work });
  await openFile(page, "generated.json", instance);
  await settled(page);
  return readResult(page);
}

async function inWorkerd(instance, { seed, work }) {
  const response = await fetch(`${worker.url}/v1/solve?seed=${seed}&work=${work}`, {
    method: "POST", headers: { "Content-Type": "application/json" }, body: instance,
  });
  const text = await response.text();
  assert.equal(response.status, 200, text);
  return JSON.parse(text);
}

const essence = ({ seed, work, objective, bound, operations }) => ({ seed, work, objective, bound, operations });

const generate = (problem, jobs, flags) => escala(["generate", problem, "--jobs", jobs, "--seed", 3, ...flags]);

// These take other paths through a solver, so each is replayed wherever a schema allows it.
const features = [{
  name: "waiting",
  isAllowed: ({ settings, columns }) => [...settings, ...columns].some(({ name }) => name === "idle" || name === "release"),
  isIn: ({ idle, jobs }) => idle || jobs.some((job) => job.release > 0),
}, {
  name: "maintenance",
  isAllowed: ({ maintained }) => Boolean(maintained),
  isIn: hasMaintenance,
}, {
  name: "wear alone",
  isAllowed: ({ maintained }) => Boolean(maintained),
  isIn: (instance) => !hasMaintenance(instance),
}];

function hasMaintenance({ machines }) {
  return Array.isArray(machines) && machines.some((machine) => machine.maintenance !== undefined);
}

function recipeWith(feature, { problem, presets, generator }) {
  const recipes = [
    [],
    ...presets.map(({ name }) => ["--preset", name]).reverse(),
    ...(generator ?? []).flatMap(({ name, choices = [] }) => choices.map((choice) => ["--set", `${name}=${choice}`])),
  ];
  return recipes.find((flags) => feature.isIn(JSON.parse(generate(problem, 10, flags))));
}

const problems = JSON.parse(escala(["methods", "--json"]));
assert.ok(problems.length > 0);
for (const about of problems) {
  const recipes = [[]];
  for (const feature of features.filter(({ isAllowed }) => isAllowed(about))) {
    const flags = recipeWith(feature, about);
    test(`${about.problem} has a recipe with ${feature.name}`, () => assert.ok(flags));
    if (flags?.length) recipes.push(flags);
  }

  for (const flags of recipes) {
    for (const budget of cases) {
      test(`${[about.problem, ...flags].join(" ")} with ${budget.jobs} jobs replays everywhere`, async () => {
        const instance = generate(about.problem, budget.jobs, flags);
        const native = JSON.parse(escala(["solve", "-", "--json", "--seed", budget.seed, "--work", budget.work], instance));
        assert.ok(native.operations.length >= budget.jobs);
        if (budget.jobs > 100) { // enough wear for a stop to pay
          assert.equal(native.operations.some(({ kind }) => kind === "maintenance"), hasMaintenance(JSON.parse(instance)));
        }
        assert.deepEqual(essence(await inChromium(instance, budget)), essence(native));
        assert.deepEqual(essence(await inWorkerd(instance, budget)), essence(native));
      });
    }
  }
}
