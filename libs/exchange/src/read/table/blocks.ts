import { type Cell, isBlank, isEmpty, textOf } from '../cells/cell.ts';
import { HEADER_SEARCH_LINES } from '../limits.ts';
import { best, type Line, type Sheet } from '../sheets/sheet.ts';
import { type HeaderNames, isFigure, isOfOthers } from './header-names.ts';

/** A header and the lines under it, down to the next. */
export interface Block {
  readonly sheet: Sheet;
  readonly header: Line;
  readonly lines: readonly Line[];
  /** Titles and the like, between the header and the block before. */
  readonly above: readonly Line[];
}

/** A line further down needs this many known headers to begin a block of its own. */
const LEAST_NAMES = 3;

const UNIT =
  /^([([].{1,40}[)\]]|min(utter|utes)?|timer|hours|se[ck]|km|m|stk|grader|deg(rees)?|°|(tt|hh):mm|[dmyå]{2,4}([-./][dmyå]{2,4}){2})$/i;

type Names = Pick<HeaderNames<string>, 'match' | 'score'>;

interface Header {
  readonly line: Line;
  /** The first and the last of the sheet's lines that it takes up. */
  readonly from: number;
  readonly to: number;
}

/** The line's only cell with anything in it. */
export function loneCell({ cells }: Line): Cell | undefined {
  const first = cells.findIndex((cell) => !isEmpty(cell));
  return cells.some((cell, at) => at > first && !isEmpty(cell)) ? undefined : cells[first];
}

/** A sheet with any lines has at least one block, though its header may name no column. */
export function blocksOf(sheet: Sheet, names: Names, headerRow?: number): Block[] {
  const { lines } = sheet;
  if (lines.length === 0) return [];
  const headers = headersOf(lines, names, headerRow);
  const starts = headers.map(({ from }, i) => {
    let start = i === 0 ? 0 : from;
    while (i > 0 && start > headers[i - 1].to + 1 && loneCell(lines[start - 1]) !== undefined) start--;
    return start;
  });
  return headers.map(({ line, from, to }, i) => ({
    sheet,
    header: line,
    above: lines.slice(starts[i], from),
    lines: lines.slice(to + 1, starts[i + 1]),
  }));
}

function headersOf(lines: readonly Line[], names: Names, headerRow?: number): Header[] {
  if (headerRow === 0) return [{ line: { number: 0, cells: lines[0].cells.map(() => '') }, from: 0, to: -1 }];
  const given = lines.findIndex(({ number }) => number === headerRow);
  const main = given >= 0 ? given : mainHeader(lines, names);
  const isMainAgain = ({ cells }: Line): boolean => cells.every((cell, at) => cell === lines[main].cells[at]);
  const isHeader = (line: Line, at: number): boolean =>
    at === main ||
    (at > given && ((!line.cells.some(isFigure) && names.score(line) >= LEAST_NAMES) || isMainAgain(line)));
  const headers: Header[] = [];
  lines.forEach((line, at) => {
    const taken = headers.at(-1)?.to ?? -1;
    if (at > taken && isHeader(line, at)) headers.push(withUnits(lines, withNeighbour(lines, at, taken, names)));
  });
  return headers;
}

/** The line near the top that names most columns or, where hardly any does, the first that is about as wide as the widest. */
function mainHeader(lines: readonly Line[], names: Names): number {
  const top = lines.slice(0, HEADER_SEARCH_LINES);
  const named = best(top, (line) => names.score(line))!;
  if (names.score(named) >= 2) return top.indexOf(named);
  const widths = top.map(({ cells }) => cells.filter((cell) => !isEmpty(cell)).length);
  return widths.findIndex((width) => width >= 0.7 * Math.max(...widths));
}

/** A header may take two lines, as where "Fra" stands over "Breddegrad" and "Lengdegrad". */
function withNeighbour(lines: readonly Line[], at: number, taken: number, names: Names): Header {
  const pairs = [at - 1, at]
    .filter((from) => from > taken && lines[from + 1]?.number === lines[from].number + 1)
    .filter((from) => ![from, from + 1].some((each) => lines[each].cells.some(isFigure)))
    .map((from) => ({ line: joined(lines[from], lines[from + 1], names), from, to: from + 1 }))
    .filter(({ line, from }) => {
      const [both, upper, lower] = [line, lines[from], lines[from + 1]].map((each) => names.score(each));
      const hasOthers = loneCell(lines[from]) === undefined && lines[from].cells.some(isOfOthers);
      return both > upper && (both > lower || (hasOthers && from < at));
    });
  return best(pairs, ({ line }) => names.score(line)) ?? { line: lines[at], from: at, to: at };
}

/** A line of units under the header reads as if each stood in brackets behind its own. */
function withUnits(lines: readonly Line[], header: Header): Header {
  const units = lines[header.to + 1]?.cells.map((cell) => (isBlank(cell) ? '' : textOf(cell)));
  if (!units?.some(Boolean) || !units.every((unit) => unit === '' || UNIT.test(unit))) return header;
  const cells = header.line.cells.map((cell, at) =>
    units[at] ? `${textOf(cell)} (${units[at].replace(/^[([]|[)\]]$/g, '')})` : cell,
  );
  return { ...header, line: { ...header.line, cells }, to: header.to + 1 };
}

function joined(upper: Line, lower: Line, names: Names): Line {
  let group = '';
  const cells = Array.from({ length: Math.max(upper.cells.length, lower.cells.length) }, (_, at) => {
    const [over, own] = [upper, lower].map((line) => textOf(line.cells[at] ?? ''));
    group = over || group;
    if (own === '') return over;
    if (isOfOthers(group)) return `${own} (${group})`;
    return names.match(`${group} ${own}`) && !/^[([]/.test(own) ? `${group} ${own}` : own;
  });
  return { number: lower.number, cells };
}
