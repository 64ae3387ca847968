import {
  addDays,
  firstTen,
  groupBy,
  type IsoDate,
  mayMeet,
  NIGHT,
  type Plan,
  SECONDS_PER_DAY,
  spanOf,
  type Ties,
  unusedId,
} from '@samkjor/domain';
import { type TripRow, withTripsHome } from '@samkjor/exchange';

/** The trips that are planned together. Their times are on this date's clock, though some may have the next date. */
export interface PlanDate {
  readonly date: IsoDate;
  trips: TripRow[];
  readonly warnings: string[];
}

/** A trip that is due just after midnight goes with the date before, if it may meet that date's trips and none that stay behind. */
export function datesToPlan(rows: readonly TripRow[]): PlanDate[] {
  const byDate = [...groupBy(rows, (row) => row.date)].sort(([a], [b]) => a.localeCompare(b));
  const dates = byDate.map(([date, own]): PlanDate => ({ date, trips: withTripsHome(own), warnings: [] }));
  dates.forEach((next, i) => {
    const before = dates[i - 1];
    if (before?.date !== addDays(next.date, -1)) return;
    const night = firstOnTheRoad(next);
    const late = before.trips.filter((trip) => trip.date === before.date && trip.latestArrival >= NIGHT.begins);
    if (!night.some((trip) => late.some((other) => trip.participant !== other.participant && mayMeet(trip, other))))
      return;
    const ids = new Set(before.trips.map(({ id }) => id));
    const moved = night.map((trip) => ({ ...trip, ...dayLater(trip), id: unusedId(trip.id, ids) }));
    [before.trips, next.trips] = [[...before.trips, ...moved], next.trips.filter((trip) => !night.includes(trip))];
    before.warnings.push(
      `These trips are due just after midnight on ${next.date}, and are planned with this date: ${firstTen(moved.map(({ id }) => id))}.`,
    );
  });
  return dates.filter(({ trips }) => trips.length > 0);
}

/** Those up to the date's first lull, if that comes in the night and none of them has a trip home. */
function firstOnTheRoad({ trips }: PlanDate): TripRow[] {
  const night: TripRow[] = [];
  let end = -Infinity;
  for (const trip of trips.toSorted((a, b) => spanOf(a).start - spanOf(b).start)) {
    if (night.length > 0 && spanOf(trip).start > end) break;
    if (trip.latestArrival > NIGHT.ends || trip.onFootAt) return [];
    night.push(trip);
    end = Math.max(end, spanOf(trip).end);
  }
  return night;
}

function dayLater(trip: TripRow): Partial<TripRow> {
  const times = (['earliestArrival', 'latestArrival', 'earliestDeparture', 'latestDeparture'] as const).filter(
    (time) => trip[time] !== undefined,
  );
  return Object.fromEntries(times.map((time) => [time, trip[time]! + SECONDS_PER_DAY]));
}

/** A plan's reasons know only its own date, so this says where the drivers of another are the cause. */
export function midnightWarnings({ unserved }: Plan, own: PlanDate, dates: readonly PlanDate[]): string[] {
  const onItsClock = ({ date, trips }: PlanDate): TripRow[] => trips.map((trip) => ({ ...trip, date }));
  const isAtNight = ({ earliestArrival, latestArrival }: TripRow): boolean =>
    earliestArrival <= NIGHT.ends || latestArrival >= NIGHT.begins;
  const beside = dates.filter(({ date }) => [-1, 1].some((days) => date === addDays(own.date, days)));
  const drivers = beside.flatMap(onItsClock).filter((trip) => trip.seats > 0 && isAtNight(trip));
  const alone = new Set(
    unserved.filter(({ reason }) => reason === 'no-driver-at-that-time').map(({ passenger }) => passenger),
  );
  const ids = onItsClock(own).flatMap((trip) =>
    alone.has(trip.id) && drivers.some((driver) => mayMeet(trip, driver)) ? trip.id : [],
  );
  return ids.length > 0
    ? [
        `The only drivers at the time of these trips arrive on the other side of midnight, and are planned with that date: ${firstTen(ids)}.`,
      ]
    : [];
}

/** Keeps one person's trips out of one car, where the clock alone would not. */
export function ownTripsApart(trips: readonly TripRow[]): Ties['apart'] {
  const dayOf = (trip: TripRow): string => trip.outboundId ?? trip.id;
  const mayShare = (a: TripRow, b: TripRow): boolean =>
    dayOf(a) !== dayOf(b) && (a.role !== 'driver' || b.role !== 'driver') && mayMeet(a, b);
  return [...groupBy(trips, ({ participant }) => participant).values()].flatMap((own) =>
    own.flatMap((a, i) => own.slice(i + 1).flatMap((b) => (mayShare(a, b) ? [[a.id, b.id] as const] : []))),
  );
}
