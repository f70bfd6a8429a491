// The Worker's wait queue, with a mock clock.
import assert from "node:assert/strict";
import { test } from "node:test";
import { BusyError, QueueEntry } from "../wasm/edge/waitqueue.js";

const blockers = {
  "another slice": () => QueueEntry.acquireForSlice(),
  async "a request"() {
    const entry = new QueueEntry();
    await entry.acquire(new AbortController().signal);
    return entry;
  },
};

for (const [name, acquireBlocker] of Object.entries(blockers)) {
  test(`a slice that waits behind ${name} times out after five minutes`, { timeout: 10_000 }, async (t) => {
    t.mock.timers.enable({ apis: ["Date"] });
    const blocker = await acquireBlocker();
    t.after(() => blocker.release());
    const waiting = QueueEntry.acquireForSlice();
    t.mock.timers.tick(5 * 60_000 + 1);
    await assert.rejects(waiting, BusyError);

    blocker.release();
    const next = await QueueEntry.acquireForSlice(); // would hang if the timed-out entry had remained
    next.release();
  });
}
