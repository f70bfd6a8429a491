// Installs the packed package outside the checkout, and uses it as a developer would.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { copyFileSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, before, test } from "node:test";
import { fileURLToPath, pathToFileURL } from "node:url";
import { build, preview } from "vite";
import { launch, watchedPage } from "./support/browser.mjs";

const root = fileURLToPath(new URL("..", import.meta.url));
const project = mkdtempSync(join(tmpdir(), "escala-user-"));
const installed = (name) => join(project, "node_modules/@escala-sched/escala", name);
const run = (program, args, input) => execFileSync(program, args, { cwd: project, input, encoding: "utf8" });
const escala = (args, input) => JSON.parse(run(join(root, "escala"), args, input && JSON.stringify(input)));
let api, shop;

before(async () => {
  const packed = readdirSync(join(root, "dist")).find((name) => name.endsWith(".tgz"));
  assert.ok(packed, "the package is not packed; run ./build.sh npm");
  writeFileSync(join(project, "package.json"), '{"type": "module"}');
  writeFileSync(join(project, "api.js"), 'export * from "@escala-sched/escala";');
  run("npm", ["install", "--offline", "--no-audit", "--no-fund", join(root, "dist", packed)]);
  api = await import(pathToFileURL(join(project, "api.js")));
  shop = escala(["generate", "job-shop", "--preset", "workshop"]);
});
after(() => rmSync(project, { recursive: true }));

test("the README's program runs, and lets Node exit", () => {
  const program = readFileSync(installed("README.md"), "utf8").match(/```js\n(.*?)```/s)[1];
  assert.equal(run(process.execPath, ["--input-type=module"], program), "1 optimal true\n");
});

for (const threads of [1, 2]) {
  test(`seed and work give the command line's schedule on ${threads} threads`, async () => {
    const ours = await api.solve(shop, { seed: 7, work: 300_000, threads });
    const theirs = escala(["solve", "-", "--json", "--seed", "7", "--work", "300000", "--threads", `${threads}`], shop);
    assert.deepEqual({ ...ours, seconds: 0 }, { ...theirs, seconds: 0 });
  });
}

test("aborting gives the best schedule so far, which can be started from, frozen, checked and drawn", async () => {
  const stop = new AbortController();
  const seen = [];
  const start = await api.solve(shop, { time: 3600, signal: stop.signal, onProgress: (best) => seen.push(best.objective) === 3 && stop.abort() });
  assert.ok(start.objective <= seen[2] && seen[2] <= seen[0]);
  const next = await api.solve(shop, { start, freeze: 50, work: 1000 });
  const begun = (result) => result.operations.filter((op) => op.start < 50);
  assert.deepEqual(begun(next), begun(start));
  assert.equal((await api.check(shop, next)).valid, true);
  assert.equal((await api.check(shop, { operations: [] })).faults[0].kind, "unscheduled");
  assert.match(await api.gantt(shop, next, { width: 640 }), /^<svg[^>]* 640 /);
  await assert.rejects(api.solve(shop, { signal: stop.signal }), { name: "AbortError" });
});

test("it reads tables and workbooks, and says what it left out", async () => {
  const warnings = [];
  const instance = await api.read("id,duration,Customer\nA,2,Acme\nB,3,Bolt\n", { machines: 2, objective: { makespan: 2 }, onWarning: (text) => warnings.push(text) });
  assert.match(warnings.join(), /Customer/);
  assert.equal((await api.solve(instance, { method: "lpt", threads: 2 })).objective, 6);
  escala(["solve", "-", "--json", "--xlsx", "plan.xlsx"], instance);
  assert.deepEqual((await api.read(readFileSync(join(project, "plan.xlsx")), { onWarning() {} })).jobs, instance.jobs);
});

test("now plans what is left, and says what is running", async () => {
  const instance = { problem: "parallel", jobs: [{ id: "A", duration: 6 }, { id: "B", duration: 1 }] };
  const start = [{ kind: "job", job: "A", machine: "M1", start: 0, end: 6 }];
  const warnings = [];
  const result = await api.solve(instance, { start, now: 4, work: 100, threads: 2, onWarning: (text) => warnings.push(text) });
  assert.deepEqual([result.objective, result.running[0].remaining, warnings.length], [3, 2, 1]);
  assert.equal((await api.check(instance, result)).valid, true);
  assert.match(await api.gantt(instance, result), /^<svg/);
});

test("bad input is refused by name", async () => {
  await assert.rejects(api.solve({ problem: "parallel", jobs: [{ id: "A", duration: -1 }] }), { name: "EscalaError", kind: "invalid", job: "A", field: "duration" });
  for (const [field, value] of Object.entries({ tmie: 1, time: "1s", seed: -1, threads: 0, method: "fast", freeze: "soon" })) {
    await assert.rejects(api.solve(shop, { [field]: value }), (error) => error instanceof api.EscalaError && error.field === field);
  }
  await assert.rejects(api.read("id,duration\nA,2\n", { machnies: 2 }), { field: "machnies" });
});

test("tsc accepts a typed use, and no wrong one", () => {
  writeFileSync(join(project, "use.ts"), `
    import { check, gantt, read, solve, type Instance } from "@escala-sched/escala";
    const shop: Instance = ${JSON.stringify(shop)};
    const result = await solve(await read("", { machines: 2 }), { time: 1, onProgress: ({ bound }) => bound.toFixed() });
    export const uses: [boolean, string] = [(await check(shop, result)).valid, await gantt(shop, result)];
    // @ts-expect-error
    await solve(shop, { time: "1s" });`);
  run(join(root, "node_modules/.bin/tsc"), ["--strict", "--noEmit", "--module", "nodenext", "--target", "es2022", "use.ts"]);
});

test("the example page, bundled by Vite, solves and draws in Chromium", async (t) => {
  copyFileSync(installed("example.html"), join(project, "index.html"));
  const config = { root: project, configFile: false, logLevel: "error", preview: { host: "127.0.0.1", port: 0 } };
  await build(config);
  const [server, browser] = [await preview(config), await launch()];
  t.after(() => Promise.all([browser.close(), server.close()]));
  const page = await watchedPage(browser);
  await page.goto(server.resolvedUrls.local[0]);
  await page.getByRole("button").click();
  await page.locator("#chart svg").waitFor();
  assert.equal(await page.getByRole("status").textContent(), "Objective 2; no schedule is below 2.");
  assert.deepEqual(page.problems, []);
});

test("several tables make one instance, and the template is such a workbook", async () => {
  const onWarning = () => {};
  const joined = await api.read("Order,Item,Qty\nW1,Shaft,10\nW2,Plate,20\n", {
    files: { times: "Item,Time each\nShaft,2\nPlate,3\n" }, setups: "from,to,time\nShaft,Plate,1\nPlate,Shaft,5\n", onWarning,
  });
  assert.equal((await api.solve(joined, { work: 1000 })).objective, 81);
  const example = await api.read(await api.template(), { onWarning });
  assert.deepEqual(example.machines.map(({ id }) => id), ["Saw", "Lathe 1", "Lathe 2", "Old mill", "New mill"]);
});
