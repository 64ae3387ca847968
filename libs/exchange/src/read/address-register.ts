import { type Address, firstTen, inEnglish, InputError, type Point, roundedPoint } from '@samkjor/domain';
import type { Cell } from './cells/cell.ts';
import { latitudeOf, longitudeOf } from './cells/coordinates.ts';
import { codeOf, nameOf, postcodeOf } from './cells/fields.ts';
import { gridOf } from './cells/grid.ts';
import { numberOf } from './cells/numbers.ts';
import { FILE_LIMITS, requireSize } from './limits.ts';
import { isZip, unzipWithinLimit } from './sheets/zip.ts';
import { readAll, type Row } from './table/row.ts';
import { readTable } from './table/table.ts';

/** Kartverket's names are among the others. */
const COLUMNS = {
  address: { names: ['adresse', 'adressetekst', 'gateadresse', 'street address'] },
  street: { names: ['adressenavn', 'gate', 'gatenavn', 'vei', 'veg', 'street name', 'strasse'] },
  number: { names: ['nummer', 'nr', 'husnummer', 'house number', 'hausnummer'] },
  letter: { names: ['bokstav'] },
  farm: { names: ['adressetilleggsnavn'] },
  postcode: { names: ['postnummer', 'postnr', 'postal code', 'zip', 'plz'] },
  town: { names: ['poststed', 'sted', 'city', 'ort'] },
  municipality: { names: ['kommunenavn', 'kommune'] },
  lat: { names: ['latitude', 'breddegrad'] },
  lon: { names: ['lng', 'longitude', 'lengdegrad'] },
  north: { names: ['nord', 'northing'] },
  east: { names: ['øst', 'easting'] },
  epsg: { names: ['epsg-kode', 'epsg code', 'srid'] },
};
type Column = keyof typeof COLUMNS;

export const MAX_REGISTER_BYTES = FILE_LIMITS.unpackedBytes;
/** "Storgata 1 B", perhaps with ", 0155 Oslo" after it. */
const STREET_ADDRESS =
  /^(?<street>[^,]*\p{L}[^,]*?) ?(?<number>\d+(?: ?\p{L}|-\d+)?)(?:, ?(?<postcode>\d{4,5})? ?(?<town>[^,\d]*))?$/u;

/** Reads any table of addresses and coordinates: CSV, xlsx, or a zip file with one CSV file, as Kartverket's comes. */
export async function readAddressRegister(bytes: Uint8Array): Promise<{ addresses: Address[]; warnings: string[] }> {
  requireSize(bytes.length, MAX_REGISTER_BYTES);
  const packed = isZip(bytes)
    ? [...unzipWithinLimit(bytes, (name) => /^(?!__MACOSX).*\.csv$/i.test(name)).values()]
    : [];
  if (packed.length > 1) throw new InputError(`the archive has ${packed.length} CSV files; unpack it, and give one`);
  const { rows, notes } = readTable(packed[0] ?? bytes, {
    columns: COLUMNS,
    required: [
      [['address'], ['street', 'number']],
      [
        ['lat', 'lon'],
        ['north', 'east', 'epsg'],
      ],
    ],
    hasLoneCells: true,
    maxBytes: MAX_REGISTER_BYTES,
  });
  const hasPoint = (row: Row<Column>): boolean =>
    (['lat', 'lon', 'north', 'east'] as const).some((axis) => row.has(axis));
  const addresses = readAll(rows.filter(hasPoint), (row) => ({ ...namesOf(row), ...pointOf(row) }));
  if (addresses.length === 0) throw new InputError('the file has a header, but no addresses with coordinates');
  const bare = rows.filter((row) => !hasPoint(row)).map((row) => row.place.row);
  return {
    addresses,
    warnings: [
      // A register has dozens of other columns, and is read at every start.
      ...notes.filter(({ code }) => code !== 'COLUMNS_IGNORED').map(inEnglish),
      ...(bare.length > 0 ? [`These rows have no coordinates, and were left out: ${firstTen(bare)}.`] : []),
    ],
  };
}

/** What is no street and number, such as a farm's cadastral number, is kept whole as a name. */
function namesOf(row: Row<Column>): Omit<Address, keyof Point> {
  const isSplit = row.has('street') && row.has('number');
  const text = isSplit ? undefined : row.required('address', nameOf);
  const parts: Partial<Record<string, string>> | undefined = isSplit
    ? {
        street: row.required('street', nameOf),
        number: row.required('number', codeOf) + (row.optional('letter', nameOf) ?? ''),
      }
    : STREET_ADDRESS.exec(text ?? '')?.groups;
  const areas = (['municipality', 'farm'] as const).flatMap((column) => row.optional(column, townOf) ?? []);
  return {
    ...(parts ? { street: parts.street, number: parts.number?.replace(' ', '') } : { name: text }),
    postcode: row.optional('postcode', postcodeOf) ?? parts?.postcode,
    town: row.optional('town', townOf) ?? (parts?.town || row.optional('municipality', townOf)),
    areas,
  };
}

function pointOf(row: Row<Column>): Point {
  if (row.has('lat') || row.has('lon'))
    return roundedPoint({ lat: row.required('lat', latitudeOf), lon: row.required('lon', longitudeOf) });
  const [north, east, grid] = [
    row.required('north', numberOf),
    row.required('east', numberOf),
    row.required('epsg', gridOf),
  ];
  if (row.faults.length > 0) return { lat: 0, lon: 0 };
  const point = grid(north, east);
  if (!(Math.abs(point.lat) <= 90 && Math.abs(point.lon) <= 180))
    row.fault('north', 'and the east coordinate do not fit the EPSG code; they may be swapped');
  return point;
}

/** Registers write towns in capitals. */
function townOf(cell: Cell): string {
  const name = nameOf(cell);
  if (name !== name.toUpperCase()) return name;
  return name.toLowerCase().replace(/(?<!\p{L})(?!i )\p{L}/gu, (letter) => letter.toUpperCase());
}
