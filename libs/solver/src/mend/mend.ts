import { setImmediate as pause } from 'node:timers/promises';
import { isBetter, Legs, objectivesOf, type Problem, type Route, UnservedReasons } from '@samkjor/domain';
import { type Solved, type SolveOptions, TRIPS_PER_SECOND } from '../options.ts';
import { solve } from '../solve.ts';
import { Cars } from './cars.ts';
import { fromNow } from './from-now.ts';
import { type Circumstances, type Mended, type Mending, Repair, soonestOf } from './repair.ts';
import { Reseating, type Steps } from './reseating.ts';

/** With more latecomers than this, seating them one by one is too slow to be worth comparing with the search. */
const MAX_COMPARED = 50;
const MIN_SEARCH_SECONDS = 3;
const MS_BETWEEN_PAUSES = 50;

/** Changes a published plan as little as its promises demand, and seats people one by one. */
export function mend(mending: Mending): Mended {
  const repair = new Repair(mending);
  const seating = new Reseating(repair.cars, repair.claims);
  Array.from(seating.seatFormerPassengers());
  Array.from(seating.seatOthers());
  return repair.result(seating.cars);
}

/** As `mend`, but where that can do better, the solver plans the empty cars and the waiting passengers together. */
export async function mendWithSearch(mending: Mending, options: SolveOptions): Promise<Mended> {
  const repair = new Repair(mending);
  const first = new Reseating(repair.cars, repair.claims);
  await finish(first.seatFormerPassengers());
  const searched = first.cars.copy();
  const open = unpromised(first);
  const isLarge = mending.fresh.size > MAX_COMPARED || (mending.proposals?.length ?? 0) > MAX_COMPARED;
  const hasChoice = open.drivers.length > 0 && open.passengers.length > 1;
  if (!isLarge || !hasChoice) {
    await finish(first.seatOthers());
    if (!hasChoice || !couldGain(first, open)) return repair.result(first.cars);
  }
  const timeLimitSeconds = searchSeconds(open, mending);
  const { plan } = await solve(fromNow(open, soonestOf(mending)), { timeLimitSeconds, ...options });
  for (const { driver, stops } of plan.routes.filter((route) => route.stops.length > 0)) {
    const route = searched.timed(searched.rules.drivers.get(driver)!, stops);
    if (route) searched.set(route);
  }
  await finish(new Reseating(searched, repair.claims).seatOthers());
  return repair.result(isLarge || isImprovement(searched, first.cars) ? searched : first.cars);
}

/**
 * Solves a problem in which nothing is promised. Nobody has to leave without notice or is on two trips at once, and
 * however little the solver got done, nobody is left out who fits into a car. The clock is read before and after it.
 */
export async function planFromNow(
  problem: Problem,
  circumstances: () => Circumstances,
  options: SolveOptions,
): Promise<Mended & Pick<Solved, 'warningFaults'>> {
  const narrowed = fromNow(problem, soonestOf(circumstances()));
  const { plan, warningFaults } = await solve(narrowed, options);
  options.signal?.throwIfAborted();
  const unbound = { routes: [], fresh: new Set<string>(), pickupTimes: new Map(), maxShiftSeconds: 0 };
  const repair = new Repair({ ...circumstances(), ...unbound, problem, proposals: plan.routes });
  const seating = new Reseating(repair.cars, repair.claims);
  await finish(seating.seatOthers());
  // The bound on time is for plans that serve at least as many as the solver's.
  const isBound = narrowed === problem && objectivesOf(seating.cars.routes).served >= plan.served;
  return { ...repair.result(seating.cars, isBound ? plan.bound : undefined, plan.warnings), warningFaults };
}

/** It grows with the problem, but must not use up the notice that it plans with. */
function searchSeconds({ drivers, passengers }: Problem, { noticeSeconds = Infinity }: Circumstances): number {
  return Math.max(
    MIN_SEARCH_SECONDS,
    Math.min(noticeSeconds / 2, (drivers.length + passengers.length) / TRIPS_PER_SECOND),
  );
}

/** The cars that are empty and not under way, and the passengers without a seat who still have time. */
function unpromised(seating: Reseating): Problem {
  const { cars } = seating;
  const { problem } = cars.rules;
  const isEmpty = (route?: Route): boolean => route?.stops.length === 0 && cars.isOpen(route);
  return {
    ...problem,
    drivers: problem.drivers.filter(({ id, seats }) => seats > 0 && isEmpty(cars.routeOf(id))),
    passengers: seating.waiting().filter((passenger) => passenger.latestArrival > cars.terms.soonest),
  };
}

/** Whether empty cars have been filled in a way that another choice might beat. */
function couldGain({ cars }: Reseating, open: Problem): boolean {
  const seated = open.passengers.filter(({ id }) => cars.routeOf(id)).length;
  const isAnyFilled = open.drivers.some(({ id }) => cars.routeOf(id)!.stops.length > 0);
  if (!isAnyFilled || seated > 1) return isAnyFilled;
  const reasons = new UnservedReasons(new Legs(open));
  const rivals = open.passengers.filter(
    (passenger) => !cars.routeOf(passenger.id) && reasons.of(passenger) === 'cars-taken',
  );
  return rivals.length > 1;
}

/** More passengers, or the same ones in less time: among equally many, the earlier claims stand. */
function isImprovement(cars: Cars, other: Cars): boolean {
  const [these, those] = [cars, other].map(({ routes }) => objectivesOf(routes));
  const keepsAll = other.routes.every(({ stops }) => stops.every(({ passenger }) => cars.routeOf(passenger)));
  return these.served > those.served || (keepsAll && isBetter(these, those));
}

/** Lets timers and other jobs run now and then. */
async function finish(steps: Steps): Promise<void> {
  for (let since = performance.now(); !steps.next().done;) {
    if (performance.now() - since < MS_BETWEEN_PAUSES) continue;
    await pause();
    since = performance.now();
  }
}
