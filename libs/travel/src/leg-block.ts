import { promisify } from 'node:util';
import { deflateRaw, inflateRaw } from 'node:zlib';

/** Some legs from one point. Points are numbered by whoever holds the rows. */
export interface LegRow {
  readonly from: number;
  readonly to: Int32Array;
  readonly seconds: Int32Array;
  readonly metres: Int32Array;
}

/**
 * Compresses rows. A block is 32-bit words: for each row its point, its length, the steps between its `to`, its seconds
 * and its metres. The first bytes of all words come first, then the second bytes and so on, which deflates far better.
 */
export async function packLegs(rows: readonly LegRow[]): Promise<Buffer> {
  const words = new Int32Array(rows.reduce((sum, row) => sum + 2 + 3 * row.to.length, 0));
  let at = 0;
  for (const { from, to, seconds, metres } of rows) {
    words[at++] = from;
    words[at++] = to.length;
    for (let i = 0; i < to.length; i++) words[at++] = to[i] - (i > 0 ? to[i - 1] : 0);
    words.set(seconds, at);
    words.set(metres, at + to.length);
    at += 2 * to.length;
  }
  const size = words.length;
  const bytes = new Uint8Array(4 * size);
  for (let plane = 0; plane < 4; plane++)
    for (let i = 0; i < size; i++) bytes[plane * size + i] = words[i] >> (8 * plane);
  return promisify(deflateRaw)(bytes, { level: 1 });
}

export async function unpackLegs(block: Uint8Array): Promise<LegRow[]> {
  const bytes = await promisify(inflateRaw)(block, { chunkSize: Math.max(16_384, 2 * block.length) });
  const size = bytes.length / 4;
  const words = new Int32Array(size);
  for (let i = 0; i < size; i++)
    words[i] = bytes[i] | (bytes[size + i] << 8) | (bytes[2 * size + i] << 16) | (bytes[3 * size + i] << 24);
  const rows: LegRow[] = [];
  for (let at = 0; at < size; at += 2 + 3 * words[at + 1]) {
    const length = words[at + 1];
    const [to, seconds, metres] = [0, 1, 2].map((part) =>
      words.subarray(at + 2 + part * length, at + 2 + (part + 1) * length),
    );
    for (let i = 1; i < length; i++) to[i] += to[i - 1];
    rows.push({ from: words[at], to, seconds, metres });
  }
  return rows;
}
