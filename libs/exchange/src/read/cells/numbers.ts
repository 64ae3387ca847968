import { fault, InputError } from '@samkjor/domain';
import { type Cell, plainOf, Stamp, textOf } from './cell.ts';

export function numberOf(cell: Cell): number {
  if (typeof cell === 'number') return cell;
  if (cell instanceof Stamp) {
    if (cell.isDated) throw new InputError(fault('BECAME_A_DATE'));
    if (cell.days > 0 && cell.days < 1 && cell.shows !== 'date') throw new InputError(fault('NOT_A_NUMBER'));
    return cell.days;
  }
  const text = textOf(cell).replace('−', '-').replace(/°$/, '').replace(',', '.');
  if (!/^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i.test(text)) throw new InputError(fault('NOT_A_NUMBER'));
  return Number(text);
}

const HOURS = '(?:timer|timar|time|t|hours?|hrs?|h|stunden?|std)';
const MINUTES = '(?:minutt(?:er|ar)?|minutes?|minuten|mins?)';
const SECONDS = '(?:sekund(?:er|ar|en)?|seconds?|se[ck]s?|s)';
const AMOUNT = '(\\d+(?:[.,]\\d+)?)';
const WITH_UNITS = new RegExp(
  `^(?:${AMOUNT} ?${HOURS}\\.?(?: ?(?:og |and )?(\\d+) ?(?:${MINUTES}|m)?)?|${AMOUNT} ?${MINUTES}|${AMOUNT} ?${SECONDS})\\.?$`,
);
/** Alone, "time" is English for any time. */
const HOURS_IN_HEADER = /\b(timer|timar|hours?|hrs?|stunden|std)\b|[([_ ][th][)\]]?$/;
const SECONDS_IN_HEADER = new RegExp(`[([_ ]${SECONDS}\\.?[)\\]]?$`);
const MINUTES_IN_HEADER = new RegExp(`(?<!^)\\b${MINUTES}\\b`);

/** How many minutes a bare number stands for under a header. The unit that it names first counts. */
export function minutesPerUnit(header: string): number {
  const text = plainOf(header).replaceAll('_', ' ').split(MINUTES_IN_HEADER)[0];
  return HOURS_IN_HEADER.test(text) ? 60 : SECONDS_IN_HEADER.test(text) ? 1 / 60 : 1;
}

/** From 45, 45 min, 0:45, 1 t 15 min and the like. A unit in the cell comes before that of the header. */
export function minutesOf(cell: Cell, unit = 1): number {
  if (cell instanceof Stamp && cell.days < 1 && cell.shows !== 'date') return Math.round(cell.seconds / 60);
  const text = typeof cell === 'string' ? plainOf(cell).replace(/^(ca|maks|max|inntil|up to)\.? ?/, '') : undefined;
  const clock = /^(\d\d?):([0-5]\d)(?::00)?$/.exec(text ?? '');
  if (clock) return 60 * Number(clock[1]) + Number(clock[2]);
  const parts = WITH_UNITS.exec(text ?? '')?.slice(1);
  if (!parts) return unit === 1 ? numberOf(text ?? cell) : Math.round(unit * numberOf(text ?? cell));
  const [hours, andMinutes, minutes, seconds] = parts.map((part) => numberOf(part ?? 0));
  return Math.round(60 * hours + andMinutes + minutes + seconds / 60);
}

const COUNTS = ['ingen|none', 'en|ein|ett|one', 'to|two', 'tre|three', 'fire|four', 'fem|five', 'seks|six'].map(
  (words) => new RegExp(`^(${words})$`),
);
const AFTER_SEATS =
  / ?(\+|(eller|or) (flere|fleire|mer|more))?( ?(ledige?|free|spare))?( ?(stk|stykk(er)?|set(e|er)|plass(er|ar)?|pers(on(er|ar|s)?)?|people|passasjer(er|ar)?|passengers?|seats?|pcs))?\.?$/;

/** From 3, 3 stk, tre, 4+ and the like. */
export function seatsOf(cell: Cell): number {
  if (typeof cell !== 'string' || /^\d+$/.test(cell)) return numberOf(cell);
  const text = plainOf(cell).slice(0, 100).replace(AFTER_SEATS, '');
  const spelled = COUNTS.findIndex((count) => count.test(text));
  return spelled >= 0 ? spelled : numberOf(text);
}
