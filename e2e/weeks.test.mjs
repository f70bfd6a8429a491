// Two weeks of a planner's exports in Chromium, with a reload after each step.
import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";
import { after, before, test } from "node:test";
import { button, chart, download, drawn, launch, notice, openPage, pick, press, readResult, serve, settled, showTab } from "./support/browser.mjs";
import { readScreen, reload } from "./support/screen.mjs";

const now = "2027-01-18T08:00";

let browser, site;
before(async () => ([browser, site] = await Promise.all([launch(), serve()])));
after(() => Promise.all([browser?.close(), site?.stop()]));

const field = (page, label) => page.getByLabel(label, { exact: true });
const readText = (page, selector) => page.locator(selector).textContent();
const readJobOperations = async (page) => (await readResult(page)).operations.filter(({ kind }) => kind === "job");

async function openEmptyPage(t) {
  const page = await openPage(browser, site.url, { sample: null });
  t.after(async () => {
    await page.close();
    assert.deepEqual(page.problems, []);
  });
  return page;
}

async function dropExport(page, name) {
  await pick(page, "Open a file", name, await readFile(new URL(`testdata/weekly/${name}`, import.meta.url)));
}

async function waitForPlan(page) {
  await drawn(page);
  await chart(page).waitFor();
  await settled(page);
  await drawn(page);
}

async function assertSurvivesReload(page) {
  const expected = await readScreen(page);
  await reload(page);
  assert.deepEqual(await readScreen(page), expected);
  await showTab(page, "Answer");
}

async function planFirstWeek(t, name, machineCount) {
  const page = await openEmptyPage(t);
  await dropExport(page, name);
  await field(page, "Plan begins").fill("2027-01-11T08:00");
  if (name !== "r-notes.xlsx") await field(page, "What Run hrs holds").selectOption("duration");
  if (machineCount) await field(page, "Machines").fill(String(machineCount));
  if (name === "w1.xlsx") await field(page, "What Priority holds").selectOption("rank");
  await field(page, "Shifts").fill("Mon-Fri 08:00-16:00");
  await press(page, "Open and solve");
  await waitForPlan(page);
  return page;
}

async function planAgain(page) {
  await press(page, "Plan again");
  await waitForPlan(page);
  assert.equal(await page.locator(".notice[data-failure]").count(), 0, (await notice(page).allTextContents()).join());
}

async function takeOrders(page, name) {
  await dropExport(page, name);
  await button(page, "Take these orders").waitFor();
  await page.getByText(/Ready: /).waitFor();
  await press(page, "Take these orders");
  assert.match(await readText(page, "#now-help"), /set Now; otherwise the rest is planned from Mon 11 Jan 08:00/);
  await field(page, "Now").fill(now);
  await drawn(page);
}

async function printLists(page) {
  await page.evaluate(() => (window.print = () => window.dispatchEvent(new Event("beforeprint"))));
  await press(page, "Print a list for each machine");
  await page.locator(".dispatch-list").first().waitFor({ state: "attached" });
  const rows = await page.locator(".dispatch-list tr").evaluateAll((rows) =>
    rows.map((row) => [...row.cells].map((cell) => cell.textContent).join("|")));
  await page.evaluate(() => window.dispatchEvent(new Event("afterprint")));
  return rows.join("\n");
}

/** Asserts that every step of the instance is planned from Now on, and is on a printed list. */
async function assertAllPlannedFromNow(page, name) {
  const { jobs } = JSON.parse((await download(page, "Instance JSON")).content);
  const operations = await readJobOperations(page);
  assert.equal(operations.length, jobs.flatMap((job) => job.steps ?? job).length, name);
  assert.deepEqual(operations.filter(({ start_at }) => start_at < now), [], name);
  const lists = await printLists(page);
  assert.deepEqual(jobs.filter(({ id }) => !lists.includes(id)), [], name);
}

test("each export of the second week is planned from Now, and reloads as it was", async (t) => {
  const page = await planFirstWeek(t, "w1.xlsx", 2);
  const firstWeek = await download(page, "Plan as a workbook XLSX");
  for (const name of ["w2-remaining.xlsx", "w2-grown.xlsx", "w2-stillopen.xlsx"]) {
    await takeOrders(page, name);
    await planAgain(page);
    await assertAllPlannedFromNow(page, name);
    if (name === "w2-stillopen.xlsx") assert.match(await readText(page, ".answer-columns"), /SO-104.*late.*Overdue before/s);
    await press(page, "Library");
    await press(page, "Delete w1");
    await pick(page, "Open a file", firstWeek.name, firstWeek.content);
    await page.getByRole("heading", { name: "w1", exact: true }).waitFor();
    await waitForPlan(page);
  }

  await takeOrders(page, "w2.xlsx");
  await assertSurvivesReload(page);
  await planAgain(page);
  await assertSurvivesReload(page);
  await assertAllPlannedFromNow(page, "w2.xlsx");
  assert.doesNotMatch(await readText(page, ".answer-columns"), /stood idle/);
  assert.ok((await page.locator(".answer-loads strong").allTextContents()).includes("100%"), "uptime counts from Now");
});

test("a routing with an inserted step is planned from Now", async (t) => {
  const page = await planFirstWeek(t, "r1.xlsx");
  await takeOrders(page, "r2-inserted.xlsx");
  await planAgain(page);
  await assertAllPlannedFromNow(page, "r2-inserted.xlsx");
});

test("the orders that drawn downtime moves are listed after planning again, and after a reload", async (t) => {
  const page = await planFirstWeek(t, "w1.xlsx", 2);
  const placements = async () => (await readJobOperations(page)).map((op) => `${op.job} ${op.machine} ${op.start} ${op.end}`);
  const original = await placements();
  await page.locator(".chart-canvas").press("ArrowRight");
  await page.locator(".chart-canvas").press("d");
  await assertSurvivesReload(page);
  await planAgain(page);
  await assertSurvivesReload(page);
  const movedCount = (await placements()).filter((placement) => !original.includes(placement)).length;
  assert.ok(movedCount > 1);
  assert.match(await readText(page, ".answer-moves"), new RegExp(`\\s${movedCount} orders moved`));
});

test("a plan workbook opens on its plan, and its edits apply to its own shop", async (t) => {
  const page = await planFirstWeek(t, "w1.xlsx", 2);
  await dropExport(page, "w1.plan-edited.xlsx");
  await notice(page).waitFor();
  await waitForPlan(page);
  const { machines } = JSON.parse((await download(page, "Instance JSON")).content);
  assert.deepEqual(machines[0].down, [["2027-01-12T08:00", "2027-01-13T14:00"]]);
  assert.doesNotMatch(await readText(page, ".figures .status"), /Breaks|Out of date/);

  const empty = await openEmptyPage(t);
  await dropExport(empty, "w2.plan.xlsx");
  await empty.getByRole("heading", { name: "w1", exact: true }).waitFor();
  await waitForPlan(empty);
  const first = (await readJobOperations(empty)).find(({ job }) => job === "SO-110");
  assert.deepEqual([first.machine, first.start_at], ["M2", "2027-01-14T15:30"]);
  assert.equal(await field(empty, "Keep the plan until").inputValue(), now);
});

test("a printed list has each step's number, its own notes and the time worked", async (t) => {
  const lists = await printLists(await planFirstWeek(t, "r-notes.xlsx"));
  assert.match(lists, /^B2\|20\|.*\|6 h\|.*\|MIG\|/m);
  assert.match(lists, /^A1\|20\|.*\|Fixture F7\|/m);
});

test("a double click on Delete removes one entry, which can be restored after a reload", async (t) => {
  const page = await planFirstWeek(t, "w1.xlsx", 2);
  await press(page, "Library");
  await press(page, "Duplicate w1");
  await press(page, "Duplicate w1");
  await button(page, "Delete w1 (copy)").first().dblclick({ delay: 50 });
  await reload(page);
  await press(page, "Library");
  assert.equal(await page.locator(".entry-open").count(), 2);
  await press(page, "Restore w1 (copy)");
  assert.equal(await page.locator(".entry-open").count(), 3);
});
