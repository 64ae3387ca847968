import type { Stamp } from '../cells/cell.ts';
import type { XmlReader } from './xml.ts';

type Shows = Stamp['shows'] | undefined;

/** What a style shows a number as, by its place in the workbook's list. Nothing for a plain number. */
export class NumberFormats implements XmlReader {
  readonly byStyle: Shows[] = [];
  private readonly codes = new Map<number, string>();
  private list = '';

  open(name: string, { numFmtId, formatCode = '' }: Partial<Record<string, string>>): void {
    const id = Number(numFmtId ?? 0);
    if (['numFmts', 'cellXfs', 'cellStyleXfs', 'dxfs'].includes(name)) this.list = name;
    if (name === 'numFmt' && this.list === 'numFmts') this.codes.set(id, formatCode);
    if (name === 'xf' && this.list === 'cellXfs')
      this.byStyle.push(this.codes.has(id) ? shownBy(this.codes.get(id)!) : builtIn(id));
  }
}

/** Those from 27 to 58, but for 37 to 49, are East Asian. */
function builtIn(id: number): Shows {
  if (id === 22) return 'both';
  if (id === 46) return 'duration';
  if ((id >= 18 && id <= 21) || id === 45 || id === 47) return 'time';
  return (id >= 14 && id <= 17) || (id >= 27 && id <= 36) || (id >= 50 && id <= 58) ? 'date' : undefined;
}

function shownBy(code: string): Shows {
  if (/\[(h+|m+|s+)\]/i.test(code)) return 'duration';
  const letters = code.slice(0, 255).replace(/"[^"]*"|[\\_*].|\[[^\]]*\]|general|standard/gi, '');
  const hasTime = /[hs]/i.test(letters);
  const hasDate = /[dy]/i.test(letters) || (!hasTime && /m/i.test(letters));
  return hasDate ? (hasTime ? 'both' : 'date') : hasTime ? 'time' : undefined;
}
