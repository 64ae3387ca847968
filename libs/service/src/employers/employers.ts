import { fault, InputError, parseWith, plainText, unusedId } from '@samkjor/domain';
import {
  adoptPeople,
  allEmployers,
  countEmployees,
  type Db,
  type EmployerRow,
  employersById,
  insertEmployer,
  lock,
  removeEmployer,
  saveEmployerName,
} from '@samkjor/store';
import { logChange, logged } from '../access/admin-log.ts';
import type { Viewer } from '../access/viewer.ts';
import { found, Refusal } from '../errors.ts';
import type { Service } from '../service.ts';

const employerName = plainText(100).min(1);

/** It gets the people who have come with files from a sender of that name. */
export function createEmployer(service: Service, viewer: Viewer, given: string): Promise<EmployerRow> {
  const name = parseWith(employerName, given, ['name']);
  return logged(service, viewer, 'createEmployer', async (tx) => {
    const others = await othersBeside(tx, name);
    // An employer that had this name before keeps it as its sender.
    const sender = unusedId(
      name.slice(0, others.some((other) => other.sender === name) ? 90 : undefined),
      new Set(others.map((other) => other.sender)),
    );
    const employer = await insertEmployer(tx, { name, sender });
    await adoptPeople(tx, employer.id, sender);
    return employer;
  });
}

export function renameEmployer(service: Service, viewer: Viewer, id: string, given: string): Promise<EmployerRow> {
  const name = parseWith(employerName, given, ['name']);
  return logged(service, viewer, 'renameEmployer', async (tx) => {
    await othersBeside(tx, name, id);
    return saveEmployerName(tx, (await employerWithId(tx, id)).id, name);
  });
}

/** For one that was made by mistake. */
export function deleteEmployer(service: Service, viewer: Viewer, id: string): Promise<void> {
  return service.database.transaction(async (tx) => {
    const { name } = await employerWithId(tx, id);
    const count = await countEmployees(tx, id);
    if (count > 0) throw new Refusal('CONFLICT', fault('EMPLOYER_HAS_PEOPLE', { count }));
    await removeEmployer(tx, id);
    await logChange(tx, viewer, 'deleteEmployer', { name });
  });
}

export async function employerWithId(db: Db, id: string): Promise<EmployerRow> {
  return found((await employersById(db, [id]))[0], 'employer');
}

/** Whose files a sender's are. */
export async function employerOfSender(db: Db, sender: string): Promise<EmployerRow | undefined> {
  const employers = await allEmployers(db);
  return employers.find((each) => each.sender === sender) ?? employers.find((each) => isSameName(each.name, sender));
}

/** An admin's new sender becomes an employer. A system may send for many, and does not. */
export async function employerImporting(tx: Db, viewer: Viewer, sender: string): Promise<EmployerRow | undefined> {
  const known = await employerOfSender(tx, sender);
  if (known || viewer.role === 'system') return known;
  await lock(tx, 'employers');
  return (await employerOfSender(tx, sender)) ?? insertEmployer(tx, { name: sender, sender });
}

export function isSameName(a: string, b: string): boolean {
  return a.normalize().toLowerCase() === b.normalize().toLowerCase();
}

/** The other employers, none of which may have the name. Their list is locked. */
async function othersBeside(tx: Db, name: string, ownId?: string): Promise<EmployerRow[]> {
  await lock(tx, 'employers');
  const others = (await allEmployers(tx)).filter(({ id }) => id !== ownId);
  if (others.some((other) => isSameName(other.name, name))) throw new InputError(fault('NAME_TAKEN'), ['name']);
  return others;
}
