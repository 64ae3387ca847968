import { type Place, type Point, PointIndex, type TripEnd } from '@samkjor/domain';
import { type Cell, textOf } from '../cells/cell.ts';
import { pairOf } from '../cells/coordinates.ts';
import { codeOf, nameOf, postcodeOf } from '../cells/fields.ts';
import { REGION_METRES, UtmReader } from '../cells/utm.ts';
import { pointIn, pointOfPair } from '../table/points.ts';
import type { Row } from '../table/row.ts';
import type { TripColumn } from './columns.ts';
import type { FileNotes } from './file-notes.ts';
import type { Part } from './place-columns.ts';
import { type KnownPlaces, PlaceFinder } from './places.ts';

const partsOf = <End extends TripEnd>(end: End): { [Name in Part]: `${End}_${Name}` } => ({
  lat: `${end}_lat`,
  lon: `${end}_lon`,
  street: `${end}_street`,
  number: `${end}_number`,
  postcode: `${end}_postcode`,
  town: `${end}_town`,
});
const PARTS = { origin: partsOf('origin'), destination: partsOf('destination') };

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
    const { lat, lon } = PARTS[end];
    const column = this.columnOf(row, end);
    if (row.hasOwn(lat) || row.hasOwn(lon) || (!row.has(column) && row.binding.has(lat)))
      return {
        label: row.hasOwn(column) ? row.optional(column, nameOf) : undefined,
        ...pointIn(row, lat, lon, this.utm),
      };
    return row.required(column, (cell) => this.placeOf(row, end, column, cell));
  }

  /** Of a row with both a place and a street address, the address is read wherever it can be looked up. */
  private columnOf(row: Row<TripColumn>, end: TripEnd): TripColumn {
    const { street, town } = PARTS[end];
    const isPlaceFirst = row.binding.bound.get(end)?.isNamed || !this.known.addresses;
    const columns = [...(isPlaceFirst ? [end, street] : [street, end]), town];
    return (
      columns.find((each) => row.hasOwn(each)) ??
      columns.find((each) => row.has(each)) ??
      columns.find((each) => row.heading(each)) ??
      end
    );
  }

  private placeOf(row: Row<TripColumn>, end: TripEnd, column: TripColumn, cell: Cell): Place {
    const text = textOf(cell);
    const workplace = end === 'destination' && column === end ? this.places.workplaceNamed(text) : undefined;
    if (workplace) return workplace;
    const isStreet = column === PARTS[end].street;
    if (!(isStreet && row.has(PARTS[end].number)) && this.places.isMeetingPoint(text)) return this.places.find(text);
    const pair = pairOf(cell);
    if (pair) return pointOfPair(pair, row, [column], this.utm);
    if (column === PARTS[end].town) return this.places.find(text);
    const rest = [row.optional(PARTS[end].postcode, postcodeOf), row.optional(PARTS[end].town, nameOf)];
    const line = [text, row.optional(PARTS[end].number, codeOf)].filter(Boolean).join(' ');
    // Some write the whole address in the first column, and then fill in the others too.
    const more = rest.filter(
      (part) => part && !` ${line.toLowerCase()}`.split(/[, ]+/).slice(2).join(' ').includes(part.toLowerCase()),
    );
    return this.places.find(more.length > 0 && this.known.addresses ? `${line}, ${more.join(' ')}` : line);
  }
}
