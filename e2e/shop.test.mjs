// An order book and a routing, in Chromium: edited, solved, drawn, rearranged and planned again.
import assert from "node:assert/strict";
import { after, before, test } from "node:test";
import { seriousViolations } from "./support/axe.mjs";
import { chart, download, drawn, launch, openFile, openPage, press, readResult, serve, settled, showTab, solve } from "./support/browser.mjs";

let browser, host, page;
before(async () => {
  [browser, host] = await Promise.all([launch(), serve()]);
  page = await openPage(browser, host.url, { permissions: ["clipboard-read", "clipboard-write"] });
});
after(async () => {
  await Promise.all([browser?.close(), host?.stop()]);
  assert.deepEqual(page.problems, []);
});

const text = (selector) => page.locator(selector).innerText();
const field = (label) => page.getByLabel(label, { exact: true });
const instance = async () => JSON.parse((await download(page, "Instance JSON")).content);

async function keys(...names) {
  for (const name of names) await page.keyboard.press(name);
  await drawn(page);
}

async function paste(content) {
  await page.evaluate((content) => navigator.clipboard.writeText(content), content);
  await keys("ControlOrMeta+v");
}

async function open(shop) {
  await openFile(page, "shop.json", JSON.stringify(shop));
  await settled(page);
}

async function planAgain() {
  await press(page, "Plan again");
  await settled(page);
  await drawn(page);
}

/** Returns the box of a job's bar, or of that of one of its steps. */
async function bar(job, step) {
  const { operations } = await readResult(page);
  const index = operations.findIndex((op) => op.kind === "job" && op.job === job && op.step === step);
  const shape = chart(page).locator(`[data-op="${index}"] rect`).first();
  await shape.scrollIntoViewIfNeeded();
  return shape.boundingBox();
}

const within = (box, share) => [box.x + share * box.width, box.y + box.height / 2];

async function drag(from, to) {
  await page.mouse.move(...from);
  await page.mouse.down();
  await page.mouse.move(...to, { steps: 4 });
  await page.mouse.up();
  await drawn(page);
}

test("a shop gets dates, shifts, downtime and changeovers, and is solved and drawn", async () => {
  await open({ problem: "parallel", machines: 1, jobs: [{ id: "A", duration: 4 }] });
  await showTab(page, "Shop");
  await field("Name of machine 1").fill("Line");
  await field("Plan begins").fill("2027-01-11T08:00");
  await field("Usual weeks").selectOption({ label: "Weekdays, one shift" });
  await field("Shifts on Wed").fill("");
  await field("Shifts on Wed").pressSequentially("08:00-10:00 13:00-17:00");
  await field("Holiday").fill("2027-01-12");
  await press(page, "Add holiday");
  await field("From").fill("2027-01-13T08:00");
  await field("Until").fill("2027-01-13T09:00");
  await press(page, "Add downtime");
  await field("Paste a table of changeovers").focus();
  await paste("\twhite\tred\nwhite\t0\t1\nred\t9\t0\n");
  await field("From red to white").fill("3");
  await page.getByRole("combobox", { name: "Goal" }).selectOption({ label: "Fewest late orders" });
  await press(page, "Weights");
  await field("Weight of setup").fill("0,1");
  assert.deepEqual(await seriousViolations(page), []);

  await showTab(page, "Jobs");
  await press(page, "Add note column");
  await page.keyboard.type("Customer");
  await keys("Enter");
  await paste("Job\tDuration\tDue\tFamily\tCustomer\nA\t4\t2027-01-11\twhite\tAcme\nB\t4\t2027-01-11 12:00\twhite\tBolt\nC\t4\t2027-01-11\tred\tCask\n");
  await solve(page, { work: 50_000 });
  const { calendar, setups, objective } = await instance();
  assert.deepEqual(calendar, {
    begin: "2027-01-11T08:00", closed: ["2027-01-12"], time_basis: "working",
    week: "Mon-Tue 08:00-12:00 13:00-17:00; Wed 08:00-10:00 13:00-17:00; Thu-Fri 08:00-12:00 13:00-17:00",
  });
  assert.deepEqual([setups[0].times, objective], [[[0, 1], [3, 0]], { "late-jobs": 1, setup: 0.1 }]);
  assert.deepEqual([await text("[data-figure=late]"), await text("[data-figure=done]")], ["1 of 3", "Wed 13 Jan 17:00"]);
  assert.match(await chart(page).textContent(), /Setup \(1\).*Down.*Wednesday 13 January/s);
  await showTab(page, "Schedule");
  assert.match(await text("schedule-table"), /Setup for C\s+Wed 13 Jan 09:00.*C\s+Wed 13 Jan 13:00\s+Wed 13 Jan 17:00\s+4 h\s+Mon 11 Jan\s+6 h late\s+red\s+Cask/s);
  await showTab(page, "Answer");
  assert.match(await text(".answer-columns"), /C\s+6 h late\s+Cask.*Waited 8 h for other work on Line/s);
  assert.deepEqual(await seriousViolations(page), []);
});

test("on the chart, an order is found and pinned, downtime is drawn, and the past is kept", async () => {
  await field("Find an order").fill("acme");
  await keys("Enter");
  await press(page, "Pin");
  assert.match(await text(".chart-change"), /Pinned A to Line at Mon 11 Jan 13:00/);
  await press(page, "Draw downtime");
  const c = await bar("C");
  await drag(within(c, 0.25), within(c, 0.5));
  assert.match(await text(".chart-change"), /Line is down Wed 13 Jan 14:00 to 15:00/);
  assert.equal(await text("[data-figure=done]"), "Thu 14 Jan 09:00");
  await page.locator(".chart-canvas").focus();
  await keys("Escape", "ArrowRight", "End", "Shift+D");
  assert.equal(await text("[data-figure=done]"), "Wed 13 Jan 17:00");
  await keys("d", "Control+z", "Home", "ArrowRight", "n");
  assert.deepEqual([await field("Now").inputValue(), await field("Keep the plan until").inputValue()], ["", "2027-01-11T13:00"]);

  await openFile(page, "next.csv", "Order,Hours,Due,Colour\nB,4,2027-01-29,white\nA,4,2027-01-11,white\nC,4,2027-01-29,red\nRush,1,2027-01-13,white\n");
  await press(page, "Take these orders");
  await planAgain();
  const { operations, freeze } = await readResult(page);
  assert.deepEqual([freeze, operations.filter((op) => op.kind === "job").map((op) => op.job)], [4, ["B", "A", "Rush", "C"]]);
  assert.match(await text(".answer-moves"), /1 fewer.*1 order moved, 2 stayed and 1 came.*C\s+ends 1 h later\s+no longer late/s);
  assert.deepEqual(await seriousViolations(page), []);

  await page.evaluate(() => (window.print = () => window.dispatchEvent(new Event("beforeprint"))));
  await press(page, "Print a list for each machine");
  assert.match(await page.locator(".dispatch-list").textContent(), /^Line.*DoneA.*Rush.*Setup for C/);
  await page.evaluate(() => window.dispatchEvent(new Event("afterprint")));
});

test("a routing is edited as rows, and a dragged step keeps its route or says what it breaks", async () => {
  await open({ problem: "job-shop", machines: [{ id: "Saw" }, { id: "Mill" }], jobs: [{ id: "A", steps: [{ duration: { Saw: 2 } }] }] });
  await showTab(page, "Jobs");
  await press(page, "Add step");
  await keys(..."Drill", "Tab", ..."Mil", "Tab", "2");
  assert.match(await text(".jobs-faults"), /job "A": step 2: machine: "Mil" is neither/);
  await press(page, "Go to it");
  await page.keyboard.type("Mill");
  await press(page, "Add job");
  await paste("B\t\tMill\t2\n\t\tSaw\t2\n");
  await solve(page, { method: "spt" });
  assert.equal(await text("[data-figure=objective]"), "4");
  await showTab(page, "Schedule");
  assert.match(await text("schedule-table"), /Mill\s+A\s+2 of 2: Drill\s+2\s+4/);

  await drag(within(await bar("A", 2), 0.5), within(await bar("B", 1), 0.1));
  assert.match(await text(".chart-change"), /Moved A, step 2, to Mill, place 1 of 2\. Makespan up 4/);
  assert.match(await chart(page).textContent(), /Route of A/);
  await drag(within(await bar("B", 2), 0.5), within(await bar("A", 1), 0.1));
  assert.match(await text(".chart-faults"), /step 2 of job "B"/i);
  await keys("Control+z");
  await keys("Escape");
  await press(page, "Critical path");
  assert.match(await chart(page).textContent(), /Critical path/);
  await press(page, "A row a job");
  assert.equal(await chart(page).getAttribute("data-rows"), "jobs");
  await page.mouse.click(...within(await bar("A", 1), 0.5));
  await keys("ArrowRight", "ArrowDown", "p");
  assert.match(await text(".chart-change"), /Pinned B, step 2, to Saw at 6, with 1 earlier step/);
});

test("a problem without downtime or changeovers has a calendar and notes all the same", async () => {
  await showTab(page, "Shop");
  await open({ problem: "flow-shop", machines: 2, due: "2027-01-11T12:00", calendar: { begin: "2027-01-11T08:00" }, jobs: [{ duration: [1, 2], notes: { For: "Ana" } }] });
  await drawn(page);
  assert.deepEqual(await page.locator(".shop-card h2").allTextContents(), ["Machines, in route order", "Settings", "Calendar"]);
  await field("Due date").fill("2027-01-11 10:00");
  await solve(page, { work: 1000 });
  await showTab(page, "Schedule");
  assert.match(await text("schedule-table"), /Mon 11 Jan 11:00\s+2 h\s+Mon 11 Jan 10:00\s+1 h late\s+Ana/);
});

test("an extra shift counts lateness in clock time, unless working time is chosen", async () => {
  const calendar = { begin: "2027-01-15T08:00", week: "Mon-Fri 08:00-16:00" };
  await open({ problem: "parallel", calendar, jobs: [{ id: "A", duration: 12, due: "2027-01-15" }] });
  await showTab(page, "Shop");
  await field("Extra shifts").fill("2027-01-16 08:00-10:00");
  await keys("Tab");
  await planAgain();
  assert.equal((await readResult(page)).objective, 58);
  await showTab(page, "Shop");
  await field("Lateness counts").selectOption("working");
  await drawn(page);
  await planAgain();
  assert.equal((await readResult(page)).objective, 4);
});
