import { createReadStream } from 'node:fs';
import { stat } from 'node:fs/promises';
import { pipeline } from 'node:stream';
import { createGunzip, createGzip } from 'node:zlib';
import { InputError } from '@samkjor/domain';
import type { Service } from '@samkjor/service';
import { type BackupHeader, backupLines, checkBackup, restore } from '@samkjor/store';
import { named, requireWritable, writeOutput } from '../files.ts';
import { figure } from '../summary.ts';
import { withService } from './installation.ts';

/** Those by which an operator knows the installation. */
const TABLES_TOLD = ['participants', 'trips', 'plans', 'meeting_points'];

export async function backUp(path: string, { data }: { data: string }): Promise<void> {
  await requireWritable(path);
  // A backup holds every address and the token key.
  process.umask(0o077);
  let report = '';
  const write = ({ database }: Service, place: string): Promise<void> => {
    const lines = backupLines(database, place, (header) => (report = reportOf(header, path)));
    return writeOutput(
      path,
      pipeline(lines, createGzip(), () => {}),
    );
  };
  // A newer build must not upgrade what it is asked to save from the upgrade.
  await withService(data, write, { migrates: false });
  (path === '/dev/stdout' ? console.error : console.log)(report);
}

function reportOf({ source, rows }: Required<BackupHeader>, path: string): string {
  const total = Object.values(rows).reduce((sum, count) => sum + count, 0);
  const told = TABLES_TOLD.map((table) => `${table.replace('_', ' ')} ${figure(rows[table])}`);
  return `Backed up ${source} to ${path}: ${figure(total)} rows (${told.join(', ')}).`;
}

export async function restoreBackup(path: string, { data }: { data: string }): Promise<void> {
  // Checked first, so that a bad file leaves no empty installation. A pipe can be read only once.
  const header = await named(path, async () =>
    (await stat(path)).isFIFO() || path === '/dev/stdin' ? undefined : checkBackup(linesOf(path)),
  );
  const load = async ({ database }: Service, place: string): Promise<string> => {
    const rows = await restore(database, linesOf(path));
    const origin = header?.source ? `, a backup of ${header.source},` : '';
    return `Restored ${figure(rows)} rows from ${path}${origin} into ${place}.`;
  };
  console.log(await withService(data, load, { creates: true, migrates: false }));
}

async function* linesOf(path: string): AsyncGenerator<string> {
  let rest = '';
  try {
    for await (const text of pipeline(createReadStream(path), createGunzip(), () => {}).setEncoding('utf8')) {
      const lines = (text as string).split('\n');
      lines[0] = rest + lines[0];
      rest = lines.pop()!;
      yield* lines;
    }
  } catch (error) {
    if ((error as NodeJS.ErrnoException).syscall) throw error;
    throw new InputError('the file is not a whole Samkjør backup; nothing was restored');
  }
}
