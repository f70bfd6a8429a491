// The invocations of an isolate share its memory, so they execute one at a time, from a bounded FIFO queue.

const maxEntries = 64;
/** For the request bodies of all entries together. */
const maxBodyBytes = 8 << 20;
const requestTimeoutMs = 30_000;
/** Leaves a consumer most of its 15 minutes for the slice. */
const sliceTimeoutMs = 5 * 60_000;
/** The platform ends a request that awaits only another request's promise, so each entry polls. */
const pollIntervalMs = 4;
const slicePollIntervalMs = 20;
/**
 * The platform may end a request without running its `finally`. Its heartbeat timer ends with it, so an entry
 * with no heartbeat during this many polls is removed. Polls are counted because the clock jumps after a search.
 */
const maxMissedPolls = 100;
/** An entry that is not executing is also removed after this time without a heartbeat. */
const entryExpiryMs = 30_000;

export class BusyError extends Error {}
export class DisconnectedError extends Error {}

/** @type {Set<QueueEntry>} in order of arrival */
const entries = new Set();

/**
 * @param {number} ms
 * @returns {Promise<void>}
 */
export const sleep = (ms) => new Promise((resolve) => setTimeout(resolve, ms));

export class QueueEntry {
  #bodyBytes = 0;
  #heartbeatCount = 0;
  #lastHeartbeatAt = Date.now();
  /** @type {"reading" | "waiting" | "executing"} */
  #state = "reading";
  #heartbeatTimer;
  #isSlice;

  /**
   * Waits until a run's slice may execute, or throws BusyError after sliceTimeoutMs. The queue holds at most one
   * slice, so a request waits for at most one.
   */
  static async acquireForSlice() {
    const deadline = Date.now() + sliceTimeoutMs;
    const removeDeadEntries = QueueEntry.#createLivenessCheck();
    while (entries.values().some((entry) => entry.#isSlice)) {
      if (Date.now() > deadline) throw new BusyError(`a slice waited more than ${sliceTimeoutMs} ms`);
      await sleep(slicePollIntervalMs);
      removeDeadEntries();
    }
    const entry = new QueueEntry(true);
    try {
      await entry.acquire(new AbortController().signal, deadline);
    } catch (cause) {
      entry.release();
      throw cause;
    }
    return entry;
  }

  constructor(isSlice = false) {
    if (!isSlice && QueueEntry.#listUnexpired().length >= maxEntries) throw new BusyError();
    this.#isSlice = isSlice;
    this.#recordHeartbeat();
    this.#heartbeatTimer = setInterval(() => this.#recordHeartbeat(), (pollIntervalMs * maxMissedPolls) / 5);
  }

  /**
   * Counts a further chunk of the request's body against maxBodyBytes.
   * @param {number} byteCount
   */
  reserveBytes(byteCount) {
    this.#bodyBytes += byteCount;
    const totalBytes = QueueEntry.#listUnexpired().reduce((sum, entry) => sum + entry.#bodyBytes, 0);
    if (totalBytes > maxBodyBytes && totalBytes > this.#bodyBytes) throw new BusyError();
  }

  /**
   * Waits until this entry may execute. An entry that is still reading its body blocks no other.
   * @param {AbortSignal} signal aborts when the client disconnects
   * @param {number} deadline the time, as of Date.now, after which BusyError is thrown
   */
  async acquire(signal, deadline = Date.now() + requestTimeoutMs) {
    const removeDeadEntries = QueueEntry.#createLivenessCheck();
    this.#state = "waiting";
    while (!signal.aborted && QueueEntry.#findHead() !== this) {
      if (Date.now() > deadline) throw new BusyError("timed out in the isolate's wait queue");
      removeDeadEntries();
      await sleep(pollIntervalMs);
    }
    if (signal.aborted) throw new DisconnectedError();
    this.#state = "executing";
  }

  release() {
    clearInterval(this.#heartbeatTimer);
    entries.delete(this);
  }

  /** Also restores an entry that was wrongly removed as dead. */
  #recordHeartbeat() {
    this.#heartbeatCount++;
    this.#lastHeartbeatAt = Date.now();
    entries.add(this);
  }

  /** Returns a function to call at each poll, which removes the entries whose heartbeat has stopped. */
  static #createLivenessCheck() {
    let pollCount = 0;
    /** @type {[QueueEntry, number][]} */
    let previousCounts = [];
    return () => {
      if (pollCount++ % maxMissedPolls > 0) return;
      for (const [entry, count] of previousCounts) {
        if (entry.#heartbeatCount === count) entries.delete(entry);
      }
      previousCounts = [...entries].map((entry) => [entry, entry.#heartbeatCount]);
    };
  }

  static #findHead() {
    const executing = entries.values().find((entry) => entry.#state === "executing");
    return executing ?? entries.values().find((entry) => entry.#state === "waiting");
  }

  static #listUnexpired() {
    for (const entry of entries) {
      if (entry.#state !== "executing" && Date.now() - entry.#lastHeartbeatAt > entryExpiryMs) entries.delete(entry);
    }
    return [...entries];
  }
}
