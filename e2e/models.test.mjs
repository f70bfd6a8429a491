// MILP models on HiGHS: in Chromium, and in workerd.
import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";
import { after, before, test } from "node:test";
import { button, chart, configure, figure, launch, notice, openFile, openPage, press, readResult, save, serve, settled, solve } from "./support/browser.mjs";
import { startWorker } from "./support/worker.mjs";

const method = "milp-assignment";
const factories = (jobs, machines) => JSON.stringify({
  problem: "factories", factories: [{ id: "North", machines }], jobs: jobs.map((duration) => ({ duration })),
});
const small = factories([3, 3, 2, 2, 2, 1], 2); // 7 at best, and 6.5 if jobs could be cut
const orders = (count) => JSON.stringify({
  problem: "earliness-tardiness", machines: 2,
  jobs: Array.from({ length: count }, (_, j) => ({ duration: 1 + ((j * 37) % 97), due: (j * 7919) % (12 * count), early_weight: 1 + (j % 7), late_weight: 1 + (j % 10) })),
});

let browser, host;
before(async () => ([browser, host] = await Promise.all([launch(), serve()])));
after(() => Promise.all([browser?.close(), host?.stop()]));

async function open(t, instance, { url = host.url, ...options } = {}) {
  const context = await browser.newContext({ serviceWorkers: "block", acceptDownloads: true, ...options });
  t.after(() => context.close());
  const fetched = [];
  context.on("request", (request) => fetched.push(request.url()));
  const page = Object.assign(await openPage(context, url), { fetched });
  await configure(page, { work: 1000 });
  await openFile(page, "shop.json", instance);
  await settled(page);
  await configure(page, { work: "", seconds: 3600 });
  return page;
}

const shown = (page, name) => page.locator(`[data-figure=${name}]`).filter({ hasText: /\d/ }).textContent();
const note = (page) => page.locator(".engine-note").textContent();

test("the first chart does not wait for the solver", async (t) => {
  const page = await browser.newPage({ serviceWorkers: "block" });
  t.after(() => page.close());
  await page.addInitScript(() => {
    const { fetch } = window;
    window.fetch = (url, options) => {
      if (String(url).endsWith("solver.wasm")) window.chartCameFirst ??= [Boolean(document.querySelector(".chart-canvas > svg"))];
      return fetch(url, options);
    };
  });
  await page.goto(host.url);
  assert.deepEqual(await (await page.waitForFunction(() => window.chartCameFirst, null, { timeout: 120_000 })).jsonValue(), [true]);
});

test("a model is measured, exported, relaxed, solved and compared", async (t) => {
  const page = await open(t, small);
  await configure(page, { method });
  assert.equal(await shown(page, "variables"), "13");
  for (const [format, line] of [["LP", /^Subject To/im], ["MPS", /^COLUMNS/m]]) {
    const { name, content } = await save(page, `Download ${format}`);
    assert.equal(name, `shop.${method}.${format.toLowerCase()}`);
    assert.match(String(content), line);
  }
  assert.ok(!page.fetched.some((url) => url.includes("/lazy/")));
  await press(page, "Solve the relaxation");
  assert.equal(await shown(page, "relaxation"), "6.5");
  await solve(page);
  assert.equal(await note(page), "HiGHS has not improved on its start.");
  await page.getByLabel("Start", { exact: true }).selectOption("No");
  await solve(page);
  const { objective, status, engine } = await readResult(page);
  assert.deepEqual([objective, status, engine.name], [7, "optimal", "HiGHS"]);
  assert.match(await note(page), /with no start/);

  await configure(page, { work: 100_000 });
  await page.getByRole("tab", { name: "Compare" }).click();
  const choice = page.getByRole("checkbox", { name: method });
  assert.ok(!(await choice.isChecked()));
  await choice.check();
  await press(page, "Compare methods");
  await page.locator(".compare-table tr", { hasText: method }).filter({ hasText: "Optimal" }).waitFor();
  assert.deepEqual(page.problems, []);
});

test("schedules come live, Stop keeps the best, and the time limit holds", async (t) => {
  const page = await open(t, orders(14));
  await configure(page, { method: "milp-sequence" });
  await page.getByLabel("Start", { exact: true }).selectOption("No");
  await press(page, "Solve");
  await page.getByText("with no start").waitFor();
  const live = await figure(page, "objective");
  await press(page, "Stop");
  await settled(page);
  const result = await readResult(page);
  assert.ok(result.method === "milp-sequence" && result.objective <= live);
  await page.getByLabel("Start", { exact: true }).selectOption("Yes");
  await solve(page, { seconds: 0.5 });
  assert.match(await note(page), /its start/);
  assert.deepEqual(page.problems, []);
});

test("a relaxation can be stopped, and a model that is too large is refused", async (t) => {
  const page = await open(t, orders(400));
  await configure(page, { method: "milp-arc-time" });
  await page.locator(".model-facts").getByText(/past the limit .* use auto/).waitFor();
  await page.context().route("**/highs.wasm", () => {}); // so that it cannot finish first
  await openFile(page, "small.json", small);
  await configure(page, { method });
  await press(page, "Solve the relaxation");
  await press(page, "Stop the relaxation");
  await button(page, "Solve the relaxation").waitFor();
});

test("a site without HiGHS says so, and keeps the schedule", async (t) => {
  const release = await readFile(new URL("../public/build/release.js", import.meta.url), "utf8");
  for (const [site, message] of [
    [{ missing: ["build/lazy/highs.wasm"] }, /HiGHS could not be loaded/],
    [{ replaced: { "build/release.js": release.replaceAll("lazy/highs", "lazy/other") } }, /built without HiGHS/],
  ]) {
    const lacking = await serve(site);
    t.after(lacking.stop);
    const page = await open(t, small, { url: lacking.url });
    await solve(page, { method });
    assert.match(await notice(page).textContent(), message);
    assert.ok(await chart(page).isVisible());
  }
});

test("a model works offline after one visit, without having been used", async (t) => {
  const site = await serve();
  t.after(site.stop);
  const page = await open(t, small, { url: site.url, serviceWorkers: "allow" });
  await page.waitForFunction(() => navigator.serviceWorker.controller);
  await site.stop();
  await page.reload();
  await chart(page).waitFor();
  await settled(page);
  await openFile(page, "other.json", factories([5, 4, 4], 2));
  await settled(page);
  await solve(page, { method, seconds: 3600 });
  assert.equal(await notice(page).count(), 0);
  assert.match(await note(page), /^HiGHS/);
});

test("the Worker solves a model, ends a hard one, and refuses a large one", async (t) => {
  const worker = await startWorker();
  t.after(worker.stop);
  const post = (query, body) => fetch(`${worker.url}/v1/solve?${query}`, { method: "POST", body });
  const { objective, status, engine } = await (await post(`method=${method}&set=start=false`, small)).json();
  assert.deepEqual([objective, status, engine?.name], [7, "optimal", "HiGHS"]);
  const hard = await (await post("method=milp-sequence&work=200000", orders(14))).json();
  assert.ok(hard.status === "feasible" && hard.engine.nodes <= 20);
  const refusal = await post("method=milp-arc-time", orders(100));
  assert.ok(!refusal.ok);
  assert.match((await refusal.json()).detail, /past the limit .* use auto/);
});
