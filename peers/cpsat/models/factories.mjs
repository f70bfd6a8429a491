import { sum } from "../model.mjs";
import { byJob, machinesOf, on, openMachines, scaleOf } from "../shop.mjs";

/** One literal for each job and machine that can run it. @type {import("../model.mjs").Builder} */
export function factories(model, instance, schedule, free) {
  const { jobs } = instance, machines = machinesOf(instance), time = scaleOf(jobs.flatMap((job) => job.duration));
  const open = [...openMachines(instance, schedule, free)];
  const duration = (/** @type {number} */ j, /** @type {number} */ k) => time.whole(on(jobs[j].duration, machines[k].column ?? k));
  /** @type {import("../model.mjs").Expression[][]} */
  const work = machines.map(() => []);
  const options = byJob(schedule).map(({ job, machine }) => {
    if (!free.has(job)) {
      work[machine].push(duration(job, machine));
      return [{ k: machine, x: 1 }];
    }
    const own = open.filter((k) => duration(job, k) < Infinity).map((k) => ({ k, x: model.literal(k === machine) }));
    model.addExactlyOne(own.map(({ x }) => x));
    for (const { k, x } of own) work[k].push(x.times(duration(job, k)));
    return own;
  });
  const loads = work.map(sum);
  return {
    objective: model.above(loads),
    unit: 1 / time.scale,
    loads,
    decode: (value) => options.flatMap((own, job) => own.filter(({ x }) => value(x)).map(({ k }) => ({ job, machine: k, start: job }))),
  };
}
