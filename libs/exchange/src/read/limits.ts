import { InputError } from '@samkjor/domain';

const MEGABYTE = 1024 * 1024;

export const FILE_LIMITS = {
  bytes: 20 * MEGABYTE,
  unpackedBytes: 100 * MEGABYTE,
  rows: 200_000,
  columns: 200,
  sheetCells: 5_000_000,
} as const;

export function requireSize(bytes: number, limit: number, what = 'the file is'): void {
  if (bytes > limit) throw new InputError(`${what} larger than the limit of ${limit / MEGABYTE} MB`);
}
