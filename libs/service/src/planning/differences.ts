import { groupBy } from '@samkjor/domain';
import type { AssignmentRow, Outcomes, RideRow, UnservedRow } from '@samkjor/store';

/** What a plan says of one trip. A passenger with a seat has both an assignment and its ride. */
export interface Outcome {
  readonly ride?: RideRow;
  readonly assignment?: AssignmentRow;
  readonly unserved?: UnservedRow;
}

export type DifferenceKind = 'assigned' | 'changed' | 'withdrawn' | 'unavailable';

export interface Difference {
  readonly tripId: string;
  readonly participantId: string;
  readonly kind: DifferenceKind;
  readonly before: Outcome;
  readonly after: Outcome;
}

/** The trips that two plans treat differently, in any way that their traveller would notice. */
export function differences(before: Outcomes, after: Outcomes): Difference[] {
  const [old, next] = [before, after].map(byTrip);
  return [...new Set([...old.keys(), ...next.keys()])].sort().flatMap((tripId) => {
    const [was, is] = [old.get(tripId), next.get(tripId)];
    const kind = kindOf(was, is);
    return kind
      ? [{ tripId, participantId: (is ?? was)!.participantId, kind, before: was ?? {}, after: is ?? {} }]
      : [];
  });
}

interface Described extends Outcome {
  readonly participantId: string;
  /** All that its traveller would notice of the ride, as text to compare. */
  readonly noticeable?: string;
}

function kindOf(was: Described | undefined, is: Described | undefined): DifferenceKind | undefined {
  if (is?.ride) return !was?.ride ? 'assigned' : was.noticeable === is.noticeable ? undefined : 'changed';
  if (was?.ride) return 'withdrawn';
  const isNews =
    is?.unserved?.tripRevision !== was?.unserved?.tripRevision ||
    (is?.unserved?.isStranded && !was?.unserved?.isStranded);
  return is && isNews ? 'unavailable' : undefined;
}

function byTrip({ rides, assignments, unserved }: Outcomes): Map<string, Described> {
  const rideOf = new Map(rides.map((ride) => [ride.id, ride]));
  const seats = groupBy(assignments, (assignment) => assignment.rideId);
  const journey = (seat: AssignmentRow): unknown[] => [
    seat.tripId,
    seat.pickupTime,
    seat.pickupLat,
    seat.pickupLon,
    seat.dropoffTime,
    seat.dropoffLat,
    seat.dropoffLon,
  ];
  const outcomes = new Map<string, Described>();
  for (const ride of rides.filter(({ isCancelled }) => !isCancelled)) {
    const stops = (seats.get(ride.id) ?? []).toSorted((a, b) => a.pickupOrder - b.pickupOrder).map(journey);
    outcomes.set(ride.tripId, {
      participantId: ride.participantId,
      ride,
      noticeable: JSON.stringify([ride.departure, ride.arrival, stops]),
    });
  }
  for (const assignment of assignments) {
    const ride = rideOf.get(assignment.rideId)!;
    outcomes.set(assignment.tripId, {
      participantId: assignment.participantId,
      ride,
      assignment,
      noticeable: JSON.stringify([ride.tripId, ride.isCancelled, assignment.departure, journey(assignment)]),
    });
  }
  for (const row of unserved) outcomes.set(row.tripId, { participantId: row.participantId, unserved: row });
  return outcomes;
}
