// The service worker: offline use, new releases, and a cache that is full or has lost files.
import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import { readFile } from "node:fs/promises";
import { after, before, test } from "node:test";
import { button, chart, launch, notice, openPage, press, serve, settled, solve } from "./support/browser.mjs";

let browser;
before(async () => (browser = await launch()));
after(() => browser?.close());

const readPublished = (name) => readFile(new URL(`../public/${name}`, import.meta.url), "utf8");
const workbook = [...(await readFile(new URL("../solvers/formats/xlsx/testdata/wear.xlsx", import.meta.url)))];
const workbookModule = "build/lazy/workbook.wasm";

/** Opens the page, and waits until the service worker controls it. quotaSize limits the origin's storage, in bytes. */
async function openControlledPage(t, site, quotaSize) {
  const context = await browser.newContext({ serviceWorkers: "allow" });
  t.after(() => context.close());
  if (quotaSize) {
    const session = await context.newCDPSession(await context.newPage());
    await session.send("Storage.overrideQuotaForOrigin", { origin: new URL(site.url).origin, quotaSize });
  }
  const page = await openPage(context, site.url);
  await page.waitForFunction(() => navigator.serviceWorker.controller);
  return page;
}

async function reload(page) {
  await page.reload();
  await chart(page).waitFor();
  await settled(page);
}

/** Returns "" if the workbook reader works, and otherwise its error message. */
const getWorkbookError = (page) => page.evaluate(async (bytes) => {
  const response = await escalaReadWorkbook(new Uint8Array(bytes));
  return typeof response === "string" ? response : "";
}, workbook);

const isCached = (page, name) => page.evaluate(async (url) => Boolean(await caches.match(url)), name);

const evict = (page, name) => page.evaluate(async (url) => {
  for (const cacheName of await caches.keys()) await (await caches.open(cacheName)).delete(url);
}, name);

/** Returns the files of a later release, in which these are changed or new. */
async function createRelease(files) {
  const release = JSON.parse((await readPublished("build/release.js")).match(/\{.*\}/)[0]);
  for (const [name, content] of Object.entries(files)) {
    release.files[name] = { integrity: `sha256-${createHash("sha256").update(content).digest("base64")}`, size: content.length };
  }
  return { ...files, "build/release.js": `globalThis.escalaRelease = ${JSON.stringify({ ...release, id: "later" })};` };
}

/** Returns a later release whose page and workbook module differ; the module gains an empty custom section. */
async function createLaterRelease() {
  const module = await readFile(new URL(`../public/${workbookModule}`, import.meta.url));
  return createRelease({
    "index.html": `${await readPublished("index.html")}<!-- later -->`,
    [workbookModule]: Buffer.concat([module, Buffer.from([0, 1, 0])]),
  });
}

const getReleaseId = (page) => page.evaluate(() => escalaRelease.id);

test("it works offline after one visit, and moves to a new release only when that is whole", async (t) => {
  const replaced = {};
  const site = await serve({ replaced });
  t.after(site.stop);
  const page = await openControlledPage(t, site);
  const fetched = (name) => page.evaluate((url) => fetch(url).then((response) => response.text()), name);

  const [sheet, lazy] = ["css/base.css", "build/lazy/engine.js"];
  const old = await readPublished(sheet);
  const later = await createRelease({ [sheet]: `${old}/* later */`, [lazy]: "engine" });
  Object.assign(replaced, later, { [sheet]: old }); // the host is halfway through
  const outcome = await page.evaluate(async () => {
    const { installing } = await (await navigator.serviceWorker.ready).update();
    return new Promise((resolve) => (installing.onstatechange = () => resolve(installing.state)));
  });
  assert.equal(outcome, "redundant");

  Object.assign(replaced, later);
  await reload(page);
  await page.getByText("A new version of Escala is ready.").waitFor();
  assert.equal(await fetched(sheet), old);
  const second = await openPage(page.context(), site.url);
  await press(page, "Reload");
  await page.getByText("other tabs").waitFor();
  await second.close();
  await Promise.all([page.waitForEvent("load"), button(page, "Reload").click()]);
  assert.equal(await fetched(sheet), later[sheet]);

  const kept = () => page.evaluate(async () => {
    const requests = await Promise.all((await caches.keys()).map(async (name) => (await caches.open(name)).keys()));
    return requests.flat().map(({ url }) => url);
  });
  replaced["v1/problems"] = "[]";
  assert.equal(await fetched("v1/problems"), "[]");
  assert.deepEqual((await kept()).filter((url) => /v1|engine|base\.css/.test(url)), [site.url + sheet, site.url + lazy]);

  await site.stop();
  await reload(page);
  assert.equal(await fetched(lazy), "engine");
  await solve(page, { work: 1000 });
  assert.equal(await notice(page).count(), 0);
  assert.deepEqual(page.problems, []);
});

test("a tab that was open before a deployment still loads the modules of its own release", async (t) => {
  const replaced = {};
  const site = await serve({ replaced });
  t.after(site.stop);
  const page = await openControlledPage(t, site);
  Object.assign(replaced, await createLaterRelease());
  assert.equal(await getWorkbookError(page), "");
});

test("an evicted file is cached again, and if a deployment has replaced it, one reload gets the new release", async (t) => {
  for (const name of [workbookModule, "./"]) {
    const replaced = {};
    const site = await serve({ replaced });
    t.after(site.stop);
    const page = await openControlledPage(t, site);
    await evict(page, name);
    await reload(page);
    while (!(await isCached(page, name))) await page.waitForTimeout(50);

    await evict(page, name);
    Object.assign(replaced, await createLaterRelease());
    if (name === workbookModule) assert.match(await getWorkbookError(page), /reload the page/);
    await reload(page);
    assert.equal(await getReleaseId(page), "later", name);
    assert.equal(await getWorkbookError(page), "");
  }
});

test("a full cache does not fail a download", async (t) => {
  const site = await serve();
  t.after(site.stop);
  const page = await openControlledPage(t, site, 2 ** 20);
  await reload(page);
  assert.equal(await getWorkbookError(page), "");
  assert.equal(await isCached(page, workbookModule), false);
});
