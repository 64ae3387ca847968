import { readFile } from 'node:fs/promises';
import { type Fault, InputError, type MeetingPoint, packageUrl, requireAtMost, type Sketch } from '@samkjor/domain';
import { type Cell, textOf } from './cells/cell.ts';
import { numberOf } from './cells/numbers.ts';
import { readMeetingPoints } from './meeting-points/meeting-points.ts';
import { readAll } from './table/row.ts';
import { readTable } from './table/table.ts';

/** How many trips go between places: counted for each pair, or as a weight for each place. */
export type Demand =
  | {
      readonly kind: 'pairs';
      readonly pairs: readonly { readonly from: string; readonly to: string; readonly count: number }[];
    }
  | { readonly kind: 'weights'; readonly weights: readonly { readonly place: string; readonly weight: number }[] };

/** Is told of what a file has that is not read. */
type Note = (omission: Fault) => void;

const MAX_SKETCH_PLACES = 3000;

/** The links of a road sketch, between places that have been read already. */
export async function readSketch(
  name: string,
  places: readonly MeetingPoint[],
  roads: Uint8Array,
  note?: Note,
): Promise<Sketch> {
  if (places.length === 0) throw new InputError('a road sketch needs at least one place');
  requireAtMost(places.length, MAX_SKETCH_PLACES, 'places in a road sketch');
  const columns = {
    from: { names: ['fra'] },
    to: { names: ['til'] },
    metres: { names: ['meters', 'meter'] },
    seconds: { names: ['sekunder'] },
  };
  const { rows, notes } = readTable(roads, { columns, required: [[['from']], [['to']], [['metres']], [['seconds']]] });
  for (const omission of notes) note?.(omission);
  const placeOf = placeReader(places);
  const links = readAll(rows, (row) => ({
    from: row.required('from', placeOf),
    to: row.required('to', placeOf),
    metres: Math.round(row.required('metres', amountOf)),
    seconds: Math.ceil(row.required('seconds', amountOf)),
  }));
  return { name, places, links };
}

export async function readDemand(bytes: Uint8Array, places: readonly MeetingPoint[], note?: Note): Promise<Demand> {
  const columns = {
    location: { names: ['place', 'sted'] },
    weight: { names: ['vekt'] },
    from: { names: ['origin', 'fra'] },
    to: { names: ['destination', 'til'] },
    count: { names: ['trips', 'antall'] },
  };
  const { rows, notes } = readTable(bytes, {
    columns,
    required: [
      [
        ['location', 'weight'],
        ['from', 'to', 'count'],
      ],
    ],
  });
  for (const omission of notes) note?.(omission);
  const placeOf = placeReader(places);
  if (rows.some((row) => row.has('count'))) {
    return {
      kind: 'pairs',
      pairs: readAll(rows, (row) => ({
        from: row.required('from', placeOf),
        to: row.required('to', placeOf),
        count: row.required('count', amountOf),
      })),
    };
  }
  return {
    kind: 'weights',
    weights: readAll(rows, (row) => ({
      place: row.required('location', placeOf),
      weight: row.required('weight', amountOf),
    })),
  };
}

/** A file of the region that comes with the package. */
export function sotraFile(name: 'locations.csv' | 'roads.csv' | 'demand.csv' | 'trips.csv'): Promise<Buffer> {
  return readFile(packageUrl(`data/sotra/${name}`));
}

export async function sotraSketch(): Promise<Sketch> {
  return readSketch('Sotra', await readMeetingPoints(await sotraFile('locations.csv')), await sotraFile('roads.csv'));
}

function placeReader(places: readonly MeetingPoint[]): (cell: Cell) => string {
  const ids = new Set(places.map(({ id }) => id));
  return (cell) => {
    if (!ids.has(textOf(cell))) throw new InputError('is not the id of a place');
    return textOf(cell);
  };
}

function amountOf(cell: Cell): number {
  const amount = numberOf(cell);
  if (amount < 0 || amount > 1e7) throw new InputError('must be from 0 to 10,000,000');
  return amount;
}
