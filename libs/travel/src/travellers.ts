import {
  accessModeAt,
  type Candidate,
  chooseCandidates,
  type Driver,
  endsWholeDay,
  NO_ROAD,
  type Passenger,
  type Problem,
  type Traveller,
  type Trip,
  type TripEnd,
} from '@samkjor/domain';
import { measureAccess } from './access.ts';
import { Locations } from './locations.ts';
import type { ProblemRequest } from './problem-request.ts';
import { windowsAsked } from './windows.ts';

/** The longest travel time is still to be filled in where a trip states none. */
type Unfinished<T> = T & { maxTravelSeconds: number };

/** The trips that are added to a problem, and all its locations with theirs among them. */
export interface Newcomers {
  locations: Problem['locations'];
  drivers: Unfinished<Driver>[];
  passengers: Unfinished<Passenger>[];
}

/** Trips as a problem has them: on its clock, at its locations, with their candidates. One with either role is in both lists. */
export async function travellersOf(
  trips: readonly Trip[],
  { day, meetingPoints, settings, base }: ProblemRequest,
  fetchers: Parameters<typeof measureAccess>[3],
): Promise<Newcomers> {
  const locations = new Locations(base?.locations ?? [], meetingPoints);
  const ownId = (trip: Trip, end: TripEnd): string => locations.idAt(trip[end], `${trip.id}:${end}`);
  const [drivers, passengers] = ['passenger', 'driver'].map((other) => trips.filter((trip) => trip.role !== other));
  // Locations are numbered by role and then by time. Those that need the same legs then lie together in the matrix, so
  // the tables that are asked for hold few needless cells.
  for (const group of [drivers, passengers]) {
    const inOrder = group.toSorted(
      (a, b) => a.latestArrival - b.latestArrival || (a.maxTravelMinutes ?? 0) - (b.maxTravelMinutes ?? 0),
    );
    for (const end of ['origin', 'destination'] as const) for (const trip of inOrder) ownId(trip, end);
  }

  const accessOf = await measureAccess(passengers, meetingPoints, settings, fetchers);
  const candidates = (trip: Trip, end: TripEnd): Candidate[] => {
    const own = ownId(trip, end);
    const maxAccessSeconds = trip.maxAccessMinutes * 60;
    const near = accessOf(trip, end).filter((way) => way.rankSeconds <= maxAccessSeconds && way.seconds < NO_ROAD);
    const offered = new Map(near.map((way) => [locations.idAt(way.point, way.point.id), way]));
    const list = [...offered].map(([location, way]) => ({ location, accessSeconds: way.rankSeconds }));
    const usesDoor = end === 'origin' ? trip.pickupAtOrigin : (trip.dropoffAtDestination ?? true);
    const includeOwn = (usesDoor || locations.isMeetingPoint(trip[end])) && !trip.closedEnds?.includes(end);
    return chooseCandidates(own, list, { count: settings.meetingPointCandidates, maxAccessSeconds, includeOwn }).map(
      ({ location }) => ({ location, accessSeconds: location === own ? 0 : offered.get(location)!.seconds }),
    );
  };
  const traveller = (trip: Trip): Traveller => ({
    id: trip.id,
    origin: ownId(trip, 'origin'),
    destination: ownId(trip, 'destination'),
    ...windowsAsked(trip, day),
  });
  return {
    drivers: drivers.map((trip) => ({ ...traveller(trip), seats: trip.seats })),
    passengers: passengers.map((trip) => ({
      ...traveller(trip),
      ...distinctStops(candidates(trip, 'origin'), candidates(trip, 'destination')),
      accessMode: accessModeAt(trip, 'origin'),
      ...(endsWholeDay(trip) && trip.accessMode !== 'walk' && { egressMode: trip.accessMode }),
    })),
    locations: locations.all,
  };
}

/** Nobody gets in and out at one place, so a place that both ends offer stays with the end that it is nearer to. */
function distinctStops(
  pickups: readonly Candidate[],
  dropoffs: readonly Candidate[],
): Pick<Passenger, 'pickups' | 'dropoffs'> {
  const secondsIn = (candidates: readonly Candidate[], { location }: Candidate): number =>
    candidates.find((other) => other.location === location)?.accessSeconds ?? Infinity;
  return {
    pickups: pickups.filter((pickup) => pickup.accessSeconds < secondsIn(dropoffs, pickup)),
    dropoffs: dropoffs.filter((dropoff) => dropoff.accessSeconds <= secondsIn(pickups, dropoff)),
  };
}
