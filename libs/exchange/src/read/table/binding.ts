import { fault, type Fault, groupBy, joined, quote } from '@samkjor/domain';
import { type Cell, plainOf, textOf } from '../cells/cell.ts';
import { type Block, loneCell } from './blocks.ts';
import { type HeaderNames, type Match, RANKS } from './header-names.ts';
import { type Heading, headingsOf } from './heading.ts';
import { byLooseText, looseText, type Mapping } from './mapping.ts';
import { columnsOf, type TableShape } from './shape.ts';

export interface Bound<Column extends string> extends Match<Column> {
  readonly heading: Heading;
}

/** Which of a block's headers is read as which column. */
export class Binding<Column extends string> {
  /** Those that have a text or any cells. */
  readonly headings: Heading[];
  readonly bound = new Map<Column, Bound<Column>>();
  /** The texts that stand alone above the header, nearest first, and then the sheet's name. */
  readonly titles: string[];
  private readonly values = new Map<string, Map<string, string | null>>();
  /** Headers that mean one column, and are equally sure. */
  private readonly ties: Bound<Column>[][] = [];

  constructor(
    readonly block: Block,
    readonly shape: TableShape<Column>,
    names: HeaderNames<Column>,
    readonly mapping: Mapping,
  ) {
    for (const [column, values] of Object.entries(mapping.values ?? {})) this.values.set(column, byLooseText(values));
    this.headings = headingsOf(block);
    this.titles = [...block.above.map(loneCell).reverse(), block.sheet.name].flatMap((cell) =>
      cell ? textOf(cell) : [],
    );
    for (const rivals of groupBy(this.matches(names), ({ column }) => column).values()) this.choose(rivals);
    const isChosen = (column: Column): boolean => ['mapped', 'named'].includes(this.bound.get(column)?.rank ?? '');
    for (const column of shape.needless?.((each) => this.has(each), isChosen) ?? []) this.bound.delete(column);
  }

  has(column: Column): boolean {
    return this.bound.has(column) || Boolean(this.mapping.defaults?.[column]);
  }

  /** A cell of a column, after the mapping's values. */
  translated(column: Column, cell: Cell): Cell {
    return this.values.get(column)?.get(looseText(cell)) ?? cell;
  }

  /** The entries of the shape's `required` that it does not meet. */
  get missing(): TableShape<Column>['required'] {
    const { shape } = this;
    const met = new Set([
      ...columnsOf(shape).flatMap((column) => (this.has(column) ? [column, shape.columns[column].standsFor] : [])),
      ...(shape.implied?.(this.titles, (column) => this.bound.get(column)?.heading.sample ?? []) ?? []),
    ]);
    return shape.required.filter((sets) => !sets.some((set) => set.every((column) => met.has(column))));
  }

  /** Why the block cannot be read, if it cannot. */
  get refusal(): Fault | undefined {
    const row = this.block.header.number;
    const { missing } = this;
    const tie = this.ties.find(
      ([{ column, rank }]) => rank === 'mapped' || rank === 'named' || missing.flat(2).includes(column as never),
    );
    if (tie) {
      const [first, second] = tie.map(({ heading }) => quote(heading.text));
      return fault('COLUMN_REPEATED', { row, first, second, column: tie[0].column });
    }
    if (missing.length > 0) {
      const ways = missing.map((sets) =>
        joined(
          'EITHER',
          sets.map((set) => joined('BOTH', set)),
        ),
      );
      const columns = joined('ALSO', ways);
      return this.bound.size > 0 ? fault('COLUMNS_MISSING', { row, columns }) : fault('NO_HEADER', { columns });
    }
    const wrong = [...this.bound.values()].find(({ column, heading }) =>
      this.shape.columns[column].kind?.wrongUnits?.test(plainOf(heading.text).replaceAll('_', ' ')),
    );
    return wrong && fault('WRONG_UNIT', { row, header: quote(wrong.heading.text), column: wrong.column });
  }

  /** Whether any of a heading's first cells is of a column's kind. The others then get their faults, and are not passed over. */
  private fits({ sample }: Heading, column: Column): boolean {
    const { fits = () => true } = this.shape.columns[column].kind ?? {};
    return sample.length === 0 || sample.some((cell) => fits(this.translated(column, cell)));
  }

  /** Whether most of them are typical of it, as they must be where the header leaves a doubt. */
  looksLike({ sample }: Heading, column: Column): boolean {
    const { fits = () => true, isTypical = fits } = this.shape.columns[column].kind ?? {};
    return 2 * sample.filter((cell) => isTypical(this.translated(column, cell))).length >= sample.length;
  }

  private matches(names: HeaderNames<Column>): Bound<Column>[] {
    const matches: Bound<Column>[] = [];
    for (const heading of this.headings) {
      const match = names.match(heading.text, heading.key);
      if (!match) continue;
      const before = matches.map((earlier) => earlier.column);
      const column = (match.rank === 'likely' && this.shape.columns[match.column].twin?.(before)) || match.column;
      const isBorneOut =
        match.rank === 'likely'
          ? this.looksLike(heading, column)
          : match.rank !== 'usual' || this.fits(heading, column);
      if (isBorneOut) matches.push({ ...match, column, heading });
    }
    return matches;
  }

  /** Of those that mean one column: any that the mapping names, and else the surest of those with cells that fit. */
  private choose(rivals: readonly Bound<Column>[]): void {
    const { column } = rivals[0];
    const preferences = [
      ({ rank }: Bound<Column>) => rank === 'mapped',
      ({ heading }: Bound<Column>) => heading.sample.length > 0,
      ({ heading }: Bound<Column>) => this.fits(heading, column),
      ...RANKS.map((wanted) => (rival: Bound<Column>) => rival.rank === wanted),
    ];
    const left = preferences.reduce(
      (some, isPreferred) => (some.some(isPreferred) ? some.filter(isPreferred) : some),
      [...rivals],
    );
    if (left.length === 1 || (this.shape.columns[column].isDetail && left[0].rank !== 'mapped'))
      this.bound.set(column, left[0]);
    else this.ties.push(left);
  }
}
