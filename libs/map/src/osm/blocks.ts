import { fstatSync, readSync } from 'node:fs';
import { inflateSync } from 'node:zlib';
import { type BoundingBox, fault, hasArea, InputError } from '@samkjor/domain';
import { PbfReader } from 'pbf';

// The outer layer of an .osm.pbf file: a row of compressed blocks, each behind a header that gives its type and size.

export interface Block {
  readonly type: string;
  readonly start: number;
  readonly size: number;
}

/** The format's own limits. */
const MAX_HEADER_BYTES = 64 * 1024;
const MAX_BLOCK_BYTES = 32 * 1024 * 1024;
const KNOWN_FEATURES = ['OsmSchema-V0.6', 'DenseNodes'];

/** Finds the blocks without unpacking them, so a file that is no map, or is cut short, is refused at once. */
export function listBlocks(file: number): Block[] {
  const { size } = fstatSync(file);
  requireMapStart(bytesAt(file, 0, Math.min(size, 100)));
  const blocks: Block[] = [];
  for (let at = 0; at < size;) {
    const headerSize = at + 4 <= size ? bytesAt(file, at, 4).readUInt32BE() : 0;
    if (headerSize > MAX_HEADER_BYTES) throw damagedAt(at);
    const start = at + 4 + headerSize;
    const block = start <= size && parseBlockHeader(bytesAt(file, at + 4, headerSize), start);
    if (!block || block.start + block.size > size) throw new InputError(fault('MAP_CUT_SHORT', { bytes: size }));
    blocks.push(block);
    at = block.start + block.size;
  }
  return blocks;
}

function requireMapStart(head: Buffer): void {
  if (head.length === 0) throw new InputError(fault('FILE_EMPTY'));
  if (head[0] === 0 && head.subarray(4, 40).includes('OSMHeader')) return;
  const text = head.toString('latin1');
  const [, kind] =
    (
      [
        [/<!doctype html|<html/i, 'page'],
        [/<\?xml|<osm/, 'xml'],
        [/^(PK|BZh|.\x8b)/, 'archive'],
      ] as const
    ).find(([pattern]) => pattern.test(text)) ?? [];
  throw new InputError(fault('NOT_A_MAP', { kind: kind ?? 'unknown' }));
}

function parseBlockHeader(bytes: Buffer, start: number): Block {
  const block = { type: '', start, size: 0 };
  guarded(block, () =>
    new PbfReader(bytes).readFields((field, _, pbf) => {
      if (field === 1) block.type = pbf.readString();
      if (field === 3) block.size = pbf.readVarint();
    }, null),
  );
  if (block.size === 0 || block.size > MAX_BLOCK_BYTES) throw damagedAt(start);
  return block;
}

export function unpackBlock(file: number, block: Block): Uint8Array {
  return guarded(block, () => {
    let content: Uint8Array | undefined;
    new PbfReader(bytesAt(file, block.start, block.size)).readFields((field, _, pbf) => {
      if (field === 1) content = pbf.readBytes();
      else if (field === 3) content = inflateSync(pbf.readBytes(), { maxOutputLength: MAX_BLOCK_BYTES });
      else if (field > 3 && field < 8) throw new InputError(fault('MAP_PACKING'));
    }, null);
    if (!content) throw damagedAt(block.start);
    return content;
  });
}

/** The area that the extract was cut to, if its first block says. */
export function readFileHeader(file: number, block: Block): BoundingBox | undefined {
  const edges: number[] = [];
  guarded(block, () =>
    new PbfReader(unpackBlock(file, block)).readFields((field, _, pbf) => {
      if (field === 1) pbf.readMessage((edge) => void (edges[edge] = pbf.readSVarint() / 1e9), null);
      if (field === 4 && !KNOWN_FEATURES.includes(pbf.readString())) throw new InputError(fault('MAP_NOT_PLAIN'));
    }, null),
  );
  const [, west, east, north, south] = edges;
  const box = { west, south, east, north };
  return hasArea(box) ? box : undefined;
}

/** Whatever goes wrong in decoding a block is the file's fault. */
export function guarded<T>(block: Block, decode: () => T): T {
  try {
    return decode();
  } catch (error) {
    throw error instanceof InputError ? error : damagedAt(block.start);
  }
}

function damagedAt(byte: number): InputError {
  return new InputError(fault('MAP_DAMAGED', { byte }));
}

function bytesAt(file: number, start: number, size: number): Buffer {
  const bytes = Buffer.alloc(size);
  readSync(file, bytes, 0, size, start);
  return bytes;
}
