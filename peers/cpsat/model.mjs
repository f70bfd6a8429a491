// A CP-SAT model whose every variable has a hint, so that a search begins with a whole solution.
import { CpModel, LinearExpr } from "or-tools-wasm/cp-sat";
import { total } from "./shop.mjs";

/** @typedef {import("or-tools-wasm/cp-sat").LinearExprLike} Expression */
/** @typedef {import("./shop.mjs").Place} Place */
/**
 * @typedef {object} Formulation
 * @property {Expression} objective
 * @property {number} unit what one of the objective is in the instance; 0 if times are rounded, so that its bound is no bound
 * @property {Expression[]} [loads] the machines' loads, which tell schedules of one makespan apart
 * @property {(value: (expression: Expression) => number) => Place[]} decode
 */
/**
 * Models the schedules that differ from the given one by moves of the free jobs, and hints that one.
 * With every job free, it is the whole problem.
 * @typedef {(model: Model, instance: import("./shop.mjs").Instance, schedule: Place[], free: Set<number>) => Formulation} Builder
 */

/** @param {Expression[]} terms */
export const sum = (terms) => LinearExpr.from(LinearExpr.sum(terms));

export class Model extends CpModel {
  /** @type {number[]} */
  #hints = [];

  /** @param {number} least @param {number} most @param {number} hint */
  integer(least, most, hint) {
    return this.#hint(this.newIntVar(least, most), hint);
  }

  /** @param {boolean} hint */
  literal(hint) {
    return this.#hint(this.newBoolVar(), Number(hint));
  }

  /** @param {Expression} expression @param {number} least @param {number} most */
  equalTo(expression, least, most) {
    const variable = this.integer(least, most, this.hinted(expression));
    this.addEquality(variable, expression);
    return variable;
  }

  /** Returns what is at least 0 and each floor. @param {Expression[]} floors @param {number} [most] by default its hint, so that it can only fall */
  above(floors, most) {
    const hint = Math.max(0, ...floors.map((floor) => this.hinted(floor)));
    if (floors.every((floor) => LinearExpr.from(floor).terms.size === 0)) return LinearExpr.constant(hint);
    const variable = this.integer(0, Math.max(most ?? 0, hint), hint);
    for (const floor of floors) this.add(variable.ge(floor));
    return variable.expr();
  }

  /** Returns an expression's value in the hinted solution. @param {Expression} expression */
  hinted(expression) {
    const { terms, offset } = LinearExpr.from(expression);
    return offset + total([...terms].map(([index, factor]) => factor * this.#hints[index]));
  }

  /** @template {import("or-tools-wasm/cp-sat").IntVar} Variable @param {Variable} variable @param {number} hint */
  #hint(variable, hint) {
    this.addHint(variable, hint);
    this.#hints[variable.index] = hint;
    return variable;
  }
}
