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
import { savedMappings, type WorkplaceRow, workplacesInUse } from '@samkjor/store';
import { employerOfSender } from '../employers/employers.ts';
import { under } from '../errors.ts';
import type { Service } from '../service.ts';

export interface OpenedFile {
  readonly layout: Layout<TripColumn>;
  /** Says so, if the mapping is one that was saved. */
  readonly savedNote?: Fault;
  /** Those of the sender's employer. */
  readonly workplaces: readonly WorkplaceRow[];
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
  const employer = await employerOfSender(service.db, sender);
  const workplaces = employer ? await workplacesInUse(service.db, employer.id) : [];
  return under('file', () => {
    const sheets = openSheets(bytes, TRIP_SHAPE, given);
    for (const { headers, mapping, savedAt } of saved) {
      const layout = new Layout(sheets, TRIP_SHAPE, mapping as Mapping);
      const date = localDateOf(savedAt, service.config.SAMKJOR_TIME_ZONE);
      if (hasHeaders(layout, headers)) return { layout, workplaces, savedNote: fault('SAVED_MAPPING_USED', { date }) };
    }
    return { layout: toOnlyWorkplace(new Layout(sheets, TRIP_SHAPE, given), workplaces), workplaces };
  });
}

/** An employer with one workplace need not name it in its file. */
function toOnlyWorkplace(layout: Layout<TripColumn>, workplaces: readonly WorkplaceRow[]): Layout<TripColumn> {
  const { sheets, mapping, likeliest } = layout;
  if (workplaces.length !== 1 || !layout.refusal || !likeliest?.missing.flat(2).includes('destination')) return layout;
  return new Layout(sheets, TRIP_SHAPE, {
    ...mapping,
    defaults: { ...mapping.defaults, destination: workplaces[0].name },
  });
}
