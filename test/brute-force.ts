import { Legs, metresBetween, parseProblem, Random, straightLineSeconds } from '@samkjor/domain';
import fc from 'fast-check';
import { expect } from 'vitest';

/** For `randomProblem`. */
export const seeds = fc.noShrink(fc.noBias(fc.nat()));

/** PROPERTY_SCALE=100 makes a long hunt of a quick test. */
export const runs = (usual) => ({ seed: 7, numRuns: usual * Number(process.env.PROPERTY_SCALE ?? 1) });

/** A small problem with asymmetric times, shortcuts, missing roads, stop time, mixed seats and twins. */
export function randomProblem(seed, { drivers = 3, passengers = 5 } = {}) {
  const random = new Random(seed);
  const ids = Array.from({ length: 3 + random.below(4) }, (_, i) => `L${i}`);
  const missing = random.pick([0, 0.15]);
  const seconds = ids.map((from) =>
    ids.map((to) => (from === to ? 0 : random.next() < missing ? null : random.pick([0, 60, 100, 170, 300, 420, 900]))),
  );
  const width = random.pick([0, 150, 600, 2000]);
  const trip = (id) => {
    const earliestArrival = 5000 + 100 * random.below(5);
    return {
      id,
      origin: random.pick(ids),
      destination: random.pick(ids),
      earliestArrival,
      latestArrival: earliestArrival + width,
      maxTravelSeconds: 300 + 100 * random.below(10),
    };
  };
  const candidates = (own) =>
    [...new Set([own, ...ids.filter(() => random.next() < 0.15)])].map((location) => ({
      location,
      accessSeconds: location === own ? 0 : 40 * random.below(5),
    }));
  const list = (count, prefix, make) => {
    const trips = [];
    for (let i = 0; i < count; i++)
      trips.push(i > 0 && random.next() < 0.25 ? { ...trips[i - 1], id: prefix + i } : make(trip(prefix + i)));
    return trips;
  };
  return parseProblem({
    format: 'srrpfl-problem/1',
    locations: ids.map((id) => ({ id, lat: 60, lon: 5 })),
    travel: { kind: 'matrix', seconds },
    stopSeconds: random.pick([0, 0, 30]),
    drivers: list(1 + random.below(drivers), 'd', (base) => ({ ...base, seats: random.pick([0, 1, 2, 2, 3, 3]) })),
    passengers: list(2 + random.below(passengers - 1), 'p', (base) => ({
      ...base,
      pickups: candidates(base.origin),
      dropoffs: candidates(base.destination),
    })),
  });
}

/**
 * A small problem in which people have doors of their own, and share only a few stops and workplaces. It has straight
 * lines, or a matrix of them with shortcuts and missing legs.
 */
export function randomTown(seed, { drivers = 3, passengers = 5 } = {}) {
  const random = new Random(seed);
  const locations = [];
  const place = (east) => {
    locations.push({ id: `L${locations.length}`, lat: 60 + random.next() / 100, lon: 5 + (east + random.next()) / 30 });
    return locations.at(-1).id;
  };
  const [stops, works] = [0.5, 2].map((east) => Array.from({ length: 5 }, () => place(east)));
  const trip = (id) => {
    const earliestArrival = 5000 + 150 * random.below(4);
    const ends = { origin: place(0), destination: random.pick(works) };
    return {
      id,
      ...ends,
      earliestArrival,
      latestArrival: earliestArrival + random.pick([100, 900]),
      maxTravelSeconds: 500 + 60 * random.below(8),
    };
  };
  const candidates = (own, others, chance) =>
    [...new Set([own, ...others.filter(() => random.next() < chance)])].map((location) => ({
      location,
      accessSeconds: location === own ? 0 : 30 * random.below(4),
    }));
  const people = {
    drivers: Array.from({ length: 1 + random.below(drivers) }, (_, i) => ({
      ...trip(`d${i}`),
      seats: 1 + random.below(3),
    })),
    passengers: Array.from({ length: 2 + random.below(passengers - 1) }, (_, i) => trip(`p${i}`)).map((base, i) => ({
      ...base,
      pickups: candidates(base.origin, stops, i === 0 ? 0.7 : 0.15),
      dropoffs: candidates(base.destination, works, 0.05),
    })),
  };
  const lines = { kind: 'straight-line', detour: 1.3, kmh: 50 };
  const cell = (from, to) => {
    const seconds = straightLineSeconds(metresBetween(from, to), lines);
    return from === to
      ? 0
      : random.pick([seconds, seconds, seconds, seconds, seconds, seconds + 9, 2 * seconds + 90, null]);
  };
  const travel =
    random.next() < 0.4
      ? lines
      : { kind: 'matrix', seconds: locations.map((from) => locations.map((to) => cell(from, to))) };
  return parseProblem({ format: 'srrpfl-problem/1', locations, travel, stopSeconds: random.pick([20, 60]), ...people });
}

/** Of either kind, by the seed. */
export const anyProblem = (seed, size) => (seed % 2 ? randomTown : randomProblem)(seed, size);

/** Most trips get a window for setting out, and half of those lose their window for arriving, as on the way home. */
export function withDepartureWindows(problem, seed) {
  const random = new Random(seed + 1);
  const legs = new Legs(problem);
  const timed = (trip) => {
    if (random.next() < 0.2) return trip;
    const alone = trip.earliestArrival - Math.min(trip.maxTravelSeconds, legs.seconds(trip.origin, trip.destination));
    const departure = {
      earliestDeparture: alone - random.pick([0, 200, 500]),
      latestDeparture: alone + random.pick([0, 200]),
    };
    return { ...trip, ...departure, ...(random.next() < 0.5 && { earliestArrival: 0, latestArrival: 9000 }) };
  };
  return { ...problem, drivers: problem.drivers.map(timed), passengers: problem.passengers.map(timed) };
}

function* orders(passengers, action) {
  if (passengers.length === 0) yield [];
  for (const passenger of passengers) {
    for (const rest of orders(
      passengers.filter((other) => other !== passenger),
      action,
    )) {
      for (const { location } of passenger[`${action}s`])
        yield [{ passenger: passenger.id, action, location }, ...rest];
    }
  }
}

/** The least time of any valid route for the driver with just these passengers, or Infinity. */
export function quickest(rules, driver, riders) {
  let best = Infinity;
  for (const pickups of riders.length <= driver.seats ? orders(riders, 'pickup') : []) {
    for (const dropoffs of orders(riders, 'dropoff')) {
      const route = rules.timeRoute(driver, [...pickups, ...dropoffs]);
      if (route.arrival - route.departure < best && rules.routeFaults(route).length === 0)
        best = route.arrival - route.departure;
    }
  }
  return best;
}

/** By number served: the least driver time. It tries every route, and knows only the domain's rule check. */
export function leastSecondsByServed(rules) {
  const { drivers, passengers } = rules.problem;
  const sets = [...Array(1 << passengers.length).keys()];
  const members = (set) => passengers.filter((_, i) => set & (1 << i));
  let least = sets.map((set) => (set === 0 ? 0 : Infinity));
  for (const driver of drivers.filter((each) => quickest(rules, each, []) < Infinity)) {
    const own = sets.map((set) => quickest(rules, driver, members(set)));
    least = sets.map((set) =>
      Math.min(...sets.filter((part) => (part & set) === part).map((part) => least[set ^ part] + own[part])),
    );
  }
  const byServed = [];
  for (const set of sets.filter((each) => least[each] < Infinity))
    byServed[members(set).length] = Math.min(byServed[members(set).length] ?? Infinity, least[set]);
  return byServed;
}

export const optimumOf = (least) => ({ served: least.length - 1, driverSeconds: least.at(-1) });

/** That the bound on a plan excludes nothing that brute force has found. */
export function expectSound(objectives, bound, least) {
  expect(bound.served).toBeGreaterThanOrEqual(least.length - 1);
  expect(bound.driverSeconds).toBeLessThanOrEqual(Math.min(...least.slice(objectives.served).filter(Number.isFinite)));
}
