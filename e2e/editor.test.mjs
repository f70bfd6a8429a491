// The Jobs panel, in Chromium. The tests share one page, and each starts by replacing its jobs.
import assert from "node:assert/strict";
import { after, before, test } from "node:test";
import { button, drawn, launch, openFile, openPage, press, serve, settled, showTab } from "./support/browser.mjs";

let browser, host, page;
before(async () => {
  [browser, host] = await Promise.all([launch(), serve()]);
  page = await openPage(browser, host.url, { permissions: ["clipboard-read", "clipboard-write"] });
});
after(async () => {
  await Promise.all([browser?.close(), host?.stop()]);
  assert.deepEqual(page.problems, []);
});

const cell = (row, column) => page.locator(`.job-grid [aria-rowindex="${row + 1}"] [data-column="${column}"]`);
const cursor = () => page.locator(".job-input:focus").getAttribute("aria-label");
const faults = () => page.locator(".jobs-faults");
const table = () =>
  page.locator(".job-grid tbody [aria-rowindex]").evaluateAll((rows) =>
    rows.map((row) => [...row.querySelectorAll("[data-column]")].map((cell) => cell.textContent).join("|")));

async function keys(...names) {
  for (const name of names) await page.keyboard.press(name);
  await drawn(page);
}

async function paste(text) {
  await page.evaluate((text) => navigator.clipboard.writeText(text), text);
  await keys("ControlOrMeta+v");
}

async function replaceJobs(text) {
  await press(page, "Paste your jobs");
  await paste(text);
  await press(page, "Preview");
  await press(page, "Replace all jobs");
}

test("jobs are pasted, typed over, added, deleted and undone", async () => {
  const hostile = "<img src=x onerror=alert(1)>";
  await replaceJobs(`Due\tJob\tDuration\n9\t${hostile}\t1,5\n8\t旋盤\t2\n`);
  assert.deepEqual(await table(), [`${hostile}|1.5|9|1|1`, "旋盤|2|8|1|1"]);
  await keys("ArrowDown", "Tab", "4", "2", "Tab", "7", "Escape", "End", "3", "Shift+Enter", "Home");
  assert.equal((await table())[1], "旋盤|42|8|1|3");
  assert.equal(await cursor(), "Job, row 1");
  await keys("Control+z", "Control+z");
  assert.equal((await table())[1], "旋盤|2|8|1|1");
  await keys("Control+Shift+z", "Control+y");
  assert.equal((await table())[1], "旋盤|42|8|1|3");
  await keys("Control+Enter");
  assert.match(await faults().textContent(), /2 errors.*duration: is missing/);
  await paste("=1+1\t5\t6\nD\t7\t8");
  await press(page, "Delete row 3");
  assert.deepEqual((await table()).slice(2), ["D|7|8|1|1"]);
  await press(page, "Undo");
  assert.equal((await table())[2], "=1+1|5|6|1|1");
  await cell(1, 2).click();
  await keys("Escape", "Tab");
  assert.equal(await page.locator(".job-input:focus").count(), 0);
});

test("typing replaces a cell's text, and a double click or F2 edits it", async () => {
  await replaceJobs("A\t7\t7\nB\t7\t7");
  // The input lies over the current cell, so the mouse goes by position.
  const click = async (row, column, clickCount = 1) => {
    await cell(row, column).scrollIntoViewIfNeeded();
    const { x, y, width, height } = await cell(row, column).boundingBox();
    await page.mouse.click(x + width / 3, y + height / 2, { clickCount });
    await drawn(page);
  };
  const typing = async (key, row, column) => {
    await keys(key);
    return cell(row, column).textContent();
  };
  await click(1, 1);
  await click(1, 1);
  assert.equal(await typing("6", 1, 1), "6");
  await click(1, 1);
  assert.equal(await typing("5", 1, 1), "5");
  await click(1, 1, 2);
  assert.equal(await typing("4", 1, 1), "54");
  await click(1, 1); // while editing, a click places the caret
  assert.equal(await typing("3", 1, 1), "354");
  await page.getByLabel("Name", { exact: true }).click();
  await click(1, 1);
  assert.equal(await typing("2", 1, 1), "2");
  await click(2, 2, 2);
  assert.equal(await typing("1", 2, 2), "71");
  await keys("ArrowUp", "F2");
  assert.equal(await typing("x", 1, 2), "7x");
  await press(page, "Go to it");
  assert.equal(await typing("9", 1, 2), "9");
});

test("cancelling a preview gives the pasted text back", async () => {
  const area = page.locator(".jobs-replace textarea");
  await press(page, "Paste your jobs");
  await paste("P\t1\t2\nQ\t3\t4");
  await press(page, "Library");
  await press(page, "Workbench");
  await press(page, "Preview");
  await press(page, "Cancel");
  assert.equal(await area.inputValue(), "P\t1\t2\nQ\t3\t4");
  await paste(Array.from({ length: 400 }, (_, j) => `${j}${"n".repeat(180)}\t3\t9`).join("\n"));
  await button(page, "Replace all jobs").waitFor();
  await press(page, "Cancel");
  assert.match(await page.locator(".jobs-replace").textContent(), /400 lines is kept/);
  await press(page, "Preview");
  await press(page, "Replace all jobs");
  assert.match(await page.locator(".jobs-remark").textContent(), /Pasted 400 jobs/);
  assert.deepEqual([await area.isVisible(), await area.inputValue()], [false, ""]);
});

test("a long table draws few rows, and its summary leads to a fault", async () => {
  await replaceJobs("N0\t3\t0");
  await paste(Array.from({ length: 2000 }, (_, j) => `N${j}\t${j === 1500 ? "1,234" : 3}\t${j}`).join("\n"));
  assert.ok((await table()).length < 40);
  await press(page, "Go to it");
  await cell(1501, 1).waitFor();
  assert.equal(await cursor(), "Duration, row 1501");
  assert.match(await page.locator(".job-fault").textContent(), /ambiguous/);
  assert.deepEqual(await page.locator(".job-input").boundingBox(), await cell(1501, 1).boundingBox());
  await keys("5", "PageDown");
  assert.equal(await faults().isVisible(), false);
  assert.equal(await cursor(), "Duration, row 1514");
});

test("a long paste goes straight to its preview, and its names are drawn whole", async () => {
  const names = Array.from({ length: 500 }, (_, j) => `${j}${"旋".repeat(60)}`);
  await press(page, "Paste your jobs");
  await paste(`Job\tDuration\tDue\n${names.map((name) => `${name}\t3\t9`).join("\n")}`);
  await press(page, "Replace all jobs");
  // Each length moves the place at which Vugu's buffer ends within the table.
  for (let length = 1; length <= 9; length++) {
    await page.getByLabel("Name", { exact: true }).fill("x".repeat(length));
    await drawn(page);
    const shown = await page.locator(".job-grid tbody th").allTextContents();
    assert.deepEqual(shown, names.slice(0, Math.max(shown.length, 1)));
  }
});

test("machines are added, renamed and removed, and only their visible columns are drawn", async () => {
  await openFile(page, "wear.json", JSON.stringify({ problem: "deterioration", machines: 60, jobs: [{ duration: 4, wear: 0.2 }] }));
  await settled(page);
  await page.getByLabel("Duration differs by machine").check();
  await press(page, "Give wear as slowdown");
  await showTab(page, "Shop");
  await page.getByLabel("Maintenance of machine 1", { exact: true }).fill("soon");
  await press(page, "Add machine");
  await page.getByLabel("Name of machine 61").fill("Säge");
  await press(page, "Go to it");
  await keys("ControlOrMeta+a", "2");
  assert.equal(await faults().isVisible(), false);
  await press(page, "Remove machine 2");
  await showTab(page, "Jobs");
  await cell(1, 1).click();
  await keys("End", "ArrowLeft");
  assert.equal(await cursor(), "Duration on Säge, row 1");
  assert.equal(await cell(1, 61).textContent(), "1.25");
  assert.ok((await page.locator(".job-grid tbody [data-column]").count()) < 20);
  assert.deepEqual(await page.locator(".job-input").boundingBox(), await cell(1, 60).boundingBox());
});

test("comma-separated rows with headings replace the placeholders of a blank grid", async () => {
  await press(page, "New");
  await page.getByRole("button", { name: /blank/i }).first().click();
  await page.locator(".job-input").click();
  await paste("Order,Duration,Due\nA,3,5\nB,4,6");
  assert.deepEqual((await table()).map((row) => row.split("|")[0]), ["A", "B"]);
  assert.equal(await cursor(), "Job, row 1");
});
