import { StringDecoder } from 'node:string_decoder';
import { fault, InputError } from '@samkjor/domain';
import { SaxesParser } from 'saxes';
import type { Sink } from './zip.ts';

export type Attributes = Readonly<Partial<Record<string, string>>>;

/** Elements are named without their prefix, which differs from one program to the next. */
export interface XmlReader {
  open?(name: string, attributes: Attributes): void;
  /** With the text since the last tag. */
  close?(name: string, text: string): void;
}

/** Reads one part of a workbook as it is unpacked. */
export function xmlSink(reader: XmlReader): Sink {
  const [parser, decoder] = [new SaxesParser({ position: false }), new StringDecoder()];
  const local = (name: string): string => name.slice(name.indexOf(':') + 1);
  let text = '';
  parser.on('opentag', ({ name, attributes }) => {
    text = '';
    reader.open?.(local(name), attributes as Attributes);
  });
  parser.on('text', (more) => (text += more));
  parser.on('cdata', (more) => (text += more));
  parser.on('closetag', ({ name }) => {
    reader.close?.(local(name), text);
    text = '';
  });
  parser.on('error', () => {
    throw new InputError(fault('WORKBOOK_DAMAGED'));
  });
  return (piece, isLast) => {
    parser.write(decoder.write(piece));
    if (isLast) parser.close();
  };
}

/** Gathers a text from its runs, without the guides to pronunciation that may follow them. */
export class RichText {
  private text = '';
  private isGuide = false;

  open(name: string): void {
    if (name === 'rPh') this.isGuide = true;
  }

  close(name: string, text: string): void {
    if (name === 'rPh') this.isGuide = false;
    if (name === 't' && !this.isGuide) this.text += text;
  }

  /** A workbook writes what XML cannot hold as _x000D_ and the like. */
  take(): string {
    const { text } = this;
    this.text = '';
    return text.replace(/_x([\dA-F]{4})_/g, (_, code: string) => String.fromCharCode(parseInt(code, 16)));
  }
}
