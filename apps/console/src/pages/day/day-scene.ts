import { graphql, type Pin, type Position, positionOf, type ResultOf, type Shape } from '@samkjor/web';
import { NAMED, nameOf } from '../../names.ts';
import type { MeetingPoint } from '../../parts/meeting-points.ts';
import { t } from '../../texts.ts';
import { haltsOf, keyOf } from './halts.ts';
import { type Car, pathOf, type Unserved } from './queries.ts';

/** What the map needs of each of a morning's rides, and no more. */
export const DRAWN_RIDE = graphql(
  `
    fragment DrawnRide on Ride {
      id
      path
      participant {
        ...Named
      }
      trip {
        id
      }
      assignments {
        participant {
          ...Named
        }
        accessMinutes
        trip {
          origin {
            lat
            lon
          }
          destination {
            lat
            lon
          }
        }
        pickup {
          place {
            lat
            lon
          }
        }
        dropoff {
          place {
            lat
            lon
          }
        }
      }
    }
  `,
  [NAMED],
);

type Ride = ResultOf<typeof DRAWN_RIDE>;

export function pinsOf(ride: Car | null | undefined): Pin[] {
  if (!ride) return [];
  const path = pathOf(ride);
  const stops = haltsOf(ride).map(({ place }, i) => ({ position: positionOf(place), text: String(i + 1) }));
  return [{ position: path[0], text: 'A' }, { position: path[path.length - 1], text: 'B' }, ...stops];
}

/** The more rides there are, the fainter each, so that a large day shows as flows. With one chosen, the others step back. */
export function shapesOf(
  { rides, unserved }: { readonly rides: readonly Ride[]; readonly unserved: readonly Unserved[] },
  isTripHome: boolean,
  points: readonly MeetingPoint[],
  chosenId: string | undefined,
): Shape[] {
  const chosen = rides.filter(({ id }) => id === chosenId);
  const faint = Math.max(0.05, Math.min(0.6, 2 / Math.sqrt(rides.length))) * (chosen.length > 0 ? 0.4 : 1);
  const usual: RideLook = { kind: 'ride', opacity: faint, walkOpacity: Math.min(0.7, 2 * faint), homeRadius: 2 };
  return [
    ...rides.filter((ride) => !chosen.includes(ride)).flatMap((ride) => rideShapes(ride, usual)),
    ...chosen.flatMap((ride) => rideShapes(ride, CHOSEN)),
    ...meetingPointShapes(points, rides, isTripHome, chosen.length > 0),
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
  const { participant, assignments } = ride;
  const id = ride.trip?.id;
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
  isTripHome: boolean,
  areFaint: boolean,
): Shape[] {
  const uses = new Map<string, number>();
  for (const { place } of rides.flatMap((ride) =>
    ride.assignments.map((seat) => (isTripHome ? seat.dropoff : seat.pickup)),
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
        label: t(isTripHome ? 'rides.getOutAt' : 'rides.getInAt', { place: point.name, count }),
        radius: 3 + 9 * Math.sqrt(count / most),
        opacity: count > 0 && !areFaint ? 0.9 : 0.45,
      };
    });
}
