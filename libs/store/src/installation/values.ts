import { type Db, toJson } from '../database/database.ts';

type ValueName = 'settings' | 'token-key' | 'erasure-key' | 'seal-key' | 'push-keys' | 'demo' | 'map' | 'test-message';

export async function readValue(db: Db, name: ValueName): Promise<unknown> {
  return (await db.installationValue.findUnique({ where: { name } }))?.value;
}

export async function writeValue(db: Db, name: ValueName, value: object): Promise<void> {
  await db.installationValue.upsert({
    where: { name },
    create: { name, value: toJson(value) },
    update: { value: toJson(value) },
  });
}

/** Returns the value that stands afterwards: this one, or that of whoever came first. */
export async function initValue(db: Db, name: ValueName, value: object): Promise<unknown> {
  await db.installationValue.createMany({ data: [{ name, value: toJson(value) }], skipDuplicates: true });
  return readValue(db, name);
}
