import { sum } from "../model.mjs";
import { machinesOf, on, range, scaleOf, total } from "../shop.mjs";

/** @typedef {import("../model.mjs").Expression} Expression */

/**
 * One literal for each job and position; the free jobs trade positions. A position's cost follows from
 * its earliest end, as in docs/problems/flow-shop.md, so no variable times the waiting.
 * @type {import("../model.mjs").Builder}
 */
export function flowShop(model, instance, schedule, free) {
  const { jobs } = instance, machines = range(machinesOf(instance).length), last = machines.length - 1;
  const time = scaleOf([instance.due, ...jobs.flatMap((job) => job.duration)]), due = time.whole(instance.due);
  const p = jobs.map((job) => machines.map((k) => time.whole(on(job.duration, k))));
  const horizon = total(p.map((row) => Math.max(...row))) + last * Math.max(...p.map((row) => Math.max(...row))), loose = [...free];
  const x = schedule.map(({ job }) => (free.has(job) ? loose.map((j) => model.literal(j === job)) : []));
  const vacant = x.filter((row) => row.length > 0);
  for (const i of loose.keys()) {
    model.addExactlyOne(vacant[i]);
    model.addExactlyOne(vacant.map((row) => row[i]));
  }

  let line = new Line(model, machines.map(() => 0), horizon);
  /** @type {Expression[]} the last machine's work up to each position */
  const work = [];
  const costs = schedule.map(({ job }, i) => {
    if (free.has(job)) {
      const lengths = machines.map((k) => sum(x[i].map((v, f) => v.times(p[loose[f]][k]))));
      line = line.afterFree(lengths);
      work.push(model.equalTo(lengths[last].plus(work[i - 1] ?? 0), 0, horizon));
    } else {
      line.addKept(p[job]);
      work.push(sum([work[i - 1] ?? 0, p[job][last]]));
    }
    return model.above([line.end(last).minus(due), sum([work[i]]).minus(work[Math.floor(i / 2)])], horizon);
  });
  return {
    objective: sum(costs),
    unit: 1 / time.scale,
    decode: (value) => schedule.map(({ job }, i) => ({ job: loose[x[i].findIndex((v) => value(v))] ?? job, machine: last, start: i })),
  };
}

/** The machines' earliest ends: those of the last free position, plus the longest paths through the kept jobs since. */
class Line {
  /** @param {import("../model.mjs").Model} model @param {Expression[]} origins @param {number} horizon */
  constructor(model, origins, horizon) {
    this.model = model;
    this.origins = origins;
    this.horizon = horizon;
    /** From each origin to each machine. */
    this.paths = origins.map((_, k) => range(k + 1).map((from) => (from === k ? 0 : -Infinity)));
    /** @type {Map<string, Expression>} Paths that differ by a constant share a variable, as they soon do. */
    this.latest = new Map();
  }

  /** @param {number[]} durations */
  addKept(durations) {
    durations.forEach((p, k) => this.paths[k].forEach((path, from) => {
      this.paths[k][from] = p + Math.max(path, this.paths[k - 1]?.[from] ?? -Infinity);
    }));
  }

  /** @param {Expression[]} durations */
  afterFree(durations) {
    /** @type {Expression[]} */
    const ends = [];
    durations.forEach((p, k) => ends.push(this.model.above([this.end(k), ...ends.slice(-1)].map((ready) => sum([ready, p])), this.horizon)));
    return new Line(this.model, ends, this.horizon);
  }

  /** @param {number} k */
  end(k) {
    const own = this.paths[k][k], leads = this.paths[k].map((path) => path - own), key = leads.join();
    const floors = () => leads.flatMap((lead, from) => (lead > -Infinity ? [sum([this.origins[from], lead])] : []));
    const latest = this.latest.get(key) ?? this.model.above(floors(), this.horizon);
    this.latest.set(key, latest);
    return sum([latest, own]);
  }
}
