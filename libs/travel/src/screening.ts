import {
  canSwap,
  fault,
  type Fault,
  firstTenOf,
  inEnglish,
  medianOf,
  metresBetween,
  type Point,
  pointKey,
  type RejectedTrip,
  swapped,
  type Trip,
} from '@samkjor/domain';
import type { LegFetcher } from './leg-fetcher.ts';

/** Where no map says otherwise, a point this far from the others is suspect. */
const STRAY_METRES = 500_000;
/** No commute is this long as the crow flies, which is more than the longest travel time allows. */
const MAX_TRIP_METRES = 700_000;
/** Just beyond the edge of a map, a point this near to one of its roads is still served by it. */
const EDGE_METRES = 100;
/** A walk to the kerb that is longer than this makes a planned time wrong by minutes. */
const LONG_WALK_METRES = 300;

export interface Rejections {
  readonly rejected: readonly RejectedTrip[];
  /** The detail of each, by trip. */
  readonly rejectionFaults: ReadonlyMap<string, Fault>;
}

interface Rejection {
  readonly reason: RejectedTrip['reason'];
  readonly cause: Fault;
}

/** Rejects the trips whose coordinates cannot be right, and keeps the rest. The texts name no coordinates. */
export async function screenTrips(
  trips: readonly Trip[],
  others: readonly Point[],
  roads: LegFetcher,
): Promise<Rejections & { kept: Trip[]; warnings: Fault[] }> {
  const ends = trips.flatMap((trip) => [trip.origin, trip.destination]);
  const snapOf = await snapper(ends, roads);
  const isBeyond = (point: Point): boolean => roads.source.covers?.(point) === false;
  const isOffMap = (point: Point, snap = snapOf): boolean =>
    snap(point) > (isBeyond(point) ? EDGE_METRES : roads.source.maxSnapMetres);
  const swappedSnapOf = await snapper(ends.filter((point) => isOffMap(point) && canSwap(point)).map(swapped), roads);
  const centre = medianOf([...others, ...ends]);
  const isSwapped = (point: Point): boolean =>
    canSwap(point) &&
    (roads.source.maxSnapMetres < Infinity
      ? isOffMap(point) && !isOffMap(swapped(point), swappedSnapOf)
      : metresBetween(point, centre) > STRAY_METRES && metresBetween(swapped(point), centre) < STRAY_METRES);

  const rejectionOf = (trip: Trip, end: 'origin' | 'destination'): Rejection | undefined => {
    const point = trip[end];
    if (point.lat === 0 && point.lon === 0) return { reason: 'zero-coordinates', cause: fault('AT_ZERO', { end }) };
    if (isSwapped(point)) return { reason: 'swapped-coordinates', cause: fault('SEEMS_SWAPPED', { end }) };
    if (!isOffMap(point)) return undefined;
    const km = (snapOf(point) / 1000).toFixed(snapOf(point) < 1000 ? 1 : 0);
    const cause = roads.source.covers
      ? fault('OFF_THE_MAP', { end, km, isOutside: isBeyond(point) ? 'yes' : 'no' })
      : fault('FAR_FROM_ROADS', { end, km, source: roads.source.name });
    return { reason: 'off-map', cause };
  };
  const rejections = trips.flatMap((trip) => {
    const rejection = rejectionOf(trip, 'origin') ?? rejectionOf(trip, 'destination') ?? ofLength(trip);
    return rejection ? [{ trip: trip.id, ...rejection }] : [];
  });
  const rejectionFaults = new Map(rejections.map(({ trip, cause }) => [trip, cause]));
  const kept = trips.filter(({ id }) => !rejectionFaults.has(id));
  return {
    kept,
    rejected: rejections.map(({ trip, reason, cause }) => ({ trip, reason, detail: inEnglish(cause) })),
    rejectionFaults,
    warnings: roads.source.covers ? longWalkWarnings(kept, snapOf) : [],
  };
}

function ofLength({ origin, destination }: Trip): Rejection | undefined {
  const metres = metresBetween(origin, destination);
  return metres > MAX_TRIP_METRES
    ? { reason: 'off-map', cause: fault('ENDS_FAR_APART', { km: Math.round(metres / 1000) }) }
    : undefined;
}

/** Names the trips that a map serves only from afar, as where an extract ends at a border within its own box. */
function longWalkWarnings(trips: readonly Trip[], snapOf: (point: Point) => number): Fault[] {
  const ids = trips
    .filter(({ origin, destination }) => Math.max(snapOf(origin), snapOf(destination)) > LONG_WALK_METRES)
    .map(({ id }) => id);
  if (ids.length === 0) return [];
  return [fault('LONG_WALKS', { metres: LONG_WALK_METRES, trips: firstTenOf(ids) })];
}

/** Looks up how far each of these points is from the roads. */
export async function snapper(points: readonly Point[], roads: LegFetcher): Promise<(point: Point) => number> {
  const distinct = new Map(points.map((point) => [pointKey(point), point]));
  const metres = await roads.snapMetres([...distinct.values()]);
  const byKey = new Map([...distinct.keys()].map((key, i) => [key, metres[i]]));
  return (point) => byKey.get(pointKey(point))!;
}
