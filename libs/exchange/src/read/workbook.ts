import { fault, InputError, requireAtMost } from '@samkjor/domain';
import { zipSync } from 'fflate';
import readXlsxFile from 'read-excel-file/node';
import type { Cell, Line } from './cells.ts';
import { FILE_LIMITS } from './limits.ts';
import { unzipWithinLimit } from './zip.ts';

/** The sheets of an xlsx file. */
export async function readWorkbook(bytes: Uint8Array): Promise<Line[][]> {
  const parts = unzipWithinLimit(bytes, (name) => /\.(xml|rels)$/.test(name));
  if (!parts.has('xl/workbook.xml')) throw new InputError(fault('FILE_OTHER_ZIP'));
  for (const [name, xml] of parts)
    if (name.startsWith('xl/worksheets/')) parts.set(name, Buffer.from(withinLimits(xml.toString())));
  try {
    // Packed anew, so that the reader sees exactly the parts that were measured.
    const sheets = await readXlsxFile(Buffer.from(zipSync(Object.fromEntries(parts), { level: 0 })));
    return sheets.map(({ data }) => data.map((cells, i) => ({ number: i + 1, cells: cells.map(toCell) })));
  } catch {
    throw new InputError(fault('WORKBOOK_DAMAGED'));
  }
}

/** The reader makes room for every cell up to the farthest, so formatted but empty cells go, and the rest are counted. */
function withinLimits(xml: string): string {
  const trimmed = xml
    .replace(/<(\w+:)?(dimension|c)\b[^<>]*\/>/g, '')
    .replace(/<(\w+:)?row\b[^<>]*(\/>|><\/(\w+:)?row>)/g, '');
  let [rows, columns] = [0, 0];
  for (const [, letters, digits] of trimmed.matchAll(/\sr=["']([A-Z]*)(\d+)["']/g)) {
    rows = Math.max(rows, Number(digits));
    columns = Math.max(
      columns,
      [...letters].reduce((sum, letter) => sum * 26 + letter.charCodeAt(0) - 64, 0),
    );
  }
  requireAtMost(rows, FILE_LIMITS.rows, 'rows');
  requireAtMost(columns, FILE_LIMITS.columns, 'columns');
  requireAtMost(rows * columns, FILE_LIMITS.sheetCells, 'cells');
  return trimmed;
}

function toCell(value: unknown): Cell {
  return value instanceof Date || typeof value === 'number' ? value : String(value ?? '');
}
