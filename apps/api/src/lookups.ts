import { groupBy } from '@samkjor/domain';
import { draftOutcomes, oneWayTrips, type Outcome, subjectsOfLog } from '@samkjor/service';
import {
  type AdminLogRow,
  allEndpoints,
  announcementsById,
  assignmentsInRides,
  commutesById,
  commutesOf,
  type Db,
  eventsById,
  firstTrips,
  keptCarsIn,
  meetingPointsById,
  participantsById,
  participantsBySubject,
  plansById,
  publishedOutcomes,
  reportsOf,
  ridesById,
  type TripRow,
  tripsById,
  tripsHome,
} from '@samkjor/store';
import { batched } from './batched.ts';

function grouped<Row>(
  load: (ids: string[]) => Promise<Row[]>,
  keyOf: (row: Row) => string | null,
): (id: string) => Promise<Row[]> {
  return batched(async (ids: readonly string[]) => {
    const groups = groupBy(await load([...new Set(ids)]), keyOf);
    return ids.map((id) => groups.get(id) ?? []);
  });
}

function single<Row extends { id: string }>(
  load: (ids: string[]) => Promise<Row[]>,
  keyOf = (row: Row): string | null => row.id,
): (id: string | null | undefined) => Promise<Row | undefined> {
  const rows = grouped(load, keyOf);
  return async (id) => (id ? (await rows(id))[0] : undefined);
}

/**
 * Rows by id, for all requests of a process together, so that a busy server asks its database less often for each.
 * Nothing is remembered, so nobody sees a stale row. Who may see a row is for the caller to settle.
 */
export class Lookups {
  readonly participant = single((ids) => participantsById(this.db, ids));
  readonly participantOfSubject = single(
    (subjects) => participantsBySubject(this.db, subjects),
    (person) => person.subject,
  );
  readonly trip = single((ids) => tripsById(this.db, ids));
  readonly tripHome = single(
    (ids) => tripsHome(this.db, ids),
    (trip) => trip.outboundId,
  );
  readonly commute = single((ids) => commutesById(this.db, ids));
  readonly commutesOf = grouped(
    (ids) => commutesOf(this.db, ids),
    (commute) => commute.participantId,
  );
  readonly plan = single((ids) => plansById(this.db, ids));
  readonly ride = single((ids) => ridesById(this.db, ids));
  readonly seatsIn = grouped(
    (ids) => assignmentsInRides(this.db, ids),
    (seat) => seat.rideId,
  );
  readonly report = single(async (ids) =>
    (await reportsOf(this.db, ids)).map((report) => ({ ...report, id: report.tripId })),
  );
  readonly meetingPoint = single((ids) => meetingPointsById(this.db, ids));
  readonly event = single((ids) => eventsById(this.db, ids));
  readonly announcement = single((ids) => announcementsById(this.db, ids));
  readonly logSubject = batched((entries: readonly AdminLogRow[]) => subjectsOfLog(this.db, entries));
  readonly draftOutcome = batched((trips: readonly TripRow[]) => draftOutcomes(this.db, trips));
  readonly isKept = batched(async (cars: readonly { lineageId: string; tripId: string }[]) => {
    const kept = await keptCarsIn(this.db, [...new Set(cars.map(({ lineageId }) => lineageId))]);
    return cars.map((car) =>
      kept.some(({ lineageId, tripId }) => lineageId === car.lineageId && tripId === car.tripId),
    );
  });
  readonly webhook = single(() => allEndpoints(this.db));

  /** What the published plan says of a trip. A passenger's outcome comes without its ride. */
  readonly outcome = batched(async (trips: readonly TripRow[]): Promise<Outcome[]> => {
    const { rides, assignments, unserved } = await publishedOutcomes(this.db, [
      ...new Set(trips.map((trip) => trip.id)),
    ]);
    const index = <Row extends { tripId: string; date: Date }>(rows: readonly Row[]): Map<string, Row> =>
      new Map(rows.map((row) => [row.tripId + row.date.getTime(), row]));
    const [ride, assignment, left] = [index(rides), index(assignments), index(unserved)];
    return trips.map(({ id, date }) => ({
      ride: ride.get(id + date.getTime()),
      assignment: assignment.get(id + date.getTime()),
      unserved: left.get(id + date.getTime()),
    }));
  });

  /** The first page of somebody's coming trips, which every phone asks for. */
  readonly firstTrips = batched((requests: Parameters<typeof firstTrips>[1]) => firstTrips(this.db, requests));

  readonly isOneWay = batched(async (trips: readonly TripRow[]) => {
    const oneWay = await oneWayTrips(this.db, trips);
    return trips.map((trip) => oneWay.has(trip.id));
  });

  constructor(private readonly db: Db) {}
}
