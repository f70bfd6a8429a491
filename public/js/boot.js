// Starts the page.
import { reportFailure } from "./banner.js";
import { earlyFiles } from "./early.js";
import { compile, reasonOf, start } from "./go.js";
import { keepOffline } from "./offline.js";
import { spawnSolver } from "./solver.js";
import { readWorkbook, writeTemplate, writeWorkbook } from "./workbook.js";

/** @param {string} text */
function giveUp(text) {
  const message = document.createElement("p");
  message.setAttribute("role", "alert");
  message.textContent = text;
  const splash = document.createElement("div");
  splash.className = "splash";
  splash.append(message);
  document.body.replaceChildren(splash);
}

/** @param {number} share */
const showProgress = (share) => document.querySelector(".splash progress")?.setAttribute("value", String(share));

Object.assign(globalThis, {
  escalaEarlyFiles: earlyFiles,
  escalaReadWorkbook: readWorkbook,
  escalaReportFailure: reportFailure,
  escalaSpawnSolver: spawnSolver,
  escalaWriteTemplate: writeTemplate,
  escalaWriteWorkbook: writeWorkbook,
});
try {
  if (!globalThis.WebAssembly) throw new Error("this browser has no WebAssembly, or has it turned off");
  if (!("escalaRelease" in globalThis && "vuguRender" in globalThis)) throw new Error("one of its scripts could not be loaded");
  await start(compile("app.wasm", showProgress), () => giveUp("Escala has stopped unexpectedly. Reload the page to start again."));
} catch (error) {
  giveUp(`Escala could not start: ${reasonOf(error)}.`);
}
// After the first paint, which its downloads would slow; and after a failure too, which a new release may mend.
requestAnimationFrame(() => setTimeout(keepOffline));
