import { type Cell, plainOf, Stamp, textOf, wordOf } from '../cells/cell.ts';
import type { Line } from '../sheets/sheet.ts';
import { byLooseText, looseText, type Mapping } from './mapping.ts';
import { columnsOf, type TableShape } from './shape.ts';

/** From the surest down. */
export const RANKS = ['mapped', 'named', 'usual', 'likely'] as const;

export interface Match<Column extends string> {
  readonly column: Column;
  readonly rank: (typeof RANKS)[number];
  /** What the header has in brackets, unless that is part of the name. */
  readonly remark?: string;
  /** Whether it is one of the column's sure names, mapped or not. */
  readonly isNamed?: boolean;
}

const MAX_HEADER_CHARACTERS = 2000;
const REMEMBERED = 10_000;

/** A number, a date or a time, as hardly any header is. */
export function isFigure(cell: Cell): boolean {
  return typeof cell === 'number' || cell instanceof Stamp || /^(kl\.? ?)?[-+]?\d[\d.,:/ -]*([ap]m)?$/i.test(cell);
}

const OF_OTHERS =
  /^\W*((til|for|of|med) )?(naermeste |line )?(leder|leiar|parorende|ektefelle|manager|supervisor|next of kin|emergency|hjemmekontor|heimekontor|home office)/;

/** Whether a remark or a group makes its header about somebody or something else, as in "Telefon (pårørende)". */
export function isOfOthers(remark: Cell): boolean {
  return OF_OTHERS.test(plainOf(remark).slice(0, 100));
}

/** Tells which column a header means. */
export class HeaderNames<Column extends string> {
  private readonly named: Map<string, Column>;
  private readonly mapped: Map<string, string | null>;
  private readonly known = new Map<string, Match<Column> | undefined>();

  constructor(
    private readonly shape: TableShape<Column>,
    mapping: Mapping,
  ) {
    this.mapped = byLooseText(mapping.columns);
    this.named = new Map(
      columnsOf(shape).flatMap((column) =>
        [column, ...(shape.columns[column].names ?? [])].map((name) => [wordOf(name), column]),
      ),
    );
  }

  /** `key` is what a mapping calls it, where that is not just its text. */
  match(text: string, key = text): Match<Column> | undefined {
    if (text.length > MAX_HEADER_CHARACTERS) return undefined;
    if (this.known.size > REMEMBERED) this.known.clear();
    if (!this.known.has(text)) this.known.set(text, this.find(text));
    const own = this.known.get(text);
    const column = this.mapped.get(looseText(key)) as Column | null | undefined;
    if (column === undefined) return own;
    if (column === null) return undefined;
    return { ...(own?.column === column ? own : { column, remark: remarkIn(text) }), rank: 'mapped' };
  }

  /** How many columns a line would name as the header. None if it has more figures than that. */
  score({ cells }: Pick<Line, 'cells'>): number {
    const texts = cells.slice(0, 1000).map(textOf).filter(Boolean);
    const count = new Set(texts.flatMap((text) => this.match(text)?.column ?? [])).size;
    return count > cells.filter(isFigure).length ? count : 0;
  }

  private find(text: string): Match<Column> | undefined {
    // A survey numbers its questions.
    const whole = text.replace(/^(q|spm\.? ?)?\d+[.):]\s*/i, '');
    if (isOfOthers(remarkIn(whole) ?? '')) return undefined;
    const readings = [{ word: wordOf(whole) }, { word: wordOf(whole.replace(/[([].*/s, '')), remark: remarkIn(whole) }];
    const named = readings.find(({ word }) => this.named.has(word));
    const others = readings.flatMap(({ word, remark }) =>
      (['usual', 'likely'] as const).flatMap((rank) => {
        const column =
          word === '' ? undefined : columnsOf(this.shape).find((each) => this.shape.columns[each][rank]?.test(word));
        return column ? [{ column, rank, remark }] : [];
      }),
    );
    if (!named) return others[0];
    // "Seter (inkl. sjåfør)" is seats by either reading, but the bracket in "Til (postnr)" makes another column.
    const column = this.named.get(named.word)!;
    const isOther =
      named.remark !== undefined && others[0] && others[0].remark === undefined && others[0].column !== column;
    return isOther ? others[0] : { column, rank: 'named', remark: named.remark, isNamed: true };
  }
}

function remarkIn(header: string): string | undefined {
  return /[([].*/s.exec(header)?.[0];
}
