import { randomUUID } from 'node:crypto';
import { createReadStream } from 'node:fs';
import { fault, parseWith, plainText } from '@samkjor/domain';
import {
  AddressBook,
  canLoadValhalla,
  keepMapFile,
  type PreparedMap,
  prepareMap,
  RegionMap,
  removeMapFile,
  requireMapSize,
} from '@samkjor/map';
import { lock, mapPieces, readValue, replaceMapPieces, writeValue } from '@samkjor/store';
import { logChange } from './access/admin-log.ts';
import type { Viewer } from './access/viewer.ts';
import { Refusal, under } from './errors.ts';
import type { Service } from './service.ts';

// An uploaded map is kept in the database, so that every process finds it and a backup has it. Each prepares its own copy.

interface Upload {
  readonly id: string;
  readonly name: string;
  readonly pieces: number;
}

export interface MapFile {
  readonly name: string;
  /** As the request states it, if it does. */
  readonly bytes?: number;
  readonly pieces: AsyncIterable<Uint8Array>;
}

const PIECE_BYTES = 2 ** 20;

/** By service: the upload that it has, or is opening. */
const followed = new WeakMap<Service, { id: string; opened: Promise<void> }>();
/** By service: the map whose addresses it has. */
const addressed = new WeakMap<Service, RegionMap>();

/** Whether the operator has named one, which then comes before any upload. */
export function hasOperatorsMap(service: Service): boolean {
  return service.map !== undefined && !followed.has(service);
}

/** Makes an extract the installation's map. One that cannot be prepared is refused, and the map stays as it was. */
export async function uploadMap(service: Service, viewer: Viewer, file: MapFile): Promise<RegionMap> {
  if (hasOperatorsMap(service)) throw new Refusal('CONFLICT', fault('MAP_SET_BY_OPERATOR'));
  const [id, name] = [randomUUID(), parseWith(plainText(200).min(1), file.name, ['name'])];
  const path = await under('file', async () => {
    requireMapSize(file.bytes ?? 0);
    const kept = await keepMapFile(id, file.pieces, service.config.SAMKJOR_MAP_CACHE);
    await prepare(service, kept).catch((error: unknown) => removeMapFile(kept).then(() => Promise.reject(error)));
    return kept;
  });
  await service.database.transaction(async (tx) => {
    await lock(tx, 'map');
    const pieces = await replaceMapPieces(tx, id, createReadStream(path, { highWaterMark: PIECE_BYTES }));
    await writeValue(tx, 'map', { id, name, pieces } satisfies Upload);
    await logChange(tx, viewer, 'uploadMap', { name });
  });
  await followUploadedMap(service);
  return service.map!;
}

/** Gives the service the map that was last uploaded, if it has another. A worker does without its addresses. */
export async function followUploadedMap(service: Service, { withAddresses = true } = {}): Promise<void> {
  if (hasOperatorsMap(service)) return;
  const upload = (await readValue(service.db, 'map')) as Upload | undefined;
  if (!upload) return;
  if (followed.get(service)?.id !== upload.id) {
    const opened = open(service, upload).catch((error: unknown) => {
      followed.set(service, { id: '', opened });
      throw error;
    });
    followed.set(service, { id: upload.id, opened });
  }
  await followed.get(service)!.opened;
  const { map, addresses } = service;
  if (!withAddresses || !map || addressed.get(service) === map) return;
  const book = new AddressBook(await map.addresses(), addresses?.register);
  if (service.map === map) service.addresses = book;
  addressed.set(service, map);
}

async function open(service: Service, { id, name, pieces }: Upload): Promise<void> {
  const path = await keepMapFile(id, mapPieces(service.db, id, pieces), service.config.SAMKJOR_MAP_CACHE);
  const map = new RegionMap({ ...(await prepare(service, path)), name });
  if (followed.get(service)?.id === id) service.map = map;
}

/** Beside OSRM, Valhalla can be done without. */
function prepare({ config }: Service, path: string): Promise<PreparedMap> {
  return prepareMap(path, { cacheFolder: config.SAMKJOR_MAP_CACHE, withGraph: !config.OSRM_URL || canLoadValhalla() });
}
