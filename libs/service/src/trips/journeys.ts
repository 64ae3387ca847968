import { groupBy } from '@samkjor/domain';
import {
  type AssignmentRow,
  assignmentsInRides,
  type Db,
  fromDate,
  type ParticipantRow,
  participantsById,
  publishedOutcomes,
  ridesById,
  type TripRow,
} from '@samkjor/store';
import type { Outcome } from '../planning/differences.ts';
import type { Service } from '../service.ts';

/** A trip with what the published plan makes of it. A cancelled one has no ride, even before it is mended out. */
export interface Journey extends Outcome {
  readonly trip: TripRow;
  /** All that its ride has. */
  readonly seats: readonly AssignmentRow[];
  /** By id. It has at least those in its car. */
  readonly people: ReadonlyMap<string, ParticipantRow>;
}

export const ON_THE_WAY_HOURS = { before: 3, after: 1 } as const;
const HOUR_MS = 3_600_000;
/** Somebody without a ride may still be waiting for one this long after they were due. */
const WAITING_MS = HOUR_MS;

export async function journeysOf(db: Db, trips: readonly TripRow[]): Promise<Journey[]> {
  const outcomes = await publishedOutcomes(
    db,
    trips.flatMap(({ id, cancelledAt }) => (cancelledAt ? [] : id)),
  );
  const rides = [
    ...outcomes.rides,
    ...(await ridesById(
      db,
      outcomes.assignments.map(({ rideId }) => rideId),
    )),
  ];
  const seats = await assignmentsInRides(db, [...new Set(rides.map(({ id }) => id))]);
  const ids = new Set([...trips, ...rides, ...seats].map(({ participantId }) => participantId));
  const people = new Map((await participantsById(db, [...ids])).map((person) => [person.id, person]));
  const [rideOf, seatsIn] = [new Map(rides.map((ride) => [ride.id, ride])), groupBy(seats, ({ rideId }) => rideId)];
  return trips.map((trip) => {
    const own = <Row extends { tripId: string; date: Date }>(rows: readonly Row[]): Row | undefined =>
      rows.find(({ tripId, date }) => tripId === trip.id && date.getTime() === trip.date.getTime());
    const assignment = own(outcomes.assignments);
    const ride = assignment ? rideOf.get(assignment.rideId) : own(outcomes.rides);
    return {
      trip,
      ride,
      assignment,
      unserved: own(outcomes.unserved),
      seats: (ride && seatsIn.get(ride.id)) ?? [],
      people,
    };
  });
}

export function isOver(service: Service, { trip, ride, assignment }: Journey): boolean {
  const due = (): number => service.instantOf(fromDate(trip.date), trip.latestArrival).getTime() + WAITING_MS;
  return ((assignment ?? ride)?.arrival.getTime() ?? due()) < service.now().getTime();
}

/** Of a journey with a ride: whether it is near enough in time for those in the car to tell each other how it goes. */
export function isOnTheWay(service: Service, { ride, assignment }: Journey): boolean {
  const [{ departure, arrival }, now] = [assignment ?? ride!, service.now().getTime()];
  const { before, after } = ON_THE_WAY_HOURS;
  return now >= departure.getTime() - before * HOUR_MS && now <= arrival.getTime() + after * HOUR_MS;
}

/** Of "Surname, Given" it is the word after the comma. */
export function firstNameOf({ name }: Pick<ParticipantRow, 'name'>): string | null {
  return name?.split(',').at(-1)?.trim().split(/\s+/)[0] || null;
}
