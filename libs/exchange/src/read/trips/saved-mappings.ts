import { groupBy } from '@samkjor/domain';
import type { Binding } from '../table/binding.ts';
import type { Layout } from '../table/layout.ts';
import { looseText, type Mapping } from '../table/mapping.ts';
import type { TripColumn } from './columns.ts';

/** A mapping that is kept for later files, which it suits if they have these headers. */
export interface SavedMapping {
  readonly headers: readonly string[];
  readonly mapping: Mapping;
}

/** What could be somebody's name, number or home must not outlive their erasure. */
const PERSONAL = /^(origin|id$|participant|(first_|last_)?name|phone|email)/;

const WORKPLACE_ROWS = 3;

/** A default for the date would be wrong for the next file. `unsaved` are the columns of what is therefore not kept. */
export function mappingToSave({ all, readable, mapping }: Layout<TripColumn>): SavedMapping & { unsaved: string[] } {
  const unsaved = new Set<string>();
  const kept = <T>(
    part: Readonly<Record<string, T>> = {},
    isForOneFile: (column: string) => boolean,
  ): Record<string, T> =>
    Object.fromEntries(Object.entries(part).filter(([column]) => !(isForOneFile(column) && unsaved.add(column))));
  const values = kept(mapping.values, (column) => PERSONAL.test(column) || column.startsWith('destination_'));
  const shared = Object.entries(values.destination ?? {}).filter(isWorkplaceIn(readable));
  if (values.destination && shared.length < Object.keys(values.destination).length) {
    values.destination = Object.fromEntries(shared);
    unsaved.add('destination');
  }
  const defaults = kept(mapping.defaults, (column) => PERSONAL.test(column) || column === 'date');
  const headers = [...readable[0].bound.values()].map(({ heading }) => looseText(heading.key)).sort();
  const present = new Set(all.flatMap(({ headings }) => headings.map(({ key }) => looseText(key))));
  const columns = Object.fromEntries(
    Object.entries(mapping.columns ?? {}).filter(([key]) => present.has(looseText(key))),
  );
  return { headers, mapping: { ...mapping, columns, values, defaults }, unsaved: [...unsaved] };
}

/** The destination of a way back is a home. One that several rows have is taken not to be. */
function isWorkplaceIn(readable: readonly Binding<TripColumn>[]): (value: [string, unknown]) => boolean {
  const rows = groupBy(
    readable.flatMap(({ bound }) => bound.get('destination')?.heading.cells ?? []),
    looseText,
  );
  return ([text]) => (rows.get(looseText(text))?.length ?? 0) >= WORKPLACE_ROWS;
}

/** Whether a file, laid out by a saved mapping, has the headers that it was saved for. */
export function hasHeaders({ all }: Layout<TripColumn>, headers: readonly string[]): boolean {
  return all.some(({ headings }) => headers.every((header) => headings.some(({ key }) => looseText(key) === header)));
}
