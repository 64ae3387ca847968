import { fault, InputError, type Point, roundedPoint } from '@samkjor/domain';
import proj4, { type Converter } from 'proj4';
import { type Cell, plainOf, textOf } from './cell.ts';

export type Grid = (north: number, east: number) => Point;

const DEGREES = [4326, 4258];
/** By the first three digits of an EPSG code. The last two are the zone. */
const UTM = new Map([
  [258, '+ellps=GRS80'],
  [326, '+datum=WGS84'],
  [327, '+datum=WGS84 +south'],
]);
const converters = new Map<number, Converter>();

export function isInDegrees(epsg: number): boolean {
  return DEGREES.includes(epsg);
}

/** The EPSG code of a northern UTM zone. */
export function epsgOfZone(zone: number): number {
  return 32_600 + zone;
}

/** The system that a text such as "UTM33", "EUREF89 sone 32" or "urn:ogc:def:crs:EPSG::25833" names. */
export function epsgNamedIn(text: string): number | undefined {
  const [, code, zone] = /epsg\D{0,3}(\d{4,5})|(?:utm|[sz]one)[ _-]?(\d\d?)(?!\d)/.exec(plainOf(text)) ?? [];
  return code ? Number(code) : zone ? epsgOfZone(Number(zone)) : undefined;
}

export function epsgOf(cell: Cell): number {
  const number = Number(textOf(cell));
  const code = epsgNamedIn(textOf(cell)) ?? (number <= 60 ? epsgOfZone(number) : number);
  const zone = code % 100;
  if (isInDegrees(code) || (UTM.has(Math.floor(code / 100)) && Number.isInteger(zone) && zone >= 1 && zone <= 60))
    return code;
  throw new InputError(fault('UNKNOWN_GRID'));
}

/** The coordinate system of an EPSG code. EUREF89 and WGS 84 differ by less than a metre, and are taken as one. */
export function gridOf(cell: Cell): Grid {
  const code = epsgOf(cell);
  if (isInDegrees(code)) return (lat, lon) => ({ lat, lon });
  if (!converters.has(code))
    converters.set(code, proj4(`+proj=utm +zone=${code % 100} ${UTM.get(Math.floor(code / 100))}`, 'WGS84'));
  return (north, east) => {
    if (!(north > 1000 && north < 1e7 && east > -5e5 && east < 1.5e6)) return { lat: NaN, lon: NaN };
    const [lon, lat] = converters.get(code)!.forward([east, north]);
    return roundedPoint({ lat, lon });
  };
}
