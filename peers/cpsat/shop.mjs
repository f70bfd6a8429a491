// What the CP-SAT models share: the instance's shape, and whole numbers.

/** @typedef {number | (number | null)[]} PerMachine */
/**
 * @typedef {object} Job
 * @property {string} id
 * @property {PerMachine} duration
 * @property {number} size
 * @property {number} [release]
 * @property {number} due
 * @property {number} early_weight
 * @property {number} late_weight
 * @property {PerMachine} [wear]
 * @property {PerMachine} [slowdown]
 */
/** @typedef {{id: string, maintenance?: number, column?: number}} Machine */
/**
 * @typedef {object} Instance
 * @property {string} problem
 * @property {number | Machine[]} [machines]
 * @property {{id: string, machines: number}[]} [factories]
 * @property {number} capacity
 * @property {number} due
 * @property {boolean} idle
 * @property {Job[]} jobs
 */
/**
 * @typedef {object} Place A schedule is a list of places, each machine's in their order.
 * @property {number} job its position in the instance
 * @property {number} machine its position in the instance
 * @property {number} start in the instance's units where the objective depends on it; else it only tells which jobs are near
 * @property {number} [group] the batch, or the block between two maintenances
 */

/** @param {number} count */
export const range = (count) => [...Array(count).keys()];
/** @param {number[]} numbers */
export const total = (numbers) => numbers.reduce((a, b) => a + b, 0);
/** @param {PerMachine} value @param {number} k */
export const on = (value, k) => (Array.isArray(value) ? (value[k] ?? Infinity) : value);

/** Lists the machines, each with its position in a job's list of durations. @param {Instance} instance @returns {Machine[]} */
export function machinesOf({ machines = 1, factories, jobs }) {
  if (!factories) return typeof machines === "number" ? range(machines).map((k) => ({ id: `M${k + 1}` })) : machines;
  const byFactory = jobs.some((job) => Array.isArray(job.duration) && job.duration.length === factories.length);
  const all = factories.flatMap((factory, f) => range(factory.machines).map((k) => ({ id: `${factory.id}/M${k + 1}`, column: f })));
  return all.map((machine, k) => ({ ...machine, column: byFactory ? machine.column : k }));
}

/** Returns the least power of ten that makes the numbers whole, and a function that applies it. @param {(number | null)[]} numbers */
export function scaleOf(numbers) {
  let scale = 1;
  while (scale < 1e6 && numbers.some((x) => x !== null && Math.abs(x * scale - Math.round(x * scale)) > 1e-7)) scale *= 10;
  return { scale, whole: (/** @type {number} */ x) => Math.round(x * scale) };
}

/** Returns the positions of the machines that the free jobs may take: all if all are free, else those that they leave. @param {Instance} instance @param {Place[]} schedule @param {Set<number>} free */
export function openMachines(instance, schedule, free) {
  return new Set(free.size === schedule.length ? machinesOf(instance).keys() : schedule.filter(({ job }) => free.has(job)).map(({ machine }) => machine));
}

/** @param {Place[]} schedule */
export const byJob = (schedule) => schedule.toSorted((a, b) => a.job - b.job);
