import { outranks, parseProblem, Random, Rules } from '@samkjor/domain';
import { expect } from 'vitest';
import { quickest } from './brute-force.ts';

const NEXT_MORNING = 86_400;

/**
 * A few people's whole days on a small matrix with shortcuts and missing legs. Among them are people who drive, ride or do
 * either, who leave a car at one of two stops, who work nights, who cannot drive one of their trips, and twins who differ
 * only in whom they avoid.
 */
export function randomDay(seed, { people: most = 5 } = {}) {
  const random = new Random(seed);
  const ids = ['H0', 'H1', 'H2', 'S0', 'S1', 'W0', 'W1'];
  const missing = random.pick([0, 0, 0.08]);
  const seconds = ids.map((from) =>
    ids.map((to) => (from === to ? 0 : random.next() < missing ? null : random.pick([60, 100, 170, 200, 300, 420]))),
  );
  const leg = (from, to) => seconds[ids.indexOf(from)][ids.indexOf(to)] ?? Infinity;
  const isNight = random.next() < 0.25;
  const drawHabits = () => ({
    role: random.pick(['drives', 'rides', 'either', 'either', 'one-way']),
    home: random.pick(['H0', 'H1', 'H2']),
    work: random.pick(['W0', 'W0', 'W1']),
    due: (isNight ? 80_000 : 28_000) + 200 * random.below(3),
    free: (isNight ? NEXT_MORNING + 20_000 : 57_000) + 200 * random.below(3),
    width: random.pick([100, 400, 900]),
    limits: [0, 1].map(() => random.pick([90, 600, 600, 900, 900, 1200])),
    seats: random.pick([1, 2, 2]),
    stops: ['S0', 'S1'].filter(() => random.next() < 0.4),
    parks: random.next() < 0.3,
    leavesAfter: random.pick([undefined, undefined, 500, 700]),
    leavesBy: random.pick([undefined, undefined, undefined, 300]),
  });
  const file = { drivers: [], passengers: [], people: [] };
  for (let habits, count = 2 + random.below(most - 1); file.people.length < count;) {
    habits = habits && random.next() < 0.3 ? habits : drawHabits();
    addPerson(file, `p${file.people.length}`, habits, leg);
  }
  for (const person of file.people.filter(() => random.next() < 0.25)) person.avoids = [random.pick(file.people).id];
  return parseProblem({
    format: 'srrpfl-problem/2',
    locations: ids.map((id) => ({ id, lat: 60, lon: 5 })),
    travel: { kind: 'matrix', seconds },
    stopSeconds: random.pick([0, 30]),
    ...file,
  });
}

function addPerson({ drivers, passengers, people }, id, habits, leg) {
  const { role, home, work, due, free, width, limits, seats, stops, parks, leavesAfter, leavesBy } = habits;
  const out = {
    origin: home,
    destination: work,
    earliestArrival: due - width,
    latestArrival: due,
    maxTravelSeconds: limits[0],
  };
  if (leavesAfter) out.earliestDeparture = due - leavesAfter;
  if (leavesBy) out.latestDeparture = due - Math.min(leavesBy, leg(home, work) + width);
  const back = { origin: work, destination: home, earliestDeparture: free, latestDeparture: free + width };
  Object.assign(back, { earliestArrival: free, latestArrival: free + width + limits[1], maxTravelSeconds: limits[1] });
  const add = (list, trip) => list[list.push({ ...trip, id: `${id}-${drivers.length + passengers.length}` }) - 1].id;
  const ways = [];
  if (role === 'drives' || role === 'either') ways.push([out, back].map((trip) => add(drivers, { ...trip, seats })));
  const door = [{ location: home, accessSeconds: 0 }];
  const homeEnd = [...door, ...stops.map((location) => ({ location, accessSeconds: 40 }))];
  const workEnd = [{ location: work, accessSeconds: 0 }];
  for (const near of role === 'drives' ? [] : parks ? homeEnd.map((stop) => [stop]) : [homeEnd]) {
    const there = add(passengers, { ...out, pickups: near, dropoffs: workEnd });
    ways.push(role === 'one-way' ? [there] : [there, add(passengers, { ...back, pickups: workEnd, dropoffs: near })]);
  }
  if (role === 'one-way') add(passengers, { ...back, pickups: workEnd, dropoffs: homeEnd });
  people.push({ id, ways });
}

/** For each choice of everybody's ways that can be carried out: its best score. It knows only the domain's check of a route. */
export function everyScore(problem) {
  const rules = new Rules(problem);
  const inWays = new Set((problem.people ?? []).flatMap(({ ways }) => ways.flat()));
  const alone = [...problem.drivers, ...problem.passengers].filter(({ id }) => !inWays.has(id));
  const options = [...(problem.people ?? []).map(({ ways }) => ways), ...alone.map(({ id }) => [[id]])].map((ways) => [
    ...ways.map((trips) => ({ trips, unserved: 0 })),
    ...(ways.some(([id]) => rules.drivers.has(id)) ? [] : [{ trips: [], unserved: ways[0].length }]),
  ]);
  const choices = options.reduce((all, own) => all.flatMap((some) => own.map((option) => [...some, option])), [[]]);
  const times = new Map();
  const timeOf = (driver, riders) => {
    const key = [driver, ...riders].map(({ id }) => id).join();
    if (!times.has(key)) times.set(key, quickest(rules, driver, riders));
    return times.get(key);
  };
  const least = ([driver, ...others], riders) => {
    if (!driver) return riders.length > 0 ? Infinity : 0;
    const own = subsets(riders, driver.seats).filter((some) => timeOf(driver, some) < Infinity);
    return Math.min(
      ...own.map(
        (some) =>
          timeOf(driver, some) +
          least(
            others,
            riders.filter((one) => !some.includes(one)),
          ),
      ),
    );
  };
  return choices
    .map((choice) => {
      const trips = choice.flatMap((option) => option.trips);
      const drivers = trips
        .flatMap((id) => rules.drivers.get(id) ?? [])
        .filter((driver) => timeOf(driver, []) < Infinity);
      const riders = trips.flatMap((id) => rules.passengers.get(id) ?? []);
      const unserved = choice.reduce((sum, option) => sum + option.unserved, 0);
      return { unserved, served: riders.length, driverSeconds: least(drivers, riders) };
    })
    .filter(({ driverSeconds }) => driverSeconds < Infinity);
}

function subsets(items, most) {
  return items.reduce(
    (all, item) => [...all, ...all.filter((some) => some.length < most).map((some) => [...some, item])],
    [[]],
  );
}

export const bestOf = (scores) => scores.reduce((best, score) => (outranks(score, best) ? score : best));

/** That each of a plan's bounds excludes nothing that brute force has found among the plans which it speaks of. */
export function expectSoundDay(score, bound, scores) {
  const asFew = scores.filter(({ unserved }) => unserved <= score.unserved);
  const asMany = asFew.filter(({ served }) => served >= score.served);
  expect(bound.unserved).toBeLessThanOrEqual(Math.min(...scores.map(({ unserved }) => unserved)));
  expect(bound.served).toBeGreaterThanOrEqual(Math.max(...asFew.map(({ served }) => served)));
  expect(bound.driverSeconds).toBeLessThanOrEqual(Math.min(...asMany.map(({ driverSeconds }) => driverSeconds)));
  expect(outranks(score, bestOf(scores))).toBe(false);
}
