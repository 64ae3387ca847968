import { fault, InputError, type Point } from '@samkjor/domain';
import { textOf } from '../cells/cell.ts';
import { pairOf } from '../cells/coordinates.ts';
import { codeOf, nameOf } from '../cells/fields.ts';
import { numberOf } from '../cells/numbers.ts';
import type { UtmReader } from '../cells/utm.ts';
import { pointIn, pointOfPair } from '../table/points.ts';
import { rowList, rowName } from '../table/row-fault.ts';
import { readAll, type Row } from '../table/row.ts';
import type { Table } from '../table/table.ts';
import type { PointColumn } from './columns.ts';
import type { Stops } from './stops.ts';

/** In GTFS, other types are stations, entrances and the like, where no car stops. */
const GTFS_STATION = 1;

export function stopsInTable({ rows, notes }: Table<PointColumn>, utm: UtmReader): Stops {
  const firstUse = new Map<string, Row<PointColumn>>();
  const typeOf = new Map(rows.map((row) => [row, row.optional('location_type', numberOf)]));
  const stopRows = rows.filter((row) => !typeOf.get(row));
  const stopIds = new Set(stopRows.map((row) => row.optional('id', textOf)));
  const rowOf = new Map(rows.map((row) => [row.optional('id', textOf), row]));
  const stops = readAll(stopRows, (row) => {
    const parent = row.optional('parent_station', nameOf);
    // A parent that is itself a stop is no station, and its id is taken.
    const station = parent && !stopIds.has(parent) && { id: parent, name: rowOf.get(parent)?.optional('name', nameOf) };
    const idColumn = row.has('id') ? 'id' : 'name';
    const id = row.required(idColumn, nameOf);
    if (id && firstUse.has(id))
      row.fault(idColumn, fault('MEETING_POINT_REPEATED', { row: rowName(firstUse.get(id)!.place) }));
    else firstUse.set(id, row);
    const [name = id, zone] = [row.optional('name', nameOf), row.optional('zone', codeOf)];
    return { id, name, zone, ...pointOf(row, utm), ...(station && { station }) };
  });
  const stations = new Set(stops.map(({ station }) => station?.id));
  const others = rows.filter(
    (row) => typeOf.get(row) && !(typeOf.get(row) === GTFS_STATION && stations.has(row.optional('id', nameOf))),
  );
  return {
    stops,
    notes: [
      ...notes,
      ...(others.length > 0 ? [fault('ROWS_NOT_STOPS', { rows: rowList(others.map(({ place }) => place)) })] : []),
    ],
  };
}

function pointOf(row: Row<PointColumn>, utm: UtmReader): Point {
  if (!row.binding.has('position')) return pointIn(row, 'lat', 'lon', utm);
  return row.required('position', (cell) => {
    const pair = pairOf(cell);
    if (!pair) throw new InputError(fault('NOT_A_POINT'));
    return pointOfPair(pair, row, ['position'], utm);
  });
}
