import { fault, type Fault, InputError, quote } from '@samkjor/domain';
import { phrases, wordOf } from '../cells/cell.ts';
import { FILE_LIMITS } from '../limits.ts';
import { readSheets } from '../sheets/read-sheets.ts';
import { best, type Sheet } from '../sheets/sheet.ts';
import { Binding } from './binding.ts';
import { blocksOf } from './blocks.ts';
import { HeaderNames, isFigure } from './header-names.ts';
import { looseText, type Mapping } from './mapping.ts';
import type { TableShape } from './shape.ts';

const EXAMPLE = phrases('(eksemp(el|ler)|døme|examples?|samples?|beispiel)( ark| sheet| data)? [0-9]?');
const MAX_BLOCKS = 20_000;

/** Whether a mapping might lift a file's refusal. */
export function isAboutLayout({ code }: Fault): boolean {
  return ['NO_HEADER', 'COLUMNS_MISSING', 'COLUMN_REPEATED', 'WRONG_UNIT', 'IN_SHEET'].includes(code);
}

/** Opens a file as a table of that shape. */
export function layoutOf<Column extends string>(
  bytes: Uint8Array,
  shape: TableShape<Column>,
  mapping?: Mapping,
): Layout<Column> {
  return new Layout(openSheets(bytes, shape, mapping), shape, mapping);
}

/** A file's sheets, without any thought yet for what they hold. */
export function openSheets<Column extends string>(
  bytes: Uint8Array,
  shape: TableShape<Column>,
  mapping: Mapping = {},
): Sheet[] {
  const names = new HeaderNames(shape, mapping);
  return readSheets(bytes, shape.maxBytes ?? FILE_LIMITS.bytes, (line) => names.score(line));
}

/** Unlike a guide or a short list, it could be read, if only through a mapping. */
function isTable<Column extends string>({ missing, headings, block }: Binding<Column>): boolean {
  return missing.length <= 1 || (headings.length > 3 && block.lines.some(({ cells }) => cells.some(isFigure)));
}

/** Where a file has its tables, and which of them can be read. */
export class Layout<Column extends string> {
  /** The blocks of the sheets that are not set aside. */
  readonly all: Binding<Column>[];
  readonly readable: Binding<Column>[];
  readonly setAside = new Map<Sheet, 'hidden' | 'example' | 'skipped'>();

  constructor(
    readonly sheets: readonly Sheet[],
    readonly shape: TableShape<Column>,
    readonly mapping: Mapping = {},
  ) {
    const names = new HeaderNames(shape, mapping);
    const skipped = new Set(mapping.skipSheets?.map(looseText));
    for (const sheet of sheets)
      if (sheet.isHidden || skipped.has(looseText(sheet.name ?? '')))
        this.setAside.set(sheet, sheet.isHidden ? 'hidden' : 'skipped');
    const blocks = sheets.flatMap((sheet) =>
      this.setAside.has(sheet) ? [] : blocksOf(sheet, names, mapping.headerRow),
    );
    if (blocks.length > MAX_BLOCKS)
      throw new InputError(fault('TOO_MANY', { count: blocks.length, what: 'headers', limit: MAX_BLOCKS }));
    const bindings = blocks.map((block) => new Binding(block, shape, names, mapping));
    const isExample = ({ name = '' }: Sheet): boolean => EXAMPLE.test(wordOf(name));
    // An example is read only where no other sheet has a table.
    if (bindings.some((binding) => !isExample(binding.block.sheet) && isTable(binding)))
      for (const sheet of sheets.filter(isExample)) this.setAside.set(sheet, this.setAside.get(sheet) ?? 'example');
    this.all = bindings.filter(({ block }) => !this.setAside.has(block.sheet));
    this.readable = this.all.filter((binding) => !binding.refusal);
  }

  /** The block that comes nearest to being read. */
  get likeliest(): Binding<Column> | undefined {
    return best(
      this.all,
      ({ bound, headings, block }) => 1000 * bound.size + headings.length + Math.sign(block.lines.length),
    );
  }

  /** Why nothing can be read, if that is so. */
  get refusal(): Fault | undefined {
    if (this.readable.length > 0) return undefined;
    const { likeliest } = this;
    if (!likeliest) return fault('FILE_EMPTY');
    const { refusal, block } = likeliest;
    return this.sheets.length > 1 ? fault('IN_SHEET', { sheet: quote(block.sheet.name), fault: refusal! }) : refusal;
  }
}
