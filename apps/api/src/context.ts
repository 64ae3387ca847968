import { groupBy } from '@samkjor/domain';
import {
  type Actor,
  can,
  isPerson,
  oneWayTrips,
  type Outcome,
  readSettings,
  type Scope,
  type Service,
  type Settings,
  type Viewer,
} from '@samkjor/service';
import {
  allEndpoints,
  assignmentsInRides,
  commutesById,
  commutesOf,
  eventsById,
  meetingPointsById,
  participantOfSubject,
  participantsById,
  type ParticipantRow,
  plansById,
  publishedOutcomes,
  ridesById,
  type TripRow,
  tripsById,
  tripsHome,
} from '@samkjor/store';
import DataLoader from 'dataloader';
import type { EventFeed } from './event-feed.ts';

/** Gathers the lookups of one round into one query. Nothing is remembered, so a mutation or a subscription never sees stale rows. */
function batched<Key, Value>(load: (keys: readonly Key[]) => Promise<Value[]>): (key: Key) => Promise<Value> {
  let loader: DataLoader<Key, Value> | undefined;
  return (key) => (loader ??= new DataLoader(load, { cache: false })).load(key);
}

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

/** One request, or one subscription. */
export class Context {
  readonly participant = single((ids) => participantsById(this.service.db, ids));
  readonly trip = single((ids) => tripsById(this.service.db, ids));
  readonly tripHome = single(
    (ids) => tripsHome(this.service.db, ids),
    (trip) => trip.outboundId,
  );
  readonly commute = single((ids) => commutesById(this.service.db, ids));
  readonly commutesOf = grouped(
    (ids) => commutesOf(this.service.db, ids),
    (commute) => commute.participantId,
  );
  readonly plan = single((ids) => plansById(this.service.db, ids));
  readonly ride = single((ids) => ridesById(this.service.db, ids));
  readonly seatsIn = grouped(
    (ids) => assignmentsInRides(this.service.db, ids),
    (seat) => seat.rideId,
  );
  readonly meetingPoint = single((ids) => meetingPointsById(this.service.db, ids));
  readonly event = single((ids) => eventsById(this.service.db, ids));
  readonly webhook = single(() => allEndpoints(this.service.db));

  /** What the published plan says of a trip. A passenger's outcome comes without its ride. */
  readonly outcome = batched(async (trips: readonly TripRow[]): Promise<Outcome[]> => {
    const { rides, assignments, unserved } = await publishedOutcomes(this.service.db, [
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

  readonly isOneWay = batched(async (trips: readonly TripRow[]) => {
    const oneWay = await oneWayTrips(this.service.db, trips);
    return trips.map((trip) => oneWay.has(trip.id));
  });

  private own?: Promise<ParticipantRow>;
  private currentSettings?: Promise<Settings>;

  constructor(
    readonly service: Service,
    readonly viewer: Viewer,
    readonly feed: EventFeed,
  ) {}

  /** The participant who is asking. A system is nobody. */
  async self(): Promise<ParticipantRow | undefined> {
    const { viewer } = this;
    return isPerson(viewer)
      ? (this.own ??= participantOfSubject(this.service.db, viewer.subject, viewer.name))
      : undefined;
  }

  async actor(): Promise<Actor> {
    return { viewer: this.viewer, participantId: (await this.self())?.id };
  }

  /** Whether the viewer is that participant, or may see everybody's by one of the scopes. */
  async sees(participantId: string, ...scopes: Scope[]): Promise<boolean> {
    return can(this.viewer, ...scopes) || (await this.self())?.id === participantId;
  }

  /** A trip, if the viewer may see it. */
  async visibleTrip(id: string | null | undefined): Promise<TripRow | undefined> {
    const trip = await this.trip(id);
    return trip && (await this.sees(trip.participantId, 'TRIPS_READ')) ? trip : undefined;
  }

  settings(): Promise<Settings> {
    return (this.currentSettings ??= readSettings(this.service.db));
  }
}
