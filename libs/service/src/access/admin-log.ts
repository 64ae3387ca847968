import { appendAdminLog, type Db } from '@samkjor/store';
import type { Service } from '../service.ts';
import type { Viewer } from './viewer.ts';

/** Notes what an admin or a system did. What participants do with their own data is not logged. */
export async function logChange(db: Db, viewer: Viewer, action: string, details: object): Promise<void> {
  if (viewer.role === 'admin') await appendAdminLog(db, viewer.subject, action, details);
  if (viewer.role === 'system') await appendAdminLog(db, `key ${viewer.name}`, action, details);
}

/** Makes a change to one thing and logs it, both or neither. */
export function logged<T extends { id: string | bigint }>(
  service: Service,
  viewer: Viewer,
  action: string,
  change: (tx: Db) => Promise<T>,
): Promise<T> {
  return service.database.transaction(async (tx) => {
    const result = await change(tx);
    await logChange(tx, viewer, action, { id: String(result.id) });
    return result;
  });
}
