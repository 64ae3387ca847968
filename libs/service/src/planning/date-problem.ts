import type { PlanningSettings, Trip } from '@samkjor/domain';
import { placeOf, PostgresLegCache, tripOf, type TripRow, tripsHome } from '@samkjor/store';
import {
  buildProblem,
  type BuiltProblem,
  chooseSources,
  type ProblemRequest,
  type TravelSources,
} from '@samkjor/travel';
import { Service } from '../service.ts';
import { type DateFacts, tripsToPlan } from './date-facts.ts';
import { MeetingPointsNow } from './meeting-points-now.ts';

/** The sources for a date. Without real roads that depends on where most of its trips are, so it can change. */
export function sourcesFor(service: Service, facts: DateFacts, settings: PlanningSettings): Promise<TravelSources> {
  const places = tripsToPlan(facts).flatMap((trip) => [placeOf(trip, 'origin'), placeOf(trip, 'destination')]);
  return chooseSources(service.travel, places, settings.ferryWaitMinutes);
}

/** Builds a date's problem from some of its trips, or adds them to one. Those that are put off get as late a window as is allowed. */
export async function buildDateProblem(
  { db, travel }: Service,
  { day, meetingPoints, settings }: Pick<DateFacts, 'day' | 'meetingPoints' | 'settings'>,
  rows: readonly TripRow[],
  request: Omit<ProblemRequest, 'day' | 'trips' | 'meetingPoints' | 'travel' | 'cache'>,
  putOff: ReadonlySet<string> = new Set(),
): Promise<BuiltProblem> {
  const parking = rows.filter((row) => row.accessMode !== 'walk' && row.dropoffAtMeetingPoint && !row.outboundId);
  const homes =
    parking.length > 0
      ? await tripsHome(
          db,
          parking.map(({ id }) => id),
        )
      : [];
  const goingOut = new Set(homes.map((home) => home.outboundId));
  return buildProblem({
    ...request,
    day,
    trips: rows
      .map((row) => tripAsItIsNow(row, meetingPoints, goingOut.has(row.id)))
      .map((trip) => (putOff.has(trip.id) ? endingLater(trip, 60 * settings.maxLaterMinutes) : trip)),
    meetingPoints: meetingPoints.active,
    travel,
    cache: new PostgresLegCache(db, settings.legCacheDays),
  });
}

function endingLater(trip: Trip, seconds: number): Trip {
  const { latestArrival, latestDeparture } = trip;
  return {
    ...trip,
    latestArrival: latestArrival + seconds,
    latestDeparture: latestDeparture === undefined ? undefined : latestDeparture + seconds,
  };
}

/** A car or a bicycle waits at the home end of the day, so the other end is reached on foot. */
function tripAsItIsNow(row: TripRow, meetingPoints: MeetingPointsNow, hasTripHome: boolean): Trip {
  const trip = tripOf(row);
  const closedEnds = (['origin', 'destination'] as const).filter((end) => meetingPoints.isRetired(trip[end]));
  const isGoingOut = hasTripHome || !trip.dropoffAtMeetingPoint;
  return {
    ...trip,
    origin: meetingPoints.current(trip.origin),
    destination: meetingPoints.current(trip.destination),
    closedEnds,
    onFootAt: row.outboundId ? 'origin' : isGoingOut ? 'destination' : undefined,
  };
}
