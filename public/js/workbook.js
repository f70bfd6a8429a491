// Reads or writes an xlsx file in a Web Worker of its own. Its Go side is ui/internal/browser/workbooks.go.
import { compile, reasonOf } from "./go.js";

/** @type {WebAssembly.Module | undefined} */
let compiled;

/** @typedef {[solved: Uint8Array, result: Uint8Array, source: Uint8Array, attachment: Uint8Array]} Plan */
/** @typedef {{content: Uint8Array} | {plan: Plan} | {template: true}} Task */

/**
 * @param {Uint8Array} content
 * @returns {Promise<Uint8Array | string>} the worksheets as JSON, or why there are none
 */
export const readWorkbook = (content) => perform({ content });

/**
 * @param {Plan} plan the fields of host.Plan
 * @returns {Promise<Uint8Array | string>} the file, or why there is none
 */
export const writeWorkbook = (...plan) => perform({ plan });

/** @returns {Promise<Uint8Array | string>} the template workbook, or why there is none */
export const writeTemplate = () => perform({ template: true });

/**
 * The worker ends with its answer, which frees its memory.
 * @param {Task} task
 * @returns {Promise<Uint8Array | string>}
 */
async function perform(task) {
  try {
    compiled ??= await compile("lazy/workbook.wasm");
  } catch (error) {
    return `the code for workbooks is missing: ${reasonOf(error)}`;
  }
  const worker = new Worker(new URL("workbook-worker.js", import.meta.url), { type: "module" });
  return new Promise((resolve) => {
    worker.onmessage = ({ data }) => resolve(data);
    worker.onerror = () => resolve("the code for workbooks could not be started; check the connection, and reload the page");
    worker.postMessage({ module: compiled, task });
  }).finally(() => worker.terminate());
}
