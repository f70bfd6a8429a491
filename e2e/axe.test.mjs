// axe-core looks at every screen and tab, in both themes.
import assert from "node:assert/strict";
import { after, before, test } from "node:test";
import { seriousViolations } from "./support/axe.mjs";
import { drawn, launch, openFile, openPage, press, serve, settled, solve } from "./support/browser.mjs";

let browser, host;
before(async () => ([browser, host] = await Promise.all([launch(), serve()])));
after(() => Promise.all([browser?.close(), host?.stop()]));

for (const [colorScheme, width] of [["light", 1440], ["dark", 390]]) {
  test(`no serious violation at ${width} px`, async (t) => {
    const page = await openPage(browser, host.url, { colorScheme, viewport: { width, height: 900 } });
    t.after(() => page.close());
    const found = [];
    const inspect = async (place) => {
      // Only colours differ between the themes, and the wide page shows all of them.
      for (const theme of width > 1000 ? ["light", "dark"] : [colorScheme]) {
        await page.emulateMedia({ colorScheme: theme });
        found.push(...(await seriousViolations(page)).map((text) => `${place}, ${theme}: ${text}`));
      }
    };

    await solve(page, { work: 100_000 });
    for (const tab of await page.getByRole("tab").all()) {
      await tab.click();
      await drawn(page);
      await inspect(await tab.textContent());
    }
    await openFile(page, "broken.json", "{");
    await settled(page);
    for (const screen of await page.getByRole("navigation").getByRole("button").all()) {
      await screen.click();
      await drawn(page);
      await inspect(await screen.textContent());
    }
    await press(page, "New");
    await page.getByRole("button", { name: "Generate" }).first().click();
    await drawn(page);
    await inspect("Generator");
    await openFile(page, "orders.csv", "id,duration,size,note\nA,2,3,urgent\n");
    await inspect("Import, with a fault");
    await page.getByLabel("Capacity").fill("5");
    await drawn(page);
    await inspect("Import, with a warning");
    assert.deepEqual(found, []);
  });
}
