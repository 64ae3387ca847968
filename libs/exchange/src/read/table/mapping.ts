import { fault, InputError, parseWith, quote } from '@samkjor/domain';
import { z } from 'zod';
import { readAt } from '../attempt.ts';
import { type Cell, textOf } from '../cells/cell.ts';
import { epsgOf } from '../cells/grid.ts';
import { MAX_LINES } from '../limits.ts';
import { columnsOf, type TableShape } from './shape.ts';

const text = z.string().max(2000);
const value = z.union([text, z.number(), z.boolean()], 'must be text').transform(String).nullable();

const mappingFile = z.object({
  /** By header: the column that it is, or null to leave it out. */
  columns: z.record(text, text.nullable()).optional(),
  /** By column, and then by what a cell holds: what to read instead. Null changes nothing. */
  values: z.record(text, z.record(text, value)).optional(),
  /** By column: what to read where the file has nothing. */
  defaults: z.record(text, value).optional(),
  /** 0 where the file has no header. */
  headerRow: z.int().min(0).max(MAX_LINES).optional(),
  skipSheets: z.array(text).optional(),
  dateOrder: z.enum(['dmy', 'mdy']).optional(),
  epsg: z.int().optional(),
});

/** How to read a file whose headers or values are not known. It is plain JSON. */
export type Mapping = z.output<typeof mappingFile>;

/** A cell to read in place of the file's own. */
export interface Correction {
  readonly sheet?: string;
  readonly row: number;
  /** As a mapping names it. */
  readonly header: string;
  readonly value: string;
}

/** A misspelt key would be a rule that is silently not applied, so it is refused. */
export function parseMapping<Column extends string>(json: unknown, shape: TableShape<Column>): Mapping {
  const given = Object.entries(parseWith(z.looseObject({}), json)).filter(([, part]) => part !== null);
  const unknown = given.find(([key]) => !Object.hasOwn(mappingFile.shape, key));
  if (unknown)
    throw new InputError(fault('UNKNOWN_KEY_OF', { names: Object.keys(mappingFile.shape).join(', ') }), [unknown[0]]);
  const mapping = parseWith(mappingFile, Object.fromEntries(given));
  const requireColumn = (name: string | null, ...path: string[]): void => {
    if (name !== null && !Object.hasOwn(shape.columns, name))
      throw new InputError(fault('UNKNOWN_COLUMN', { name: quote(name), names: columnsOf(shape).join(', ') }), path);
  };
  for (const [header, column] of Object.entries(mapping.columns ?? {})) requireColumn(column, 'columns', header);
  for (const part of ['values', 'defaults'] as const)
    for (const column of Object.keys(mapping[part] ?? {})) requireColumn(column, part);
  if (mapping.epsg !== undefined) readAt(['epsg'], () => epsgOf(mapping.epsg!));
  return mapping;
}

/** A mapping's headers and values fit whatever their case and spacing. */
export function looseText(cell: Cell): string {
  return textOf(cell).toLowerCase().replace(/\s+/g, ' ');
}

export function byLooseText<T>(entries: Readonly<Record<string, T>> = {}): Map<string, T> {
  return new Map(Object.entries(entries).map(([key, entry]) => [looseText(key), entry]));
}
