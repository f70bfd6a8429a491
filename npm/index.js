// The package's door. index.d.ts documents it.
import { call, fault } from "./pool.js";

export { EscalaError } from "./pool.js";

const maxThreads = 256;

/** @param {object | string} value */
function bytesOf(value) {
  if (ArrayBuffer.isView(value)) return new Uint8Array(value.buffer, value.byteOffset, value.byteLength);
  if (value instanceof ArrayBuffer) return new Uint8Array(value);
  return new TextEncoder().encode(typeof value === "string" ? value : JSON.stringify(value ?? null));
}

/** Writes each value as a flag would have it. @param {object} [settings] */
function asText(settings = {}) {
  /** @param {unknown} value @returns {string} */
  const text = (value) => {
    if (typeof value !== "object" || value === null) return String(value ?? "");
    if (Array.isArray(value)) return value.some((item) => typeof item === "object") ? JSON.stringify(value) : value.join();
    return Object.entries(value).map(([name, weight]) => `${name}=${weight}`).join();
  };
  return Object.fromEntries(Object.entries(settings).map(([name, value]) => [name, text(value)]));
}

/** @param {object} others @param {string} owner */
function refuseUnknown(others, owner) {
  for (const field of Object.keys(others)) throw fault({ field, kind: "unknown", message: `${field}: is not an option of ${owner}` });
}

/** @type {typeof import("./index.d.ts").solve} */
export async function solve(instance, {
  method, set, time, work, seed, threads = 1, start, now, freeze, signal, onProgress, onWarning = console.warn, ...others
} = {}) {
  refuseUnknown(others, "solve");
  if (!Number.isInteger(threads) || threads < 1 || threads > maxThreads) {
    throw fault({ field: "threads", message: `threads: must be a whole number from 1 to ${maxThreads}, but is ${threads}` });
  }
  signal?.throwIfAborted();
  const files = [instance, ...(start ? [Array.isArray(start) ? { operations: start } : start] : [])].map(bytesOf);
  const over = new AbortController();
  const end = () => over.abort();
  signal?.addEventListener("abort", end);
  let best = { seconds: 0, objective: Infinity, bound: 0 };
  /** @param {string} json */
  const note = (json) => {
    const { seconds, objective, bound, warnings } = JSON.parse(json);
    if (warnings) {
      for (const warning of warnings) onWarning(warning);
      return;
    }
    best = { seconds: Math.max(best.seconds, seconds), objective: Math.min(best.objective, objective), bound: Math.max(best.bound, bound) };
    onProgress?.(best);
  };
  /** @param {unknown} _ @param {number} stream */
  const search = async (_, stream) => {
    const options = { method, set: asText(set), time, work, seed, stream, now: now?.toString(), freeze: freeze?.toString() };
    const json = await call("solve", options, files, { signal: over.signal, onProgress: note });
    if (JSON.parse(json)?.status === "optimal") end();
    return json;
  };
  try {
    const results = await Promise.all(Array.from({ length: threads }, search));
    return JSON.parse(threads === 1 ? results[0] : await call("merge", {}, results.map(bytesOf)));
  } finally {
    end();
    signal?.removeEventListener("abort", end);
  }
}

/** @type {typeof import("./index.d.ts").check} */
export async function check(instance, result) {
  return JSON.parse(await call("check", {}, [instance, result].map(bytesOf)));
}

/** @type {typeof import("./index.d.ts").read} */
export async function read(file, {
  from, index, decimal, dates, columns, jobs, set, encoding, files = {}, tables, setups, onWarning = console.warn,
  layout, header, keep, skip, hidden, status, ties, origin, method, mapping, onMapping, ...overrides
} = {}) {
  const hasSetupsFile = setups !== undefined && !Array.isArray(setups);
  const inputs = [file, ...Object.values(files), ...(hasSetupsFile ? [setups] : [])];
  const contents = await Promise.all(inputs.map(async (input) => bytesOf(input instanceof Blob ? await input.arrayBuffer() : input)));
  const workbook = contents.some((bytes) => String.fromCharCode(...bytes.subarray(0, 4)) === "PK\x03\x04");
  const options = {
    from, index, decimal, dates, columns, jobs, encoding, tables, fileNames: Object.keys(files), hasSetupsFile,
    mapping, methodName: method, correctionTexts: asText({ layout, header, keep, skip, hidden, status, ties, origin }),
    set: asText(set), overrides: asText(Array.isArray(setups) ? { ...overrides, setups } : overrides),
  };
  const { instance, warnings = [], mapping: decisions } = JSON.parse(await call("read", options, contents, { workbook }));
  if (decisions) onMapping?.(decisions);
  for (const warning of warnings) onWarning(warning);
  return instance;
}

/** @type {typeof import("./index.d.ts").template} */
export async function template() {
  const base64 = await call("template", {}, [], { workbook: true });
  return Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
}

/** @type {typeof import("./index.d.ts").gantt} */
export async function gantt(instance, result, options = {}) {
  return call("gantt", options, [instance, result].map(bytesOf));
}
