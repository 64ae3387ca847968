import { createHmac, randomBytes } from 'node:crypto';
import { groupBy } from '@samkjor/domain';
import type { Db } from '../database/database.ts';
import { initValue, readValue } from '../installation/values.ts';
import type { KnownAs } from './aliases.ts';

/** What stands for an e-mail address among the subjects of those who sign in. No subject has a line break. */
export const emailMark = (email: string): string => `e-mail\n${email}`;

/** Notes all that somebody who is about to be erased is known as. */
export async function markErased(tx: Db, names: readonly KnownAs[]): Promise<void> {
  await initValue(tx, 'erasure-key', { secret: randomBytes(32).toString('base64') });
  for (const [sender, own] of groupBy(names, (name) => name.sender)) {
    const hashOf = (await hasher(tx, sender))!;
    await tx.erasureMark.createMany({
      data: own.map(({ subject }) => ({ hash: hashOf(subject) })),
      skipDuplicates: true,
    });
  }
}

/** Those of a sender's subjects who have been erased, each with the id that they get if they come back. */
export async function erasedSubjects(
  db: Db,
  sender: string,
  subjects: readonly string[],
): Promise<Map<string, string>> {
  const hashOf = await hasher(db, sender);
  if (!hashOf) return new Map();
  const subjectOf = new Map(subjects.map((subject) => [hashOf(subject), subject]));
  const marks = await db.$queryRaw<{ hash: string; id: string }[]>`
    SELECT hash, next_id AS id FROM erasure_marks WHERE hash = ANY (${[...subjectOf.keys()]}::text[])`;
  return new Map(marks.map(({ hash, id }) => [subjectOf.get(hash)!, id]));
}

export async function removeErasureMark(tx: Db, nextId: string): Promise<void> {
  await tx.erasureMark.deleteMany({ where: { nextId } });
}

/** There is no key until somebody has been erased. */
async function hasher(db: Db, sender: string): Promise<((subject: string) => string) | undefined> {
  const key = (await readValue(db, 'erasure-key')) as { secret: string } | undefined;
  return (
    key &&
    ((subject) =>
      createHmac('sha256', key.secret)
        .update(JSON.stringify([sender, subject]))
        .digest('base64'))
  );
}
