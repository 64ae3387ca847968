import { type IsoDate, pointKey } from '@samkjor/domain';
import { type Db, fromDate, toDate } from '../database/database.ts';
import { Prisma } from '../generated/client.ts';
import { forgetRecipient } from '../messages/announcements.ts';
import { dropWithheldProblems } from '../plans/problems.ts';
import type { KnownAs } from './aliases.ts';
import { markErased } from './erasure-marks.ts';
import { disconnectDevices } from './sessions.ts';

const PLACES = {
  trips: ['origin', 'destination'],
  rides: ['origin', 'destination'],
  assignments: ['pickup', 'dropoff'],
};

/** Whose addresses are to go: one person's, or everybody's on one date. */
export type Forgetting = { readonly participantId: string } | { readonly date: IsoDate };

export const BLANK_PROFILE = {
  sender: '',
  subject: null,
  name: null,
  phone: null,
  carDescription: null,
  sharesPhone: false,
  listsRides: false,
  email: null,
  language: null,
  mailedKinds: [],
  pushedKinds: [],
  calendarSalt: null,
  joinedAt: null,
  employerId: null,
};

/** Leaves nothing of a person but the id that ties their anonymous trips together, and marks that keep them out. */
export async function blankParticipant(tx: Db, id: string, names: readonly KnownAs[]): Promise<void> {
  await markErased(tx, names);
  const subjects = names.flatMap(({ sender, subject }) => (sender ? [] : subject));
  // What they did as an admin stays in the log, under their id.
  await tx.adminLogEntry.updateMany({ where: { actor: { in: subjects } }, data: { actor: `erased ${id}` } });
  await forgetEmail(tx, id, subjects);
  await tx.participant.update({ where: { id }, data: { ...BLANK_PROFILE, erasedAt: new Date() } });
  await disconnectDevices(tx, id);
  await forgetRecipient(tx, id);
  await tx.alias.deleteMany({ where: { participantId: id } });
  await tx.location.deleteMany({ where: { participantId: id } });
  await tx.commute.deleteMany({ where: { participantId: id } });
  await tx.importChange.deleteMany({ where: { participantId: id } });
  await tx.avoidance.deleteMany({ where: { OR: [{ participantId: id }, { avoidedId: id }] } });
  await tx.trip.updateMany({
    where: { participantId: id },
    data: { clientId: null, sender: null, senderTripId: null },
  });
}

async function forgetEmail(tx: Db, id: string, subjects: readonly string[]): Promise<void> {
  const { email } = await tx.participant.findUniqueOrThrow({ where: { id } });
  await tx.codeRequest.deleteMany({ where: { confirmer: { in: [id, ...subjects] } } });
  if (!email) return;
  await tx.codeRequest.deleteMany({ where: { email } });
  await tx.invitation.deleteMany({ where: { email } });
  await tx.demoMail.deleteMany({ where: { email } });
}

/** The dates of a person's trips, and those that a trip was moved away from after it was planned. */
export async function datesTravelled(db: Db, participantId: string): Promise<IsoDate[]> {
  const rows = await db.$queryRaw<{ date: Date }[]>`
    WITH own AS (SELECT id, date FROM trips WHERE participant_id = ${participantId}::uuid)
    SELECT date FROM own UNION SELECT o.date FROM own JOIN rides o ON trip_id = own.id
    UNION SELECT o.date FROM own JOIN assignments o ON trip_id = own.id UNION SELECT o.date FROM own JOIN unserved_trips o ON trip_id = own.id ORDER BY 1`;
  return rows.map((row) => fromDate(row.date));
}

/** Turns private places into the nearest meeting point, and removes the ride lines, cached legs, events and messages that tell of them. */
export async function forgetAddresses(tx: Db, whose: Forgetting): Promise<void> {
  const where = 'date' in whose ? { date: toDate(whose.date) } : whose;
  const own =
    'date' in whose
      ? Prisma.sql`date = ${whose.date}::date`
      : Prisma.sql`participant_id = ${whose.participantId}::uuid`;
  const ofTrips =
    'date' in whose
      ? Prisma.sql`lineage_id IN (SELECT id FROM plans WHERE ${own})`
      : Prisma.sql`trip_id IN (SELECT id FROM trips WHERE ${own})`;
  await forgetCachedPoints(tx, own, ofTrips, 'date' in whose ? whose.date : undefined);
  await tx.$executeRaw`
    UPDATE rides SET path = NULL WHERE path IS NOT NULL
      AND id IN (SELECT id FROM rides WHERE ${ofTrips} UNION SELECT ride_id FROM assignments WHERE ${ofTrips})`;
  for (const [table, ends] of Object.entries(PLACES)) {
    for (const end of ends) {
      // Only a trip gets the nearest meeting point's id. On an assignment it would count as a use of that meeting point.
      const id = table === 'trips' ? `, ${end}_meeting_point_id` : '';
      await tx.$executeRaw`
        UPDATE ${Prisma.raw(`${table} SET (${end}_lat, ${end}_lon, ${end}_label${id}) = (SELECT lat, lon, label${id && ', meeting_point_id'} FROM public_place(${end}_lat, ${end}_lon))`)}
        WHERE ${table === 'trips' ? own : ofTrips} AND ${Prisma.raw(`${end}_meeting_point_id`)} IS NULL`;
    }
  }
  await tx.trip.updateMany({ where, data: { isAnonymised: true } });
  await tx.event.deleteMany({ where });
  await tx.message.deleteMany({ where });
  await tx.tripReport.updateMany({ where: { trip: where }, data: { lateMinutes: null, setOffAt: null } });
}

/** At the end of a date's retention, the addresses that later trips still have stay cached. */
async function forgetCachedPoints(tx: Db, own: Prisma.Sql, ofTrips: Prisma.Sql, until?: IsoDate): Promise<void> {
  const ends = (table: keyof typeof PLACES, condition: Prisma.Sql): Prisma.Sql =>
    Prisma.join(
      PLACES[table].map(
        (end) =>
          Prisma.sql`SELECT ${Prisma.raw(`${end}_lat AS lat, ${end}_lon AS lon FROM ${table} WHERE ${end}_meeting_point_id IS NULL`)} AND ${condition}`,
      ),
      ' UNION ',
    );
  const inUse = until ? Prisma.sql`NOT is_anonymised AND date > ${until}::date` : Prisma.sql`false`;
  const points = await tx.$queryRaw<{ lat: number; lon: number }[]>`
    (${ends('trips', own)} UNION ${ends('rides', ofTrips)} UNION ${ends('assignments', ofTrips)}) EXCEPT (${ends('trips', inUse)})`;
  await tx.$executeRaw`DELETE FROM cached_points WHERE key = ANY (${points.map(pointKey)}::text[])`;
}

/** Removes a date's problems. With `keepsPublished`, those that the published plan needs are only withheld. Needs the date's lock. */
export async function forgetProblems(tx: Db, date: IsoDate, keepsPublished: boolean): Promise<void> {
  await withholdProblems(tx, date);
  await dropWithheldProblems(tx, date, keepsPublished);
}

export async function withholdProblems(tx: Db, date: IsoDate): Promise<void> {
  await tx.problem.updateMany({ where: { date: toDate(date) }, data: { isWithheld: true } });
}

/** Those before `before` on which some trip still has its addresses. */
export async function datesWithAddresses(db: Db, before: IsoDate): Promise<IsoDate[]> {
  const rows = await db.$queryRaw<{ date: Date }[]>`
    SELECT date FROM trips WHERE NOT is_anonymised AND date < ${before}::date UNION SELECT date FROM problems WHERE date < ${before}::date ORDER BY 1`;
  return rows.map((row) => fromDate(row.date));
}

export async function datesWithWithheldProblems(db: Db, before: IsoDate): Promise<IsoDate[]> {
  return (await db.problem.groupBy({ by: ['date'], where: { isWithheld: true, date: { lt: toDate(before) } } })).map(
    (row) => fromDate(row.date),
  );
}

/** A commute holds addresses too. */
export async function dropEndedCommutes(db: Db, before: IsoDate): Promise<void> {
  await db.commute.deleteMany({
    where: { OR: [{ lastDate: { lt: toDate(before) } }, { cancelledAt: { lt: toDate(before) } }] },
  });
}

/** Those who have been erased among these people. */
export async function erasedAmong(tx: Db, ids: readonly string[]): Promise<string[]> {
  const rows = await tx.$queryRaw<
    { id: string }[]
  >`SELECT id FROM participants WHERE id = ANY (${ids}::uuid[]) AND erased_at IS NOT NULL`;
  return rows.map((row) => row.id);
}
