import { fault, type Fault, firstOf, groupBy, joined, quote } from '@samkjor/domain';
import { plainOf } from '../cells/cell.ts';
import { FILE_LIMITS } from '../limits.ts';
import type { Binding, Bound } from './binding.ts';
import type { Layout } from './layout.ts';
import { looseText } from './mapping.ts';

/** Remarks that are true of any column. */
const HARMLESS = /^\W*(valgfri(tt)?|valfri(tt)?|frivillig|obligatorisk|pakrevd|optional|required)?\W*$/;
const BLOCKS_NAMED = 50;

/** Names what a layout leaves out, and the headers that it reads by their likely meaning. */
export function omissionsOf<Column extends string>(layout: Layout<Column>): Fault[] {
  return [...sheetNotes(layout), ...blockNotes(layout), ...columnNotes(layout)];
}

function sheetNotes<Column extends string>({ sheets, all, readable, setAside }: Layout<Column>): Fault[] {
  const read = new Set(readable.map(({ block }) => block.sheet));
  const unread = groupBy(
    all.filter(({ block }) => !read.has(block.sheet)),
    ({ block }) => block.sheet,
  );
  const leftOut = [
    ...[...setAside].map(([{ name }, why]) => fault('SHEET_SET_ASIDE', { sheet: quote(name), why })),
    ...[...unread].map(([{ name }, [{ refusal }]]) => fault('SHEET_UNREAD', { sheet: quote(name), cause: refusal! })),
  ];
  const names = sheets.filter((sheet) => read.has(sheet)).map(({ name }) => quote(name));
  const isPlain = names.length === 1 && leftOut.length === 0;
  return isPlain ? [] : [fault('SHEETS_READ', { count: names.length, sheets: names.join(', ') }), ...leftOut];
}

function blockNotes<Column extends string>({ all, readable }: Layout<Column>): Fault[] {
  const read = new Set(readable.map(({ block }) => block.sheet));
  const unread = all.filter(({ block, refusal }) => read.has(block.sheet) && refusal);
  const notes = unread.slice(0, BLOCKS_NAMED).map(({ block: { sheet, header, above, lines }, refusal }) => {
    const [first, last] = [above[0] ?? header, lines.at(-1) ?? header].map(({ number }) => number);
    const rows = `${first}–${last}${read.size > 1 ? ` (${sheet.name})` : ''}`;
    return fault('BLOCK_UNREAD', { rows, cause: refusal! });
  });
  return unread.length > BLOCKS_NAMED
    ? [...notes, fault('MORE_LIKE_IT', { count: unread.length - BLOCKS_NAMED })]
    : notes;
}

function columnNotes<Column extends string>({ readable, shape, mapping }: Layout<Column>): Fault[] {
  const distinct = (texts: readonly string[]): string[] => [...new Set(texts)];
  const listed = (texts: readonly string[]): Fault | string =>
    texts.length > FILE_LIMITS.columns ? firstOf(texts, FILE_LIMITS.columns) : texts.join(', ');
  const bound = readable.flatMap((binding) => [...binding.bound.values()]);
  const isUnheeded = ({ column, remark }: Bound<Column>): boolean =>
    remark !== undefined &&
    ![HARMLESS, shape.columns[column].kind?.remarks].some((known) => known?.test(plainOf(remark)));
  const present = new Set(readable.flatMap(({ headings }) => headings.map(({ key }) => looseText(key))));

  const ignored = distinct(readable.flatMap(ignoredIn));
  const remarks = distinct(bound.filter(isUnheeded).map(({ heading }) => heading.text));
  const likely = new Map(
    bound.filter(({ rank }) => rank === 'likely').map(({ heading, column }) => [heading.key, column]),
  );
  const absent = Object.entries(mapping.columns ?? {}).flatMap(([key, column]) =>
    column && !present.has(looseText(key)) ? key : [],
  );
  const defaults = Object.entries(mapping.defaults ?? {}).flatMap(([column, value]) =>
    value ? fault('TAKEN_AS', { header: quote(value), column }) : [],
  );
  const readings = [...likely].map(([header, column]) => fault('TAKEN_AS', { header: quote(header), column }));
  return [
    ignored.length > 0 && fault('COLUMNS_IGNORED', { columns: listed(ignored) }),
    remarks.length > 0 && fault('REMARKS_IGNORED', { headers: listed(remarks) }),
    readings.length > 0 && fault('COLUMNS_ASSUMED', { readings: joined('ALSO', readings) }),
    defaults.length > 0 && fault('DEFAULTS_USED', { defaults: joined('ALSO', defaults) }),
    absent.length > 0 && fault('MAPPED_BUT_ABSENT', { headers: listed(absent) }),
  ].filter((note) => note !== false);
}

function ignoredIn<Column extends string>({ headings, bound }: Binding<Column>): string[] {
  const read = new Set([...bound.values()].map(({ heading }) => heading));
  return headings.filter((heading) => !read.has(heading)).map(({ key }) => key);
}
