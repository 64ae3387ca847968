import { createHmac, randomBytes } from 'node:crypto';
import type { Db } from '../database/database.ts';
import { initValue, readValue } from '../installation/values.ts';

/** Notes that a participant is about to be erased. `aliases` are what else their sender may know them by. */
export async function markErased(tx: Db, id: string, aliases: readonly string[]): Promise<void> {
  const { sender, subject } = await tx.participant.findUniqueOrThrow({ where: { id } });
  await initValue(tx, 'erasure-key', { secret: randomBytes(32).toString('base64') });
  const hashOf = (await hasher(tx, sender))!;
  await tx.erasureMark.createMany({
    data: [subject!, ...aliases].map((key) => ({ hash: hashOf(key) })),
    skipDuplicates: true,
  });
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
