import { sum } from "../model.mjs";
import { machinesOf, on, range, scaleOf, total } from "../shop.mjs";

/** Batch k is named after its last item in order of release and duration, which breaks all symmetry. @type {import("../model.mjs").Builder} */
export function batch(model, instance, schedule, free) {
  const ovens = range(machinesOf(instance).length), { items, capacity, unit } = itemsOf(instance, schedule, free);
  const longest = Math.max(...items.map(({ p }) => p));
  /** @type {import("or-tools-wasm/cp-sat").BoolVar[][]} */
  const choices = items.map(() => []);
  const batches = items.map((leader, k) => {
    const used = model.literal(items.findLast(({ group }) => group === leader.group) === leader);
    choices[k].push(used);
    const members = range(k).filter((j) => items[j].size + leader.size <= capacity && (items[j].free || leader.free)).map((j) => {
      const x = model.literal(items[j].group === leader.group && model.hinted(used) === 1);
      choices[j].push(x);
      model.addImplication(x, used);
      return { ...items[j], x };
    });
    model.add(sum(members.map(({ x, size }) => x.times(size))).le(used.times(capacity - leader.size)));
    const longer = members.filter(({ p }) => p > leader.p).map(({ x, p }) => x.times(p - leader.p));
    const length = used.times(leader.p).plus(longer.length > 0 ? model.above(longer, longest - leader.p) : 0);
    const all = [{ ...leader, x: used }, ...members];
    if (ovens.length === 1) return { all, y: [used], lengths: [length] };
    const y = ovens.map((m) => model.literal(m === leader.machine && model.hinted(used) === 1));
    model.addExactlyOne([used.not(), ...y]);
    if (longer.length === 0) return { all, y, lengths: y.map((here) => here.times(leader.p)) };
    const lengths = y.map((here) => model.integer(0, longest, model.hinted(here) * model.hinted(length)));
    lengths.forEach((own, m) => model.add(own.le(y[m].times(longest))));
    model.addEquality(sum(lengths), length);
    return { all, y, lengths };
  });
  for (const own of choices) model.addExactlyOne(own);

  // An oven is best run in order of release, so it ends at the latest of each release plus the work from there on.
  const workFrom = (/** @type {number} */ k, /** @type {number} */ m) => sum(batches.slice(k).map(({ lengths }) => lengths[m]));
  const arrivals = range(items.length).filter((k) => k === 0 || items[k].release > items[k - 1].release);
  return {
    objective: model.above(ovens.flatMap((m) => arrivals.map((k) => workFrom(k, m).plus(items[k].release)))),
    unit,
    loads: ovens.map((m) => workFrom(0, m)),
    decode: (value) => batches.flatMap(({ all, y }, k) => all.filter(({ x }) => value(x))
      .flatMap(({ jobs }) => jobs.map((job) => ({ job, machine: y.findIndex((v) => value(v)), start: k, group: k + 1 })))),
  };
}

/** An item is a free job, or the kept jobs of a batch. @param {import("../shop.mjs").Instance} instance @param {import("../shop.mjs").Place[]} schedule @param {Set<number>} free */
function itemsOf({ jobs, capacity }, schedule, free) {
  const time = scaleOf(jobs.flatMap((job) => [on(job.duration, 0), job.release ?? 0])), room = scaleOf([capacity, ...jobs.map((job) => job.size)]);
  const kept = [...new Set(schedule.map(({ group }) => group))].map((group) => schedule.filter((place) => place.group === group && !free.has(place.job)));
  const parts = [...kept.filter((part) => part.length > 0), ...schedule.filter(({ job }) => free.has(job)).map((place) => [place])];
  const items = parts.map((part) => ({
    jobs: part.map(({ job }) => job),
    group: part[0].group,
    machine: part[0].machine,
    free: free.has(part[0].job),
    size: total(part.map(({ job }) => room.whole(jobs[job].size))),
    p: Math.max(...part.map(({ job }) => time.whole(on(jobs[job].duration, 0)))),
    release: Math.max(...part.map(({ job }) => time.whole(jobs[job].release ?? 0))),
  }));
  return { items: items.sort((a, b) => a.release - b.release || a.p - b.p), capacity: room.whole(capacity), unit: 1 / time.scale };
}
