import { fault, InputError } from '@samkjor/domain';
import { Unzip, UnzipInflate } from 'fflate';
import { FILE_LIMITS, requireSize } from '../limits.ts';

/** Deflate packs at most about 1,000 to 1, so no step can unpack to more than about 16 MB. */
const STEP_BYTES = 16_384;

export function isZip(bytes: Uint8Array): boolean {
  return bytes[0] === 0x50 && bytes[1] === 0x4b && bytes[2] === 3 && bytes[3] === 4;
}

/** Takes one file of an archive, piece by piece. */
export type Sink = (piece: Uint8Array, isLast: boolean) => void;

/** Unpacks the files that have a sink. What they unpack to is counted on the way, since the sizes that it states may be false. */
export function unzipInto(bytes: Uint8Array, limit: number, sinkOf: (name: string) => Sink | undefined): void {
  let [total, unfinished] = [0, 0];
  const unzip = new Unzip((file) => {
    const sink = sinkOf(file.name);
    if (!sink) return;
    requireSize(total + (file.originalSize ?? 0), limit, 'FILE_UNPACKS_TOO_LARGE');
    unfinished++;
    file.ondata = (error, piece, isLast) => {
      if (error) throw error;
      requireSize((total += piece.length), limit, 'FILE_UNPACKS_TOO_LARGE');
      sink(piece, isLast);
      if (isLast) unfinished--;
    };
    file.start();
  });
  unzip.register(UnzipInflate);
  try {
    for (let at = 0; at < bytes.length; at += STEP_BYTES)
      unzip.push(bytes.subarray(at, at + STEP_BYTES), at + STEP_BYTES >= bytes.length);
  } catch (error) {
    if (error instanceof InputError) throw error;
    unfinished++;
  }
  if (unfinished > 0) throw new InputError(fault('FILE_CUT_SHORT'));
}

/** The wanted files of an archive, whole. */
export function unzipWithinLimit(bytes: Uint8Array, isWanted: (name: string) => boolean): Map<string, Buffer> {
  const files = new Map<string, Buffer>();
  const gather = (name: string): Sink => {
    const pieces: Uint8Array[] = [];
    return (piece, isLast) => {
      pieces.push(piece);
      if (isLast) files.set(name, Buffer.concat(pieces));
    };
  };
  unzipInto(bytes, FILE_LIMITS.unpackedBytes, (name) => (isWanted(name) ? gather(name) : undefined));
  return files;
}
