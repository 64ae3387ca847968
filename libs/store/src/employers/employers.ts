import type { IsoDate } from '@samkjor/domain';
import { type Db, idFilter, isUuid, toDate } from '../database/database.ts';
import type { EmployerRow } from '../database/rows.ts';

export function allEmployers(db: Db): Promise<EmployerRow[]> {
  return db.employer.findMany();
}

export function employersById(db: Db, ids: readonly string[]): Promise<EmployerRow[]> {
  return db.employer.findMany({ where: { id: { in: ids.filter(isUuid) } } });
}

export function insertEmployer(tx: Db, data: Pick<EmployerRow, 'name' | 'sender'>): Promise<EmployerRow> {
  return tx.employer.create({ data });
}

export function saveEmployerName(tx: Db, id: string, name: string): Promise<EmployerRow> {
  return tx.employer.update({ where: { id }, data: { name } });
}

export async function removeEmployer(tx: Db, id: string): Promise<void> {
  await tx.employer.delete({ where: { id } });
}

/** Gives an employer those who came with its sender's files and have none. */
export async function adoptPeople(tx: Db, employerId: string, sender: string): Promise<void> {
  await tx.$executeRaw`
    UPDATE participants SET employer_id = ${employerId}::uuid WHERE employer_id IS NULL AND erased_at IS NULL AND id IN (
      SELECT id FROM participants WHERE sender = ${sender} UNION SELECT participant_id FROM aliases WHERE sender = ${sender})`;
}

/** Gives an employer those of these people who have none, and returns their ids. Needs their locks. */
export async function employPeople(tx: Db, employerId: string, ids: readonly string[]): Promise<string[]> {
  const rows = await tx.$queryRaw<{ id: string }[]>`
    UPDATE participants SET employer_id = ${employerId}::uuid WHERE employer_id IS NULL AND id = ANY (${ids}::uuid[]) RETURNING id`;
  return rows.map(({ id }) => id);
}

/** Takes an employer from those of these people who have it. Needs their locks. */
export async function releasePeople(tx: Db, employerId: string, ids: readonly string[]): Promise<void> {
  await tx.$executeRaw`UPDATE participants SET employer_id = NULL WHERE employer_id = ${employerId}::uuid AND id = ANY (${ids}::uuid[])`;
}

export async function employeeIds(db: Db, employerId: string): Promise<string[]> {
  const people = await db.participant.findMany({ where: { employerId: idFilter(employerId) }, select: { id: true } });
  return people.map(({ id }) => id);
}

export function countEmployees(db: Db, employerId: string): Promise<number> {
  return db.participant.count({ where: { employerId } });
}

/** By participant, for those with a trip on a date who have one. */
export async function employersOn(db: Db, date: IsoDate): Promise<Map<string, string>> {
  const people = await db.participant.findMany({
    where: { employerId: { not: null }, trips: { some: { date: toDate(date) } } },
    select: { id: true, employerId: true },
  });
  return new Map(people.map(({ id, employerId }) => [id, employerId!]));
}
