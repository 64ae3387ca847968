import { fault, InputError } from '@samkjor/domain';

const MEGABYTE = 1024 * 1024;

export const FILE_LIMITS = {
  bytes: 20 * MEGABYTE,
  unpackedBytes: 100 * MEGABYTE,
  /** A workbook's sheets are read as they are unpacked, and need this much for the most rows. */
  unpackedSheetBytes: 200 * MEGABYTE,
  rows: 200_000,
  columns: 200,
  sheetCells: 5_000_000,
} as const;

/** How far down a sheet a header that is only partly known may stand. */
export const HEADER_SEARCH_LINES = 30;
/** The most rows, with their header and what stands above it. */
export const MAX_LINES = FILE_LIMITS.rows + HEADER_SEARCH_LINES;

export function requireSize(
  bytes: number,
  limit: number,
  code: 'FILE_TOO_LARGE' | 'FILE_UNPACKS_TOO_LARGE' = 'FILE_TOO_LARGE',
): void {
  if (bytes > limit) throw new InputError(fault(code, { megabytes: limit / MEGABYTE }));
}
