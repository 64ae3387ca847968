import { areTied, daysOf, type Place, type Problem, type Route } from '@samkjor/domain';
import {
  type Outcomes,
  outcomesOfTrips,
  type PlanRow,
  type RideRow,
  type TripRow,
  tripsById,
  tripsHome,
  wishOf,
} from '@samkjor/store';
import { found } from '../errors.ts';
import type { Service } from '../service.ts';
import { readSettings } from '../settings.ts';
import type { Adjustment } from './adjustments.ts';
import { carsNear } from './nearby-cars.ts';
import { openTrial, type Trial, type Variant } from './trial.ts';

/** A way to get somebody where they are going. One for driving has no ride. */
export interface SeatOffer {
  /** The trip that gets the seat. Where a ride is to be had only the other way, that is the other trip of the day. */
  readonly tripId: string;
  readonly adjustments: readonly Adjustment[];
  readonly ride?: RideRow;
  readonly pickup?: { readonly time: Date; readonly place: Place };
}

const MOST_OFFERED = 5;
/** Where driving themselves would not help either. */
const NO_DRIVING = ['unreachable', 'off-map', 'zero-coordinates', 'swapped-coordinates', 'too-late', 'other-trip'];

/**
 * The seats in other cars that a plan's rules allow a trip, each with the smallest change that it takes. The smallest come
 * first. A trip that needs a ride the other way too has that change with it. With `driver`, only that trip's car is tried.
 */
export async function seatOffers(
  service: Service,
  plan: PlanRow,
  tripId: string,
  driver?: string,
): Promise<SeatOffer[]> {
  const { db } = service;
  const trip = found((await tripsById(db, [tripId]))[0], 'trip');
  if (trip.cancelledAt || trip.role === 'driver' || +trip.date !== +plan.date) return [];
  const day = await dayOf(service, trip);
  const outcomes = await outcomesOfTrips(
    db,
    plan,
    day.map(({ id }) => id),
  );
  if (outcomes.rides.some((ride) => ride.freeSeats < day.find(({ id }) => id === ride.tripId)!.seats)) return [];
  const other = day.find(({ id }) => id !== tripId && !outcomes.assignments.some((seat) => seat.tripId === id));
  const settings = await readSettings(db);
  const soonest = new Date(service.now().getTime() + 60_000 * settings.noticeMinutes);
  const near = await carsNear(service, plan, trip, { soonest, driver });
  const cars = [...near, ...(other ? await carsNear(service, plan, other, { soonest }) : [])];
  const rides = new Map(cars.map((whole) => [whole.ride.tripId, whole]));
  const lastResorts = driver ? [] : drivingOffer(day, outcomes);
  if (rides.size === 0) return lastResorts;
  const trial = await openTrial(service, plan, settings, other ? [trip, other] : [trip], [...rides.values()]);
  const offerOf = ({ route, variants }: Fit, more: Adjustment[] = []): SeatOffer => ({
    tripId: variants[0].trip.id,
    adjustments: [...variants.flatMap(({ adjustment }) => adjustment ?? []), ...more],
    ride: rides.get(route.driver)!.ride,
    pickup: trial.pickupOf(route, variants[0]),
  });
  const isWanted = ({ route }: Fit): boolean => route.driver === (driver ?? route.driver);
  const fits = (other ? fitsBothWays(trial, trip, other) : fitsAlone(trial, trip)).filter(isWanted);
  const home = day.at(-1)!;
  const mayGoOneWay = other && fits.length === 0 && home.role === 'passenger' && home.accessMode === 'walk';
  const oneWay = mayGoOneWay
    ? [trip, other].flatMap((each) => fitsAlone(trial, each).filter(isWanted).slice(0, 1))
    : [];
  return [
    ...fits.slice(0, MOST_OFFERED).map((fit) => offerOf(fit)),
    ...oneWay.map((fit) => offerOf(fit, [{ tripId: home.id, kind: 'one-way' }])),
    ...lastResorts,
  ];
}

/** The trip, with the other of its day if the two are planned as one. The trip out comes first. */
async function dayOf({ db }: Service, trip: TripRow): Promise<TripRow[]> {
  const [other] = await (trip.outboundId ? tripsById(db, [trip.outboundId]) : tripsHome(db, [trip.id]));
  const [out, home] = trip.outboundId ? [other, trip] : [trip, other];
  return other && !other.cancelledAt && areTied(wishOf(out), wishOf(home)) ? [out, home] : [trip];
}

/** Only somebody whose car is at home can take it. */
function drivingOffer([out]: readonly TripRow[], { unserved }: Outcomes): SeatOffer[] {
  const row = unserved.find(({ tripId }) => tripId === out.id);
  const canDrive = row && !row.isStranded && !NO_DRIVING.includes(row.reason) && !out.outboundId;
  return canDrive && out.role === 'passenger'
    ? [{ tripId: out.id, adjustments: [{ tripId: out.id, kind: 'drive' }] }]
    : [];
}

/** A car with the first of the variants in it. */
interface Fit {
  readonly route: Route;
  readonly variants: readonly Variant[];
}

function fitsAlone({ variants, seatsFor }: Trial, trip: TripRow): Fit[] {
  return firstForEachCar(
    variants.get(trip.id)!.flatMap((own) => seatsFor(own.passenger).map((route) => ({ route, variants: [own] }))),
  );
}

/** A car or a bicycle is fetched where it was left, so the two trips are tried in each way that the day can be ridden. */
function fitsBothWays({ variants, seatsFor }: Trial, trip: TripRow, other: TripRow): Fit[] {
  const [own, others] = [trip, other].map(({ id }) =>
    variants.get(id)!.filter(({ passenger }) => seatsFor(passenger).length > 0),
  );
  const pairs = own.flatMap((one) => others.map((two) => [one, two]));
  pairs.sort((a, b) => a[0].size + a[1].size - b[0].size - b[1].size);
  const fits = pairs.flatMap((pair) => {
    const passengers = (trip.outboundId ? pair.toReversed() : pair).map(({ passenger }) => passenger);
    const ties = { pairs: [[passengers[0].id, passengers[1].id] as const], apart: [] };
    const [{ riding }] = daysOf({ drivers: [], passengers } as unknown as Problem, ties);
    return riding
      .filter((way) => way.every((each) => seatsFor(each).length > 0))
      .flatMap((way) => seatsFor(way[trip.outboundId ? 1 : 0]).map((route) => ({ route, variants: pair })));
  });
  return firstForEachCar(fits);
}

function firstForEachCar(fits: readonly Fit[]): Fit[] {
  const seen = new Set<string>();
  return fits.filter(({ route }) => !seen.has(route.driver) && seen.add(route.driver));
}
