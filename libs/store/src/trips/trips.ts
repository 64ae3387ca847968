import {
  addDays,
  type DatedWindow,
  type IsoDate,
  NIGHT,
  type Point,
  pointKey,
  SECONDS_PER_DAY,
  type Trip,
  type TripRole,
  type TripWish,
} from '@samkjor/domain';
import { type Db, fromDate, idFilter, isUuid, lock, toDate } from '../database/database.ts';
import { type DateRange, type Listing, sqlListing, within } from '../database/paging.ts';
import { quickStatement } from '../database/quick-rows.ts';
import { TRIPS } from '../database/quick-tables.ts';
import type { TripRow } from '../database/rows.ts';
import { Prisma } from '../generated/client.ts';
import { participantSearch } from '../people/participants.ts';
import { placeColumns, placeOf } from '../places/place-columns.ts';

export interface NewTrip extends Partial<
  Pick<TripRow, 'id' | 'clientId' | 'sender' | 'senderTripId' | 'commuteId' | 'outboundId' | 'ownChoices'>
> {
  readonly participantId: string;
  readonly date: IsoDate;
  readonly wish: TripWish;
}

export interface TripFilter extends DateRange {
  readonly participantId?: string;
  readonly role?: TripRole;
  readonly search?: string;
  readonly includeCancelled?: boolean;
  /** Whether `from` and `to` are of `lastDateOf`. */
  readonly isByLastDate?: boolean;
}

/** Those that are undefined in a wish where they are null in a row. */
const OPTIONAL_FIELDS = [
  'earliestDeparture',
  'latestDeparture',
  'isArrivalOpen',
  'maxTravelMinutes',
  'bothWaysOnly',
  'pickupAtMeetingPoint',
  'dropoffAtDestination',
] as const;

type OptionalField = (typeof OPTIONAL_FIELDS)[number];
type PlainFields = Omit<TripWish, 'origin' | 'destination' | OptionalField>;

/** Those that a wish and a row have in the same form. */
function plainFields({
  role,
  earliestArrival,
  latestArrival,
  seats,
  maxAccessMinutes,
  accessMode,
  pickupAtOrigin,
  dropoffAtMeetingPoint,
}: PlainFields): PlainFields {
  return {
    role,
    earliestArrival,
    latestArrival,
    seats,
    maxAccessMinutes,
    accessMode,
    pickupAtOrigin,
    dropoffAtMeetingPoint,
  };
}

export function wishOf(row: TripRow): TripWish {
  return Object.assign(
    plainFields(row),
    { origin: placeOf(row, 'origin'), destination: placeOf(row, 'destination') },
    Object.fromEntries(OPTIONAL_FIELDS.map((field) => [field, row[field] ?? undefined])),
  );
}

export function tripOf(row: TripRow): Trip {
  return { ...wishOf(row), id: row.id, outboundId: row.outboundId ?? undefined };
}

/** The date on which it ends. That is the next after a night shift, whose trip home has the date that the shift began on. */
export function lastDateOf({ date, latestArrival }: TripRow): IsoDate {
  return addDays(fromDate(date), Number(latestArrival >= SECONDS_PER_DAY));
}

export function wishColumns(wish: TripWish): Omit<Prisma.TripCreateManyInput, 'participantId' | 'date'> {
  const columns = Object.assign(
    plainFields(wish),
    placeColumns('origin', wish.origin),
    placeColumns('destination', wish.destination),
  );
  return Object.assign(columns, Object.fromEntries(OPTIONAL_FIELDS.map((field) => [field, wish[field] ?? null])));
}

const SIMPLE_FIELDS = [...(Object.keys(plainFields({} as PlainFields)) as (keyof PlainFields)[]), ...OPTIONAL_FIELDS];
const PLACE_FIELDS = ['lat', 'lon', 'label', 'meetingPointId'] as const;

/** Whether they would be stored alike. */
export function isSameWish(a: TripWish | undefined, b: TripWish | undefined): boolean {
  if (!a || !b) return a === b;
  const areSame = <T>(one: T, other: T, fields: readonly (keyof T)[]): boolean =>
    fields.every((field) => (one[field] ?? null) === (other[field] ?? null));
  return (
    areSame(a, b, SIMPLE_FIELDS) &&
    areSame(a.origin, b.origin, PLACE_FIELDS) &&
    areSame(a.destination, b.destination, PLACE_FIELDS)
  );
}

/** Whether the trip is in force and asks for just this. */
export function isAsWished(row: TripRow, date: IsoDate, wish: TripWish): boolean {
  return !row.cancelledAt && fromDate(row.date) === date && isSameWish(wishOf(row), wish);
}

/** Also puts a cancelled trip back in force. */
export function rewriteTrip(
  db: Db,
  trip: TripRow,
  { date, wish, ownChoices }: Pick<NewTrip, 'date' | 'wish' | 'ownChoices'>,
): Promise<TripRow> {
  return db.trip.update({
    where: { id: trip.id },
    data: { ...rewrittenColumns(trip, wish), date: toDate(date), ownChoices },
  });
}

/** All but the date of what a trip has once it is given another wish. */
export function rewrittenColumns(trip: TripRow, wish: TripWish): ReturnType<typeof wishColumns> {
  const revision = trip.revision + 1;
  const keepsPlaces = !trip.cancelledAt && placesOf(wishOf(trip)) === placesOf(wish);
  const placesRevision = keepsPlaces ? trip.placesRevision : revision;
  return Object.assign(wishColumns(wish), { cancelledAt: null, changedAt: new Date(), revision, placesRevision });
}

/** All that settles how long it takes to reach a trip's stops, as text to compare. */
function placesOf({ role, origin, destination, accessMode }: TripWish): string {
  return [pointKey(origin), pointKey(destination), role !== 'driver' && accessMode].join();
}

export async function saveOwnChoices(db: Db, id: string, ownChoices: string[]): Promise<void> {
  await db.trip.update({ where: { id }, data: { ownChoices } });
}

/** Returns those that were in force. */
export function markCancelled(db: Db, ids: readonly string[], now = new Date()): Promise<TripRow[]> {
  return db.trip.updateManyAndReturn({
    where: { id: { in: [...ids] }, cancelledAt: null },
    data: { cancelledAt: now, changedAt: new Date(), revision: { increment: 1 } },
  });
}

const withIds = TRIPS.where('id = ANY ($1::uuid[])');

export function tripsById(db: Db, ids: readonly string[]): Promise<TripRow[]> {
  return withIds(db, ids.filter(isUuid));
}

const withTripsOut = TRIPS.where('outbound_id = ANY ($1::uuid[])');

export function tripsHome(db: Db, outboundIds: readonly string[]): Promise<TripRow[]> {
  return withTripsOut(db, outboundIds.filter(isUuid));
}

/** Cancelled ones too. */
export function tripsOfPeople(db: Db, participantIds: readonly string[], dates: DateRange): Promise<TripRow[]> {
  return db.trip.findMany({ where: { participantId: { in: [...participantIds] }, date: within(dates) } });
}

const onDatesOrWithClientIds = TRIPS.where(
  'participant_id = ANY ($1::uuid[]) AND (date = ANY ($2::date[]) OR client_id = ANY ($3::text[]))',
);

/** Those that a trip on one of the dates, or its trip home, could clash with; and those with one of the client ids. */
export function tripsAround(
  db: Db,
  participantIds: readonly string[],
  dates: readonly IsoDate[],
  clientIds: readonly string[] = [],
): Promise<TripRow[]> {
  const near = new Set([...new Set(dates)].flatMap((date) => [-1, 0, 1, 2].map((days) => addDays(date, days))));
  return onDatesOrWithClientIds(db, participantIds, [...near], clientIds);
}

/** By participant: how many trips they have in force from a date on. */
export async function countComingTrips(
  db: Db,
  participantIds: readonly string[],
  from: IsoDate,
): Promise<Map<string, number>> {
  const rows = await db.$queryRaw<{ id: string; count: number }[]>`
    SELECT participant_id AS id, count(*)::int FROM trips
    WHERE participant_id = ANY (${participantIds}::uuid[]) AND date >= ${from}::date AND cancelled_at IS NULL GROUP BY 1`;
  return new Map(rows.map(({ id, count }) => [id, count]));
}

export async function hasWholeDays(db: Db, dates: DateRange): Promise<boolean> {
  return (
    (await db.trip.findFirst({ where: { date: within(dates), bothWaysOnly: { not: null } }, select: { id: true } })) !==
    null
  );
}

export function importedTrips(db: Db, sender: string, dates: readonly IsoDate[]): Promise<TripRow[]> {
  return db.trip.findMany({ where: { sender, date: { in: dates.map(toDate) } } });
}

/** The trips with seats that may be on the road in the night before a date or after it, but belong to those other dates. */
export function nightDriversBeside(db: Db, date: IsoDate): Promise<DatedWindow[]> {
  return db.$queryRaw`
    SELECT DISTINCT date::text, earliest_arrival AS "earliestArrival", latest_arrival AS "latestArrival", max_travel_minutes AS "maxTravelMinutes"
    FROM trips WHERE seats > 0 AND cancelled_at IS NULL
      AND (date = ${date}::date - 1 AND latest_arrival >= ${NIGHT.begins} OR date = ${date}::date + 1 AND earliest_arrival <= ${NIGHT.ends})`;
}

const onDate = TRIPS.where('date = $1::date ORDER BY changed_at, sender_trip_id, id');

/** Cancelled ones too, in the order of their last change. */
export function tripsOfDate(db: Db, date: IsoDate): Promise<TripRow[]> {
  return onDate(db, date);
}

type Revised = Pick<TripRow, 'id' | 'revision' | 'companyRevision'>;

/**
 * Locks a date's trips, and returns their revisions. Every change to a trip takes the same lock in `queueMends`, so it is
 * either among these revisions or commits after this transaction.
 */
export async function holdRevisions(tx: Db, date: IsoDate): Promise<Revised[]> {
  await lock(tx, `trips ${date}`);
  return tx.trip.findMany({
    where: { date: toDate(date) },
    select: { id: true, revision: true, companyRevision: true },
  });
}

/** Differs after any change to a date's trips. `datesToMend` works out the same in SQL. */
export function revisionChecksum(trips: readonly Revised[]): number {
  return trips.reduce(
    (sum, { id, revision, companyRevision }) =>
      (sum + parseInt(id.slice(0, 7), 16) * (revision + companyRevision)) % 2 ** 31,
    0,
  );
}

const LAST_DATE = Prisma.raw(`date + (latest_arrival >= ${SECONDS_PER_DAY})::int`);

const firstOfEach = quickStatement<{ at: number; json: string }>(`
  SELECT ordinality::int - 1 AS at, json
  FROM unnest($1::uuid[], $2::date[], $3::int[]) WITH ORDINALITY AS r (whose, since, size), LATERAL (${TRIPS.select(
    `participant_id = whose AND date >= since - 1 AND ${LAST_DATE.sql} >= since AND cancelled_at IS NULL ORDER BY date, id LIMIT size`,
  )}) AS first`);

/** For each request, the head of `listTrips` for one person's trips in force that end from a date on. */
export async function firstTrips(
  db: Db,
  requests: readonly { participantId: string; from: IsoDate; size: number }[],
): Promise<TripRow[][]> {
  const values = (['participantId', 'from', 'size'] as const).map((name) => requests.map((each) => each[name]));
  const lists = requests.map((): TripRow[] => []);
  for (const row of await firstOfEach(db, ...values)) lists[row.at].push(TRIPS.rowOf(row));
  return lists.map((trips) => trips.sort((a, b) => +a.date - +b.date || (a.id < b.id ? -1 : 1)));
}

export function listTrips(db: Db, filter: TripFilter, direction: 'asc' | 'desc' = 'asc'): Listing<TripRow> {
  const { from, to, participantId, role, search, includeCancelled, isByLastDate } = filter;
  const date = isByLastDate ? LAST_DATE : Prisma.sql`date`;
  const conditions = [
    from && Prisma.sql`${date} >= ${from}::date`,
    to && Prisma.sql`${date} <= ${to}::date`,
    participantId !== undefined && Prisma.sql`participant_id = ${idFilter(participantId)}::uuid`,
    role && Prisma.sql`role = ${role}::trip_role`,
    !includeCancelled && Prisma.sql`cancelled_at IS NULL`,
    search && tripSearch(search),
  ];
  return sqlListing<TripRow>(db, {
    table: 'trips',
    fields: Prisma.TripScalarFieldEnum,
    conditions,
    keys: { date: 'date', id: 'id' },
    direction,
  });
}

function tripSearch(text: string): Prisma.Sql {
  const people = Prisma.sql`SELECT id FROM participants WHERE ${participantSearch(text)}`;
  return Prisma.sql`(participant_id IN (${people}) OR sender_trip_id = ${text} OR id = ${idFilter(text)}::uuid)`;
}

/** Some of the places that coming trips begin at. */
export function comingOrigins(db: Db, from: IsoDate, count: number): Promise<Point[]> {
  return db.$queryRaw`SELECT origin_lat AS lat, origin_lon AS lon FROM trips WHERE date >= ${from}::date AND cancelled_at IS NULL LIMIT ${count}`;
}

export async function countTrips(db: Db, date: IsoDate): Promise<number> {
  return db.trip.count({ where: { date: toDate(date), cancelledAt: null } });
}

/** Those who have a trip in force on a date. */
export async function travellerIds(db: Db, date: IsoDate): Promise<string[]> {
  const groups = await db.trip.groupBy({ by: ['participantId'], where: { date: toDate(date), cancelledAt: null } });
  return groups.map(({ participantId }) => participantId);
}
