import { createHash } from 'node:crypto';
import { metresBetween, type Point } from '@samkjor/domain';
import { distance } from 'fastest-levenshtein';
import { plainOf } from '../cells/cell.ts';

// How two mentions of a person are told to be of one, or of two.

const SAME_PLACE_METRES = 150;

function wordsOf(name: string): string[] {
  return (
    plainOf(name)
      .replaceAll('aa', 'a')
      .match(/[\p{L}\p{N}]+/gu) ?? []
  );
}

/** Equal for "Åse Brekke" and "BREKKE, Åse". */
export function nameKey(name?: string | null): string {
  return name ? wordsOf(name).sort().join(' ') : '';
}

/** Equal with and without spaces or the country's code. */
export function phoneKey(phone?: string | null): string {
  return phone?.replace(/\D/g, '').slice(-8) ?? '';
}

/** Whether one name could be the other, with a middle name less, an initial, or a slip in a long word. */
export function mayBeOneName(a: string, b: string): boolean {
  if (a === b) return true;
  const [fewer, more] = [wordsOf(a), wordsOf(b)].sort((one, other) => one.length - other.length);
  const isLike = (word: string, other: string): boolean =>
    word === other ||
    (!/\d/.test(word + other) &&
      (word === other[0] ||
        other === word[0] ||
        (Math.min(word.length, other.length) >= 6 && distance(word, other) === 1)));
  return fewer.every((word) => more.some((other) => isLike(word, other)));
}

/** What stays of a name when the surname changes. */
export function firstNameKey(name: string): string {
  return wordsOf(name.slice(name.indexOf(',') + 1))[0] ?? name;
}

export function isSamePlace(a: Point, b: Point): boolean {
  return metresBetween(a, b) <= SAME_PLACE_METRES;
}

/** An id that stays the same from file to file, and shows nothing of what it was made from. */
export function madeUpId(...parts: readonly string[]): string {
  return `p${createHash('sha256').update(parts.join('\n')).digest('hex').slice(0, 11)}`;
}
