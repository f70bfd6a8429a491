// Steps through methods in the Learn tab.
import assert from "node:assert/strict";
import { after, before, test } from "node:test";
import { drawn, figure, launch, openFile, openPage, press, serve, settled, solve } from "./support/browser.mjs";

let browser, host, page;
before(async () => {
  [browser, host] = await Promise.all([launch(), serve()]);
  page = await openPage(browser, host.url);
  await solve(page, { method: "edd", work: 1000 });
});
after(() => Promise.all([browser?.close(), host?.stop()]));

const words = () => page.locator(".learn-words[aria-live]").textContent();
const bars = (kind = "gantt-op") => page.locator(`.learn-chart .${kind}`).count();
const scale = () => page.locator(".learn-chart > svg").getAttribute("data-to");

async function key(name) {
  await page.keyboard.press(name);
  await drawn(page);
}

test("buttons, keys and the slider step to the schedule that Solve gives", async () => {
  await page.getByRole("tab", { name: "Learn" }).click();
  await drawn(page);
  assert.match(await words(), /Step 1 of .*is due first/s);
  const firstScale = await scale();
  await press(page, "Next");
  await key("ArrowRight");
  assert.deepEqual([await bars(), await bars("learn-marked")], [3, 1]);
  await press(page, "Back");
  assert.match(await words(), /Step 2 of/);

  const slider = page.getByRole("slider", { name: "Step" });
  await slider.fill("5");
  await slider.focus();
  await key("ArrowLeft");
  assert.deepEqual([await bars(), await slider.inputValue()], [5, "4"]);

  await key("End");
  assert.equal(Number((await words()).match(/cost is ([\d,]+)/)[1].replaceAll(",", "")), await figure(page, "objective"));
  assert.equal(await scale(), firstScale);
  await press(page, "First");
  assert.equal(await bars(), 1);
});

test("a large instance offers a small sample of its problem", async () => {
  const jobs = Array.from({ length: 41 }, () => ({ duration: 1, size: 1 }));
  await openFile(page, "large.json", JSON.stringify({ problem: "batch", capacity: 1, jobs }));
  await settled(page);
  assert.match(await page.locator(".learn-fault").textContent(), /up to 40 jobs and 10 machines, but this instance has 41 jobs/);
  await press(page, "Open a small sample");
  await page.getByLabel("Method to follow").selectOption("bflpt");
  for (let step = 0; step < 12 && !/fullest batch/.test(await words()); step++) await press(page, "Next");
  assert.match(await words(), /fullest batch with room/);
  assert.deepEqual(page.problems, []);
});
