import { fault, InputError } from '@samkjor/domain';
import iconv from 'iconv-lite';
import { best } from './sheet.ts';

/** Text from bytes in UTF-8, UTF-16 or, where they are neither, one byte to a letter. A byte-order mark is dropped. */
export function decodeText(bytes: Uint8Array): string {
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  const utf16 = utf16Kind(buffer);
  if (utf16) return iconv.decode(buffer, utf16);
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(buffer).replace(/^\uFEFF+/, '');
  } catch {
    requireOneEncoding(buffer.toString());
    return iconv.decode(buffer, codePageOf(buffer)).replace(/^ï»¿/, '');
  }
}

/** Excel also saves CSV for MS-DOS and for the Macintosh. Their å and ø are signs that Windows has within no word. */
function codePageOf(buffer: Buffer): string {
  const letters = (page: string): number =>
    iconv.decode(buffer.subarray(0, 1_000_000), page).match(/[A-Za-z][åø]|[ÅØ][a-z]/g)?.length ?? 0;
  return best(['windows-1252', 'cp850', 'macintosh'], letters)!;
}

/** Read as Windows-1252, a file that is UTF-8 but for a stray byte would have all its other letters garbled. */
function requireOneEncoding(lossy: string): void {
  const count = (pattern: RegExp): number => lossy.match(pattern)?.length ?? 0;
  if (count(/[^\p{ASCII}\uFFFD\uFEFF]/gu) < count(/\uFFFD/g)) return;
  const line = lossy.slice(0, lossy.indexOf('\uFFFD')).split('\n').length;
  throw new InputError(fault('MIXED_ENCODING', { line }));
}

/** Without a mark, UTF-16 shows by the zero byte in each Latin letter. */
function utf16Kind(bytes: Uint8Array): 'utf-16le' | 'utf-16be' | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  const head = bytes.subarray(0, 200);
  const zeros = (parity: number): number => head.filter((byte, i) => byte === 0 && i % 2 === parity).length;
  if (zeros(1) > head.length / 4) return 'utf-16le';
  return zeros(0) > head.length / 4 ? 'utf-16be' : undefined;
}
