// Every kind of control, operated by touch on a phone.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { after, before, test } from "node:test";
import { deflateSync } from "node:zlib";
import { button, drawn, figure, launch, openFile, openPage, serve, settled } from "./support/browser.mjs";
import * as student from "./support/student.mjs";

const phone = { viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true };

let browser, host;
before(async () => ([browser, host] = await Promise.all([launch(), serve()])));
after(() => Promise.all([browser?.close(), host?.stop()]));

async function tap(locator, options) {
  await locator.tap(options);
  await drawn(locator.page());
}

/** Drags a finger from the centre of one element to the centre of another. */
async function dragFinger(source, target) {
  const page = source.page();
  const session = await page.context().newCDPSession(page);
  const getCentre = ({ x, y, width, height }) => ({ x: x + width / 2, y: y + height / 2 });
  const [start, end] = [getCentre(await source.boundingBox()), getCentre(await target.boundingBox())];
  await session.send("Input.dispatchTouchEvent", { type: "touchStart", touchPoints: [start] });
  for (const fraction of [0.25, 0.5, 1]) {
    const point = { x: start.x + (end.x - start.x) * fraction, y: start.y + (end.y - start.y) * fraction };
    await session.send("Input.dispatchTouchEvent", { type: "touchMove", touchPoints: [point] });
  }
  await session.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
  await drawn(page);
}

/**
 * Taps one control of each kind within scope, on its innermost element, and returns the number of taps. Controls are of
 * one kind if their tag, type and class, and their parent's class, are equal.
 */
async function tapEachKind(page, scope) {
  const tappedKinds = [];
  for (;;) {
    const next = await page.evaluate(([selector, excluded]) => {
      const getKind = (control) => [control.tagName, control.type, control.className, control.parentElement.className].join();
      const controls = document.querySelectorAll(`${selector} :is(button, input, textarea, summary, td[data-column])`);
      const control = [...controls].find((each) => each.checkVisibility() && !excluded.includes(getKind(each)));
      if (!control) return null;
      const innermost = [...control.querySelectorAll(":not(.spoken)")].findLast((each) => each.checkVisibility());
      const element = innermost ?? control;
      element.scrollIntoView({ block: "center", inline: "center" });
      const { x, y, width, height } = element.getBoundingClientRect();
      return { kind: getKind(control), x: x + width / 2 - visualViewport.offsetLeft, y: y + height / 2 - visualViewport.offsetTop };
    }, [scope, tappedKinds]);
    if (!next) return tappedKinds.length;
    tappedKinds.push(next.kind);
    await page.touchscreen.tap(next.x, next.y);
    await drawn(page);
    assert.deepEqual(page.problems, [], next.kind);
  }
}

test("a tap on any part of a job in the tray places it, and so does a drag", async (t) => {
  const assignment = readFileSync(new URL("../classroom/ready/parallel.json", import.meta.url));
  const link = `${host.url}#assignment.1.${deflateSync(assignment).toString("base64url")}`;
  const page = await student.openAssignment(browser, link, "Ana", phone);
  t.after(() => page.close());
  for (const [index, part] of ["strong", ".tray-fact b", ".tray-fact span"].entries()) {
    await tap(student.trayJobs(page).nth(2).locator(part).last());
    assert.equal(await figure(page, "placed"), index + 1);
    assert.equal(await page.locator("tray-jobs > button:focus").count(), 1);
  }
  await page.locator(".tray-head").evaluate((element) => element.scrollIntoView({ block: "center" }));
  await dragFinger(student.trayJobs(page).first(), student.bar(page, 0));
  assert.equal(await figure(page, "placed"), 4);
  await tap(student.bar(page, 0), { force: true }); // its label lies over it
  await tap(button(page, "Take off"));
  assert.equal(await figure(page, "placed"), 3);
  assert.deepEqual(page.problems, []);
});

test("each kind of control on the workbench and the other screens takes a tap", async (t) => {
  const page = await openPage(browser, host.url, { ...phone, sample: null });
  t.after(() => page.close());
  page.on("filechooser", () => {});
  await tap(student.bar(page, 0), { force: true }); // its label lies over it
  assert.ok(await page.locator(".chart-ring").isVisible());
  let tapCount = await tapEachKind(page, ".chart");
  for (const tab of await page.getByRole("tab").all()) {
    await tap(tab);
    assert.equal(await tab.getAttribute("aria-selected"), "true");
    tapCount += await tapEachKind(page, "[role=tabpanel]");
    const stop = button(page, "Stop").first();
    if (await stop.isVisible()) await tap(stop, { force: true }); // the solve may end first
  }
  await settled(page);
  tapCount += await tapEachKind(page, ".take-away");
  await openFile(page, "jobs.csv", "id,duration,due\nA,1,2\nB,2,2\n");
  tapCount += await tapEachKind(page, ".import .import-part:not(.import-foot)");
  for (const [label, scope] of [["Library", ".library"], ["Classroom", ".teach"], ["New", ".gallery"]]) {
    await tap(button(page, label).first());
    await page.locator(scope).waitFor();
    tapCount += await tapEachKind(page, scope);
  }
  assert.ok(tapCount >= 40, `only ${tapCount} kinds of control were found`);
});
