// What a newcomer meets, in Chromium: the first screen, New, Help, Back, and a planner's two weeks from a workbook.
import assert from "node:assert/strict";
import { after, before, test } from "node:test";
import { seriousViolations } from "./support/axe.mjs";
import { button, chart, drawn, launch, openPage, pick, press, readResult, serve, watchedPage } from "./support/browser.mjs";
import { byKeyboard, byPointer } from "./support/hands.mjs";
import { walk } from "./support/walk.mjs";

let browser, host;
before(async () => ([browser, host] = await Promise.all([launch(), serve()])));
after(() => Promise.all([browser?.close(), host?.stop()]));

async function arrive(t, options) {
  const page = await openPage(browser, host.url, { sample: null, locale: "en-US", ...options });
  t.after(() => page.close());
  return page;
}

const places = (operations) => Object.fromEntries(operations.map((operation) => [operation.job, operation]));

for (const [name, handOf, colorScheme] of [["pointer", byPointer, "light"], ["keyboard alone", byKeyboard, "dark"]]) {
  test(`two weeks are planned from a workbook, by ${name}`, async (t) => {
    const page = await arrive(t, { colorScheme });
    const text = (selector) => page.locator(selector).textContent();
    let lastWeek;
    const checks = {
      arrived: async () => assert.match(await text("main"), /which will be late and why.*Late orders.*Monday 11 January 2027/s),
      dropped: async () => {
        assert.match(await text(".import tbody"), /1 title.*Open orders, week 2.*3 header.*SO-4101.*14 total/s);
        assert.match(await text("#import-fault"), /^Plan begins: /);
        const { y, height } = await page.locator("#import-fault").boundingBox();
        assert.ok(y > 0 && y + height < page.viewportSize().height);
      },
      corrected: async () => assert.match(await text(".import-card"), /"Run time" is duration, in minutes.*Ready: 10 jobs on 2 machines/s),
      planned: async () => {
        assert.equal(await text("[data-figure=late]"), "1 of 10"); // 20 hours are due on Monday, which has 16
        assert.match(await text(".answer-list"), /SO-410\d.*late.*Waited/s);
      },
      pinned: async () => assert.match(await text(".chart-change"), /Pinned SO-4109/),
      "planned again": async () => {
        assert.match(await chart(page).textContent(), /Down.*Pinned \(1\)/s);
        assert.match(await text(".answer-moves"), /moved|stayed/);
        lastWeek = (await readResult(page)).operations;
      },
      printed: async () => {
        const lists = await page.locator(".dispatch-list").allTextContents();
        assert.deepEqual([lists.length, new Set(lists.join().match(/SO-41\d\d/g)).size], [2, 10]);
      },
      "dropped next week": async () => assert.match(await text(".import-card"), /With your corrections.*in minutes.*Ready: 6 jobs/s),
      kept: async () => assert.match(await text(".notice"), /4 jobs came, and 8 jobs went/),
      "planned next week": async () => {
        const [before, now, { operations }] = [places(lastWeek), "2027-01-18T10:00", await readResult(page)];
        const running = ["SO-4109", "SO-4110"].filter((job) => before[job].start_at < now && now < before[job].end_at);
        assert.ok(running.length > 0 && operations.length === 6);
        for (const [job, { machine, start_at }] of Object.entries(places(operations))) {
          if (running.includes(job)) assert.deepEqual([machine, start_at], [before[job].machine, now]);
          else assert.ok(start_at >= now, `${job} starts in the past`);
        }
      },
    };
    for await (const stage of walk(page, handOf(page))) {
      await checks[stage]();
      assert.deepEqual(await seriousViolations(page), [], stage);
    }
    assert.deepEqual(page.problems, []);
  });
}

test("the first chart needs no program, and a file that is given early opens once that has come", async (t) => {
  const page = await watchedPage(browser, { sample: null });
  t.after(() => page.close());
  const held = new Promise((resolve) => page.route("**/app.wasm", resolve, { times: 1 }));
  await page.goto(host.url, { waitUntil: "domcontentloaded" });
  const first = await page.locator(".first-chart > svg:visible").getAttribute("aria-label");
  assert.deepEqual(await seriousViolations(page), []);
  await pick(page, "Drop your orders", "early.csv", "id,duration,due\nA,2,3\n");
  await page.getByText("early.csv opens as soon as").waitFor();
  await (await held).continue();
  await page.getByRole("heading", { name: "early.csv" }).waitFor();
  await press(page, "Cancel");
  assert.equal(await chart(page).getAttribute("aria-label"), first);
  assert.deepEqual(page.problems, []);
});

test("New picks the problem from plain questions, Help is a click away, and Back stays in the page", async (t) => {
  const page = await arrive(t, { viewport: { width: 390, height: 844 } });
  const heading = (name) => page.getByRole("heading", { name, level: 1 }).waitFor();
  await press(page, "New");
  await page.getByRole("radio", { name: "In one step" }).check();
  await page.getByRole("radio", { name: "Ovens" }).check();
  await drawn(page);
  assert.deepEqual(await page.locator(".gallery-card.card h2").allTextContents(), ["Batch ovens"]);
  assert.deepEqual(await seriousViolations(page), []);
  await press(page, "Help");
  assert.deepEqual(await seriousViolations(page), []);
  assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth));
  await page.goBack();
  await heading("What are you scheduling?");
  await page.goBack();
  await heading("Paint line");
  await page.goForward();
  await button(page, "Start blank").waitFor();
  assert.deepEqual(page.problems, []);
});
