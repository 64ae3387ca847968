import { parseLocalTime, SECONDS_PER_DAY } from '@samkjor/domain';
import { DAY_ZERO } from '../read/cells/cell.ts';
import type { CsvValue } from './csv.ts';

export const MAIN_NAMESPACE = 'http://schemas.openxmlformats.org/spreadsheetml/2006/main';

export interface SheetColumn {
  readonly header: string;
  /** In a column of dates or times, such a text becomes a cell that can be reckoned with. One of text keeps what is typed in it. */
  readonly format?: 'date' | 'time' | 'text' | 'wrapped';
  /** In characters. */
  readonly width?: number;
  /** Shown when one of its cells is chosen. */
  readonly prompt?: string;
  /** What its cells offer: some values, or a range of cells. Unless it is strict, anything else may be typed too. */
  readonly list?: { readonly of: readonly string[] | string; readonly isStrict: boolean };
}

/** In the order of `cellXfs` below. */
const STYLE = { plain: 0, header: 1, date: 2, time: 3, text: 4, wrapped: 5 };
const ROWS_WITH_LISTS = 10_000;

export const STYLES_XML = `<styleSheet xmlns="${MAIN_NAMESPACE}">
<numFmts count="1"><numFmt numFmtId="164" formatCode="hh:mm"/></numFmts>
<fonts count="2"><font><sz val="11"/><name val="Calibri"/></font><font><b/><sz val="11"/><name val="Calibri"/></font></fonts>
<fills count="3"><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill>
<fill><patternFill patternType="solid"><fgColor rgb="FFDDEAF6"/></patternFill></fill></fills>
<borders count="1"><border><left/><right/><top/><bottom/><diagonal/></border></borders>
<cellStyleXfs count="1"><xf numFmtId="0" fontId="0" fillId="0" borderId="0"/></cellStyleXfs>
<cellXfs count="6"><xf numFmtId="0" fontId="0" fillId="0" borderId="0" xfId="0"/>
<xf numFmtId="0" fontId="1" fillId="2" borderId="0" xfId="0" applyFont="1" applyFill="1"/>
${[14, 164, 49].map((id) => `<xf numFmtId="${id}" fontId="0" fillId="0" borderId="0" xfId="0" applyNumberFormat="1"/>`).join('')}
<xf numFmtId="0" fontId="0" fillId="0" borderId="0" xfId="0" applyAlignment="1"><alignment vertical="top" wrapText="1"/></xf></cellXfs>
<cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles>
</styleSheet>`;

/** What XML cannot hold is written as _x0001_, so a text that looks like that has its first character written so too. */
export function escaped(text: string): string {
  return text
    .replace(
      /_(?=x[\dA-Fa-f]{4}_)|[^\t\n\u0020-\uD7FF\uE000-\uFFFD\u{10000}-\u{10FFFF}]/gu,
      (sign) => `_x${sign.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}_`,
    )
    .replace(/[&<>"]/g, (sign) => `&#${sign.charCodeAt(0)};`);
}

/** Down to the header, which stays in view. */
export function sheetStart(columns: readonly SheetColumn[]): string {
  const widths = columns.map(
    ({ header, format, width = Math.max(12, header.length + 3) }, i) =>
      `<col min="${i + 1}" max="${i + 1}" width="${width}" customWidth="1" style="${STYLE[format ?? 'plain']}"/>`,
  );
  const headers = columns.map(({ header }, i) => textXml(`${letterOf(i)}1`, header, STYLE.header));
  const view =
    '<sheetView workbookViewId="0"><pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/></sheetView>';
  return `<worksheet xmlns="${MAIN_NAMESPACE}"><sheetViews>${view}</sheetViews><cols>${widths.join('')}</cols><sheetData><row r="1">${headers.join('')}</row>`;
}

/** A text is never a formula, whatever it begins with. */
export function rowXml(number: number, values: readonly CsvValue[], columns: readonly SheetColumn[]): string {
  const cells = values.map((value, i) => {
    if (value == null || value === '') return '';
    const at = `${letterOf(i)}${number}`;
    const format = columns[i].format ?? 'plain';
    const figure = typeof value === 'number' ? value : daysOf(String(value), format);
    return Number.isFinite(figure)
      ? `<c r="${at}" s="${STYLE[format]}"><v>${figure}</v></c>`
      : textXml(at, String(value), STYLE[format]);
  });
  return `<row r="${number}">${cells.join('')}</row>`;
}

export function sheetEnd(columns: readonly SheetColumn[]): string {
  const rules = columns.flatMap(({ prompt, list }, i) => {
    if (!prompt && !list) return [];
    const attributes = [
      list && `type="list" showErrorMessage="${Number(list.isStrict)}"`,
      prompt && `showInputMessage="1" prompt="${escaped(prompt)}"`,
      `allowBlank="1" sqref="${letterOf(i)}2:${letterOf(i)}${ROWS_WITH_LISTS}"`,
    ];
    const formula = list
      ? `<formula1>${escaped(typeof list.of === 'string' ? list.of : `"${list.of.join()}"`)}</formula1>`
      : '';
    return `<dataValidation ${attributes.filter(Boolean).join(' ')}>${formula}</dataValidation>`;
  });
  const validations =
    rules.length > 0 ? `<dataValidations count="${rules.length}">${rules.join('')}</dataValidations>` : '';
  return `</sheetData>${validations}</worksheet>`;
}

function daysOf(text: string, format: string): number {
  if (format === 'date') return (Date.parse(text) - Date.parse(DAY_ZERO)) / 1000 / SECONDS_PER_DAY;
  return format === 'time' ? (parseLocalTime(text) ?? NaN) / SECONDS_PER_DAY : NaN;
}

function textXml(at: string, text: string, style: number): string {
  return `<c r="${at}" s="${style}" t="inlineStr"><is><t xml:space="preserve">${escaped(text)}</t></is></c>`;
}

function letterOf(column: number): string {
  return (column >= 26 ? letterOf(Math.floor(column / 26) - 1) : '') + String.fromCharCode(65 + (column % 26));
}
