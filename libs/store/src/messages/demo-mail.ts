import type { Db } from '../database/database.ts';
import type { DemoMailRow } from '../database/rows.ts';

const KEPT = 2000n;

export async function keepDemoMail(db: Db, data: Pick<DemoMailRow, 'email' | 'subject' | 'text'>): Promise<void> {
  const { id } = await db.demoMail.create({ data });
  await db.demoMail.deleteMany({ where: { id: { lte: id - KEPT } } });
}

/** Newest first. */
export function latestDemoMail(db: Db, count: number, partOfAddress = ''): Promise<DemoMailRow[]> {
  return db.demoMail.findMany({ where: { email: { contains: partOfAddress } }, orderBy: { id: 'desc' }, take: count });
}
