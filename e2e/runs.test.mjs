// Long runs on workerd's queue and database, when things go wrong. cmd/escala/internal/hosts tests their routes.
import assert from "node:assert/strict";
import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, before, test } from "node:test";
import { setTimeout } from "node:timers/promises";
import { fetchPastProxy, startWorker } from "./support/worker.mjs";

const instance = JSON.stringify({
  problem: "earliness-tardiness",
  machines: 3,
  jobs: Array.from({ length: 80 }, (_, j) => ({ duration: 1 + ((j * 37) % 97), due: (j * 613) % 1000 })),
});
const work = 7000; // in three slices

let worker, persist, undisturbed;
const start = async () => (worker = await startWorker({ probed: true, persist, variables: { ESCALA_MAX_WORK: "8000" } }));
const send = (method, path, headers, body) => fetchPastProxy(worker.url + path, { method, headers, body });

before(async () => {
  persist = await mkdtemp(join(tmpdir(), "escala-runs-"));
  await start();
  undisturbed = await finish(await startRun("none"));
});
after(async () => {
  await worker?.stop();
  await rm(persist, { recursive: true });
});

async function startRun(fate, query = `work=${work}`) {
  const response = await send("POST", `/v1/runs?${query}`, { "Probe-Slices": fate }, instance);
  assert.equal(response.status, 202, await response.text());
  return response.headers.get("Location");
}

async function follow(address, until) {
  for (let best = Infinity; ; await setTimeout(50)) {
    const run = await (await send("GET", address)).json();
    assert.ok(run.result.objective <= best && run.state !== "failed", JSON.stringify(run));
    best = run.result.objective;
    if (until(run)) return run;
  }
}

const finish = async (address) => (await follow(address, ({ state }) => state === "done")).result;
const probe = async () => JSON.parse((await send("GET", "/v1/limits")).headers.get("Probe"));
const limit = { timeout: 120_000 };

test("counts a slice that is delivered twice once", limit, async () => {
  const { slices } = await probe();
  assert.deepEqual(await finish(await startRun("twice")), undisturbed);
  assert.deepEqual([undisturbed.work, (await probe()).slices], [work, slices + 6]);
});

test("does a slice again that crashed", limit, async () => {
  const { programs } = await probe();
  assert.deepEqual(await finish(await startRun("trap")), undisturbed);
  assert.equal((await probe()).programs, programs + 3);
});

test("goes on after a restart that lost the queue", limit, async () => {
  const address = await startRun("none", `work=${10 * work}`);
  await follow(address, ({ result }) => result.work > 0);
  const before = await (await send("GET", address, { "Probe-Slices": "lost" })).json();
  assert.equal(before.state, "running");
  await worker.stop();
  await start();
  const found = await (await send("GET", address, { "Probe-Later": "60" })).json();
  assert.ok(found.state === "running" && found.result.objective <= before.result.objective && found.result.work >= before.result.work);
  assert.equal((await finish(address)).work, 10 * work);
});

const setFaults = (faults) => send("GET", "/v1/limits", { "Probe-Faults": JSON.stringify(faults) });

test("enqueues the next slice on redelivery after its send failed", limit, async () => {
  await setFaults({ failedSends: 4 }); // every attempt of the first delivery
  assert.deepEqual(await finish(await startRun("none")), undisturbed);
});

test("records a write once if D1 applies it and reports an error", limit, async () => {
  await setFaults({ failedWrites: 3 });
  const { slices } = await probe();
  assert.deepEqual(await finish(await startRun("none")), undisturbed);
  assert.equal((await probe()).slices, slices + 3);
});

test("fails a run whose message reaches the dead-letter queue", limit, async (t) => {
  t.after(() => setFaults({}));
  await setFaults({ failedSends: 1000, noRetryDelay: true });
  const address = await startRun("none");
  let run;
  do {
    await setTimeout(200);
    run = await (await send("GET", address)).json();
  } while (run.state === "queued" || run.state === "running");
  assert.deepEqual([run.state, run.result.work], ["failed", 1000]);
  assert.match(run.error, /exhausted its retries/);
});

test("checkpoints and stops a cancelled slice while the clock is frozen", limit, async (t) => {
  const longSlices = { ESCALA_MAX_WORK: "80000000000", ESCALA_MAX_RUN_WORK: "80000000000" }; // minutes for the first
  const other = await startWorker({ probed: true, variables: longSlices });
  t.after(() => other.stop());
  const headers = { "Probe-Faults": JSON.stringify({ cancelAtRead: 3 }) }; // the second checkpoint
  const options = { method: "POST", headers, body: instance };
  const started = await fetchPastProxy(`${other.url}/v1/runs?work=80000000000`, options);
  assert.equal(started.status, 202, await started.text());
  let run;
  do {
    await setTimeout(200);
    run = await (await fetchPastProxy(other.url + started.headers.get("Location"))).json();
  } while (run.state === "queued" || run.state === "running");
  assert.deepEqual([run.state, run.result.work], ["cancelled", 0]);
  assert.ok(run.result.objective <= undisturbed.objective, "the first checkpoint was not stored");
});

test("keeps the largest instance and its schedule in a row", limit, async () => {
  const largest = await (await send("GET", "/v1/generate?problem=flow-shop&jobs=5000&machines=10")).text();
  const response = await send("POST", "/v1/runs?work=10", { "Probe-Slices": "none" }, largest);
  assert.equal(response.status, 202, await response.text());
  assert.equal((await finish(response.headers.get("Location"))).operations.length, 50_000);
  assert.ok((await probe()).goBytes < 96 << 20);
});

test("forgets a run after a day", limit, async () => {
  const address = await startRun("lost");
  assert.equal((await send("GET", address, { "Probe-Later": `${25 * 60 * 60}` })).status, 404);
});

test("refuses a budget that it would have to cut short", async () => {
  const response = await send("POST", "/v1/runs?method=edd&work=8001", {}, instance);
  assert.deepEqual([response.status, (await response.json()).field], [422, "method"]);
});

test("serves the rest without the queue or the database, and says so", async () => {
  for (const binding of ["RUNS", "SLICES"]) {
    const without = { "Probe-Variables": JSON.stringify({ [binding]: null }) };
    for (const response of [await send("POST", "/v1/runs", without, instance), await send("GET", "/v1/runs/any", without)]) {
      assert.equal(response.status, 501);
      assert.match((await response.json()).detail, /no queue and database/);
    }
    assert.equal((await (await send("GET", "/v1/limits", without)).json()).max_runs, 0);
    assert.equal((await send("POST", "/v1/solve?work=100", without, instance)).status, 200);
  }
});
