import { setImmediate as pause } from 'node:timers/promises';
import {
  daysOf,
  inEnglish,
  Legs,
  NO_TIES,
  objectivesOf,
  outranks,
  pickupsOf,
  type Problem,
  type Route,
  type Score,
  type Ties,
  tripsIn,
  UnservedReasons,
  WholeDays,
} from '@samkjor/domain';
import { type Solved, type SolveOptions, TRIPS_PER_SECOND } from '../options.ts';
import { refutationOf } from '../refuted-bound.ts';
import { solve } from '../solve.ts';
import type { Cars } from './cars.ts';
import { hasSeat, unservedIn } from './day-states.ts';
import { fromNow } from './from-now.ts';
import { type Kept, NOTHING_KEPT, withoutRoutes } from './kept.ts';
import { type Circumstances, type Mended, type Mending, Repair, soonestOf } from './repair.ts';
import { Reseating, type Steps } from './reseating.ts';

/** With more latecomers than this, seating them one by one is too slow to be worth comparing with the search. */
const MAX_COMPARED = 50;
const MIN_SEARCH_SECONDS = 3;
const MS_BETWEEN_PAUSES = 50;

/** Changes a published plan as little as its promises demand, and seats people one by one. */
export function mend(mending: Mending): Mended {
  const repair = new Repair(mending);
  const steps = seatOneByOne(repair);
  for (;;) {
    const { done, value } = steps.next();
    if (done) return repair.result(value);
  }
}

/** As `mend`, but where that can do better, the solver plans the empty cars and the waiting passengers together. */
export async function mendWithSearch(mending: Mending, options: SolveOptions): Promise<Mended> {
  const repair = new Repair(mending);
  const first = new Reseating(await finish(keepPromises(repair)), repair.claims);
  const searched = first.cars.copy();
  const open = unpromised(first);
  const isLarge = mending.fresh.size > MAX_COMPARED || (mending.proposals?.length ?? 0) > MAX_COMPARED;
  const hasChoice = open.drivers.length > 0 && open.passengers.length > 1;
  if (!isLarge || !hasChoice) {
    await finish(first.seatOthers());
    if (!hasChoice || !couldGain(first, open)) return repair.result(first.cars);
  }
  const timeLimitSeconds = searchSeconds(open, mending);
  const narrowed = fromNow(open, daysOf(open, repair.ties), soonestOf(mending));
  const { plan } = await solveTrips(narrowed, repair.ties, { timeLimitSeconds, ...options });
  for (const { passenger } of plan.routes.flatMap(pickupsOf)) searched.delete(passenger);
  for (const { driver, stops } of plan.routes.filter((route) => route.stops.length > 0)) {
    const route = searched.timed(searched.rules.drivers.get(driver)!, stops);
    if (route) searched.set(route);
  }
  const whole = repair.withoutBrokenDays(searched);
  repair.routeDrivers(whole);
  await finish(new Reseating(whole, repair.claims).seatOthers());
  return repair.result(isLarge || isImprovement(repair, whole, first.cars) ? whole : first.cars);
}

/**
 * Solves a problem in which nothing is promised. Nobody has to leave without notice or is on two trips at once, and
 * however little the solver got done, nobody is left out who fits into a car. The clock is read before and after it.
 * A plan with kept rides has no bound.
 */
export async function planFromNow(
  problem: Problem,
  circumstances: () => Circumstances,
  options: SolveOptions,
  { whole, partial }: Kept = NOTHING_KEPT,
): Promise<Mended & Pick<Solved, 'warningFaults'>> {
  const { ties = NO_TIES, ...before } = circumstances();
  const routes = [...whole, ...partial];
  const rest = withoutRoutes(problem, ties, routes);
  const narrowed = fromNow(rest, daysOf(rest, ties), soonestOf(before));
  const { plan, warningFaults } = await solveTrips(narrowed, ties, options);
  options.signal?.throwIfAborted();
  const unbound = { fresh: new Set<string>(), pickupTimes: new Map(), maxShiftSeconds: 0 };
  const kept = { routes, closed: new Set(whole.map(({ driver }) => driver)), freed: new Set(partial.flatMap(tripsIn)) };
  const repair = new Repair({ ...circumstances(), ...unbound, ...kept, problem, proposals: plan.routes });
  const cars = await finish(seatOneByOne(repair));
  // The bounds are for plans that do as well as the solver's on the numbers served.
  const score = scoreOf(repair, cars);
  const isBound = narrowed === problem && score.unserved <= plan.unserved.length && score.served >= plan.served;
  const bound = isBound ? plan.bound : undefined;
  const refutation = bound && refutationOf(bound, score);
  const faults = refutation ? [...warningFaults, refutation] : warningFaults;
  return { ...repair.result(cars, refutation ? undefined : bound, faults.map(inEnglish)), warningFaults: faults };
}

async function solveTrips(problem: Problem, ties: Ties, options: SolveOptions): Promise<Solved> {
  const wholeDays = new WholeDays(problem, ties);
  const solved = await solve(wholeDays.problem, options);
  return { ...solved, plan: wholeDays.planOfTrips(solved.plan) };
}

function* seatOneByOne(repair: Repair): Steps<Cars> {
  const cars = yield* keepPromises(repair);
  yield* new Reseating(cars, repair.claims).seatOthers();
  return cars;
}

/**
 * Seats again those who had a seat. Whoever is then left with part of a way gives that up and is tried for any whole one.
 * Failing that, those who can drive do, which may open seats for the rest.
 */
function* keepPromises(repair: Repair): Steps<Cars> {
  const seatFormerPassengers = (cars: Cars): Steps => new Reseating(cars, repair.claims).seatFormerPassengers();
  yield* seatFormerPassengers(repair.cars);
  yield* new Reseating(repair.cars, repair.claims).makeRoomForUrgent();
  const cars = repair.withoutBrokenDays(repair.cars);
  if (cars !== repair.cars) yield* seatFormerPassengers(cars);
  if (repair.routeDrivers(cars)) yield* seatFormerPassengers(cars);
  return cars;
}

/** It grows with the problem, but must not use up the notice that it plans with. */
function searchSeconds({ drivers, passengers }: Problem, { noticeSeconds = Infinity }: Circumstances): number {
  return Math.max(
    MIN_SEARCH_SECONDS,
    Math.min(noticeSeconds / 2, (drivers.length + passengers.length) / TRIPS_PER_SECOND),
  );
}

/** The cars that are empty and not under way, and the people without a seat who still have time. Those away from home have been tried in every car. */
function unpromised(seating: Reseating): Problem {
  const { cars } = seating;
  const { problem } = cars.rules;
  const isEmpty = (route?: Route): boolean => route?.stops.length === 0 && cars.isOpen(route);
  const inTime = seating.waiting().filter(({ riding }) => riding[0][0].latestArrival > cars.terms.soonest);
  const waiting = new Set(
    inTime
      .filter(({ driving = [] }) => driving.every(({ id }) => isEmpty(cars.routeOf(id))))
      .flatMap(({ trips }) => trips),
  );
  return {
    ...problem,
    drivers: problem.drivers.filter(({ id, seats }) => (seats > 0 || waiting.has(id)) && isEmpty(cars.routeOf(id))),
    passengers: problem.passengers.filter(({ id }) => waiting.has(id) && !cars.terms.urgent.has(id)),
  };
}

/** Whether empty cars have been filled in a way that another choice might beat. */
function couldGain({ cars }: Reseating, open: Problem): boolean {
  const seated = open.passengers.filter(({ id }) => hasSeat(cars, id)).length;
  const isAnyFilled = open.drivers.some(({ id }) => cars.routeOf(id)!.stops.length > 0 && !hasSeat(cars, id));
  if (!isAnyFilled || seated > 1) return isAnyFilled;
  const reasons = new UnservedReasons(new Legs(open));
  const rivals = open.passengers.filter(
    (passenger) => !hasSeat(cars, passenger.id) && reasons.of(passenger) === 'cars-taken',
  );
  return rivals.length > 1;
}

/** More passengers, or the same ones in less time: among equally many, the earlier claims stand. */
function isImprovement(repair: Repair, cars: Cars, other: Cars): boolean {
  const [these, those] = [cars, other].map((each) => scoreOf(repair, each));
  const keepsAll = other.routes.every(({ stops }) => stops.every(({ passenger }) => hasSeat(cars, passenger)));
  return outranks(keepsAll ? these : { ...these, driverSeconds: Infinity }, those);
}

function scoreOf({ days }: Repair, cars: Cars): Score {
  return { unserved: unservedIn(cars, days), ...objectivesOf(cars.routes) };
}

/** Lets timers and other jobs run now and then. */
async function finish<Result>(steps: Steps<Result>): Promise<Result> {
  for (let since = performance.now(); ;) {
    const { done, value } = steps.next();
    if (done) return value;
    if (performance.now() - since < MS_BETWEEN_PAUSES) continue;
    await pause();
    since = performance.now();
  }
}
