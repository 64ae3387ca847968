import { type IsoDate, Legs, pointKey, type Problem } from '@samkjor/domain';
import { type Mended, type Mending, mendWithSearch } from '@samkjor/solver';
import { type AssignmentRow, countOutdatedRides, type Db, placeOf } from '@samkjor/store';
import { Service } from '../service.ts';
import { circumstancesOf, type DateFacts } from './date-facts.ts';
import type { LateChanges, Standing } from './late-changes.ts';

const WATCH_MS = 500;

/** Has the solver mend a plan's routes. A draft's are only proposals, since nobody has been told of them. */
export async function mendRoutes(
  service: Service,
  { plan, outcomes, facts }: Standing,
  changes: LateChanges,
  problem: Problem,
): Promise<Mended> {
  const { day, settings } = facts;
  const routes = [...changes.rideOf.keys()];
  const mending: Mending = {
    ...circumstancesOf(facts, changes.fixed),
    ...(plan.state === 'published' ? { routes } : { routes: [], proposals: routes }),
    problem: fromWhereTheyAre(problem, changes.lostSeats, facts),
    fresh: new Set(changes.fresh.map(({ id }) => id)),
    displaced: new Set(changes.lostSeats.map((seat) => seat.tripId)),
    maxShiftSeconds: 60 * settings.maxPickupShiftMinutes,
    pickupTimes: new Map(outcomes.assignments.map((seat) => [seat.tripId, day.clockOf(seat.promisedPickupTime)])),
  };
  return untilADriverChanges(service.db, day.date, (signal) =>
    mendWithSearch(mending, { threads: service.config.SAMKJOR_SOLVER_THREADS, signal }),
  );
}

/** Somebody who has left for a pick-up that is off can be fetched only there, and as soon as they have reached it. */
function fromWhereTheyAre(problem: Problem, lostSeats: readonly AssignmentRow[], { day, now }: DateFacts): Problem {
  const seats = new Map(lostSeats.filter((seat) => seat.departure <= now).map((seat) => [seat.tripId, seat]));
  if (seats.size === 0) return problem;
  const legs = new Legs(problem);
  const passengers = problem.passengers.map((passenger) => {
    const seat = seats.get(passenger.id);
    const there =
      seat &&
      passenger.pickups.find(({ location }) => pointKey(legs.location(location)) === pointKey(placeOf(seat, 'pickup')));
    if (!there) return passenger;
    return {
      ...passenger,
      pickups: [{ ...there, accessSeconds: Math.max(0, day.clockOf(seat.pickupTime) - day.clockOf(now)) }],
    };
  });
  return { ...problem, passengers };
}

/** A long search is cut short when a driver cancels or changes, whose passengers cannot wait for it. */
async function untilADriverChanges<T>(db: Db, date: IsoDate, work: (signal: AbortSignal) => Promise<T>): Promise<T> {
  const hurry = new AbortController();
  let outdated: number | undefined;
  const look = (): Promise<void> =>
    countOutdatedRides(db, date).then(
      (count) => void (count > (outdated ??= count) && hurry.abort()),
      () => {},
    );
  const timer = setInterval(look, WATCH_MS);
  return work(hurry.signal).finally(() => clearInterval(timer));
}
