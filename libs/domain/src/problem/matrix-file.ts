import { deflateSync, Inflate } from 'fflate';
import { type FieldPath, InputError } from '../faults/errors.ts';
import { quote } from '../faults/parse.ts';
import { emptyMatrix, NO_ROAD, PROBLEM_LIMITS } from './problem.ts';

const CELL_LIMITS = { seconds: PROBLEM_LIMITS.seconds, metres: 100_000_000 };
const PACKED_NO_ROAD = -1;
const INFLATE_STEP_BYTES = 4096;

/** Reads a matrix whose rows are lists, or packed as `writeMatrix` packs them. */
export function readMatrix(rows: readonly unknown[], size: number, field: 'seconds' | 'metres'): Int32Array {
  if (rows.length !== size) {
    throw new InputError(`has ${rows.length} rows, but there are ${size} locations`, ['travel', field]);
  }
  const cells = emptyMatrix(size);
  const limit = CELL_LIMITS[field];
  rows.forEach((given, from) => {
    const path = ['travel', field, from];
    const packed = typeof given === 'string';
    if (!packed && !Array.isArray(given)) throw new InputError(`must be a list, not ${quote(given)}`, path);
    const row: ArrayLike<unknown> = packed ? unpackRow(given, size, path) : given;
    if (row.length !== size) throw new InputError(`has ${row.length} cells, but there are ${size} locations`, path);
    for (let to = 0; to < size; to++) {
      const cell = row[to];
      if (from === to && !(typeof cell === 'number' && Math.round(cell) === 0)) {
        throw new InputError(`must be 0, as it leads from a location to itself, not ${quote(cell)}`, [...path, to]);
      }
      if (cell === (packed ? PACKED_NO_ROAD : null)) continue;
      if (typeof cell !== 'number' || cell < 0 || cell > limit) {
        throw new InputError(`must be whole ${field} from 0 to ${limit}, or null, not ${quote(cell)}`, [...path, to]);
      }
      cells[from * size + to] = Math.round(cell);
    }
  });
  return cells;
}

/** A packed row is base64 of the deflated little-endian 32-bit cells, with -1 for no road. */
export function writeMatrix(cells: Int32Array, size: number, packed: boolean): (string | (number | null)[])[] {
  return Array.from({ length: size }, (_, from) => {
    const row = cells.subarray(from * size, (from + 1) * size);
    if (!packed) return Array.from(row, (cell) => (cell === NO_ROAD ? null : cell));
    const bytes = new Uint8Array(row.map((cell) => (cell === NO_ROAD ? PACKED_NO_ROAD : cell)).buffer);
    return Buffer.from(deflateSync(bytes, { level: 1 })).toString('base64');
  });
}

function unpackRow(text: string, size: number, path: FieldPath): Int32Array {
  const deflated = Buffer.from(text, 'base64');
  const bytes = new Uint8Array(size * 4);
  let filled = 0;
  const inflater = new Inflate((chunk) => {
    bytes.set(chunk, filled);
    filled += chunk.length;
  });
  try {
    // In steps, so that a row which unpacks to far too much overflows `bytes` early.
    for (let at = 0; at < deflated.length; at += INFLATE_STEP_BYTES) {
      inflater.push(deflated.subarray(at, at + INFLATE_STEP_BYTES), at + INFLATE_STEP_BYTES >= deflated.length);
    }
  } catch {
    throw new InputError(`is not a packed row of ${size} cells`, path);
  }
  return new Int32Array(bytes.buffer, 0, filled >> 2);
}
