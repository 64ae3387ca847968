import { fault, InputError } from '@samkjor/domain';
import { type Cell, phrases, plainOf, wordOf } from './cell.ts';

/** From Monday: Norwegian names, and then English and German ones. */
const NAMES = [
  ['m(a|an|andag(er|ar)?)', 'mo|mon|mondays?|montag'],
  ['ti|tir|tirs|tys|t(ir|y)sdag(er|ar)?', 'tu|tues?|tuesdays?|di|dienstag'],
  ['on|ons|onsdag(er|ar)?', 'we|weds?|wednesdays?|mi|mittwoch'],
  ['to|tor|tors|torsdag(er|ar)?', 'th|thu|thurs?|thursdays?|do|donnerstag'],
  ['fr|fre|fredag(er|ar)?', 'fri|fridays?|freitag'],
  ['lø|lør|lau|(lør|laur)dag(er|ar)?', 'sa|sat|saturdays?|samstag'],
  ['sø|søn|(søn|sun)dag(er|ar)?', 'su|sun|sundays?|sonntag'],
];
const DAYS = NAMES.map((names) => phrases(...names));
const ENGLISH = phrases(...NAMES.map(([, names]) => names));

const SETS: readonly [RegExp, number[]][] = [
  [
    phrases('(alle|hver|kvar)? (hver|kvar|uke|arbeids|virke)dag(er|ar|ene)?', '(all|every)? (week|work|working) days?'),
    [1, 2, 3, 4, 5],
  ],
  [phrases('helg(a|en|er|ene)?', 'weekends?'), [6, 7]],
];
/** To some that is five days, and to others seven. */
const EVERY_DAY = phrases(
  '(hver|kvar) dag',
  'alle( dager| dagar)?',
  'daglig',
  'dagleg',
  'every day',
  'daily',
  'all( days)?',
);

/** 1 is Monday. Nothing for a word that names no day. */
export function weekdayNamed(word: string): number | undefined {
  return DAYS.findIndex((day) => day.test(word)) + 1 || undefined;
}

/** Of a sheet or a title. Two letters could stand for anything there. */
export function weekdayOfTitle(title: string): number | undefined {
  return title.length > 2 ? weekdayNamed(wordOf(title)) : undefined;
}

/** From man-fre, "tir, tor", Monday to Thursday, hverdager and the like. */
export function weekdaysOf(cell: Cell): number[] {
  if (EVERY_DAY.test(wordOf(cell))) throw new InputError(fault('AMBIGUOUS_WEEKDAYS'));
  const set = SETS.find(([words]) => words.test(wordOf(cell)));
  if (set) return set[1];
  const text = plainOf(cell)
    .slice(0, 200)
    .replace(/^(fra|from|hver|kvar|every) |\.(?=\s*-)/g, '')
    // In Norwegian, "to" is Thursday.
    .replace(/([a-z]+)\.? to (?=[a-z])/g, (all, day: string) => (ENGLISH.test(day) ? `${day}-` : all))
    .replace(/ ?- ?| (til( og med)?|through|bis) /g, '-');
  const days = text
    .split(/[\s,;/+&.|]+/)
    .filter((part) => part !== '' && !/^(og|and|und)$/.test(part))
    .flatMap(daysOfPart);
  if (days.length === 0) throw new InputError(fault('NOT_WEEKDAYS'));
  return [...new Set(days)].sort();
}

/** One day, or a range, which may reach over the weekend. */
function daysOfPart(part: string): number[] {
  const ends = part.split('-').map(weekdayNamed);
  if (ends.length > 2 || ends.includes(undefined)) throw new InputError(fault('NOT_WEEKDAYS'));
  const [first, last = first] = ends as number[];
  return Array.from({ length: ((last - first + 7) % 7) + 1 }, (_, i) => ((first + i - 1) % 7) + 1);
}
