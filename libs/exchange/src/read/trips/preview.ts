import { groupBy } from '@samkjor/domain';
import { textOf } from '../cells/cell.ts';
import type { Layout } from '../table/layout.ts';
import { blocksToMap } from '../table/proposal.ts';
import { type RowFault, rowName, type RowPlace } from '../table/row-fault.ts';
import type { Row } from '../table/row.ts';
import type { TripColumn } from './columns.ts';
import type { CommuteRow, TripRow } from './trip-row.ts';
import type { TripFile } from './trips.ts';

export interface FileColumn {
  /** As a mapping names it. */
  readonly header: string;
  readonly samples: readonly string[];
}

export interface ShownRow extends RowPlace {
  /** Those that are read. */
  readonly cells: readonly { readonly header: string; readonly value: string }[];
  readonly trip?: TripRow | CommuteRow;
  readonly faults: readonly RowFault[];
  readonly doubts: readonly RowFault[];
}

export interface RowCells extends RowPlace {
  /** Under every header, read or not. */
  readonly cells: () => { readonly header: string; readonly value: string }[];
}

/** For writing a row out again, as it stands in its file. */
export function rowCellsOf({ place, line, binding }: Row<TripColumn>): RowCells {
  return {
    ...place,
    cells: () => binding.headings.map(({ key, at }) => ({ header: key, value: textOf(line.cells[at] ?? '') })),
  };
}

const SHOWN = { samples: 3, first: 10, troubled: 200, characters: 200 };

/** The headers that a mapping is to be made for, with a few cells of each. */
export function columnsShown(layout: Layout<TripColumn>): FileColumn[] {
  const headings = blocksToMap(layout).flatMap((binding) => binding.headings);
  return [...groupBy(headings, ({ key }) => key)].map(([header, alike]) => ({
    header,
    samples: [
      ...new Set(alike.flatMap(({ sample }) => sample.map((cell) => textOf(cell).slice(0, SHOWN.characters)))),
    ].slice(0, SHOWN.samples),
  }));
}

/** The first rows, and the first of those with a fault, a doubt or a correction. */
export function rowsShown(
  rows: readonly Row<TripColumn>[],
  file: TripFile,
  faults: readonly RowFault[],
  corrected: readonly RowPlace[],
): ShownRow[] {
  const [faultsOf, doubtsOf] = [faults, file.doubts].map((list) => groupBy(list, rowName));
  const changed = new Set(corrected.map(rowName));
  let troubled = 0;
  const shown = rows.filter(({ place }, i) => {
    const name = rowName(place);
    return (
      i < SHOWN.first ||
      changed.has(name) ||
      ((faultsOf.has(name) || doubtsOf.has(name)) && troubled++ < SHOWN.troubled)
    );
  });
  const tripOf = new Map([...file.trips, ...file.commutes].map((trip) => [rowName(trip), trip]));
  return shown.map(({ place, line, binding }) => ({
    ...place,
    cells: [...binding.bound.values()]
      .map(({ heading }) => heading)
      .sort((a, b) => a.at - b.at)
      .map(({ key, at }) => ({ header: key, value: textOf(line.cells[at] ?? '').slice(0, 10 * SHOWN.characters) })),
    trip: tripOf.get(rowName(place)),
    faults: faultsOf.get(rowName(place)) ?? [],
    doubts: doubtsOf.get(rowName(place)) ?? [],
  }));
}
