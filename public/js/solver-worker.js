// A Web Worker. Its first message is the compiled solver, and each later one is a request, or a
// number of milliseconds for which to rest.
// It answers in bytes, or with a string that says why it cannot go on.
import { reasonOf, start } from "./go.js";
import { loadHighs } from "./highs.js";

/** @type {Promise<void> | undefined} */
let started;

let restUntil = 0;

/** Lets waiting messages in, and then rests for as long as they ask. */
async function giveWay() {
  const { port1, port2 } = new MessageChannel(); // unlike a timer, it adds no delay
  await new Promise((resolve) => {
    port1.onmessage = resolve;
    port2.postMessage(null);
  });
  port1.close();
  while (performance.now() < restUntil) await new Promise((resolve) => setTimeout(resolve, 20));
}

// Go goes on from a promise once HiGHS has loaded, so what it throws then passes no catch.
self.onunhandledrejection = ({ reason }) => self.postMessage(reasonOf(reason));

self.onmessage = async (/** @type {MessageEvent} */ { data }) => {
  try {
    if (typeof data === "number") {
      restUntil = performance.now() + data;
    } else if (started) {
      await started;
      restUntil = 0;
      escalaSolve(data, loadHighs, giveWay);
    } else {
      started = start(data, (code) => self.postMessage(`it exited with status ${code}, perhaps for lack of memory`));
      await started;
    }
  } catch (error) {
    self.postMessage(reasonOf(error));
  }
};
