// Converts between Escala's operations and the models' schedules.
import { execFileSync } from "node:child_process";
import { problems } from "./problems.mjs";
import { machinesOf } from "./shop.mjs";

/** @typedef {import("./shop.mjs").Instance} Instance */
/** @typedef {import("./shop.mjs").Place} Place */
/** @typedef {{kind: string, job?: string, machine: string, start: number, end?: number, batch?: number}} Operation */

/** Returns the schedule that Escala's MILP models start from. @param {string} escala the command @param {Instance} instance @returns {Place[]} */
export function startOf(escala, instance) {
  const flags = ["solve", "-", "--method", problems[instance.problem].starter, "--work", "10000000", "--json"];
  /** @type {Operation[]} */
  const operations = JSON.parse(execFileSync(escala, flags, { input: JSON.stringify(instance), encoding: "utf8", maxBuffer: Infinity })).operations;
  const jobs = instance.jobs.map(({ id }) => id), machines = machinesOf(instance).map(({ id }) => id);
  const blocks = machines.map((_, k) => k);
  /** @type {Map<number, Place>} */
  const places = new Map();
  for (const { job, machine: id, start, batch } of operations) {
    const machine = machines.indexOf(id), index = jobs.indexOf(job ?? "");
    if (job === undefined) blocks[machine] += machines.length;
    // Of a job that visits several machines, the last visit counts.
    else if (machine > (places.get(index)?.machine ?? -1)) places.set(index, { job: index, machine, start, group: batch ?? blocks[machine] });
  }
  return [...places.values()].sort((a, b) => a.start - b.start);
}

/** Returns operations whose starts only give their order. @param {Instance} instance @param {Place[]} schedule @returns {Operation[]} */
export function operationsOf(instance, schedule) {
  const machines = machinesOf(instance), batches = instance.problem === "batch";
  /** @type {Map<number, number | undefined>} */
  const groups = new Map();
  return schedule.flatMap(({ job, machine: k, group }) => {
    const machine = machines[instance.problem === "flow-shop" ? 0 : k].id, stops = instance.problem === "deterioration" && groups.has(k) && groups.get(k) !== group;
    groups.set(k, group);
    return [...(stops ? [{ kind: "maintenance", machine }] : []), { kind: "job", job: instance.jobs[job].id, machine, batch: batches ? group : undefined }];
  }).map((operation, start) => ({ ...operation, start }));
}
