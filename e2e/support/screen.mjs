// Reads the whole document from the page, as the user sees it.
import { chart, drawn, settled, showTab } from "./browser.mjs";

/** Runs in the page: reads every cell of the job table, which renders only the columns in view. */
async function readCells() {
  const grid = document.querySelector(".job-grid");
  const cells = {};
  for (let left = 0; left < grid.scrollWidth; left += grid.clientWidth / 2) {
    grid.scrollTo({ left, top: 0, behavior: "instant" });
    for (let frame = 0; frame < 2; frame++) await new Promise(requestAnimationFrame);
    for (const cell of grid.querySelectorAll("tbody [data-column]")) {
      cells[`${cell.parentElement.ariaRowIndex},${cell.dataset.column}`] = `${cell.className}: ${cell.textContent}`;
    }
    if (grid.scrollWidth <= left + grid.clientWidth) break;
  }
  grid.scrollTo({ left: 0, behavior: "instant" });
  return { rowCount: grid.querySelector("table").ariaRowCount, cells };
}

const readTexts = (page, selector) => page.locator(selector).allTextContents();

const readInputs = (page, selector) =>
  page.locator(selector).evaluateAll((inputs) => inputs.map((input) => `${input.value} ${input.checked}`));

/** Returns the table, the shop, the chart, Now and the answer. Figures that a link does not carry are in `proof`. */
export async function readScreen(page) {
  const screen = {};
  if (await page.getByRole("tab", { name: "Answer" }).isVisible()) {
    await showTab(page, "Answer");
    screen.moves = await readTexts(page, ".answer-moves");
    screen.answer = await readTexts(page, ".answer-columns");
  }
  await showTab(page, "Shop");
  screen.shop = await readInputs(page, ".shop-panel input:not(form *)");
  await showTab(page, "Jobs");
  return {
    ...screen,
    ...(await page.evaluate(readCells)),
    heading: await readTexts(page, ".heading h1, .heading-facts"),
    options: await readInputs(page, ".jobs-options input"),
    errors: await readTexts(page, ".jobs-faults span, .chart-faults"),
    now: await readInputs(page, ".chart-now input"),
    figures: await readTexts(page, "[data-figure]:not([data-figure=bound])"),
    proof: await readTexts(page, "[data-figure=bound], .figures .status"),
    isStale: (await page.locator(".chart[data-stale]").count()) > 0,
    bars: await page.locator(".chart-canvas .gantt-op").evaluateAll((bars) =>
      bars.map((bar) => `${bar.textContent} ${["x", "y", "width"].map((name) => bar.querySelector("rect").getAttribute(name))}`)),
  };
}

/** Reloads the page, and waits until its chart is drawn and no solve is running. */
export async function reload(page) {
  await page.reload();
  await chart(page).waitFor();
  await settled(page);
  await drawn(page);
}
