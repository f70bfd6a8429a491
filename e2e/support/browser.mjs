// Drives the built page in Chromium, as a user would.
import { accessSync, constants, existsSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { delimiter, extname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { chromium } from "playwright-core";

const site = fileURLToPath(new URL("../../public/", import.meta.url));
const defaultTimeout = Number(process.env.TEST_TIMEOUT ?? 120_000); // milliseconds; tests must pass on a loaded machine

// As on a careless host, .wasm is missing here.
const mediaTypes = { ".html": "text/html", ".css": "text/css", ".js": "text/javascript", ".svg": "image/svg+xml" };

function isProgram(path) {
  try {
    accessSync(path, constants.X_OK);
    return true;
  } catch {
    return false;
  }
}

/** Returns the program that a variable of the environment names, or else the first of these on PATH. */
export function findProgram(variable, names) {
  const onPath = (name) => process.env.PATH.split(delimiter).map((folder) => join(folder, name));
  const found = process.env[variable] || names.flatMap(onPath).find(isProgram);
  if (!found) throw new Error(`${names[0]} was not found; put it on PATH or name it in ${variable}`);
  return found;
}

/** Starts a headless Chromium. */
export const launch = () => chromium.launch({ executablePath: findProgram("CHROMIUM", ["chromium", "chromium-browser", "google-chrome"]), args: ["--disable-gpu", "--disable-quic"] });

/** Serves the site under a sub-path, with no special headers, but for the files named as missing or replaced. The url ends in a slash, and `heard` is told each address that is asked for. */
export async function serve({ missing = [], replaced = {}, heard } = {}) {
  if (!existsSync(join(site, "build/app.wasm"))) throw new Error("the page is not built; run ./build.sh page");
  const prefix = "/some/sub-path/";
  const server = createServer(async (request, response) => {
    const { pathname } = new URL(request.url, "http://localhost");
    const name = pathname.slice(prefix.length) || "index.html";
    heard?.(request.url);
    const served = pathname.startsWith(prefix) && !missing.includes(name);
    const content = served && (replaced[name] ?? await readFile(join(site, name)).catch(() => null));
    response.writeHead(content ? 200 : 404, { "Content-Type": mediaTypes[extname(name)] ?? "application/octet-stream" });
    response.end(content || "");
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  const stop = () => new Promise((resolve) => server.close(resolve).closeAllConnections());
  return { url: `http://127.0.0.1:${server.address().port}${prefix}`, stop };
}

/** Runs in the page: unless something else was open last, it opens on this sample. */
function openOn(sample) {
  try {
    localStorage["escala.open"] ??= `sample:${sample}`;
  } catch {
    // A blank tab has no storage.
  }
}

/**
 * Opens an empty tab. What it throws or logs as an error gathers in page.problems.
 * The page will open on a small sample without dates or, with `sample: null`, as it does for a newcomer.
 */
export async function watchedPage(browser, { sample = "earliness-tardiness/0", ...options } = {}) {
  const page = await browser.newPage({ viewport: { width: 1440, height: 900 }, serviceWorkers: "block", ...options });
  if (sample) await page.addInitScript(openOn, sample);
  page.setDefaultTimeout(defaultTimeout);
  page.problems = [];
  page.on("pageerror", (error) => page.problems.push(error.message));
  page.on("console", (message) => message.type() === "error" && page.problems.push(message.text()));
  return page;
}

/** Opens the page and waits until its first chart is solved. */
export async function openPage(browser, url, options = {}) {
  const page = await watchedPage(browser, options);
  await page.goto(url);
  await chart(page).waitFor();
  await settled(page);
  return page;
}

export const chart = (page) => page.locator(".chart-canvas > svg");
export const notice = (page) => page.locator(".notice");
export const button = (page, name) => page.getByRole("button", { name, exact: true });

/** Reads "objective", "bound" or "seconds" as the page shows it. */
export async function figure(page, name) {
  return parseFloat((await page.locator(`[data-figure=${name}]`).textContent()).replaceAll(",", ""));
}

/** Waits until the page has drawn what the last action changed. */
export const drawn = (page) => page.evaluate(() => new Promise((resolve) => requestAnimationFrame(resolve)));

/** Clicks a button, and waits until the page has drawn what that did. */
export async function press(page, name) {
  await button(page, name).click();
  await drawn(page);
}

/** Turns to a panel under the chart. */
export async function showTab(page, name) {
  await page.getByRole("tab", { name }).click();
  await drawn(page);
}

/** Waits until no solve is running. */
export const settled = (page) => page.locator("[data-solving=false]").waitFor();

/** Presses a button that asks for a file, and gives it one. */
export async function pick(page, label, name, content) {
  const [chooser] = await Promise.all([page.waitForEvent("filechooser"), button(page, label).click()]);
  await chooser.setFiles({ name, mimeType: "application/octet-stream", buffer: Buffer.from(content) });
}

/** Picks a file, and waits for its first chart, a notice or its preview. A solve that this starts may still be running. */
export async function openFile(page, name, content) {
  if (await notice(page).count()) await press(page, "Dismiss");
  const before = await page.evaluateHandle(() => document.querySelector(".chart-canvas > svg"));
  await pick(page, "Open a file", name, content);
  await page.waitForFunction((old) => {
    const now = document.querySelector(".chart-canvas > svg");
    return document.querySelector(".notice, .import") || (now && now !== old);
  }, before);
}

/** Fills in any of the method, the seed, the work budget and the time limit in seconds. */
export async function configure(page, { method, seed, work, seconds }) {
  await showTab(page, "Solver");
  if (method) await page.getByLabel("Method", { exact: true }).selectOption(method);
  for (const [label, value] of [["Seed", seed], ["Work budget", work], ["Time limit", seconds]]) {
    if (value !== undefined) await page.getByLabel(label).fill(String(value));
  }
}

/** Solves the open instance with the settings of configure, to the end. */
export async function solve(page, settings = {}) {
  await configure(page, settings);
  await press(page, "Solve");
  await settled(page);
}

/** Presses a button that offers a file, and returns the file's name and bytes. */
export async function save(page, label) {
  const [file] = await Promise.all([page.waitForEvent("download"), press(page, label)]);
  return { name: file.suggestedFilename(), content: await readFile(await file.path()) };
}

/** Saves the file of that label in the list of downloads. */
export async function download(page, label) {
  await press(page, "Download");
  return save(page, label);
}

/** Downloads the result, and returns it parsed. */
export const readResult = async (page) => JSON.parse((await download(page, "Result JSON")).content);
