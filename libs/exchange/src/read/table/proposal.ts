import { textOf, wordOf } from '../cells/cell.ts';
import type { Binding } from './binding.ts';
import type { Heading } from './heading.ts';
import { Layout } from './layout.ts';
import { byLooseText, looseText, type Mapping } from './mapping.ts';
import { columnsOf } from './shape.ts';

const VALUES_OFFERED = 20;

/** The blocks that a mapping is made for: those that can be read or nearly so, or else the likeliest. */
export function blocksToMap<Column extends string>({ all, readable, likeliest }: Layout<Column>): Binding<Column>[] {
  if (readable.length === 0) return likeliest ? [likeliest] : [];
  return [
    ...readable,
    ...all.filter(({ refusal, bound, block }) => refusal && bound.size > 2 && block.lines.length > 0),
  ];
}

/**
 * A mapping to start from, with every header and the values that need one. For a file that cannot be read as it is, it
 * guesses by parts of words and by what the cells look like, and has an empty default for what is still missing.
 */
export function proposalFor<Column extends string>(layout: Layout<Column>): Mapping {
  const { sheets, shape } = layout;
  const filled = Object.entries(layout.mapping.defaults ?? {}).filter(([, value]) => value);
  const mapping = { ...layout.mapping, defaults: Object.fromEntries(filled) };
  const mapped = byLooseText(mapping.columns);
  const entries = blocksToMap(layout).flatMap((binding) => {
    const columnOf = new Map([...binding.bound.values()].map(({ heading, column }) => [heading, column]));
    for (const heading of binding.headings) {
      const given = mapped.get(looseText(heading.key));
      if (given) columnOf.set(heading, given as Column);
    }
    if (layout.refusal) guess(binding, columnOf);
    return binding.headings.map((heading) => [heading.key, columnOf.get(heading) ?? null] as const);
  });
  const columns = Object.fromEntries([...entries, ...entries.filter(([, column]) => column !== null)]);
  const after = new Layout(sheets, shape, { ...mapping, columns });
  const blocks = blocksToMap(after);
  const values = { ...mapping.values, ...Object.fromEntries(blocks.flatMap(valuesToMap)) };
  const blanks = (after.refusal ? blocks : []).flatMap(({ missing }) => missing.map((sets) => [sets.at(-1)![0], '']));
  const defaults = { ...Object.fromEntries(blanks), ...mapping.defaults } as Record<string, string>;
  const unlessEmpty = <T extends object>(part: T): T | undefined => (Object.keys(part).length > 0 ? part : undefined);
  return { ...mapping, columns, values: unlessEmpty(values), defaults: unlessEmpty(defaults) };
}

/** First by hints in the header. A required column then goes to the one heading left whose cells fit it, if they tell. */
function guess<Column extends string>(binding: Binding<Column>, columnOf: Map<Heading, Column>): void {
  const { shape, headings, mapping } = binding;
  const isFree = (column: Column): boolean => ![...columnOf.values()].includes(column);
  const open = (): Heading[] =>
    headings.filter((heading) => !columnOf.has(heading) && mapping.columns?.[heading.key] !== null);
  for (const heading of open()) {
    const isMeant = (column: Column): boolean => {
      const { hint, kind } = shape.columns[column];
      return (
        Boolean(hint?.test(wordOf(heading.text))) && (kind?.choices !== undefined || binding.looksLike(heading, column))
      );
    };
    const column = columnsOf(shape).find((each) => isFree(each) && isMeant(each));
    if (column) columnOf.set(heading, column);
  }
  for (const [[column]] of binding.missing.filter((sets) => sets.length === 1 && sets[0].every(isFree))) {
    const fitting = open().filter((heading) => heading.sample.length > 0 && binding.looksLike(heading, column));
    if (shape.columns[column].kind?.fits && fitting.length === 1) columnOf.set(fitting[0], column);
  }
}

/** By column with few values: those of its cells that are none of them, each with a guess or null. */
function valuesToMap<Column extends string>({
  bound,
  shape,
  mapping,
}: Binding<Column>): [string, Record<string, string | null>][] {
  return [...bound.values()].flatMap(({ column, heading }) => {
    const { choices, fits } = shape.columns[column].kind ?? {};
    if (!choices || !fits) return [];
    const unknown = [...new Set(heading.cells.map(textOf))]
      .slice(0, 1000)
      .filter((text) => text.length <= 200 && !fits(text));
    const guessFor = (text: string): string | null =>
      Object.keys(choices).find((choice) => choices[choice].test(wordOf(text))) ?? null;
    const guesses = Object.fromEntries(unknown.slice(0, VALUES_OFFERED).map((text) => [text, guessFor(text)]));
    return unknown.length > 0 ? [[column, { ...guesses, ...mapping.values?.[column] }]] : [];
  });
}
