import { type Cell, phrases } from '../cells/cell.ts';
import { pairOf } from '../cells/coordinates.ts';
import { FILE_LIMITS } from '../limits.ts';
import { AXES, EPSG_COLUMN, LATITUDE, LONGITUDE, PLACE } from '../table/kinds.ts';
import type { TableShape } from '../table/shape.ts';

const STOP = '(møte|hente)(sted|stad|plass|punkt)|holdeplass|haldeplass|stopp(ested|estad)?|meeting (point|place)|stop';

const COLUMNS = {
  id: {
    names: ['stop_id', 'code', 'kode'],
    usual: phrases(`(${STOP})? (nr|nummer|no|number|id)`),
    likely: phrases('object id|fid'),
  },
  name: {
    names: ['stop_name', 'navn', 'namn'],
    usual: phrases(`(${STOP}) (na[vm]n|name)?|na[vm]n på (${STOP})|stedsnavn|stadnamn|place name`),
    likely: phrases('sted|stad|place|location|title|tittel'),
    hint: /na[vm]n|name|sted|stelle|punkt/,
  },
  lat: {
    names: ['stop_lat', 'latitude', 'breddegrad'],
    usual: phrases(...AXES.lat, AXES.north),
    hint: /lat|bred|breit|nord/,
    kind: LATITUDE,
  },
  lon: {
    names: ['stop_lon', 'lng', 'longitude', 'lengdegrad'],
    usual: phrases(...AXES.lon, AXES.east),
    hint: /lon|lengd|langen|ost/,
    kind: LONGITUDE,
  },
  position: {
    usual: phrases('koordinat(er|ar)?|coordinates|posisjon|gps|lat lo?ng?|wkt|geometry'),
    hint: /./,
    kind: { ...PLACE, fits: (cell: Cell) => pairOf(cell) !== undefined },
  },
  epsg: EPSG_COLUMN,
  zone: { names: ['zone_id', 'sone'] },
  location_type: {},
  parent_station: {},
};

export type PointColumn = keyof typeof COLUMNS;

export const MEETING_POINT_SHAPE: TableShape<PointColumn> = {
  columns: COLUMNS,
  required: [
    [['name'], ['id']],
    [['lat', 'lon'], ['position']],
  ],
  needless: (has) => (has('lat') && has('lon') ? ['position'] : []),
  /** That of the stops.txt in a feed. */
  maxBytes: FILE_LIMITS.unpackedBytes,
};
