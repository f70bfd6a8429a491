// The library, and the ways to take a schedule away, in Chromium.
import assert from "node:assert/strict";
import { after, before, test } from "node:test";
import { deflateSync } from "node:zlib";
import { button, chart, download, drawn, figure, launch, notice, openFile, openPage, press, serve, settled } from "./support/browser.mjs";

const names = ["<img src=x onerror=alert(1)>", "=1+1", "旋盤の仕事"];
const title = "<b>週</b> 12/3";
const orders = JSON.stringify({
  problem: "earliness-tardiness", name: title, machines: 1, jobs: names.map((id) => ({ id, duration: 4, due: 4 })),
});

let browser, context, host, page;
const requests = [];
const openTab = (url = host.url) => openPage(context, url);
const says = (tab, text) => notice(tab).filter({ hasText: text }).waitFor();
const saveStatus = (tab, text) => tab.locator(".save-status", { hasText: text }).waitFor();
const entries = (tab) => tab.locator(".entry-name").allInnerTexts();
const heading = (tab, name) => tab.getByRole("heading", { name, exact: true }).waitFor();

async function showLibrary(tab) {
  await tab.getByRole("button", { name: "Library", exact: true }).click();
  await heading(tab, "Library");
}

before(async () => {
  [browser, host] = await Promise.all([launch(), serve()]);
  context = await browser.newContext({ viewport: { width: 1440, height: 900 }, permissions: ["clipboard-read", "clipboard-write"] });
  context.on("request", (request) => requests.push(request));
  page = await openTab();
  await openFile(page, "orders.json", orders);
  await settled(page);
});
after(() => Promise.all([browser?.close(), host?.stop()]));

test("names stay text in the page, the SVG, the CSV and on paper", async () => {
  const svg = await download(page, "Chart as a drawing SVG");
  assert.equal(svg.name, "b-週-b-12-3.svg");
  const drawing = await page.evaluate((text) => {
    const root = new DOMParser().parseFromString(text, "image/svg+xml").documentElement;
    return { text: root.textContent, foreign: root.querySelectorAll("img, b, parsererror").length };
  }, svg.content.toString().replace(/<style>.*?<\/style>/s, "")); // which the page's policy would report
  assert.equal(drawing.foreign, 0);
  const csv = (await download(page, "Schedule for a spreadsheet CSV")).content.toString();
  assert.ok(csv.startsWith("\ufeff"));
  assert.deepEqual(csv.trim().split("\n").slice(1).map((row) => row.split(",")[1]).sort(), [names[0], "'=1+1", names[2]].sort());

  await page.evaluate(() => dispatchEvent(new Event("beforeprint")));
  await page.emulateMedia({ media: "print" });
  assert.equal(await chart(page).isVisible(), false);
  assert.deepEqual((await page.locator(".print-sheet td:nth-child(2)").allInnerTexts()).sort(), names.toSorted());
  assert.equal(await page.locator("img[src=x], h1 b").count(), 0);
  await page.emulateMedia({ media: null });
  await page.evaluate(() => dispatchEvent(new Event("afterprint")));
  for (const name of names) assert.ok(drawing.text.includes(name) && (await chart(page).textContent()).includes(name), name);
});

test("the chart downloads as a PNG, and the instance as JSON", async () => {
  const { content } = await download(page, "Chart as a picture PNG");
  assert.deepEqual([content.toString("latin1", 1, 4), content.readUInt32BE(16)], ["PNG", 2200]);
  assert.deepEqual(JSON.parse((await download(page, "Instance JSON")).content).jobs.map((job) => job.id), names);
});

test("a reload comes back to the saved schedule", async () => {
  await saveStatus(page, /^Saved$/);
  await page.reload();
  await heading(page, title);
  assert.equal(await figure(page, "objective"), 12);
});

test("entries are renamed, duplicated, found, deleted, restored, exported and imported", async () => {
  await showLibrary(page);
  await press(page, `Rename ${title}`);
  await page.getByLabel("Name", { exact: true }).fill("Week 12");
  await page.keyboard.press("Enter");
  await press(page, "Duplicate Week 12");
  const [file] = await Promise.all([page.waitForEvent("download"), press(page, "Export all")]);
  await page.getByRole("searchbox").fill("COPY");
  await drawn(page);
  assert.deepEqual(await entries(page), ["Week 12 (copy)"]);
  await press(page, "Delete Week 12 (copy)");
  await page.keyboard.press("Enter"); // on Undo
  await press(page, "Delete Week 12 (copy)");
  const [chooser] = await Promise.all([page.waitForEvent("filechooser"), button(page, "Import").click()]);
  await chooser.setFiles(await file.path());
  await says(page, "Imported 1 instance");
  assert.deepEqual(await entries(page), ["Week 12 (copy)", "Week 12"]);
  await press(page, "Week 12");
});

test("a link opens in a second tab, whose deletion the first hears of", async () => {
  await press(page, "Share");
  await page.getByText("Link copied").waitFor();
  const link = await page.evaluate(() => navigator.clipboard.readText());
  await press(page, "Done");
  const second = await openTab(link);
  await button(second, "Save to library").waitFor();
  await heading(second, "Week 12");
  assert.equal(await figure(second, "objective"), 12);

  await second.goto(link.slice(0, -20));
  await says(second, "cut short");
  await second.goto(`${host.url}#share.1.${deflateSync(Buffer.alloc(20 << 20)).toString("base64url")}`);
  await says(second, "once unpacked");

  await showLibrary(second);
  await press(second, "Delete Week 12");
  assert.deepEqual(second.problems, []);
  await second.close();
  await says(page, "Another tab deleted");
});

test("a full storage is reported, and a damaged entry can be downloaded", async () => {
  await page.evaluate(() => {
    // A save would evict the deleted entries of earlier tests, and so succeed.
    for (const key of Object.keys(localStorage)) if (key.startsWith("escala.deleted.")) localStorage.removeItem(key);
    localStorage.setItem("escala.entry.torn", '{"version":1,"ti');
    for (let size = 1 << 22, key = 0; size >= 1; key++) {
      try {
        localStorage.setItem(key, "x".repeat(size));
      } catch {
        size >>= 1;
      }
    }
  });
  await press(page, "Save to library");
  await saveStatus(page, "storage is full");
  await showLibrary(page);
  await Promise.all([page.waitForEvent("download"), press(page, "Download Untitled")]);
  assert.deepEqual(await entries(page), ["Week 12", "Week 12 (copy)", "Untitled"]);
});

test("the page works with storage turned off", async () => {
  await context.addInitScript(() => Object.defineProperty(window, "localStorage", {
    get() {
      throw new DOMException("denied", "SecurityError");
    },
  }));
  const tab = await openTab();
  await press(tab, "Save to library");
  await says(tab, "turned off");
  assert.deepEqual(tab.problems, []);
});

test("nothing failed, and no data left the browser", () => {
  assert.deepEqual(page.problems, []);
  const leaves = (request) => request.method() !== "GET" || !request.url().replace("blob:", "").startsWith(new URL(host.url).origin);
  assert.deepEqual(requests.filter(leaves).map((request) => request.url()), []);
});
