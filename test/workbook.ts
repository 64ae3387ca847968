import { strToU8, zipSync } from 'fflate';

const NAMESPACE = 'http://schemas.openxmlformats.org';
const STYLES = { date: 1, time: 2, both: 3, duration: 4 };

/** An xlsx file of one sheet. A cell is text, a number, `{ xml }`, or days under one of the keys of `STYLES`, as `{ time: 0.5 }`. */
export function workbook(rows, extraParts = {}) {
  return workbookOf([{ name: 'Turer', rows }], extraParts);
}

/** A sheet may also have a `state`, `hiddenRows` and `merged` ranges. */
export function workbookOf(sheets, extraParts = {}, properties = '') {
  const main = `xmlns="${NAMESPACE}/spreadsheetml/2006/main"`;
  const link = (id, type, target) =>
    `<Relationship Id="${id}" Type="${NAMESPACE}/officeDocument/2006/relationships/${type}" Target="${target}"/>`;
  const tabs = sheets.map(
    ({ name, state = 'visible' }, i) => `<sheet name="${name}" sheetId="${i + 1}" state="${state}" r:id="r${i}"/>`,
  );
  const links = sheets.map((_, i) => link(`r${i}`, 'worksheet', `worksheets/sheet${i + 1}.xml`));
  const parts = {
    'xl/workbook.xml': `<workbook ${main} xmlns:r="${NAMESPACE}/officeDocument/2006/relationships">${properties}<sheets>${tabs.join('')}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships xmlns="${NAMESPACE}/package/2006/relationships">${links.join('')}${link('s', 'styles', 'styles.xml')}</Relationships>`,
    'xl/styles.xml': `<styleSheet ${main}><numFmts><numFmt numFmtId="164" formatCode="[h]:mm"/></numFmts><cellXfs>${[0, 14, 20, 22, 164].map((id) => `<xf numFmtId="${id}"/>`).join('')}</cellXfs></styleSheet>`,
    ...Object.fromEntries(
      sheets.map((sheet, i) => [
        `xl/worksheets/sheet${i + 1}.xml`,
        `<worksheet ${main}>${sheetXml(sheet)}</worksheet>`,
      ]),
    ),
    ...extraParts,
  };
  return zipSync(
    Object.fromEntries(
      Object.entries(parts).map(([name, part]) => [name, typeof part === 'string' ? strToU8(part) : part]),
    ),
    { level: 1 },
  );
}

function sheetXml({ rows, hiddenRows = [], merged = [] }) {
  const lines = rows.map((cells, i) => {
    const xml = cells.map((value, column) => cellXml(value, `r="${String.fromCharCode(65 + column)}${i + 1}"`));
    return `<row r="${i + 1}"${hiddenRows.includes(i + 1) ? ' hidden="1"' : ''}>${xml.join('')}</row>`;
  });
  return `<sheetData>${lines.join('')}</sheetData><mergeCells>${merged.map((range) => `<mergeCell ref="${range}"/>`).join('')}</mergeCells>`;
}

function cellXml(value, at) {
  if (value === '') return '';
  if (typeof value === 'number') return `<c ${at}><v>${value}</v></c>`;
  if (typeof value === 'string')
    return `<c ${at} t="inlineStr"><is><t>${value.replaceAll('&', '&amp;').replaceAll('<', '&lt;')}</t></is></c>`;
  const [[style, content]] = Object.entries(value);
  return style === 'xml' ? `<c ${at} ${content}</c>` : `<c ${at} s="${STYLES[style]}"><v>${content}</v></c>`;
}
