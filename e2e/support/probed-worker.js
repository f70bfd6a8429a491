// The Worker with its clock frozen, as a deployed one's is while it computes. Each answer tells of its
// WebAssembly instances, in the header Probe. In a request, that header stages what a client cannot:
//
//   trap    crashes the Go program
//   crowd   arrives just behind 64 others
//   ghost   leaves two queue entries behind, one executing and one waiting, as requests do that the platform ends
//   gone    loses its client after Probe-After pauses of its own
//
// "Probe-Variables" holds JSON that replaces bindings, as Cloudflare does under an isolate that it keeps; null
// removes one. "Probe-Later" moves the clock on, by seconds. "Probe-Slices" says what befalls the slices of runs
// from now on: each comes twice, meets a trap at first, or is lost. "Probe-Faults" holds JSON that injects
// faults into the queue consumer from now on; see injectFaults.
import { QueueEntry, sleep } from "../../wasm/edge/waitqueue.js";
import worker from "../../wasm/edge/worker.js";

let frozen = Date.UTC(2026, 0, 1);
globalThis.Date = class extends Date {
  constructor(...parts) {
    super(...(parts.length > 0 ? parts : [frozen]));
  }
  static now = () => frozen;
};
Object.defineProperty(globalThis, "performance", { value: { now: () => 1, timeOrigin: frozen } });

const memories = { go: [], highs: [] }; // of every instance so far, held weakly
let trap = false;
let fate = null;
let slices = 0;
let faults = {};

WebAssembly.Instance = new Proxy(WebAssembly.Instance, {
  construct(Instance, [module, imports]) {
    const copyToJS = imports.gojs?.["syscall/js.copyBytesToJS"];
    if (copyToJS) {
      imports.gojs["syscall/js.copyBytesToJS"] = (sp) => {
        if (!trap) return copyToJS(sp);
        trap = false;
        throw new WebAssembly.RuntimeError("private detail");
      };
    }
    const instance = new Instance(module, imports);
    memories[copyToJS ? "go" : "highs"].push(new WeakRef(Object.values(instance.exports).find((value) => value instanceof WebAssembly.Memory)));
    return instance;
  },
});

function report() {
  const { go, highs } = memories;
  const bytes = (memory) => memory?.deref()?.buffer.byteLength ?? 0;
  const aliveBytes = [...go, ...highs].reduce((sum, memory) => sum + bytes(memory), 0);
  return JSON.stringify({ programs: go.length, engines: highs.length, goBytes: bytes(go.at(-1)), highsBytes: bytes(highs.at(-1)), aliveBytes, slices });
}

async function goneAfter(pauses, client) {
  for (let left = pauses; left > 0; left--) await sleep(0);
  client.abort();
}

/**
 * Wraps the bindings of a consumer. The fields of `faults` are:
 *
 *   failedSends    how many queue sends fail
 *   failedWrites   how many D1 writes are applied and then report an error
 *   noRetryDelay   whether a failed message is retried at once
 *   cancelAtRead   the number of the D1 status read before which all runs are cancelled, as by another isolate
 */
function injectFaults(env) {
  const sendBatch = async (...args) => {
    if (faults.failedSends-- > 0) throw new Error("injected send failure");
    return env.SLICES.sendBatch(...args);
  };
  const cancelRuns = `UPDATE runs SET live = 0, version = version + 1,
    ledger = CAST(json_set(CAST(ledger AS TEXT), '$.State', 'cancelled') AS BLOB) WHERE live`;
  const wrapStatement = (sql, statement) => ({
    bind: (...values) => wrapStatement(sql, statement.bind(...values)),
    async raw(options) {
      if (sql.startsWith("SELECT version") && --faults.cancelAtRead === 0) await env.RUNS.prepare(cancelRuns).run();
      return statement.raw(options);
    },
    async run() {
      const result = await statement.run();
      if (sql.startsWith("UPDATE") && faults.failedWrites-- > 0) throw new Error("injected write failure");
      return result;
    },
  });
  return { ...env, SLICES: { sendBatch }, RUNS: { prepare: (sql) => wrapStatement(sql, env.RUNS.prepare(sql)) } };
}

/** Retries a failed message without delay, so that a test can exhaust the queue's retries. */
function removeRetryDelay(batch) {
  const messages = batch.messages.map((message) => {
    const { id, timestamp, body, attempts } = message;
    return { id, timestamp, body, attempts, retry: () => message.retry({ delaySeconds: 0 }) };
  });
  return { queue: batch.queue, messages };
}

export default {
  async fetch(request, env, context) {
    const probe = request.headers.get("Probe");
    trap ||= probe === "trap";
    frozen += 1000 * Number(request.headers.get("Probe-Later"));
    fate = request.headers.get("Probe-Slices") ?? fate;
    if (request.headers.has("Probe-Faults")) faults = JSON.parse(request.headers.get("Probe-Faults"));
    const bindings = Object.entries({ ...env, ...JSON.parse(request.headers.get("Probe-Variables") ?? "{}") });
    env = Object.fromEntries(bindings.filter(([, value]) => value !== null));
    if (probe === "ghost") {
      // Their timers and waits end with this request.
      for (const entry of [new QueueEntry(), new QueueEntry()]) void entry.acquire(request.signal);
      return new Response(null, { status: 204 });
    }
    if (probe === "gone") {
      const client = new AbortController();
      request = new Request(request, { signal: client.signal });
      void goneAfter(Number(request.headers.get("Probe-After")), client);
    }
    const crowd = Array.from({ length: probe === "crowd" ? 64 : 0 }, () => worker.fetch(request, env, context));
    const [response] = await Promise.all([worker.fetch(request, env, context), ...crowd]);
    response.headers.set("Probe", report());
    return response;
  },

  async queue(batch, env, context) {
    if (fate === "lost") return;
    env = injectFaults(env);
    if (faults.noRetryDelay) batch = removeRetryDelay(batch);
    trap = fate === "trap" && batch.messages[0].attempts === 1;
    await Promise.all(Array.from({ length: fate === "twice" ? 2 : 1 }, () => (slices++, worker.queue(batch, env, context))));
  },
};
