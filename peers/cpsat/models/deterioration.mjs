import { sum } from "../model.mjs";
import { byJob, machinesOf, on, openMachines, total } from "../shop.mjs";

/** @typedef {import("../model.mjs").Model} Model */
/** @typedef {import("or-tools-wasm/cp-sat").BoolVar} Literal */
/**
 * @typedef {object} Candidate A job that a machine may run.
 * @property {number} job
 * @property {number} p its duration, in ticks
 * @property {number} a its slowdown, in parts of `one`
 * @property {Literal} x whether the machine runs it
 * @property {boolean} free
 * @property {number} [group] its block, if the hinted schedule has it on this machine
 */
/** @typedef {{load: import("../model.mjs").Expression, blocks: (value: (literal: Literal) => number) => number[][]}} MachineModel */

const one = 1e6;

/** One literal for each job and machine. A machine's jobs are in Lemma 1 order between maintenances, and times are rounded to ticks. @type {import("../model.mjs").Builder} */
export function deterioration(model, instance, schedule, free) {
  const { jobs } = instance, machines = machinesOf(instance), open = openMachines(instance, schedule, free), places = byJob(schedule);
  const leastLoad = total(jobs.map((job) => Math.min(...machines.map((_, k) => on(job.duration, k))))) / machines.length;
  const tick = 10 ** Math.floor(Math.log10(leastLoad || 1)) / one;
  /** @type {Literal[][]} */
  const choices = jobs.map(() => []);
  const candidates = machines.map((_, k) => places.filter(({ job, machine }) => machine === k || (free.has(job) && open.has(k))).map(({ job, machine, group }) => {
    const { duration, wear = 0, slowdown } = jobs[job], x = model.literal(machine === k);
    choices[job].push(x);
    const a = Math.round(one * (slowdown ? on(slowdown, k) : 1 / (1 - on(wear, k))));
    return { job, p: Math.round(on(duration, k) / tick), a, x, free: free.has(job), group: machine === k ? group : undefined };
  }).sort((i, j) => lemmaKey(j) - lemmaKey(i) || 0));
  for (const own of choices) model.addExactlyOne(own);
  // No load need pass the hinted makespan, which this overstates.
  const horizon = Math.max(...candidates.map((own, k) => ceilingOf(own, (machines[k].maintenance ?? 0) / tick)));
  const models = machines.map(({ maintenance }, k) => (
    maintenance === undefined ? oneBlock(model, candidates[k], horizon) : manyBlocks(model, candidates[k], Math.round(maintenance / tick))));
  const loads = models.map(({ load }) => load);
  return {
    objective: model.above(loads),
    unit: 0,
    loads,
    decode: (value) => models.flatMap(({ blocks }, machine) => blocks(value)
      .flatMap((block) => block.map((job) => ({ job, machine, group: block[0], start: on(jobs[block[0]].duration, machine) })))),
  };
}

/** @param {Candidate} candidate */
const lemmaKey = ({ p, a }) => (a === one ? Infinity : p / (a - one));

/** Returns a machine's hinted load, or a little more. @param {Candidate[]} candidates @param {number} maintenance */
function ceilingOf(candidates, maintenance) {
  const groups = new Set(candidates.flatMap(({ group }) => group ?? []));
  const lengths = [...groups].map((group) => candidates.filter((c) => c.group === group).reduceRight((rest, { p, a }) => Math.ceil(p + (rest * a) / one), 0));
  return Math.ceil(1.001 * (total(lengths) + groups.size * maintenance));
}

/** Times a machine without maintenance from its last job back: each job slows all the rest. @param {Model} model @param {Candidate[]} candidates @param {number} horizon @returns {MachineModel} */
function oneBlock(model, candidates, horizon) {
  let rest = sum([0]);
  for (const { p, a, x } of candidates.toReversed()) {
    const after = model.hinted(rest), from = model.integer(0, horizon, model.hinted(x) ? p + Math.ceil((after * a) / one) : after);
    model.add(from.ge(rest.plus(x.times(p))));
    model.add(from.minus(p).times(one).ge(rest.times(a))).onlyEnforceIf(x);
    rest = from.expr();
  }
  return { load: rest, blocks: (value) => [candidates.filter(({ x }) => value(x)).map(({ job }) => job)] };
}

/** Each job opens a block or follows an earlier one, whose slowdown it inherits. @param {Model} model @param {Candidate[]} candidates @param {number} maintenance @returns {MachineModel} */
function manyBlocks(model, candidates, maintenance) {
  /** @type {(Candidate & {opens: Literal, excess: import("or-tools-wasm/cp-sat").IntVar, next: {arc: Literal, to: number}[]})[]} */
  const nodes = [];
  const times = candidates.map((candidate, to) => {
    const { p, x, free, group } = candidate, block = nodes.filter((node) => group !== undefined && node.group === group);
    const previous = block.at(-1), previousKept = block.findLast((node) => !node.free);
    // A job that would lose more than a maintenance takes is better off after one.
    const worthwhile = Math.floor((one * maintenance) / Math.max(p, maintenance / 1000, 1));
    const hint = previous ? Math.ceil((previous.a * (one + model.hinted(previous.excess))) / one) - one : 0;
    const excess = model.integer(0, Math.max(worthwhile, hint), hint), opens = model.literal(group !== undefined && !previous);
    const arcs = nodes.filter((node) => node === previous || (node.a - one <= worthwhile && (free || node.free || node === previousKept))).map((node) => {
      const arc = model.literal(node === previous);
      node.next.push({ arc, to });
      model.add(excess.plus(one).times(one).ge(node.excess.plus(one).times(node.a))).onlyEnforceIf(arc);
      return { arc, least: node.a - one };
    });
    model.addExactlyOne([x.not(), opens, ...arcs.map(({ arc }) => arc)]);
    model.add(excess.ge(sum(arcs.map(({ arc, least }) => arc.times(least))))); // for the linear relaxation
    const lost = model.integer(0, Math.ceil((p * Math.max(worthwhile, hint)) / one), Math.ceil((p * hint) / one));
    model.add(lost.times(one).ge(excess.times(p)));
    nodes.push({ ...candidate, opens, excess, next: [] });
    return sum([x.times(p), lost, opens.times(maintenance)]);
  });
  for (const { x, next } of nodes) model.addAtMostOne([x.not(), ...next.map(({ arc }) => arc)]);
  return {
    load: sum([...times, -maintenance]), // the first block needs none
    blocks(value) {
      /** @param {number} i @returns {number[]} */
      const from = (i) => [nodes[i].job, ...nodes[i].next.flatMap(({ arc, to }) => (value(arc) ? from(to) : []))];
      return nodes.flatMap(({ opens }, i) => (value(opens) ? [from(i)] : []));
    },
  };
}
