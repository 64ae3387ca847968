import { type Cell, isBlank, textOf } from '../cells/cell.ts';
import { FILE_LIMITS } from '../limits.ts';
import type { Block } from './blocks.ts';
import { looseText } from './mapping.ts';

const SAMPLE_CELLS = 20;

/** One column of a block, as the file has it. */
export class Heading {
  private readonly traits = new Map<unknown, unknown>();
  private sampled?: Cell[];

  constructor(
    readonly text: string,
    /** What a mapping calls it: its text, with "#2" after the second of a kind, or "#5" for a fifth column without one. */
    readonly key: string,
    readonly at: number,
    private readonly block: Block,
  ) {}

  /** Those with anything in them. */
  get cells(): Cell[] {
    return this.block.lines.map(({ cells }) => cells[this.at] ?? '').filter((cell) => !isBlank(cell));
  }

  get sample(): readonly Cell[] {
    if (this.sampled) return this.sampled;
    this.sampled = [];
    for (const { cells } of this.block.lines)
      if (!isBlank(cells[this.at] ?? '') && this.sampled.push(cells[this.at]) === SAMPLE_CELLS) break;
    return this.sampled;
  }

  /** Something that holds for the whole column, found once. */
  trait<T>(find: (heading: Heading) => T): T {
    if (!this.traits.has(find)) this.traits.set(find, find(this));
    return this.traits.get(find) as T;
  }
}

export function headingsOf(block: Block): Heading[] {
  const counts = new Map<string, number>();
  const headings = block.header.cells.map((cell, at) => {
    const text = textOf(cell).replace(/\s+/g, ' ');
    const count = counts.set(looseText(text), (counts.get(looseText(text)) ?? 0) + 1).get(looseText(text))!;
    return new Heading(text, text === '' ? `#${at + 1}` : count > 1 ? `${text} #${count}` : text, at, block);
  });
  return headings.filter(
    (heading) => heading.text !== '' || (heading.at < FILE_LIMITS.columns && heading.sample.length > 0),
  );
}
