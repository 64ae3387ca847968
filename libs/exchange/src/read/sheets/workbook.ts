import { posix } from 'node:path';
import { fault, InputError } from '@samkjor/domain';
import { FILE_LIMITS } from '../limits.ts';
import type { Sheet } from './sheet.ts';
import { Styles } from './styles.ts';
import { type Book, Worksheet } from './worksheet.ts';
import { RichText, type XmlReader, xmlSink } from './xml.ts';
import { unzipInto, unzipWithinLimit } from './zip.ts';

const WORKBOOK = 'xl/workbook.xml';
const LINKS = 'xl/_rels/workbook.xml.rels';
const DAYS_TO_1904 = 1462;

type PartReader = (path: string | undefined, reader: XmlReader) => void;

/** The sheets of an xlsx file, in the order of their tabs. */
export function readWorkbook(bytes: Uint8Array): Sheet[] {
  const parts = unzipWithinLimit(bytes, (name) => name === LINKS || /^xl\/[^/]+\.xml$/.test(name));
  if (!parts.has(WORKBOOK)) throw new InputError(fault('FILE_OTHER_ZIP'));
  const read: PartReader = (path = '', reader) => parts.has(path) && xmlSink(reader)(parts.get(path)!, true);
  const links = linksOf(read);
  const pathOf = (kind: string): string => links.find((link) => link.kind === kind)?.path ?? `xl/${kind}.xml`;
  const { tabs, daysLate } = tabsOf(read);
  const styles = new Styles();
  read(pathOf('styles'), styles);
  const book: Book = { strings: stringsOf(read, pathOf('sharedStrings')), styles: styles.all, daysLate, cells: 0 };

  const linkOf = new Map(links.map((link) => [link.id, link]));
  const sheets = tabs.map((tab) => ({ ...tab, ...linkOf.get(tab.id) })).filter(({ kind }) => kind !== 'chartsheet');
  const shown = new Set(sheets.filter(({ isHidden }) => !isHidden).map(({ path }) => path));
  const worksheets = new Map<string | undefined, Worksheet>();
  unzipInto(bytes, FILE_LIMITS.unpackedSheetBytes, (path) =>
    shown.has(path) ? xmlSink(worksheets.set(path, new Worksheet(book)).get(path)!) : undefined,
  );
  if (worksheets.size < sheets.filter(({ isHidden }) => !isHidden).length)
    throw new InputError(fault('WORKBOOK_DAMAGED'));
  return sheets.map(({ name, isHidden, path }) => ({
    name,
    isHidden,
    lines: isHidden ? [] : worksheets.get(path)!.lines,
  }));
}

function linksOf(read: PartReader): { id?: string; kind: string; path: string }[] {
  const links: ReturnType<typeof linksOf> = [];
  read(LINKS, {
    open(name, { Id: id, Type = '', Target = '' }) {
      if (name === 'Relationship')
        links.push({ id, kind: posix.basename(Type), path: posix.resolve('/xl', Target).slice(1) });
    },
  });
  return links;
}

function tabsOf(read: PartReader): { tabs: { name: string; id?: string; isHidden: boolean }[]; daysLate: number } {
  const found: ReturnType<typeof tabsOf> = { tabs: [], daysLate: 0 };
  read(WORKBOOK, {
    open(name, attributes) {
      if (name === 'workbookPr' && /^(1|true)$/.test(attributes.date1904 ?? '')) found.daysLate = DAYS_TO_1904;
      if (name !== 'sheet') return;
      const id = Object.entries(attributes).find(([key]) => key.endsWith(':id'))?.[1];
      found.tabs.push({ name: attributes.name ?? '', id, isHidden: /hidden/i.test(attributes.state ?? '') });
    },
  });
  return found;
}

function stringsOf(read: PartReader, path: string): string[] {
  const [strings, text] = [[] as string[], new RichText()];
  read(path, {
    open: (name) => text.open(name),
    close: (name, content) => (name === 'si' ? strings.push(text.take()) : text.close(name, content)),
  });
  return strings;
}
