import { fault, type Fault, localDateOf } from '@samkjor/domain';
import {
  hasHeaders,
  Layout,
  type Mapping,
  openSheets,
  parseMapping,
  TRIP_SHAPE,
  type TripColumn,
} from '@samkjor/exchange';
import { savedMappings } from '@samkjor/store';
import { under } from '../errors.ts';
import type { Service } from '../service.ts';

export interface OpenedFile {
  readonly layout: Layout<TripColumn>;
  /** Says so, if the mapping is one that was saved. */
  readonly savedNote?: Fault;
}

/** Lays a file out by the given mapping, or else by the sender's newest saved one for its headers. */
export async function openTripFile(
  service: Service,
  sender: string,
  bytes: Uint8Array,
  columns?: unknown,
): Promise<OpenedFile> {
  const given = columns === undefined ? undefined : await under('columns', () => parseMapping(columns, TRIP_SHAPE));
  const saved = given ? [] : await savedMappings(service.db, sender);
  return under('file', () => {
    const sheets = openSheets(bytes, TRIP_SHAPE, given);
    for (const { headers, mapping, savedAt } of saved) {
      const layout = new Layout(sheets, TRIP_SHAPE, mapping as Mapping);
      const date = localDateOf(savedAt, service.config.SAMKJOR_TIME_ZONE);
      if (hasHeaders(layout, headers)) return { layout, savedNote: fault('SAVED_MAPPING_USED', { date }) };
    }
    return { layout: new Layout(sheets, TRIP_SHAPE, given) };
  });
}
