import { sum } from "../model.mjs";
import { byJob, machinesOf, on, range, scaleOf, total } from "../shop.mjs";

/** @typedef {import("../model.mjs").Expression} Expression */

/**
 * One literal for each job and machine, and one for each job that runs before another on its machine.
 * A job starts after the work before it; without idle time, right after. Kept jobs keep their machine and order.
 * @type {import("../model.mjs").Builder}
 */
export function earlinessTardiness(model, instance, schedule, free) {
  const { jobs, idle } = instance, machines = range(machinesOf(instance).length), places = byJob(schedule);
  const time = scaleOf(jobs.flatMap((job) => [on(job.duration, 0), job.due]));
  const weight = scaleOf(jobs.flatMap((job) => [job.early_weight, job.late_weight]));
  const p = jobs.map((job) => time.whole(on(job.duration, 0))), due = jobs.map((job) => time.whole(job.due));
  const horizon = total(p) + (idle ? Math.max(...due) : 0), order = schedule.map(({ job }) => job), loose = order.filter((j) => free.has(j));
  const start = places.map((place, j) => model.integer(0, horizon - p[j], time.whole(place.start))), end = start.map((v, j) => v.plus(p[j]));
  const x = places.map(({ machine }, j) => (free.has(j) ? machines.map((k) => model.literal(k === machine)) : []));
  for (const j of loose) model.addExactlyOne(x[j]);

  /** @type {Expression[][]} the work before each job */
  const heads = jobs.map(() => []);
  /** @param {number} i @param {number} j @param {import("or-tools-wasm/cp-sat").BoolVar} literal */
  function precedes(i, j, literal = model.literal(places[i].machine === places[j].machine && order.indexOf(i) < order.indexOf(j))) {
    model.add(start[j].ge(end[i])).onlyEnforceIf(literal);
    heads[j].push(literal.times(p[i]));
    return literal;
  }

  loose.forEach((j, f) => loose.slice(0, f).forEach((i) => {
    const apart = model.literal(places[i].machine !== places[j].machine);
    model.addExactlyOne([precedes(i, j), precedes(j, i), apart]);
    for (const k of machines) {
      model.addBoolOr([x[i][k].not(), x[j][k].not(), apart.not()]);
      model.addBoolOr([x[i][k].not(), x[j][k], apart]);
    }
  }));

  // A free job may pass only the kept jobs that lie among the free ones.
  const first = order.indexOf(loose[0]), last = order.findLastIndex((j) => free.has(j));
  for (const k of machines) {
    const kept = order.filter((j) => places[j].machine === k && !free.has(j));
    kept.forEach((i, s) => {
      if (s > 0) model.add(start[i].ge(end[kept[s - 1]]));
      heads[i].push(total(kept.slice(0, s).map((j) => p[j])));
    });
    const before = kept.filter((i) => order.indexOf(i) < first), after = kept.filter((i) => order.indexOf(i) > last);
    const among = kept.slice(before.length, kept.length - after.length);
    for (const j of loose) {
      const here = x[j][k];
      for (const i of before.slice(-1)) model.add(start[j].ge(end[i])).onlyEnforceIf(here);
      for (const i of after.slice(0, 1)) model.add(start[i].ge(end[j])).onlyEnforceIf(here);
      heads[j].push(here.times(total(before.map((i) => p[i]))));
      for (const i of after) heads[i].push(here.times(p[j]));
      const ahead = among.map((i) => {
        const literal = precedes(j, i);
        model.addExactlyOne([literal, precedes(i, j), here.not()]);
        return literal;
      });
      ahead.slice(1).forEach((literal, s) => model.addImplication(ahead[s], literal));
    }
  }
  heads.forEach((head, j) => model.add(idle ? start[j].ge(sum(head)) : start[j].eq(sum(head))));

  return {
    objective: sum(jobs.flatMap((job, j) => [
      model.above([end[j].neg().plus(due[j])], due[j]).times(weight.whole(job.early_weight)),
      model.above([end[j].minus(due[j])], horizon).times(weight.whole(job.late_weight)),
    ])),
    unit: 1 / (time.scale * weight.scale),
    decode: (value) => places
      .map(({ job, machine }) => ({ job, machine: free.has(job) ? x[job].findIndex((v) => value(v)) : machine, start: value(start[job]) / time.scale }))
      .sort((a, b) => a.start - b.start || p[a.job] - p[b.job]),
  };
}
