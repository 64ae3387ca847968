import { parseWith, plainText, TRIP_LIMITS } from '@samkjor/domain';
import { type Cell, textOf } from './cell.ts';

const shortText = plainText(TRIP_LIMITS.labelCharacters);

/** A line break within a cell reads as a space. */
export function nameOf(cell: Cell): string {
  const text = textOf(cell);
  if (text.length <= TRIP_LIMITS.labelCharacters && !/\p{Cc}/u.test(text)) return text;
  return parseWith(
    shortText,
    text
      .split(/[\t\r\n]+/)
      .map(textOf)
      .filter(Boolean)
      .join(' '),
  );
}

/** Some programs write 12 as 12.0 in a column that has gaps. */
export function codeOf(cell: Cell): string {
  return nameOf(cell).replace(/^(\d+)[.,]0+$/, '$1');
}

/** A spreadsheet drops the zero that Oslo's postcodes begin with. */
export function postcodeOf(cell: Cell): string {
  return codeOf(cell).replace(/^\d{1,3}$/, (digits) => digits.padStart(4, '0'));
}

/** An apostrophe in front only keeps a spreadsheet from taking +47 for a sum. */
export function phoneOf(cell: Cell): string {
  return codeOf(cell).replace(/^'(?=[+\d])/, '');
}

/** A spreadsheet has taken it for a large number, and kept only its first digits, as in 4,74E+09. */
export function isCutShort(phone: string): boolean {
  return /^\d([.,]\d+)?e\+?\d+$/i.test(phone);
}
