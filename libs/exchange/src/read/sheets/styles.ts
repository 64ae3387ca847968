import type { Stamp } from '../cells/cell.ts';
import type { Attributes, XmlReader } from './xml.ts';

type Shows = Stamp['shows'] | undefined;

/** What of a cell's style bears on its meaning. */
export interface Style {
  /** Nothing for a plain number. */
  readonly shows?: Shows;
  /** What its format writes after a number, as in 1 timer. */
  readonly unit?: string;
  readonly isStruck: boolean;
}

const UNIT = /[0#] ?(?:\\ )?" ?(timer?|t|hours?|h|min(?:utter|utes)?|se[ck]|s|km)\.?"/i;

/** Gathers a workbook's styles, in the order that its cells know them by. */
export class Styles implements XmlReader {
  readonly all: Style[] = [];
  private readonly codes = new Map<number, string>();
  private readonly struckFonts: boolean[] = [];
  private list = '';

  open(name: string, { numFmtId, formatCode = '', fontId, val = '1' }: Attributes): void {
    const id = Number(numFmtId ?? 0);
    if (['numFmts', 'fonts', 'cellXfs', 'cellStyleXfs', 'dxfs'].includes(name)) this.list = name;
    const place = `${this.list} ${name}`;
    if (place === 'numFmts numFmt') this.codes.set(id, formatCode.slice(0, 255));
    if (place === 'fonts font') this.struckFonts.push(false);
    if (place === 'fonts strike') this.struckFonts[this.struckFonts.length - 1] = /^(1|true)$/.test(val);
    if (place !== 'cellXfs xf') return;
    const code = this.codes.get(id);
    this.all.push({
      shows: code === undefined ? builtIn(id) : shownBy(code),
      unit: UNIT.exec(code ?? '')?.[1],
      isStruck: this.struckFonts[Number(fontId)] ?? false,
    });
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
  const letters = code.replace(/"[^"]*"|[\\_*].|\[[^\]]*\]|general|standard/gi, '');
  const hasTime = /[hs]/i.test(letters);
  const hasDate = /[dy]/i.test(letters) || (!hasTime && /m/i.test(letters));
  return hasDate ? (hasTime ? 'both' : 'date') : hasTime ? 'time' : undefined;
}
