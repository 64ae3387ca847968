import { createWriteStream } from 'node:fs';
import { rm } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { cacheFolderOf, explained, requireMapSize } from './prepare-map.ts';
import { ensureFolder } from './whole-folder.ts';

/** Writes an extract that comes in pieces beside the prepared maps, unless it is there under this id. Returns its path. */
export async function keepMapFile(
  id: string,
  pieces: AsyncIterable<Uint8Array>,
  cacheFolder?: string,
): Promise<string> {
  const folder = join(cacheFolderOf(cacheFolder), `upload-${id}`);
  const fileIn = (parent: string): string => join(parent, 'map.osm.pbf');
  await ensureFolder(folder, (partial) => pipeline(withinLimit(pieces), createWriteStream(fileIn(partial)))).catch(
    (error: unknown) => Promise.reject(explained(error, dirname(folder))),
  );
  return fileIn(folder);
}

export function removeMapFile(path: string): Promise<void> {
  return rm(dirname(path), { recursive: true, force: true });
}

async function* withinLimit(pieces: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  let bytes = 0;
  for await (const piece of pieces) {
    requireMapSize((bytes += piece.length));
    yield piece;
  }
}
