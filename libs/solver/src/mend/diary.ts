import {
  earliestDeparture,
  groupBy,
  metresBetween,
  type Point,
  type Rules,
  STRAIGHT_LINE_SPEEDS,
  straightLineSeconds,
  type Traveller,
} from '@samkjor/domain';

/** From leaving the origin to reaching the destination, on the problem's clock. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

export interface Journey extends Span {
  readonly person: string;
  readonly origin: Point;
  readonly destination: Point;
}

/** Who makes the trips. */
export interface People {
  readonly personOf: ReadonlyMap<string, string>;
  /** What they have been promised outside the problem, such as on the dates before and after. */
  readonly elsewhere: readonly Journey[];
}

/** Another trip of the same person's, which is so near in time that the two could overlap. */
export interface Neighbour {
  /** A trip of the problem, or the fixed times of one outside it. */
  readonly trip: string | Span;
  readonly isEarlier: boolean;
  /** For the way from the end of the one to the start of the other. No matrix has that leg, so it is an estimate. */
  readonly gapSeconds: number;
}

/** A journey at its widest, for a trip that is yet to be timed. */
interface Entry extends Journey {
  readonly trip: string | Span;
  readonly arrival: number;
}

/** By trip, for those that have any. */
export function neighboursOf(rules: Rules, people: People): Map<string, Neighbour[]> {
  const neighbours = new Map<string, Neighbour[]>();
  for (const own of groupBy(entriesOf(rules, people), (entry) => entry.person).values()) {
    own.sort((a, b) => a.arrival - b.arrival);
    for (const [i, earlier] of own.entries()) {
      for (const later of own.slice(i + 1)) {
        const gapSeconds = straightLineSeconds(
          metresBetween(earlier.destination, later.origin),
          STRAIGHT_LINE_SPEEDS.car,
        );
        if (earlier.end + gapSeconds <= later.start) continue;
        for (const [{ trip }, other] of [
          [earlier, later],
          [later, earlier],
        ]) {
          if (typeof trip !== 'string') continue;
          neighbours.set(trip, [
            ...(neighbours.get(trip) ?? []),
            { trip: other.trip, isEarlier: other === earlier, gapSeconds },
          ]);
        }
      }
    }
  }
  return neighbours;
}

function entriesOf({ problem, legs }: Rules, { personOf, elsewhere }: People): Entry[] {
  const entryOf = (trip: Traveller): Entry => ({
    trip: trip.id,
    person: personOf.get(trip.id) ?? trip.id,
    start: earliestDeparture(trip),
    end: trip.latestArrival,
    arrival: (trip.earliestArrival + trip.latestArrival) / 2,
    origin: legs.location(trip.origin),
    destination: legs.location(trip.destination),
  });
  return [
    ...new Map([...problem.drivers, ...problem.passengers].map((trip) => [trip.id, entryOf(trip)])).values(),
    ...elsewhere.map((journey) => ({ ...journey, trip: journey, arrival: journey.end })),
  ];
}
