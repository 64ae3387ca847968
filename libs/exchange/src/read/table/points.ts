import { fault, InputError, type Point } from '@samkjor/domain';
import { coordinateOf, isInMetres, type Pair, withinRange } from '../cells/coordinates.ts';
import { epsgNamedIn, epsgOf } from '../cells/grid.ts';
import type { UtmReader } from '../cells/utm.ts';
import type { Heading } from './heading.ts';
import type { Row } from './row.ts';

type WithGrid<Column> = Column | 'epsg';

const epsgInHeader = ({ text }: Heading): number | undefined => epsgNamedIn(text);

/** The point in a row's two columns, in degrees or in UTM. It is only to be used if the row has no faults. */
export function pointIn<Column extends string>(
  row: Row<WithGrid<Column>>,
  lat: Column,
  lon: Column,
  utm: UtmReader,
): Point {
  const north = row.required(lat, (cell) => coordinateOf(cell, 'north'));
  const east = row.required(lon, (cell) => coordinateOf(cell, 'east'));
  if (north !== undefined && east !== undefined && isInMetres({ north, east }))
    return row.required(lat, () => pointOfPair({ north, east }, row, [lat, lon], utm));
  return {
    lat: north === undefined ? NaN : row.required(lat, () => withinRange(north, 'north')),
    lon: east === undefined ? NaN : row.required(lon, () => withinRange(east, 'east')),
  };
}

/** The zone is the cell's own, or that of the row, the columns' headers or the mapping. */
export function pointOfPair<Column extends string>(
  pair: Pair,
  row: Row<WithGrid<Column>>,
  columns: readonly Column[],
  utm: UtmReader,
): Point {
  if (!isInMetres(pair)) {
    if (Math.abs(pair.north) > 90) throw new InputError(fault('NOT_A_POINT'));
    return { lat: pair.north, lon: pair.east };
  }
  const inHeader = columns.map((column) => row.heading(column)?.trait(epsgInHeader)).find(Boolean);
  return utm.pointOf(pair, row.optional('epsg', epsgOf) ?? inHeader ?? row.binding.mapping.epsg);
}
