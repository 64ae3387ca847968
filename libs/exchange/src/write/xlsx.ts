import { Zip, ZipDeflate } from 'fflate';
import type { CsvValue } from './csv.ts';
import {
  escaped,
  MAIN_NAMESPACE,
  rowXml,
  type SheetColumn,
  sheetEnd,
  sheetStart,
  STYLES_XML,
} from './worksheet-xml.ts';

export type { SheetColumn };

type Batch = readonly (readonly CsvValue[])[];

export interface SheetToWrite {
  readonly name: string;
  readonly columns: readonly SheetColumn[];
  readonly batches: AsyncIterable<Batch> | Iterable<Batch>;
}

/** A spreadsheet opens no more. */
const MAX_SHEET_ROWS = 1_048_576;
const SCHEMAS = 'http://schemas.openxmlformats.org';
const RELATIONS = `${SCHEMAS}/officeDocument/2006/relationships`;
const DECLARATION = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';

/** The columns of a table that is also written as CSV. Its dates and times are known by their headers. */
export function columnsNamed(headers: readonly string[]): SheetColumn[] {
  return headers.map((header) => ({
    header,
    format: /(^|_)date$/.test(header)
      ? 'date'
      : /_time$|^(leave_home|departure|arrival)$/.test(header)
        ? 'time'
        : undefined,
    width: /name|place|reason|stops|_id$/.test(header) ? 26 : undefined,
  }));
}

/** The bytes of a workbook, piece by piece. Rows that one sheet has no room for go on in another. */
export async function* xlsxFile(sheets: readonly SheetToWrite[], maxRows = MAX_SHEET_ROWS): AsyncGenerator<Uint8Array> {
  const archive = new Archive();
  const names: string[] = [];
  for (const { name, columns, batches } of sheets) {
    let [number, parts] = [1, 0];
    const begin = (): void => {
      names.push(++parts === 1 ? name : `${name} ${parts}`);
      archive.begin(`xl/worksheets/sheet${names.length}.xml`, sheetStart(columns));
      number = 1;
    };
    begin();
    for await (const batch of batches) {
      for (const values of batch) {
        if (number === maxRows) {
          archive.end(sheetEnd(columns));
          begin();
        }
        archive.add(rowXml(++number, values, columns));
      }
      yield archive.take();
    }
    archive.end(sheetEnd(columns));
  }
  for (const [path, xml] of Object.entries(outerParts(names))) {
    archive.begin(path, xml);
    archive.end('');
  }
  yield archive.close();
}

function outerParts(names: readonly string[]): Record<string, string> {
  const each = (xml: (number: number, name: string) => string): string =>
    names.map((name, i) => xml(i + 1, escaped(name))).join('');
  const link = (id: string, kind: string, target: string): string =>
    `<Relationship Id="${id}" Type="${RELATIONS}/${kind}" Target="${target}"/>`;
  const links = (xml: string): string =>
    `<Relationships xmlns="${SCHEMAS}/package/2006/relationships">${xml}</Relationships>`;
  const type = (path: string, kind: string): string =>
    `<Override PartName="/xl/${path}.xml" ContentType="application/vnd.openxmlformats-officedocument.spreadsheetml.${kind}+xml"/>`;
  const types = [
    '<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>',
    '<Default Extension="xml" ContentType="application/xml"/>',
    type('workbook', 'sheet.main'),
    type('styles', 'styles'),
    each((number) => type(`worksheets/sheet${number}`, 'worksheet')),
  ];
  const tabs = each((number, name) => `<sheet name="${name}" sheetId="${number}" r:id="rId${number}"/>`);
  return {
    '[Content_Types].xml': `<Types xmlns="${SCHEMAS}/package/2006/content-types">${types.join('')}</Types>`,
    '_rels/.rels': links(link('rId1', 'officeDocument', 'xl/workbook.xml')),
    'xl/workbook.xml': `<workbook xmlns="${MAIN_NAMESPACE}" xmlns:r="${RELATIONS}"><bookViews><workbookView/></bookViews><sheets>${tabs}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': links(
      each((number) => link(`rId${number}`, 'worksheet', `worksheets/sheet${number}.xml`)) +
        link(`rId${names.length + 1}`, 'styles', 'styles.xml'),
    ),
    'xl/styles.xml': STYLES_XML,
  };
}

/** A zip file of XML parts, which are written one after the other. */
class Archive {
  private readonly pieces: Uint8Array[] = [];
  private readonly zip = new Zip((error, piece) => {
    if (error) throw error;
    this.pieces.push(piece);
  });
  private part?: ZipDeflate;
  private xml = '';

  begin(path: string, xml: string): void {
    this.zip.add((this.part = new ZipDeflate(path, { level: 3 })));
    this.xml = DECLARATION + xml;
  }

  add(xml: string): void {
    this.xml += xml;
  }

  end(xml: string): void {
    this.part!.push(Buffer.from(this.xml + xml), true);
  }

  /** What is ready of the file, in the middle of a part. */
  take(): Uint8Array {
    this.part!.push(Buffer.from(this.xml));
    this.xml = '';
    return Buffer.concat(this.pieces.splice(0));
  }

  close(): Uint8Array {
    this.zip.end();
    return Buffer.concat(this.pieces.splice(0));
  }
}
