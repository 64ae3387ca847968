import { statSync } from 'node:fs';
import { dirname } from 'node:path';

/** Postgres refuses to run as root, so root runs it as nobody. */
export const NOBODY = process.getuid?.() === 0 ? { uid: 65_534, gid: 65_534 } : undefined;

/** Whether any user can enter this folder, or run this program. */
export function isOpenToAll(path: string): boolean {
  return (statSync(path).mode & 0o001) !== 0 && (dirname(path) === path || isOpenToAll(dirname(path)));
}
