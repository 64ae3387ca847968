import { type Pin, type Position, positionOf, type Shape } from '@samkjor/web';
import { nameOf } from '../../names.ts';
import type { MeetingPoint } from '../../parts/meeting-points.ts';
import { t } from '../../texts.ts';
import { type DayPlan, pathOf, type Ride, type Seat, type Way, type WholeRide } from './queries.ts';

/** One place where a car stands, and who gets in or out there. */
export interface Halt extends Pick<Seat['pickup'], 'time' | 'place'> {
  readonly boarding: Seat[];
  readonly leaving: Seat[];
}

const keyOf = ({ lat, lon }: { lat: number; lon: number }): string => `${lat} ${lon}`;

export function haltsOf({ assignments }: WholeRide): Halt[] {
  const halts = new Map<string, Halt>();
  for (const [action, list] of [
    ['pickup', 'boarding'],
    ['dropoff', 'leaving'],
  ] as const) {
    for (const seat of assignments) {
      const key = `${seat[action].time} ${keyOf(seat[action].place)}`;
      if (!halts.has(key)) halts.set(key, { ...seat[action], boarding: [], leaving: [] });
      halts.get(key)![list].push(seat);
    }
  }
  return [...halts.values()].sort((a, b) => a.time.localeCompare(b.time));
}

export function pinsOf(ride: WholeRide | undefined): Pin[] {
  if (!ride) return [];
  const path = pathOf(ride);
  const stops = haltsOf(ride).map(({ place }, i) => ({ position: positionOf(place), text: String(i + 1) }));
  return [{ position: path[0], text: 'A' }, { position: path[path.length - 1], text: 'B' }, ...stops];
}

/** The more rides there are, the fainter each, so that a large day shows as flows. With some chosen, the others step back. */
export function shapesOf(
  { rides, unserved }: DayPlan,
  way: Way,
  points: readonly MeetingPoint[],
  chosen: readonly Ride[],
): Shape[] {
  const faint = Math.max(0.05, Math.min(0.6, 2 / Math.sqrt(rides.length))) * (chosen.length > 0 ? 0.4 : 1);
  const usual: RideLook = { kind: 'ride', opacity: faint, walkOpacity: Math.min(0.7, 2 * faint), homeRadius: 2 };
  return [
    ...rides.filter((ride) => !chosen.includes(ride)).flatMap((ride) => rideShapes(ride, usual)),
    ...chosen.flatMap((ride) => rideShapes(ride, CHOSEN)),
    ...meetingPointShapes(points, rides, way, chosen.length > 0),
    ...unserved.map((row): Shape => ({
      kind: 'unserved',
      positions: [positionOf(row.trip!.origin)],
      radius: 4,
      label: `${nameOf(row.participant)}: ${t(`reason.${row.reason}`)}`,
    })),
  ];
}

/** How a ride, and its passengers' homes and ways to it, are drawn. */
interface RideLook {
  readonly kind: 'ride' | 'chosen';
  readonly opacity: number;
  readonly walkOpacity: number;
  readonly homeRadius: number;
}

const CHOSEN: RideLook = { kind: 'chosen', opacity: 1, walkOpacity: 1, homeRadius: 4 };

function rideShapes(ride: Ride, { kind, opacity, walkOpacity, homeRadius }: RideLook): Shape[] {
  const { id, participant, assignments } = ride;
  const walks = assignments.flatMap((seat) =>
    walksOf(seat).flatMap(([own, stop]): Shape[] => [
      { kind: 'walk', positions: [own, stop], opacity: walkOpacity },
      { kind: 'home', positions: [own], radius: homeRadius, opacity: walkOpacity, id, label: nameOf(seat.participant) },
    ]),
  );
  return [
    { kind, positions: pathOf(ride), id, label: `${nameOf(participant)} + ${assignments.length}`, opacity },
    ...walks,
  ];
}

/** Each between a passenger's own place and a meeting point. */
function walksOf(seat: Ride['assignments'][number]): Position[][] {
  const ends = [
    [seat.trip!.origin, seat.pickup.place],
    [seat.trip!.destination, seat.dropoff.place],
  ];
  return ends
    .filter(([own, stop]) => seat.accessMinutes > 0 && keyOf(own) !== keyOf(stop))
    .map((end) => end.map(positionOf));
}

/** Sized by how many get in there on the way out, and off on the way home. */
function meetingPointShapes(
  points: readonly MeetingPoint[],
  rides: readonly Ride[],
  way: Way,
  areFaint: boolean,
): Shape[] {
  const uses = new Map<string, number>();
  for (const { place } of rides.flatMap((ride) =>
    ride.assignments.map((seat) => (way === 'out' ? seat.pickup : seat.dropoff)),
  ))
    uses.set(keyOf(place), (uses.get(keyOf(place)) ?? 0) + 1);
  const most = Math.max(4, ...points.map((point) => uses.get(keyOf(point)) ?? 0));
  return points
    .filter((point) => !point.isRetired || uses.has(keyOf(point)))
    .map((point) => {
      const count = uses.get(keyOf(point)) ?? 0;
      return {
        kind: 'point',
        positions: [positionOf(point)],
        label: t(way === 'out' ? 'rides.getInAt' : 'rides.getOutAt', { place: point.name, count }),
        radius: 3 + 9 * Math.sqrt(count / most),
        opacity: count > 0 && !areFaint ? 0.9 : 0.45,
      };
    });
}
