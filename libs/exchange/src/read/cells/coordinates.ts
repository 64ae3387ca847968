import { fault, InputError, latitude, longitude, parseWith } from '@samkjor/domain';
import { type Cell, plainOf } from './cell.ts';
import { numberOf } from './numbers.ts';

export type Axis = 'north' | 'east';

/** In degrees, or in metres on a grid. */
export interface Pair extends Readonly<Record<Axis, number>> {
  /** The UTM zone, where the cell has it. */
  readonly zone?: number;
}

const PART = '\\d+(?:[.,]\\d+)?';
/** Ø, for øst, reads as o. */
const DEGREES = new RegExp(
  `^([nsewov]?)[ :]*([+-]?)(${PART}) ?(?:m|°(?: ?(${PART}) ?'(?: ?(${PART}) ?"?)?)?)? ?([nsewov]?)$`,
);

function tidy(cell: Cell): string {
  return plainOf(typeof cell === 'string' ? cell.replace(/[º˚]/g, '°') : cell)
    .replace(/[′’‘]/g, "'")
    .replace(/''|[″”“]/g, '"');
}

/** From 60.35, N 60.35, 60.35° N, 60°21'04.4"N and the like. */
function marked(text: string): { value: number; axis?: Axis } | undefined {
  const [all, before, sign, degrees, minutes = '0', seconds = '0', after] = DEGREES.exec(text) ?? [];
  if (!all || (before && after)) return undefined;
  const [whole, sixtieths, rest] = [degrees, minutes, seconds].map(numberOf);
  const letter = before || after;
  const isSouthOrWest = /[swv]/.test(letter);
  if (sixtieths >= 60 || rest >= 60 || (isSouthOrWest && sign)) return undefined;
  const size = sixtieths + rest === 0 ? whole : Math.round((whole + sixtieths / 60 + rest / 3600) * 1e6) / 1e6;
  return {
    value: sign === '-' || isSouthOrWest ? -size : size,
    axis: letter ? (/[ns]/.test(letter) ? 'north' : 'east') : undefined,
  };
}

export function coordinateOf(cell: Cell, axis: Axis): number {
  if (typeof cell !== 'string' || /^-?\d+([.,]\d*)?$/.test(cell)) return numberOf(cell);
  // Metres may have their thousands set apart.
  const found = marked(tidy(cell).replace(/^-?\d{1,3}( \d{3})+([.,]\d+)?$/, (metres) => metres.replaceAll(' ', '')));
  if (found?.axis && found.axis !== axis) throw new InputError(fault('OTHER_AXIS', { axis }));
  return found?.value ?? numberOf(cell);
}

export function latitudeOf(cell: Cell): number {
  return withinRange(coordinateOf(cell, 'north'), 'north');
}

export function longitudeOf(cell: Cell): number {
  return withinRange(coordinateOf(cell, 'east'), 'east');
}

export function withinRange(degrees: number, axis: Axis): number {
  return Math.abs(degrees) <= 90 ? degrees : parseWith(axis === 'north' ? latitude : longitude, degrees);
}

/** No northing is as small as an easting may be, north of 14 degrees. */
export function isInMetres({ north, east }: Pair): boolean {
  const [less, more] = [Math.min(north, east), Math.max(north, east)];
  return more > 1.5e6 && more < 1e7 && less > -5e5 && less < 1.5e6 && Math.abs(less) > 180;
}

/** Both coordinates in one cell, latitude first unless their letters or sizes say otherwise. Nothing for any other text. */
export function pairOf(cell: Cell): Pair | undefined {
  if (typeof cell !== 'string' || cell.length > 80) return undefined;
  const text = tidy(cell);
  const geometry = /^point ?\((\S+) (\S+)\)$/.exec(text);
  if (geometry) return joinedPair(geometry[2], geometry[1]);
  const [, zone, rest = text] =
    /^(?:(?:euref89 )?utm ?(?:sone |zone )?)?(\d\d) ?[n-x]?[:,]? (\D{0,3}\d{4,}.*\d{4}.*)$/.exec(text) ?? [];
  const bare = rest
    .replace(/^[([](.*)[)\]]$/, '$1')
    .replace(/\blat\w*/, 'n')
    .replace(/\b(lon|lng)\w*/, 'e');
  if (/[a-z]{2}/.test(bare)) return undefined;
  const pairs = [...bare.matchAll(/ ?[;,/] ?|\s+/g)].flatMap(
    ({ 0: gap, index }) => joinedPair(bare.slice(0, index), bare.slice(index + gap.length)) ?? [],
  );
  return pairs.length === 1 ? { ...pairs[0], ...(zone && { zone: Number(zone) }) } : undefined;
}

/** Two short whole numbers are more likely something else. */
function joinedPair(...texts: [string, string]): Pair | undefined {
  if (!texts.some((text) => /\d[.,]\d|°|\d{4}/.test(text))) return undefined;
  const [first, second] = texts.map(marked);
  if (!first || !second || (first.axis && first.axis === second.axis)) return undefined;
  const isTurned = first.axis === 'east' || second.axis === 'north';
  const pair = isTurned ? { north: second.value, east: first.value } : { north: first.value, east: second.value };
  return isInMetres(pair) || Math.max(Math.abs(pair.north), Math.abs(pair.east)) <= 180 ? pair : undefined;
}
