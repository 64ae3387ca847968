import { figure, say } from '../../language.ts';
import { type Pin, positionOf, type Shape } from '../../map/scene.ts';
import type { MeetingPoint } from '../../parts/meeting-points.ts';
import { nameOf, word } from '../../words.ts';
import type { Ride, Seat, Unserved, WholeRide } from './queries.ts';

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
  const stops = haltsOf(ride).map(({ place }, i) => ({ position: positionOf(place), text: String(i + 1) }));
  return [{ position: ride.path[0], text: 'A' }, { position: ride.path[ride.path.length - 1], text: 'B' }, ...stops];
}

/** The more rides there are, the fainter each, so that a large day shows as flows. With a ride chosen, the others step back. */
export function shapesOf(
  rides: readonly Ride[],
  unserved: readonly Unserved[],
  points: readonly MeetingPoint[],
  chosen: WholeRide | undefined,
): Shape[] {
  const faint = Math.max(0.05, Math.min(0.6, 2 / Math.sqrt(rides.length))) * (chosen ? 0.4 : 1);
  const uses = new Map<string, number>();
  for (const { place } of rides.flatMap((ride) => ride.assignments.map((seat) => seat.pickup)))
    uses.set(keyOf(place), (uses.get(keyOf(place)) ?? 0) + 1);
  const most = Math.max(4, ...points.map((point) => uses.get(keyOf(point)) ?? 0));
  const walks = (ride: Ride, seat: Ride['assignments'][number] | Seat): Shape[] =>
    [[seat.trip.origin, seat.pickup.place], ...('dropoff' in seat ? [[seat.trip.destination, seat.dropoff.place]] : [])]
      .filter(([own, stop]) => seat.accessMinutes > 0 && keyOf(own) !== keyOf(stop))
      .flatMap(([own, stop]) => [
        {
          kind: 'walk',
          positions: [positionOf(own), positionOf(stop)],
          opacity: ride === chosen ? 1 : Math.min(0.7, 2 * faint),
        },
        {
          kind: 'home',
          positions: [positionOf(own)],
          radius: ride === chosen ? 4 : 2,
          opacity: ride === chosen ? 1 : Math.min(0.7, 2 * faint),
          id: ride.id,
          label: nameOf(seat.participant),
        },
      ]);
  return [
    ...rides
      .map((ride) => (ride.id === chosen?.id ? chosen : ride))
      .flatMap((ride): Shape[] => [
        {
          kind: ride === chosen ? 'chosen' : 'ride',
          positions: ride.path,
          id: ride.id,
          label: `${nameOf(ride.participant)} + ${ride.assignments.length}`,
          opacity: ride === chosen ? 1 : faint,
        },
        ...ride.assignments.flatMap((seat) => walks(ride, seat)),
      ]),
    ...points
      .filter((point) => !point.isRetired || uses.has(keyOf(point)))
      .map((point): Shape => {
        const count = uses.get(keyOf(point)) ?? 0;
        const label = `${point.name}: ${figure(count)} ${say('get in', 'går på')}`;
        return {
          kind: 'point',
          positions: [positionOf(point)],
          label,
          radius: 3 + 9 * Math.sqrt(count / most),
          opacity: count > 0 && !chosen ? 0.9 : 0.45,
        };
      }),
    ...unserved.map((row): Shape => ({
      kind: 'unserved',
      positions: [positionOf(row.trip.origin)],
      radius: 4,
      label: `${nameOf(row.participant)}: ${word(row.reason)}`,
    })),
  ];
}
