// Which jobs to free, after the neighbourhoods of CP-SAT's own large neighbourhood search.

/** @typedef {import("./shop.mjs").Place} Place */
/** @typedef {(schedule: Place[], count: number, random: () => number) => Place[]} Neighbourhood returns the places to free first */

/** Returns a seeded source of numbers between 0 and 1 (Park and Miller). @param {number} seed */
export function randomOf(seed) {
  let state = 1 + ((seed * 1_000_003) % 2_147_483_646);
  return () => (state = (state * 48_271) % 2_147_483_647) / 2_147_483_647;
}

/** Shuffles the places, keeping those of one key together. @param {Place[]} places @param {() => number} random @param {(place: Place) => number} keyOf */
function shuffled(places, random, keyOf = ({ job }) => job) {
  const ranks = new Map(places.map((place) => [keyOf(place), random()]));
  return places.toSorted((a, b) => (ranks.get(keyOf(a)) ?? 0) - (ranks.get(keyOf(b)) ?? 0));
}

/** @type {Record<string, Neighbourhood>} */
export const neighbourhoods = {
  jobs: (schedule, _, random) => shuffled(schedule, random),
  groups: (schedule, _, random) => shuffled(schedule, random, ({ job, group }) => group ?? job),
  window(schedule, count, random) {
    const first = Math.floor(random() * (schedule.length + 1) - count / 2);
    return schedule.toSorted((a, b) => a.start - b.start).slice(Math.max(0, Math.min(first, schedule.length - count)));
  },
  machines(schedule, count, random) {
    const places = shuffled(schedule, random, ({ machine }) => machine), machines = [...new Set(places.map(({ machine }) => machine))];
    const enough = Math.max(2, machines.indexOf(places[count - 1].machine) + 1);
    return shuffled(places.filter(({ machine }) => machines.indexOf(machine) < enough), random);
  },
};
