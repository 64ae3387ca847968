import { type Db, idFilter } from '../database/database.ts';
import type { CodeRequestRow } from '../database/rows.ts';

export function insertCodeRequest(
  tx: Db,
  data: Pick<CodeRequestRow, 'email' | 'language' | 'confirmer' | 'isForAdmin' | 'createdAt'>,
): Promise<CodeRequestRow> {
  return tx.codeRequest.create({ data });
}

export function countCodeRequests(db: Db, email: string, since: Date): Promise<number> {
  return db.codeRequest.count({ where: { email, createdAt: { gt: since } } });
}

export function codeRequestsById(db: Db, ids: readonly string[]): Promise<CodeRequestRow[]> {
  return db.codeRequest.findMany({ where: { id: { in: [...ids] } } });
}

/** Counts a guess before it is judged, so that guesses made at once get no more turns. Nothing if none is left. */
export async function takeGuess(
  db: Db,
  id: string,
  { since, maxGuesses }: { since: Date; maxGuesses: number },
): Promise<CodeRequestRow | undefined> {
  const [request] = await db.codeRequest.updateManyAndReturn({
    where: { id: idFilter(id), isUsed: false, createdAt: { gt: since }, guesses: { lt: maxGuesses } },
    data: { guesses: { increment: 1 } },
  });
  return request;
}

/** Returns whether this was its first use. */
export async function useCodeRequest(db: Db, id: string): Promise<boolean> {
  return (await db.codeRequest.updateMany({ where: { id, isUsed: false }, data: { isUsed: true } })).count > 0;
}

export async function dropCodeRequests(db: Db, before: Date): Promise<void> {
  await db.codeRequest.deleteMany({ where: { createdAt: { lt: before } } });
}
