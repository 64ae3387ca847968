import { fault, InputError } from '@samkjor/domain';
import { requireSize } from '../limits.ts';
import { readCsv } from './csv.ts';
import type { Line, Sheet } from './sheet.ts';
import { decodeText } from './text.ts';
import { readWorkbook } from './workbook.ts';
import { isZip } from './zip.ts';

/** Reads a CSV file or a workbook however it was saved. `score` says how well a line would do as the header. */
export function readSheets(bytes: Uint8Array, maxBytes: number, score: (line: Line) => number): Sheet[] {
  requireSize(bytes.length, maxBytes);
  if (bytes[0] === 0xd0 && bytes[1] === 0xcf) throw new InputError(fault('FILE_OLD_WORKBOOK'));
  return isZip(bytes) ? readWorkbook(bytes) : [{ lines: readCsv(decodeText(bytes), score) }];
}
