// Times the page in Chromium: from picking a file until an objective shows, and from Stop until it has stopped.
// Usage: node e2e/bench/page.mjs FILE OBJECTIVE [SECONDS]
import { readFile } from "node:fs/promises";
import { basename } from "node:path";
import { button, configure, figure, launch, notice, openFile, openPage, press, serve } from "../support/browser.mjs";

const [file, objective, seconds = "30"] = process.argv.slice(2);
if (!file || !Number.isFinite(Number(objective))) {
  console.error("Usage: node e2e/bench/page.mjs FILE OBJECTIVE [SECONDS]");
  process.exit(2);
}

// Both stopwatches run in the page, in milliseconds from the user's action.

function timeToObjective(target) {
  window.stopwatch = new Promise((resolve) => {
    const sample = document.querySelector(".chart-canvas > svg");
    const watch = ({ timeStamp }) => new MutationObserver(() => {
      if (sample.isConnected) return;
      const shown = Number(document.querySelector("[data-figure=objective]").textContent.replaceAll(",", ""));
      if (shown <= target) resolve(performance.now() - timeStamp);
      else if (document.querySelector("[data-solving=false]")) resolve(null); // it ended short of the target
    }).observe(document.querySelector("#app"), { childList: true, subtree: true, attributes: true });
    document.querySelector("input[type=file]").addEventListener("input", watch, { once: true });
  });
}

function timeToStop() {
  window.stopwatch = new Promise((resolve) => {
    addEventListener("click", function poll(click) {
      if (!document.querySelector("[data-solving=false]")) requestAnimationFrame(() => poll(click));
      else setTimeout(() => resolve(performance.now() - click.timeStamp)); // after the frame's paint
    }, { once: true, capture: true });
  });
}

const [browser, host] = await Promise.all([launch(), serve()]);
try {
  const page = await openPage(browser, host.url);
  const stopwatch = () => page.evaluate(() => window.stopwatch);
  const solving = () => page.locator("[data-solving=true]").count();
  page.setDefaultTimeout(0);
  await configure(page, { seconds });
  await page.evaluate(timeToObjective, Number(objective));
  await openFile(page, basename(file), await readFile(file));
  if (await notice(page).count()) throw new Error(await notice(page).locator("p").textContent());
  const reached = await stopwatch();
  const shown = await figure(page, "objective");
  console.log(reached === null ? `${objective} was not reached; the best was ${shown}` : `${shown} showed after ${(reached / 1000).toFixed(2)} s`);

  if (!(await solving())) await press(page, "Solve");
  await page.evaluate(timeToStop);
  const wasSolving = await solving();
  await button(page, "Stop").click({ force: true });
  console.log(wasSolving ? `Stop answered in ${((await stopwatch()) / 1000).toFixed(3)} s` : "The solve ended too soon to time Stop");
  process.exitCode = reached === null ? 1 : 0;
} finally {
  await Promise.all([browser.close(), host.stop()]);
}
