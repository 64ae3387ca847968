import { latitude, longitude, parseWith, plainText, TRIP_LIMITS } from '@samkjor/domain';
import { type Cell, numberOf, textOf } from './cells.ts';

const shortText = plainText(TRIP_LIMITS.labelCharacters);

/** A line break within a cell reads as a space. */
export function nameOf(cell: Cell): string {
  return parseWith(shortText, textOf(cell).replace(/\s*[\t\r\n]\s*/g, ' '));
}

export function latitudeOf(cell: Cell): number {
  return parseWith(latitude, numberOf(cell));
}

export function longitudeOf(cell: Cell): number {
  return parseWith(longitude, numberOf(cell));
}
