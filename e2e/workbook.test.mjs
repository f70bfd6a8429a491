// The reader and writer of workbooks: run under the page's policy, and kept for offline.
import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";
import { after, before, test } from "node:test";
import { chart, download, launch, openFile, openPage, serve, settled } from "./support/browser.mjs";

let browser;
before(async () => (browser = await launch()));
after(() => browser?.close());

const workbook = [...(await readFile(new URL("../solvers/formats/xlsx/testdata/wear.xlsx", import.meta.url)))];
const sheets = [{ name: "Sheet1", rows: [["id", "duration", "wear"], ["007", "12.5", "5%"]] }];

const read = (page, content) =>
  page.evaluate(async (bytes) => {
    const answer = await escalaReadWorkbook(new Uint8Array(bytes));
    return typeof answer === "string" ? answer : JSON.parse(new TextDecoder().decode(answer));
  }, content);

async function open(t, site, serviceWorkers) {
  t.after(site.stop);
  const context = await browser.newContext({ serviceWorkers });
  t.after(() => context.close());
  return openPage(context, site.url);
}

test("the reader works offline after one visit, without having been used", async (t) => {
  const site = await serve();
  const page = await open(t, site, "allow");
  await page.waitForFunction(() => navigator.serviceWorker.controller);
  await site.stop();
  await page.reload();
  await chart(page).waitFor();
  assert.deepEqual(await read(page, workbook), sheets);
  assert.match(await read(page, workbook.slice(0, 500)), /damaged/);
  assert.deepEqual(page.problems, []);
});

test("a reader that cannot be fetched says so, and is tried again", async (t) => {
  const missing = ["build/lazy/workbook.wasm"];
  const page = await open(t, await serve({ missing }), "block");
  assert.match(await read(page, workbook), /could not be loaded/);
  missing.pop();
  assert.deepEqual(await read(page, workbook), sheets);
});

test("the plan downloads as a workbook, which opens as the same instance", async (t) => {
  const page = await open(t, await serve(), "block");
  await chart(page).waitFor();
  await settled(page);
  const instance = JSON.parse((await download(page, "Instance JSON")).content);
  const { name, content } = await download(page, "Plan as a workbook XLSX");
  assert.match(name, /\.plan\.xlsx$/);
  const names = (await read(page, [...content])).map((sheet) => sheet.name);
  assert.deepEqual([names[0], ...names.slice(-4)], ["Plan", "Measures", "Shop", "Operations", "Escala attachment"]);
  await openFile(page, name, content);
  await page.locator(".import").waitFor({ state: "detached" }); // it shows only while the sheets are read
  await settled(page);
  assert.equal(await page.locator(".notice[data-failure]").count(), 0);
  assert.deepEqual(JSON.parse((await download(page, "Instance JSON")).content), instance);
  assert.deepEqual(page.problems, []);
});
