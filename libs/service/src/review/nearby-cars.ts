import { groupBy } from '@samkjor/domain';
import {
  assignmentsInRides,
  fromDate,
  peopleKeptApartFrom,
  type PlanRow,
  type RideRow,
  ridesWithRoom,
  type TripRow,
} from '@samkjor/store';
import { isUnderWay, type WholeRide } from '../planning/whole-rides.ts';
import type { Service } from '../service.ts';
import { passageOf, windowOf } from '../trips/tips.ts';

/** So many cars are timed for each trip, on real roads. */
const CARS_TRIED = 14;
/** In choosing them, a minute outside the trip's window weighs as much as this detour. */
const METRES_PER_MINUTE = 100;
const MAX_GAP_MINUTES = 90;

/** The cars of a plan with a free seat that pass nearest to a trip in place and time. With a `driver`, just that trip's. */
export async function carsNear(
  service: Service,
  plan: PlanRow,
  trip: TripRow,
  { soonest, driver }: { readonly soonest: Date; readonly driver?: string },
): Promise<WholeRide[]> {
  const { db } = service;
  const apart = new Set([trip.participantId, ...(await peopleKeptApartFrom(db, trip.participantId))]);
  const [first, last] = windowOf(service, fromDate(trip.date), trip);
  const ranked = (await ridesWithRoom(db, plan, soonest))
    .filter(({ tripId }) => tripId === (driver ?? tripId))
    .map((ride) => {
      const { time, detourMetres } = passageOf(ride, trip);
      const gap = Math.max(0, first - time, time - last) / 60_000;
      return { ride: { ...ride, path: null } as RideRow, gap, rank: detourMetres + METRES_PER_MINUTE * gap };
    })
    .filter(({ ride, gap }) => gap <= MAX_GAP_MINUTES && !apart.has(ride.participantId))
    .sort((a, b) => a.rank - b.rank)
    .slice(0, CARS_TRIED);
  const ids = ranked.map(({ ride }) => ride.id);
  const seats = groupBy(await assignmentsInRides(db, ids), (seat) => seat.rideId);
  return ranked
    .map(({ ride }) => ({ ride, seats: seats.get(ride.id) ?? [] }))
    .filter((whole) => !isUnderWay(whole, soonest) && !whole.seats.some((seat) => apart.has(seat.participantId)));
}
