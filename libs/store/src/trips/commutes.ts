import type { IsoDate, TripWish } from '@samkjor/domain';
import { type Db, fromDate, isUuid, toDate, toJson } from '../database/database.ts';
import type { CommuteRow } from '../database/rows.ts';
import { Prisma } from '../generated/client.ts';

export interface CommuteTerms {
  readonly weekdays: readonly number[];
  readonly firstDate: IsoDate;
  readonly lastDate?: IsoDate;
  readonly skippedDates: readonly IsoDate[];
  readonly wish: TripWish;
  readonly homeWish?: TripWish;
}

export interface Commute extends CommuteTerms, Pick<CommuteRow, 'id' | 'participantId' | 'clientId' | 'cancelledAt'> {
  readonly filledUntil?: IsoDate;
}

function commuteOf(row: CommuteRow): Commute {
  return {
    ...row,
    firstDate: fromDate(row.firstDate),
    lastDate: row.lastDate ? fromDate(row.lastDate) : undefined,
    filledUntil: row.filledUntil ? fromDate(row.filledUntil) : undefined,
    skippedDates: row.skippedDates.map(fromDate),
    wish: row.wish as unknown as TripWish,
    homeWish: (row.homeWish ?? undefined) as unknown as TripWish | undefined,
  };
}

function columns(terms: CommuteTerms): Omit<Prisma.CommuteCreateManyInput, 'participantId'> {
  return {
    weekdays: [...terms.weekdays],
    firstDate: toDate(terms.firstDate),
    lastDate: terms.lastDate ? toDate(terms.lastDate) : null,
    skippedDates: terms.skippedDates.map(toDate),
    wish: toJson(terms.wish),
    homeWish: terms.homeWish ? toJson(terms.homeWish) : Prisma.DbNull,
  };
}

export async function insertCommute(
  db: Db,
  participantId: string,
  clientId: string | undefined,
  terms: CommuteTerms,
): Promise<Commute> {
  return commuteOf(await db.commute.create({ data: { participantId, clientId, ...columns(terms) } }));
}

/** They have no trips yet. */
export async function insertCommutes(db: Db, commutes: readonly Commute[]): Promise<void> {
  await db.commute.createMany({
    data: commutes.map((commute) => ({
      id: commute.id,
      participantId: commute.participantId,
      clientId: commute.clientId,
      ...columns(commute),
    })),
  });
}

export async function saveCommute(db: Db, commute: Commute): Promise<void> {
  const { id, cancelledAt, filledUntil } = commute;
  await db.commute.update({
    where: { id },
    data: { ...columns(commute), cancelledAt, filledUntil: filledUntil && toDate(filledUntil) },
  });
}

export async function commutesById(db: Db, ids: readonly string[]): Promise<Commute[]> {
  return (await db.commute.findMany({ where: { id: { in: ids.filter(isUuid) } } })).map(commuteOf);
}

export async function commutesOf(db: Db, participantIds: readonly string[]): Promise<Commute[]> {
  return (
    await db.commute.findMany({ where: { participantId: { in: [...participantIds] } }, orderBy: { createdAt: 'asc' } })
  ).map(commuteOf);
}

/** Those in force that have yet to get their trips up to a date. */
export async function unfilledCommutes(db: Db, until: IsoDate): Promise<Pick<Commute, 'id' | 'participantId'>[]> {
  return db.$queryRaw`
    SELECT id, participant_id AS "participantId" FROM commutes
    WHERE cancelled_at IS NULL AND (filled_until IS NULL OR filled_until < least(last_date, ${until}::date))`;
}

/** Has every commute's trips after a date made again. */
export async function unfillCommutes(db: Db, after: IsoDate): Promise<void> {
  await db.commute.updateMany({ where: { filledUntil: { gt: toDate(after) } }, data: { filledUntil: toDate(after) } });
}
