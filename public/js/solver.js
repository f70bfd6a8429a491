// The page's handle on a solver in a Web Worker. Its Go side is ui/internal/browser/workers.go.
import { compile, reasonOf } from "./go.js";

/** @type {Promise<WebAssembly.Module> | undefined} */
let compiled;

const nextPaint = () => new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));

/**
 * All workers share one module, and so the code that the browser has optimised. Its download waits
 * for the first chart, which does not need it. A failed load is tried again.
 */
function solverModule() {
  compiled ??= nextPaint().then(() => compile("solver.wasm")).catch((error) => {
    compiled = undefined;
    throw error;
  });
  return compiled;
}

/** Searches fill every core, so they rest for this many milliseconds after a key or a drag, and the page paints at once. */
const rest = 400;
/** @type {Set<Worker>} */
const workers = new Set();

for (const type of ["keydown", "pointerdown", "pointermove", "pointerup"]) {
  addEventListener(type, (event) => {
    const hovering = event instanceof PointerEvent && type === "pointermove" && event.buttons === 0;
    if (!hovering) workers.forEach((worker) => worker.postMessage(rest));
  }, { capture: true, passive: true });
}

/**
 * A worker starts with its first request, or else after the next paint, from which it would take a core.
 * @param {(message: Uint8Array) => void} receive
 * @param {(reason: string) => void} crash
 * @returns {{post: (message: Uint8Array) => void, terminate: () => void}}
 */
export function spawnSolver(receive, crash) {
  /** @type {Worker | undefined} */
  let worker;
  /** @type {Promise<unknown> | undefined} */
  let ready;
  let alive = true;
  /** @param {string} reason */
  const fail = (reason) => alive && crash(reason);

  function begin() {
    worker = new Worker(new URL("solver-worker.js", import.meta.url), { type: "module" });
    workers.add(worker);
    worker.onmessage = ({ data }) => (typeof data === "string" ? fail(data) : alive && receive(data));
    worker.onerror = (event) => fail(event.message || "its script could not be loaded");
    return solverModule().then((module) => worker?.postMessage(module)).catch((error) => fail(reasonOf(error)));
  }
  const started = () => (ready ??= begin());

  void nextPaint().then(() => alive && started());
  return {
    post: (message) => void started().then(() => worker?.postMessage(message)),
    terminate() {
      alive = false;
      if (!worker) return;
      workers.delete(worker);
      worker.terminate();
    },
  };
}
