// One call of CP-SAT, on the whole model or on a neighbourhood of a schedule.
import { CpSolver } from "or-tools-wasm/cp-sat";
import { Model, sum } from "./model.mjs";
import { problems } from "./problems.mjs";

/** @typedef {import("./shop.mjs").Place} Place */
/**
 * @typedef {object} Outcome
 * @property {boolean} solved whether the search ran to its end
 * @property {number} bound on the whole problem; 0 for a neighbourhood
 * @property {{schedule: Place[], objective: number, load: number}} [found] in the model's units
 */

/**
 * @param {import("./shop.mjs").Instance} instance
 * @param {Place[]} schedule
 * @param {Set<number>} free the jobs that may move
 * @param {import("or-tools-wasm/cp-sat").SatParameters} parameters
 * @returns {Promise<Outcome>}
 */
export async function solve(instance, schedule, free, parameters) {
  const model = new Model(), whole = free.size === schedule.length;
  const { objective, unit, loads = [], decode } = problems[instance.problem].build(model, instance, schedule, free);
  // Few neighbourhoods can lower a makespan, but many can make room for one that will.
  model.minimize(whole || loads.length === 0 ? objective : sum([sum([objective]).times(loads.length), ...loads]));
  const solver = new CpSolver(), status = solver.statusName(await solver.solve(model, { numWorkers: 1, ...parameters }));
  if (status === "UNKNOWN") return { solved: false, bound: 0 };
  if (status !== "OPTIMAL" && status !== "FEASIBLE") throw new Error(`CP-SAT calls the model ${status}: ${solver.solutionInfo()}`);
  const found = { schedule: decode((expression) => solver.value(expression)), objective: solver.value(objective), load: solver.value(sum(loads)) };
  return { solved: status === "OPTIMAL", bound: whole ? unit * solver.bestObjectiveBound() : 0, found };
}
