// The chart as a board: zooming, details, the table, and rearranging by pointer and by keyboard.
import assert from "node:assert/strict";
import { after, before, test } from "node:test";
import { chart, drawn, figure, launch, openFile, openPage, press, serve, settled } from "./support/browser.mjs";

const markup = "<img src=x onerror=alert(1)>";
const ovens = {
  problem: "batch", machines: 2, capacity: 2,
  jobs: [{ id: markup, duration: 8, size: 2 }, { id: "旋盤", duration: 4, size: 2 }, { id: "C", duration: 3, size: 2 }],
};
const wearing = {
  problem: "deterioration", machines: [{ maintenance: 9 }],
  jobs: [{ id: "A", duration: 4, wear: 0.5 }, { id: "B", duration: 4, wear: 0.5 }],
};

let browser, site, page;
before(async () => {
  [browser, site] = await Promise.all([launch(), serve()]);
  page = await openPage(browser, site.url);
});
after(async () => {
  await Promise.all([browser.close(), site.stop()]);
  assert.deepEqual(page.problems, []);
});

const text = (selector) => page.locator(selector).textContent();
const bar = (name) => page.locator(".chart-canvas .gantt-op", { hasText: name }).locator("rect");
const inView = () => chart(page).evaluate((svg) => [Number(svg.dataset.from), Number(svg.dataset.to)]);

async function open(instance) {
  await openFile(page, "shop.json", JSON.stringify(instance));
  await settled(page);
  await drawn(page);
}

async function type(...keys) {
  for (const key of keys) await page.keyboard.press(key);
  await drawn(page);
}

async function pointAt(locator, across = 0.5) {
  const box = await locator.boundingBox();
  await page.mouse.move(box.x + across * box.width, box.y + box.height / 2, { steps: 2 });
}

async function drop() {
  await page.mouse.up();
  await drawn(page);
}

test("buttons, the wheel, the background and keys zoom and pan", async () => {
  await open(ovens);
  await press(page, "Zoom in");
  assert.deepEqual(await inView(), [2, 6]);
  const box = await chart(page).boundingBox();
  await page.mouse.move(box.x + 100, box.y + box.height - 5);
  await page.mouse.down();
  await page.mouse.move(box.x + box.width - 10, box.y + box.height - 5);
  await drop();
  assert.deepEqual(await inView(), [0, 4]);
  await type("PageDown", "PageDown");
  assert.deepEqual(await inView(), [4, 8]);
  await page.keyboard.down("Control");
  await page.mouse.wheel(0, -200);
  await page.keyboard.up("Control");
  await page.waitForFunction(() => document.querySelector(".chart-canvas > svg").dataset.from > 4);
  await press(page, "Fit");
  assert.deepEqual(await inView(), [0, 8]);
});

test("details and the table show names as text", async () => {
  await pointAt(bar(markup));
  assert.match(await text(".chart-tip"), /^<img src=x onerror=alert\(1\)>\nM\d, 0 to 8\nSize 2/);
  await page.getByRole("tab", { name: "Schedule" }).click();
  await drawn(page);
  const jobs = await page.locator(".schedule-panel td:nth-child(2)").allTextContents();
  assert.deepEqual(jobs.sort(), ovens.jobs.map((job) => job.id).sort());
});

test("a drag makes a new batch, or joins one and is told the broken rule", async () => {
  await chart(page).scrollIntoViewIfNeeded();
  const painted = await chart(page).elementHandle();
  await pointAt(bar("旋盤"));
  await page.mouse.down();
  await pointAt(bar(markup), 0.05);
  await drawn(page);
  assert.ok(await page.locator(".chart-ghost").isVisible());
  assert.ok(await painted.evaluate((svg) => svg.isConnected), "the drag repainted the chart");
  await drop();
  assert.equal(await figure(page, "objective"), 12);
  assert.match(await text(".chart-change"), /^Moved 旋盤 to M\d, batch \d\. .* up 4, from 8 to 12\.$/);

  await pointAt(bar("旋盤"));
  await page.mouse.down();
  await pointAt(bar(markup));
  await drop();
  assert.match(await text(".chart-faults"), /holds a size of 4, above the capacity of 2/);
  assert.doesNotMatch(await text(".figures"), /optimal/i);
  await type("Shift+ArrowLeft");
  assert.equal(await page.locator(".chart-faults").count(), 0);
});

test("the keyboard alone adds, moves and removes a maintenance", async () => {
  await open(wearing);
  await page.locator(".chart-canvas").focus();
  await type("Escape", "ArrowRight");
  assert.match(await text(".chart .spoken"), /M1, 0 to 4/);
  assert.ok(await page.locator(".chart-tip").isVisible());
  await type("m");
  assert.equal(await figure(page, "objective"), 17);
  await type("Shift+ArrowLeft");
  assert.match(await text(".chart-change"), /^Moved a maintenance to M1, place 1 of 3\. .* from 17 to 21\.$/);
  await type("Delete");
  assert.equal(await figure(page, "objective"), 12);
});
