// A panic in Go does not end the page. Each test makes a browser API throw, which syscall/js turns into a panic.
import assert from "node:assert/strict";
import { after, before, test } from "node:test";
import { button, chart, drawn, launch, openPage, pick, press, serve, showTab, solve } from "./support/browser.mjs";

let browser, host;
before(async () => ([browser, host] = await Promise.all([launch(), serve()])));
after(() => Promise.all([browser?.close(), host?.stop()]));

const getBanner = (page) => page.getByRole("complementary", { name: "Internal error" });
const getNameField = (page) => page.getByLabel("Name", { exact: true });

/** Makes the next callCount calls of the function at a dotted path throw. */
function injectFailure(page, path, callCount = 1) {
  return page.evaluate(([names, remaining]) => {
    const name = names.pop();
    const owner = names.reduce((object, key) => object[key], globalThis);
    const original = owner[name];
    owner[name] = () => {
      if (--remaining === 0) owner[name] = original;
      throw new Error("injected failure");
    };
  }, [path.split("."), callCount]);
}

async function openEditedPage(t) {
  const page = await openPage(browser, host.url);
  t.after(() => page.close());
  await showTab(page, "Jobs");
  await getNameField(page).fill("Edited");
  await drawn(page);
  return page;
}

test("a panic in a handler, listener, hook, callback or render is reported, and the edit is kept", async (t) => {
  const page = await openEditedPage(t);
  const triggers = {
    "HTMLElement.prototype.click": () => press(page, "Open a file"), // a Vugu event handler
    "Element.prototype.setPointerCapture": () => chart(page).click(), // a DOM listener
    "Node.prototype.hasChildNodes": () => showTab(page, "Jobs"), // a vg-js-populate hook
    "vuguRender": () => showTab(page, "Jobs"),
  };
  for (const [path, trigger] of Object.entries(triggers)) {
    await injectFailure(page, path);
    await trigger();
    await getBanner(page).getByRole("button", { name: "Dismiss" }).click();
    assert.match(page.problems.splice(0).join(), /recovered from a panic.*injected failure/, path);
  }

  // A promise callback receives a value of the wrong type.
  await page.evaluate(() => (Blob.prototype.arrayBuffer = async () => -1));
  await pick(page, "Open a file", "jobs.csv", "id,duration\nA,1\n");
  await getBanner(page).waitFor();
  page.problems.length = 0;

  await solve(page, { work: 1000 });
  await Promise.all([page.waitForEvent("load"), button(page, "Reload").click()]);
  await chart(page).waitFor();
  assert.equal(await page.locator("h1").textContent(), "Edited");
  assert.deepEqual(page.problems, []);
});

test("a screen that fails to render twice is replaced by the library", async (t) => {
  const page = await openEditedPage(t);
  await injectFailure(page, "vuguRender", 2);
  await showTab(page, "Jobs");
  await page.locator(".library .entry").filter({ hasText: "Edited" }).waitFor();
  assert.ok(await getBanner(page).isVisible());
});
