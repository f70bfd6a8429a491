// A reload, a link, a library export and a workbook each give back what is on the screen. SEED in the environment tries another walk.
import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";
import { after, before, test } from "node:test";
import {
  button, chart, download, drawn, figure, launch, openFile, openPage, pick, press, save, serve, settled, showTab,
} from "./support/browser.mjs";
import { readScreen, reload } from "./support/screen.mjs";

const seed = Number(process.env.SEED ?? 1);
const stepCount = 30;
const jobs = (more) => ["A", "B", "C", "D"].map((id, j) => ({ id, duration: 3 + j, ...more(j) }));
const shops = [
  { problem: "batch", name: "Ovens", machines: 2, capacity: 3, jobs: jobs(() => ({ size: 2 })) },
  { problem: "earliness-tardiness", name: "Orders", machines: 2, jobs: jobs((j) => ({ due: 4 + 2 * j })) },
  {
    problem: "parallel", name: "Paint", machines: 2, setups: [{ time: 1 }],
    calendar: { begin: "2027-01-11T08:00", week: "Mon-Fri 08:00-16:00" },
    jobs: jobs((j) => ({ due: `2027-01-1${1 + (j % 2)}`, family: ["red", "white"][j % 2], notes: { Customer: "Acme" } })),
  },
];

let browser, site;
before(async () => {
  [browser, site] = await Promise.all([launch(), serve()]);
});
after(() => Promise.all([browser?.close(), site?.stop()]));

/** Opens a page with a storage of its own. The questions that it asks before it is left gather in page.asked. */
async function freshPage(t, instance) {
  const page = await openPage(browser, site.url, { viewport: { width: 1440, height: 1400 }, permissions: ["clipboard-read", "clipboard-write"] });
  page.asked = [];
  page.on("dialog", (dialog) => {
    page.asked.push(dialog.type());
    dialog.accept();
  });
  t.after(async () => {
    await page.close();
    assert.deepEqual(page.problems, []);
  });
  if (instance) await openFile(page, "shop.json", JSON.stringify(instance));
  await settled(page);
  return page;
}

const cells = (page) => page.locator(".job-grid tbody [data-column]");
const saveStatus = (page, text) => page.locator(".save-status", { hasText: text }).waitFor();

async function inShop(page, act) {
  await showTab(page, "Shop");
  const outcome = await act();
  await showTab(page, "Jobs");
  return outcome;
}

async function typeOver(page, cell, text) {
  await cell.dispatchEvent("click", { bubbles: true });
  await drawn(page);
  await page.locator(".job-input").fill(text);
}

async function pasteAt(page, cell, text) {
  await cell.dispatchEvent("click", { bubbles: true });
  await page.locator(".job-input").focus();
  await page.evaluate((text) => navigator.clipboard.writeText(text), text);
  await page.keyboard.press("ControlOrMeta+v");
}

async function drag(page, from, to, across) {
  const [start, end] = [await from.boundingBox(), await to.boundingBox()];
  await page.mouse.move(start.x + start.width / 2, start.y + start.height / 2);
  await page.mouse.down();
  await page.mouse.move(end.x + across * end.width, end.y + end.height / 2, { steps: 3 });
  await page.mouse.up();
}

/** Returns a source of whole numbers below a limit, by the Lehmer generator MINSTD. */
function randomFrom(state) {
  return (limit) => (state = (state * 48271) % 2147483647) % limit;
}

const solveBy = (page, label) => press(page, label).then(() => settled(page));

/** Returns actions that between them change every part of the document. */
function listActions(page, below, isPlanned) {
  const oneOf = (items) => items[below(items.length)];
  const anyOf = async (locator) => locator.nth(below(await locator.count()));
  const text = () => oneOf(["1", "2", "3", "2,5", "02", "", "soon", "-1", "1,234", "<b>旋盤</b>"]);
  const bars = page.locator(".chart-canvas .gantt-op > rect:first-of-type");
  const undo = () => page.keyboard.press("ControlOrMeta+z");
  const dragABar = async () => drag(page, await anyOf(bars), await anyOf(bars), oneOf([0.05, 0.5, 0.95]));
  const change = async (selector) => {
    const field = await anyOf(page.locator(selector));
    await ((await field.getAttribute("type")) === "checkbox" ? field.click() : field.fill(text()));
  };
  const actions = [
    undo, undo, undo, dragABar, dragABar,
    () => page.keyboard.press("ControlOrMeta+y"),
    async () => typeOver(page, await anyOf(cells(page)), text()),
    async () => {
      await pasteAt(page, await anyOf(cells(page)), `2\n${text()}`);
      await drawn(page).then(() => drawn(page));
      if (await page.locator(".import").isVisible()) await press(page, "Cancel"); // it was taken for a whole table
    },
    () => change(".jobs-options input"),
    () => inShop(page, () => change(".shop-panel input:visible:not([type^=date])")),
    () => solveBy(page, "Solve"),
  ];
  if (!isPlanned) return actions;

  const setTimestamp = (label) =>
    page.getByLabel(label, { exact: true }).fill(oneOf(["2027-01-11T10:00", "2027-01-11T13:30", "2027-01-18T08:00", ""]));
  const pressOnBar = async (key) => {
    await (await anyOf(bars)).click({ force: true });
    await page.locator(".chart-canvas").press(key);
  };
  const planAgain = async () => {
    await drawn(page);
    if (await button(page, "Plan again").isVisible()) await solveBy(page, "Plan again");
    await showTab(page, "Jobs");
  };
  return [
    ...actions, undo, undo, planAgain, planAgain,
    () => setTimestamp("Now"),
    () => setTimestamp("Now").then(planAgain),
    () => setTimestamp("Keep the plan until"),
    () => pressOnBar("p"),
    () => pressOnBar("d"),
  ];
}

/** Shows another document on the recipient's page, and empties its library. */
async function resetRecipient(recipient) {
  await recipient.getByLabel("Sample").selectOption("earliness-tardiness/0");
  await recipient.evaluate(() => localStorage.clear());
}

/** Each route takes the document from the page, and returns the page that then shows it. */
const routes = {
  async reload(page, recipient, below) {
    if (below(2) > 0) await saveStatus(page, /^Saved$/); // or else leaving makes the save
    await reload(page);
    return page;
  },
  async link(page, recipient) {
    await press(page, "Share");
    await page.getByText("Link copied").waitFor();
    const link = await page.getByLabel("Link", { exact: true }).inputValue();
    await press(page, "Done");
    await recipient.evaluate(() => history.replaceState(null, "", location.pathname));
    await recipient.goto(link);
    return recipient;
  },
  async library(page, recipient) {
    await press(page, "Library");
    const { name, content } = await save(page, "Export all");
    await page.goBack();
    await chart(page).waitFor();
    await pick(recipient, "Open a file", name, content);
    await recipient.locator(".entry-open").first().click();
    return recipient;
  },
  async workbook(page, recipient) {
    const { name, content } = await download(page, "Plan as a workbook XLSX");
    await pick(recipient, "Open a file", name, content);
    return recipient;
  },
};

/** Names the parts of the document that a screen shows in other than their initial state. */
const listParts = (screen) => Object.entries({
  errors: screen.errors.some(Boolean),
  stale: screen.isStale,
  now: /^2027/.test(screen.now[0]),
  freeze: /^2027/.test(screen.now[1]),
  baseline: screen.moves?.length > 0,
}).filter(([, isSet]) => isSet).map(([part]) => part);

/** Leaves every part of the document set, whichever the random walk has missed. */
async function setEveryPart(page) {
  const fill = (label, text) => page.getByLabel(label, { exact: true }).fill(text).then(() => drawn(page));
  const duration = page.locator('.job-grid tbody [data-column="1"]').first();
  await openFile(page, "shop.json", JSON.stringify({ ...shops.at(-1), name: "Every part" }));
  await settled(page);
  await fill("Now", "2027-01-11T09:00");
  await solveBy(page, "Plan again");
  await fill("Keep the plan until", "2027-01-11T11:00");
  await showTab(page, "Jobs");
  await typeOver(page, duration, "9");
  await typeOver(page, duration, "1,200");
  await drawn(page);
}

for (const [i, shop] of shops.entries()) {
  test(`every route gives back the screen of a random walk on ${shop.name}`, async (t) => {
    const [page, recipient] = [await freshPage(t, shop), await freshPage(t)];
    const isPlanned = shop.problem === "parallel";
    const below = randomFrom(1000 * seed + i);
    const actions = listActions(page, below, isPlanned);
    const coveredParts = new Set();
    await showTab(page, "Jobs");
    for (let step = 1; step <= stepCount; step++) {
      await actions[below(actions.length)]();
      await drawn(page);
      if (isPlanned && step === stepCount) await setEveryPart(page);
      if (step % (isPlanned ? 5 : 10) > 0) continue;
      const expected = await readScreen(page);
      for (const route of ["link", "library", "workbook", "reload"]) {
        if (route !== "reload") await resetRecipient(recipient);
        const destination = await routes[route](page, recipient, below);
        await destination.locator(".heading h1", { hasText: expected.heading.at(-1) }).waitFor();
        await chart(destination).waitFor();
        const actual = await readScreen(destination);
        if (route === "link") actual.proof = expected.proof; // the recipient finds its own bound
        assert.deepEqual(actual, expected, `seed ${seed}, step ${step}, ${route}`);
      }
      listParts(expected).forEach((part) => coveredParts.add(part));
    }
    t.diagnostic(`covered: ${[...coveredParts]}`);
    if (isPlanned) assert.deepEqual([...coveredParts].sort(), ["baseline", "errors", "freeze", "now", "stale"]);
    assert.deepEqual(page.asked, []);
  });
}

test("a worse schedule, and 25 pasted rows with a bad cell, outlast a reload", async (t) => {
  const page = await freshPage(t, shops[1]);
  const best = await figure(page, "objective");
  const bar = (name) => page.locator(".chart-canvas .gantt-op", { hasText: name }).locator("rect").first();
  await drag(page, bar("A"), bar("D"), 0.95);
  await pasteAt(page, cells(page).first(), Array.from({ length: 25 }, (_, j) => `N${j}\t${j === 3 ? "soon" : 2}\t9`).join("\n"));
  await drawn(page);
  await saveStatus(page, /^Saved$/);
  const shown = await readScreen(page);
  await reload(page);
  assert.deepEqual(await readScreen(page), shown);
  assert.equal(shown.rowCount, "26");
  assert.ok((await figure(page, "objective")) > best);
  await press(page, `Back to the best, ${best}`);
  assert.equal(await figure(page, "objective"), best);
});

test("with storage full, the page says so and asks before it is left", async (t) => {
  const page = await freshPage(t, shops[0]);
  await saveStatus(page, /^Saved$/);
  await page.evaluate(() => {
    Storage.prototype.setItem = () => {
      throw new DOMException("full", "QuotaExceededError");
    };
  });
  await typeOver(page, cells(page).nth(1), "soon");
  await saveStatus(page, "Not saved: storage is full");
  await reload(page);
  assert.deepEqual(page.asked, ["beforeunload"]);
});

test("stored entries of each version open, and the library cautions until the browser promises to keep them", async (t) => {
  const page = await freshPage(t);
  await page.addInitScript(() => {
    navigator.storage.persisted = async () => false;
    navigator.storage.persist = async () => true;
  });
  for (const [version, objective] of [[1, 2], [2, 3]]) {
    const entry = await readFile(new URL(`../ui/internal/state/testdata/entry-v${version}.json`, import.meta.url), "utf8");
    await page.evaluate((entry) => Object.assign(localStorage, { "escala.entry.pair": entry, "escala.open": "pair" }) && null, entry);
    await reload(page);
    assert.equal(await figure(page, "objective"), objective);
    assert.equal(await page.evaluate(() => localStorage.getItem("escala.entry.pair")), entry);
  }
  await press(page, "Library");
  await page.getByText("may clear the library").waitFor();
  await press(page, "Pair");
  await press(page, "Undo");
  await saveStatus(page, /^Saved$/);
  await press(page, "Library");
  await button(page, "Export all").waitFor();
  assert.equal(await page.getByText("may clear the library").isVisible(), false);
});
