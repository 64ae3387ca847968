import { InputError } from '@samkjor/domain';
import { attempt } from '../attempt.ts';
import { type Cell, phrases, Stamp, textOf } from '../cells/cell.ts';
import { coordinateOf } from '../cells/coordinates.ts';
import { epsgOf } from '../cells/grid.ts';
import type { Kind } from './shape.ts';

/** Whether a cell can be read so. */
export function readableBy(read: (cell: Cell) => unknown): (cell: Cell) => boolean {
  return (cell) => !(attempt(() => read(cell)) instanceof InputError);
}

/** A remark that has nothing but these words. */
export function remarksOf(words: string): RegExp {
  return new RegExp(`^[^a-z0-9]*(?:(?:i|in|${words})(?:[^a-z0-9]+|$)){1,8}$`);
}

const SYSTEMS =
  'wgs ?84|euref ?89|etrs ?89|utm ?(\\d\\d?n?)?|[sz]one ?\\d\\d?n?|epsg\\D{0,3}\\d+|(desimal)?grader|decimal|degrees|deg';
const OTHER_SYSTEMS = /\b(rad|radian(s|er)|ntm\d*|ngo\d*|ed ?50|km)\b/;

export const LATITUDE: Kind = {
  fits: readableBy((cell) => coordinateOf(cell, 'north')),
  remarks: remarksOf(`${SYSTEMS}|m|n|y|lat`),
  wrongUnits: OTHER_SYSTEMS,
};
export const LONGITUDE: Kind = {
  fits: readableBy((cell) => coordinateOf(cell, 'east')),
  remarks: remarksOf(`${SYSTEMS}|m|e|o|x|lon`),
  wrongUnits: OTHER_SYSTEMS,
};
export const EPSG_COLUMN = {
  usual: phrases('epsg (kode|code)|srid|utm (sone|zone)'),
  kind: { fits: readableBy(epsgOf) },
};

/** Anything but a time or a date. */
export const PLACE: Kind = {
  fits: (cell) =>
    !(cell instanceof Stamp) &&
    !/^(kl\.? ?)?\d\d?[:.]\d\d(\D|$)(?!.*\d{3})|^\d{4}-\d\d-\d\d|^\d\d?\.\d\d?\.\d{4}$/i.test(textOf(cell)),
  remarks: remarksOf(`${SYSTEMS}|lat|lon|(gate)?adresse|address|koordinater|coordinates`),
  wrongUnits: /\b(ntm ?\d+|ed ?50)\b/,
};

export const AXES = {
  lat: ['lat', 'latitude', 'breddegrad', 'bredde'],
  lon: ['lon', 'lng', 'long', 'longitude', 'lengdegrad', 'lengde'],
  north: '(utm[0-9]*|point)? (nord(lig)?|north(ing)?|n|y|breiddegrad) (koordinat|koord|coordinate)? (utm[0-9]*)?',
  east: '(utm[0-9]*|point)? (øst(lig)?|aust|east(ing)?|ø|e|x) (koordinat|koord|coordinate)? (utm[0-9]*)?',
};
