// What an isolate keeps between invocations: one Go program and one HiGHS. The memory of a dropped
// instance returns only when V8 collects it, so neither is dropped unless it fails or holds
// memory that the other needs.
import { Highs } from "./highs.js";
import { Program } from "./program.js";
import { sleep } from "./waitqueue.js";

/** Of an isolate's 128 MB: what Go may take, what HiGHS may fill, and what both may hold. */
const goBytes = 96 << 20;
const highsBytes = 48 << 20;
const sharedBytes = 112 << 20;
/** HiGHS may grow twice more, by a fifth each time, before it notices that its share is full. */
const overshoot = 1.5;
/** A program that has grown past this leaves HiGHS too little. */
const maxGoBytesWithHighs = 64 << 20;
/** The library leaks a kilobyte or two in each invocation. */
const maxInvocationsPerProgram = 4000;

export class OutOfMemory extends Error {}
class RestartRequired extends Error {}

/** @type {Program | undefined} the program, unless an invocation is using it */
let idleProgram;
let highs = new Highs();

/**
 * Runs a call on the program. The caller must have acquired its QueueEntry.
 * @template T
 * @param {Env} env
 * @param {Context} context
 * @param {Client} client
 * @param {(handlers: Handlers) => Promise<T>} call
 * @returns {Promise<T>}
 */
export async function runInvocation(env, context, client, call) {
  const program = idleProgram ?? new Program(enforceMemoryLimit);
  idleProgram = undefined; // a terminated invocation must not leave a suspended program for the next
  const needsRestart = program.bytes > maxGoBytesWithHighs;
  let usedHighs = false;
  /** @type {Invocation} */
  const invocation = {
    ...client,
    sleep,
    variables: encodeVariables(env),
    async loadHighs() {
      if (needsRestart) return program.stop(new RestartRequired());
      usedHighs = true;
      return highs.ready(computeHighsShare(program));
    },
    dropHighs: () => void (highs = new Highs()),
  };
  try {
    return await program.serve({ ...env, INVOCATION: invocation }, context, call);
  } catch (cause) {
    if (cause instanceof RestartRequired) return runInvocation(env, context, client, call);
    if (usedHighs && program.broken) invocation.dropHighs(); // it may still hold the model
    throw cause;
  } finally {
    if (!program.broken && program.invocationCount < maxInvocationsPerProgram) idleProgram = program;
  }
}

/**
 * @param {Program} program
 * @returns {Share}
 */
function computeHighsShare(program) {
  return {
    bytes: Math.min(highsBytes, (sharedBytes - program.bytes) / overshoot),
    grant(bytes) {
      if (program.bytes + bytes > sharedBytes) program.stop(new OutOfMemory("this model needs more memory than this server has; use the method auto"));
      return !program.broken;
    },
  };
}

/**
 * Ends a program that has grown too far, before the platform ends the isolate and all its requests.
 * @param {number} bytes
 */
function enforceMemoryLimit(bytes) {
  if (bytes > goBytes) throw new OutOfMemory(`this request needs more than this server's ${goBytes >> 20} MiB of memory; ask for less time or work`);
  if (bytes + highs.bytes > sharedBytes) highs = new Highs();
}

/**
 * Returns the variables and secrets as a JSON object of strings. Wrangler passes on numbers and lists as such.
 * @param {Env} env
 */
function encodeVariables(env) {
  const variables = Object.entries(env).filter(([name]) => name.startsWith("ESCALA_"));
  return JSON.stringify(Object.fromEntries(variables.map(([name, value]) => [name, String(value)])));
}
