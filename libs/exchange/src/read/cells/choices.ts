import { type AccessMode, fault, type Fault, InputError, type TripRole } from '@samkjor/domain';
import { type Cell, phrases, plainOf, wordOf } from './cell.ts';

function choiceOf<T extends string>(choices: Readonly<Record<T, RegExp>>, cell: Cell): T | undefined {
  const word = wordOf(cell);
  return (Object.keys(choices) as T[]).find((choice) => choices[choice].test(word));
}

function orRefuse<T>(value: T | undefined, refusal: Fault): T {
  if (value === undefined) throw new InputError(refusal);
  return value;
}

const ANSWERS = { yes: phrases('yes|y|true|ja|j|sann|1|ja takk'), no: phrases('no|n|false|nei|usann|0|nei takk') };

export function booleanOf(cell: Cell): boolean {
  const answer = /^[01][.,]0+$/.test(String(cell)) ? String(cell)[0] : cell;
  return orRefuse(choiceOf(ANSWERS, answer), fault('NOT_YES_OR_NO')) === 'yes';
}

/** In a column where an empty cell is a no. */
export function isTicked(cell: Cell): boolean {
  return /^[xv✓✔]$/.test(plainOf(cell)) || booleanOf(cell);
}

const WANTS = '((jeg|eg|i) )?(vil|kan|ønsker å|can|will|want to|would like to)? (gjerne)?';
const ROLES = {
  driver: phrases(
    'drivers?|sjåfør(er|ar)?|(bil)?fører(e)?|førar(ar)?',
    `${WANTS} (kjører?|køyrer?|drive)( selv| sjølv)?`,
  ),
  passenger: phrases(
    'passengers?|riders?|passasjer(er|ar)?',
    `${WANTS} (sitter? på|sitje på|ride|(need|get) a (ride|lift))`,
  ),
  either: phrases('either|both|begge( deler| delar)?', '(fleksibel|flexible)'),
};

export function roleNamed(cell: Cell): TripRole | undefined {
  return choiceOf(ROLES, cell);
}

/** A survey lists the boxes that were ticked, as in "Sjåfør;Passasjer;". */
export function roleOf(cell: Cell): TripRole {
  const whole = roleNamed(cell);
  if (whole) return whole;
  const parts = plainOf(cell).split(/[;,/+&|]| (?:og|eller|and|or) /);
  const roles = new Set(parts.filter((part) => part.trim() !== '').map(roleNamed));
  const isList = roles.size > 0 && !roles.has(undefined);
  return orRefuse(isList ? (roles.size > 1 ? 'either' : [...roles][0]) : undefined, fault('NOT_A_ROLE'));
}

const MODES = {
  walk: phrases('walk(ing)?|(on)? foot|går?|gange|gående|til fots'),
  bike: phrases('(by)? (e-)?(bike|bicycle)|cycl(e|ing)|(el)?sykkel|sykler?'),
  car: phrases('(by)? car|drive|(egen|eigen|el)? bil|kjører?|køyrer?'),
};

export function modeOf(cell: Cell): AccessMode {
  return orRefuse(choiceOf(MODES, cell), fault('NOT_AN_ACCESS_MODE'));
}
