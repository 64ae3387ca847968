import {
  type AccessMode,
  accessModeAt,
  endsWholeDay,
  groupBy,
  inSpatialOrder,
  type MeetingPoint,
  NO_ROAD,
  type PlanningSettings,
  type Point,
  PointIndex,
  pointKey,
  type Trip,
  type TripEnd,
} from '@samkjor/domain';
import type { LegFetcher } from './leg-fetcher.ts';
import { scaled } from './rush-hour.ts';
import { snapper } from './screening.ts';

export interface Access {
  readonly point: MeetingPoint;
  readonly seconds: number;
  /** By which it is chosen. At the end of a whole day that is the time in the morning's direction, so that both trips get the same. */
  readonly rankSeconds: number;
}

/** Nobody covers more straight-line metres in a second. */
const TOP_SPEEDS: Record<AccessMode, number> = { walk: 2, bike: 8, car: 30 };
/** The nearest as the crow flies are not always the quickest, so this many more are timed. */
const SPARE_CANDIDATES = 5;

/** Times each passenger's way, by their own mode, to the meeting points near their origin and from those near their destination. */
export async function measureAccess(
  passengers: readonly Trip[],
  meetingPoints: readonly MeetingPoint[],
  { meetingPointCandidates: count, drivingTimeFactor }: PlanningSettings,
  fetchers: Record<AccessMode, LegFetcher>,
): Promise<(trip: Trip, end: TripEnd) => Access[]> {
  const index = new PointIndex(meetingPoints);
  const factorOf = (mode: AccessMode): number => (mode === 'car' ? drivingTimeFactor : 1);
  const ways = passengers.flatMap((trip) =>
    endsWithAccess(trip).flatMap((end) => {
      const mode = accessModeAt(trip, end);
      return index
        .within(trip[end], (trip.maxAccessMinutes * 60 * TOP_SPEEDS[mode]) / factorOf(mode))
        .slice(0, count === 0 ? 0 : 2 * count + SPARE_CANDIDATES)
        .map(({ item: point }) => ({ trip, end, mode, point, seconds: NO_ROAD, rankSeconds: NO_ROAD }));
    }),
  );
  const snapOf = await snapper(
    ways.map((way) => way.point),
    fetchers.car,
  );
  const reachable = ways.filter((way) => snapOf(way.point) <= fetchers.car.source.maxSnapMetres);
  for (const [mode, own] of groupBy(reachable, (way) => way.mode)) {
    const timed = async (some: typeof own, isTurned: boolean): Promise<number[]> => {
      const pairs = some.map(({ trip, end, point }): [Point, Point] =>
        (end === 'origin') !== isTurned ? [trip[end], point] : [point, trip[end]],
      );
      return (await pairSeconds(pairs, fetchers[mode])).map((seconds) => scaled(seconds, factorOf(mode)));
    };
    const evening = own.filter(({ trip }) => endsWholeDay(trip));
    (await timed(own, false)).forEach((seconds, i) => (own[i].seconds = own[i].rankSeconds = seconds));
    if (evening.length > 0) (await timed(evening, true)).forEach((seconds, i) => (evening[i].rankSeconds = seconds));
  }
  const byTrip = groupBy(reachable, (way) => way.trip);
  return (trip, end) => (byTrip.get(trip) ?? []).filter((way) => way.end === end);
}

export function endsWithAccess(trip: Trip): TripEnd[] {
  const isAllowed = { origin: trip.pickupAtMeetingPoint ?? true, destination: trip.dropoffAtMeetingPoint };
  return (['origin', 'destination'] as const).filter((end) => isAllowed[end] || trip.closedEnds?.includes(end));
}

/** The time of each of some scattered legs. */
export async function pairSeconds(pairs: readonly (readonly [Point, Point])[], fetcher: LegFetcher): Promise<number[]> {
  // Targets are ordered by position, and starts by their target, so each table that is asked for covers few, nearby points.
  const targets = inSpatialOrder(pairs.map(([, to]) => to));
  const byTarget = groupBy(pairs, ([, to]) => pointKey(to));
  const starts = [...new Set(targets.map(pointKey))].flatMap((key) => byTarget.get(key)!.map(([from]) => from));
  const points = [...new Map([...starts, ...targets].map((point) => [pointKey(point), point])).values()];
  const positions = new Map(points.map((point, i) => [pointKey(point), i]));
  const numbered = pairs.map((pair) => pair.map((point) => positions.get(pointKey(point))!));
  const wanted: number[][] = [];
  for (const [from, own] of groupBy(numbered, ([from]) => from))
    wanted[from] = [...new Set(own.map(([, to]) => to))].sort((a, b) => a - b);
  const rows = new Map((await fetcher.legs(points, wanted)).map((row) => [row.from, row]));
  return numbered.map(([from, to]) => (from === to ? 0 : rows.get(from)!.seconds[rows.get(from)!.to.indexOf(to)]));
}
