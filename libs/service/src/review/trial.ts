import {
  InputError,
  Legs,
  type Passenger,
  type Place,
  planningSettings,
  type Problem,
  type Route,
} from '@samkjor/domain';
import { openSeats } from '@samkjor/solver';
import { fromDate, type PlanRow, type TripRow, tripsById, wishColumns, wishOf } from '@samkjor/store';
import { chooseSources } from '@samkjor/travel';
import { buildDateProblem } from '../planning/date-problem.ts';
import { keptDrivers } from '../planning/kept-cars.ts';
import { MeetingPointsNow } from '../planning/meeting-points-now.ts';
import { routesIn } from '../planning/routes-in.ts';
import { rowsOf, type WholeRide } from '../planning/whole-rides.ts';
import type { Service } from '../service.ts';
import type { Settings } from '../settings.ts';
import { wishAfter } from '../trips/trips.ts';
import { type Adjustment, changesFor } from './adjustments.ts';

/** One form of a trip: as it is, or with one adjustment. */
export interface Variant {
  readonly trip: TripRow;
  readonly adjustment?: Adjustment;
  /** The minutes that it asks of its traveller. */
  readonly size: number;
  readonly passenger: Passenger;
}

/** Some forms of some trips, against some cars, on a plan's own travel times and rules. */
export interface Trial {
  /** By trip, the smallest first. */
  readonly variants: ReadonlyMap<string, readonly Variant[]>;
  /** The cars that could take a passenger, each with them in it. */
  readonly seatsFor: (passenger: Passenger) => Route[];
  readonly pickupOf: (route: Route, variant: Variant) => { time: Date; place: Place };
}

const SHIFT_MINUTES = [5, 10, 15, 20, 30, 45, 60];
const WALK_MINUTES = [10, 15, 20];
const LONGER_MINUTES = [5, 10, 20];

/** The problem holds just these cars and trips, so it is quick to build, and its legs are mostly in the cache. */
export async function openTrial(
  service: Service,
  plan: PlanRow,
  settings: Settings,
  trips: readonly TripRow[],
  cars: readonly WholeRide[],
): Promise<Trial> {
  const day = service.day(fromDate(plan.date));
  const build = await builder(service, plan, settings, trips);
  const asked = trips.map((trip): TripRow => ({ ...trip, role: 'passenger', seats: 0 }));
  const base = await build([...(await tripsAsPlanned(service, cars)), ...asked]);
  const drafts = (await Promise.all(trips.map((trip) => draftsOf(service, trip, base)))).flat();
  const problem = await build(
    drafts.map(({ row }) => row),
    base,
  );
  const passengers = new Map(problem.passengers.map((passenger) => [passenger.id, passenger]));
  const variantsOf = (trip: TripRow): Variant[] =>
    [{ row: trip, size: 0 }, ...drafts.filter(({ adjustment }) => adjustment.tripId === trip.id)]
      .flatMap(({ row, ...rest }) =>
        passengers.has(row.id) ? { ...rest, trip, passenger: passengers.get(row.id)! } : [],
      )
      .sort((a, b) => a.size - b.size);
  const kept = await keptDrivers(service.db, plan);
  const promised = cars.filter(({ ride }) => plan.state === 'published' || kept.has(ride.tripId));
  const seatsFor = openSeats({
    problem,
    routes: routesIn(problem, cars, day),
    now: day.clockOf(service.now()),
    noticeSeconds: 60 * settings.noticeMinutes,
    maxShiftSeconds: 60 * settings.maxPickupShiftMinutes,
    pickupTimes: new Map(
      promised.flatMap(({ seats }) => seats).map((seat) => [seat.tripId, day.clockOf(seat.promisedPickupTime)]),
    ),
  });
  const legs = new Legs(problem);
  const pickupOf: Trial['pickupOf'] = ({ stops }, { passenger, trip }) => {
    const { time, location } = stops.find((stop) => stop.passenger === passenger.id)!;
    const { lat, lon, name } = legs.location(location);
    return { time: day.instantOf(time), place: { lat, lon, label: name ?? trip.originLabel ?? undefined } };
  };
  return { variants: new Map(trips.map((trip) => [trip.id, variantsOf(trip)])), seatsFor, pickupOf };
}

async function builder(
  service: Service,
  plan: PlanRow,
  current: Settings,
  trips: readonly TripRow[],
): Promise<(rows: readonly TripRow[], base?: Problem) => Promise<Problem>> {
  const settings = planningSettings.parse(plan.settings);
  const places = trips.map(wishOf).flatMap(({ origin, destination }) => [origin, destination]);
  const sources = await chooseSources(service.travel, places, settings.ferryWaitMinutes);
  const facts = {
    day: service.day(fromDate(plan.date)),
    meetingPoints: await MeetingPointsNow.read(service.db),
    settings: current,
  };
  return async (rows, base) => (await buildDateProblem(service, facts, rows, { settings, sources, base })).problem;
}

/** Each in the one role that the plan has given it. One that has changed since is left out, and with it its car. */
async function tripsAsPlanned({ db }: Service, cars: readonly WholeRide[]): Promise<TripRow[]> {
  const rows = new Map(cars.flatMap(rowsOf).map((row) => [row.tripId, row]));
  return (await tripsById(db, [...rows.keys()]))
    .filter(({ id, revision }) => rows.get(id)!.tripRevision === revision)
    .map((trip) => ({ ...trip, role: 'rideId' in rows.get(trip.id)! ? 'passenger' : 'driver' }));
}

interface Draft {
  readonly row: TripRow;
  readonly adjustment: Adjustment;
  readonly size: number;
}

/** The trip as each adjustment would leave it, under an id of its own. Those that `updateTrip` would refuse are left out. */
async function draftsOf(service: Service, trip: TripRow, { passengers }: Problem): Promise<Draft[]> {
  const own = passengers.find(({ id }) => id === trip.id);
  if (!own) return [];
  const limit = Math.ceil(own.maxTravelSeconds / 60);
  const walks = WALK_MINUTES.filter((minutes) => minutes >= trip.maxAccessMinutes + Number(trip.dropoffAtMeetingPoint));
  const tries = [
    ...SHIFT_MINUTES.flatMap((size) => (['earlier', 'later'] as const).map((kind) => ({ kind, minutes: size, size }))),
    ...walks.map((minutes) => ({
      kind: 'other-stop' as const,
      minutes,
      size: Math.max(5, minutes - trip.maxAccessMinutes),
    })),
    ...LONGER_MINUTES.map((size) => ({ kind: 'longer' as const, minutes: limit + size, size })),
  ];
  const drafts: Draft[] = [];
  for (const { size, ...adjustment } of tries) {
    const wish = await wishAfter(service, service.db, trip, changesFor(wishOf(trip), adjustment)).catch(
      (error: unknown) => (error instanceof InputError ? undefined : Promise.reject(error)),
    );
    const id = `${trip.id} ${adjustment.kind} ${adjustment.minutes}`;
    if (wish)
      drafts.push({
        row: { ...trip, ...wishColumns({ ...wish, role: 'passenger', seats: 0 }), id } as TripRow,
        adjustment: { ...adjustment, tripId: trip.id },
        size,
      });
  }
  return drafts;
}
