import { isDeepStrictEqual } from 'node:util';
import type { Problem, Route, Ties } from '@samkjor/domain';
import { type Circumstances, type Kept, retime } from '@samkjor/solver';
import { type Db, keptCarsIn, lineageOf, outcomesOf, type PlanRow, plansWithKeptCars } from '@samkjor/store';
import type { DateFacts } from './date-facts.ts';
import { routesIn } from './routes-in.ts';
import { isUnderWay, routeOf, rowsOf, type WholeRide, wholeRides } from './whole-rides.ts';

/** All the rides of the plans that have kept cars, and those among them that an admin has chosen to keep. */
export interface KeptRides {
  readonly all: readonly WholeRide[];
  readonly kept: readonly WholeRide[];
}

/** By their trips. */
export async function keptDrivers(db: Db, plan: PlanRow): Promise<Set<string>> {
  return new Set((await keptCarsIn(db, [lineageOf(plan)])).map(({ tripId }) => tripId));
}

/** Those for a new run of a date. A ride that is under way stays in any case, and one whose driver has cancelled is gone. */
export async function readKeptRides(db: Db, { day, soonest, trips }: DateFacts): Promise<KeptRides> {
  const [kept, others]: WholeRide[][] = [[], []];
  for (const plan of await plansWithKeptCars(db, day.date)) {
    const drivers = await keptDrivers(db, plan);
    for (const whole of wholeRides(await outcomesOf(db, plan)))
      if (!isUnderWay(whole, soonest) && trips.get(whole.ride.tripId)?.cancelledAt === null)
        (drivers.has(whole.ride.tripId) ? kept : others).push(whole);
  }
  return { all: eachTripOnce([...kept, ...others]), kept: eachTripOnce(kept) };
}

/** Of rides from several plans that share a trip, the first stands. */
function eachTripOnce(rides: readonly WholeRide[]): WholeRide[] {
  const taken = new Set<string>();
  return rides.filter((whole) => {
    const isFree = rowsOf(whole).every(({ tripId }) => !taken.has(tripId));
    if (isFree) for (const { tripId } of rowsOf(whole)) taken.add(tripId);
    return isFree;
  });
}

/** The kept rides on a new problem, as far as its rules allow them. Nobody in one is left with a ride just one way. */
export function keptOn(
  problem: Problem,
  circumstances: Circumstances & { ties: Ties },
  { all, kept }: KeptRides,
  facts: DateFacts,
): Kept {
  const present = new Set(problem.passengers.map(({ id }) => id));
  const timed = (rides: readonly WholeRide[], stays: (trip: string) => boolean): Route[] => {
    const remaining = rides.map(({ ride, seats }) => ({ ride, seats: seats.filter(({ tripId }) => stays(tripId)) }));
    return asPromised(problem, circumstances, remaining, facts);
  };
  const whole = timed(kept, (trip) => present.has(trip));
  const seated = new Set(whole.flatMap(({ stops }) => stops.map((stop) => stop.passenger)));
  const otherWays = new Set(circumstances.ties.pairs.filter((pair) => pair.some((trip) => seated.has(trip))).flat());
  const needsSeat = (trip: string): boolean => otherWays.has(trip) && present.has(trip);
  const others = all.filter((each) => !kept.includes(each) && each.seats.some(({ tripId }) => needsSeat(tripId)));
  return { whole, partial: timed(others, needsSeat) };
}

/** Those of some rides that a problem still allows, with their pick-ups as near to the stored times as can be. */
export function asPromised(
  problem: Problem,
  circumstances: Circumstances,
  rides: readonly WholeRide[],
  { day, settings }: DateFacts,
): Route[] {
  if (rides.length === 0) return [];
  return retime({
    ...circumstances,
    problem,
    routes: routesIn(problem, rides, day),
    maxShiftSeconds: 60 * settings.maxPickupShiftMinutes,
    pickupTimes: new Map(
      rides.flatMap(({ seats }) => seats).map((seat) => [seat.tripId, day.clockOf(seat.pickupTime)]),
    ),
  });
}

/** How many of the kept rides a plan does not have with the same people at the same times. */
export function countChanged({ kept }: KeptRides, routes: readonly Route[], { day }: DateFacts): number {
  const timetable = ({ stops }: Route): unknown => stops.map(({ passenger, time }) => [passenger, time]);
  return kept.filter((whole) => {
    const route = routes.find(({ driver }) => driver === whole.ride.tripId);
    return !route || !isDeepStrictEqual(timetable(route), timetable(routeOf(day, whole)));
  }).length;
}
