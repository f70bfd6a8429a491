// Runs the Go programs, off the main thread.
import "./wasm_exec.js";

/** @typedef {{ name: string, options: string, files: Uint8Array[], main: WebAssembly.Module, workbook?: WebAssembly.Module }} Call */
/** @typedef {{ progress: string } | { answer: string, fault: string } | { crash: string }} Reply */

/** @type {Set<string>} */
const running = new Set();
let stopped = false;

/**
 * @param {Call | "stop"} call
 * @param {(reply: Reply) => void} post
 */
export async function answer(call, post) {
  stopped = call === "stop";
  if (call === "stop") return;
  /** @param {string} name @param {WebAssembly.Module} module */
  const start = async (name, module) => {
    if (running.has(name)) return;
    running.add(name);
    const go = new Go();
    go.exit = (code) => post({ crash: `Escala exited with status ${code}, perhaps for lack of memory` });
    void go.run(await WebAssembly.instantiate(module, go.importObject));
  };
  /** The pause lets "stop" in. @param {string} progress @returns {Promise<boolean>} */
  const report = (progress) => {
    post({ progress });
    return new Promise((resolve) => setTimeout(() => resolve(!stopped)));
  };
  try {
    await start("main", call.main);
    if (call.workbook) {
      await start("workbook", call.workbook);
      if (call.name === "template") return post({ answer: btoa(String.fromCharCode(...escalaTemplate())), fault: "" });
      // The sheets of each workbook follow the files, in the same order.
      for (const file of call.files.filter((bytes) => String.fromCharCode(...bytes.subarray(0, 4)) === "PK\x03\x04")) {
        const sheets = escalaSheets(file);
        if (typeof sheets === "string") return post({ answer: "", fault: JSON.stringify({ message: sheets, kind: "invalid" }) });
        call.files.push(sheets);
      }
    }
    escalaCall(call.name, call.options, call.files, report, (answer, fault) => post({ answer, fault }));
  } catch (error) {
    post({ crash: String(error) });
  }
}
