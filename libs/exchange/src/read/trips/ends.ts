import { type Place, type Point, PointIndex, type TripEnd } from '@samkjor/domain';
import { type Cell, textOf } from '../cells/cell.ts';
import { pairOf } from '../cells/coordinates.ts';
import { codeOf, nameOf, postcodeOf } from '../cells/fields.ts';
import { REGION_METRES, UtmReader } from '../cells/utm.ts';
import { pointIn, pointOfPair } from '../table/points.ts';
import type { Row } from '../table/row.ts';
import type { TripColumn } from './columns.ts';
import type { FileNotes } from './file-notes.ts';
import { type KnownPlaces, PlaceFinder } from './places.ts';

/** Reads where one file's trips begin and end. */
export class EndReader {
  readonly meetingPoints: PointIndex<Point>;
  private readonly places: PlaceFinder;
  private readonly utm: UtmReader;

  constructor(
    private readonly known: KnownPlaces,
    notes: FileNotes,
  ) {
    this.meetingPoints = new PointIndex(known.meetingPoints ?? []);
    this.places = new PlaceFinder(known);
    this.utm = new UtmReader(this.isInRegion, notes.assume);
  }

  /** Whether any meeting point or address is known around there. */
  readonly isInRegion = (point: Point): boolean =>
    Number.isFinite(point.lat) &&
    Boolean(this.meetingPoints.nearest(point, REGION_METRES) ?? this.known.addresses?.nearest?.(point, REGION_METRES));

  /** Only to be used if the row has no faults. */
  read(row: Row<TripColumn>, end: TripEnd): Place {
    const [lat, lon] = [`${end}_lat`, `${end}_lon`] as const;
    const column = this.columnOf(row, end);
    if (row.hasOwn(lat) || row.hasOwn(lon) || (!row.has(column) && row.binding.has(lat)))
      return {
        ...pointIn(row, lat, lon, this.utm),
        label: row.hasOwn(column) ? row.optional(column, nameOf) : undefined,
      };
    return row.required(column, (cell) => this.placeOf(row, end, column, cell));
  }

  /** Of a row with both a place and a street address, the address is read wherever it can be looked up. */
  private columnOf(row: Row<TripColumn>, end: TripEnd): TripColumn {
    const street = `${end}_street` as const;
    const isPlaceFirst = row.binding.bound.get(end)?.isNamed || !this.known.addresses;
    const columns = [...(isPlaceFirst ? [end, street] : [street, end]), `${end}_town` as const];
    return (
      columns.find((each) => row.hasOwn(each)) ??
      columns.find((each) => row.has(each)) ??
      columns.find((each) => row.heading(each)) ??
      end
    );
  }

  private placeOf(row: Row<TripColumn>, end: TripEnd, column: TripColumn, cell: Cell): Place {
    const text = textOf(cell);
    const isStreet = column === `${end}_street`;
    if (!(isStreet && row.has(`${end}_number`)) && this.places.isMeetingPoint(text)) return this.places.find(text);
    const pair = pairOf(cell);
    if (pair) return pointOfPair(pair, row, [column], this.utm);
    if (column === `${end}_town`) return this.places.find(text);
    const rest = [row.optional(`${end}_postcode`, postcodeOf), row.optional(`${end}_town`, nameOf)];
    const line = [text, row.optional(`${end}_number`, codeOf)].filter(Boolean).join(' ');
    // Some write the whole address in the first column, and then fill in the others too.
    const more = rest.filter(
      (part) => part && !` ${line.toLowerCase()}`.split(/[, ]+/).slice(2).join(' ').includes(part.toLowerCase()),
    );
    return this.places.find(more.length > 0 && this.known.addresses ? `${line}, ${more.join(' ')}` : line);
  }
}
