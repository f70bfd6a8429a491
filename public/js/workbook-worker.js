// A Web Worker that reads or writes one workbook. It answers in bytes, or with a string that says why it cannot.
import { reasonOf, start } from "./go.js";

self.onmessage = async (/** @type {MessageEvent<{module: WebAssembly.Module, task: import("./workbook.js").Task}>} */ { data }) => {
  const { module, task } = data;
  /** @param {string} reason */
  const fail = (reason) =>
    self.postMessage("content" in task ? `the workbook could not be read (${reason}); save the jobs as CSV` : `the workbook could not be written (${reason})`);
  try {
    await start(module, () => fail("perhaps for lack of memory"));
    if ("content" in task) self.postMessage(escalaSheets(task.content));
    else if ("template" in task) self.postMessage(escalaTemplate());
    else self.postMessage(escalaWorkbook(...task.plan));
  } catch (error) {
    fail(reasonOf(error));
  }
};
