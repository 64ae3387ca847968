import { fault, InputError } from '@samkjor/domain';

const MEGABYTE = 1024 * 1024;

export const FILE_LIMITS = {
  bytes: 20 * MEGABYTE,
  unpackedBytes: 100 * MEGABYTE,
  rows: 200_000,
  columns: 200,
  sheetCells: 5_000_000,
} as const;

export function requireSize(
  bytes: number,
  limit: number,
  code: 'FILE_TOO_LARGE' | 'FILE_UNPACKS_TOO_LARGE' = 'FILE_TOO_LARGE',
): void {
  if (bytes > limit) throw new InputError(fault(code, { megabytes: limit / MEGABYTE }));
}
