// The ways to start, and what lets the page run anywhere: in either theme, by keyboard, under its policy.
import assert from "node:assert/strict";
import { after, before, test } from "node:test";
import { button, chart, drawn, figure, launch, notice, openPage, press, serve, settled, solve } from "./support/browser.mjs";

let browser, host;
before(async () => ([browser, host] = await Promise.all([launch(), serve()])));
after(() => Promise.all([browser?.close(), host?.stop()]));

const heading = (page) => page.locator("h1").textContent();
const focused = (page) => page.locator(":focus").textContent();

async function open(t, url, options) {
  const context = await browser.newContext({ serviceWorkers: "block", ...options });
  t.after(() => context.close());
  return openPage(context, url);
}

async function reload(page) {
  await page.reload();
  await chart(page).waitFor();
  await settled(page);
}


test("every problem starts from a sample, from blank rows and from its generator", async (t) => {
  const page = await open(t, host.url, { viewport: { width: 390, height: 844 } });
  await solve(page, { work: 1000 });
  const start = async (i, name) => {
    await press(page, "New");
    await page.locator(".gallery-card").nth(i).getByRole("button", { name }).first().click();
    await drawn(page);
  };
  for (let i = 0; i < 7; i++) {
    await start(i, /./);
    assert.ok(await chart(page).isVisible());
    assert.equal(await page.title(), `${await heading(page)} · Escala`);
    assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth));
    await start(i, "Start blank");
    assert.match(await page.locator(".heading-facts").textContent(), /3 jobs/);
    await start(i, "Generate");
    await page.getByLabel("Jobs", { exact: true }).fill("a few");
    await press(page, "Generate and solve");
    assert.match(await notice(page).textContent(), /jobs: must be a whole number/);
    await page.getByLabel("Jobs", { exact: true }).fill("12");
    await page.getByLabel("Seed", { exact: true }).fill("7");
    await press(page, "Generate and solve");
    await settled(page);
    assert.match(await heading(page), /-n12-m\d+-s7$/);
    assert.ok((await figure(page, "bound")) <= (await figure(page, "objective")));
  }
  assert.deepEqual(page.problems, []);
});

test("the keyboard finds its way, the theme is remembered, and the policy holds", async (t) => {
  const page = await open(t, host.url, { colorScheme: "dark" });
  const key = (name) => page.keyboard.press(name).then(() => drawn(page));
  await key("Tab");
  assert.equal(await focused(page), "Skip to content");
  await key("Enter");
  assert.equal(await page.locator("main:focus").count(), 1);
  await page.getByRole("tab", { name: "Jobs" }).focus();
  for (const [name, tab] of [["ArrowRight", "Shop"], ["End", "Learn"], ["ArrowRight", "Answer"], ["ArrowLeft", "Learn"]]) {
    await key(name);
    assert.equal(await focused(page), tab);
    assert.ok(await page.getByRole("tabpanel", { name: tab }).isVisible());
  }
  await button(page, "New").focus();
  await key("Enter");
  assert.equal(await focused(page), "What are you scheduling?");

  const isDark = () => page.evaluate(() => Number(getComputedStyle(document.body).backgroundColor.match(/\d+/)[0]) < 128);
  assert.ok(await isDark());
  await press(page, "Switch between light and dark");
  await reload(page);
  assert.ok(!(await isDark()));
  assert.deepEqual(page.problems, []); // a violation of the policy would be among them

  const blocked = await page.evaluate(() => new Promise((resolve) => {
    const directives = [];
    setTimeout(resolve, 30_000, directives);
    addEventListener("securitypolicyviolation", (event) => directives.push(event.effectiveDirective) === 3 && resolve(directives.sort()));
    document.head.append(Object.assign(document.createElement("script"), { textContent: "0" }));
    document.body.setAttribute("style", "color: red");
    setTimeout(() => setTimeout("0")); // later, since the test's own code may eval
  }));
  assert.deepEqual(blocked, ["script-src", "script-src-elem", "style-src-attr"]);
});

test("loading shows progress, the first chart needs no solver, and a failure gets a plain message", async (t) => {
  const page = await (await browser.newContext({ serviceWorkers: "block" })).newPage();
  t.after(() => page.context().close());
  page.setDefaultTimeout(120_000);
  await page.route("**/solver.wasm", () => {}); // never answered
  await page.addInitScript(() => {
    window.shares = [];
    new MutationObserver(([{ target }]) => target.matches(".splash progress") && shares.push(target.value))
      .observe(document, { subtree: true, attributeFilter: ["value"] });
  });
  await page.goto(host.url);
  await chart(page).waitFor();
  assert.equal(await page.evaluate(() => shares.at(-1)), 1);

  for (const [name, answer] of [["app.wasm", { body: "half a file" }], ["app.wasm", { status: 500 }], ["vugu.js", { status: 404 }]]) {
    await page.route(`**/${name}`, (route) => route.fulfill(answer), { times: 1 });
    await page.reload();
    assert.match(await page.getByRole("alert").textContent(), /^Escala could not start: /);
  }
});
