import type { AddressBook, RegionMap } from '@samkjor/map';
import { type Config, createLog, type Environment, parseConfig, Service } from '@samkjor/service';
import { Database, migrate, openEmbeddedPostgres } from '@samkjor/store';
import { readSketches } from '../region-flags.ts';

/** A service on its database. */
export interface Installation {
  readonly service: Service;
  /** With the address of the embedded database, if that is in use. */
  readonly environment: Environment;
  /** Which programs run the embedded database, if that is in use. */
  readonly postgres?: string;
  close(): Promise<void>;
}

export interface Region {
  readonly map?: RegionMap;
  readonly addresses?: AddressBook;
}

interface Opening extends Region {
  readonly alone?: boolean;
  readonly migrates?: boolean;
}

export async function serviceOn(database: Database, config: Config, { map, addresses }: Region): Promise<Service> {
  const sketches = await readSketches({ places: config.SAMKJOR_SKETCH_PLACES, roads: config.SAMKJOR_SKETCH_ROADS });
  return new Service(database, config, createLog(config.SAMKJOR_LOG_LEVEL), sketches, undefined, map, addresses);
}

/** Opens DATABASE_URL, or else the embedded database in `folder`, starting it if need be. */
export async function openInstallation(
  folder: string,
  { alone = false, migrates = true, ...region }: Opening = {},
): Promise<Installation> {
  const config = parseConfig(process.env);
  const embedded = config.DATABASE_URL ? undefined : await openEmbeddedPostgres(folder, { alone });
  const url = embedded?.url ?? config.DATABASE_URL!;
  let database: Database | undefined;
  const close = async (): Promise<void> => {
    await database?.close();
    await embedded?.stop();
  };
  try {
    database = new Database(url);
    const service = await serviceOn(database, config, region);
    if (migrates) await migrate(database);
    return { service, environment: { ...process.env, DATABASE_URL: url }, postgres: embedded?.programs, close };
  } catch (error) {
    await close();
    throw error;
  }
}

export async function withService<T>(
  folder: string,
  work: (service: Service) => Promise<T>,
  opening: Opening = {},
): Promise<T> {
  // Leaving by `exit` lets the embedded database be told to stop.
  for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => process.exit(130));
  const installation = await openInstallation(folder, opening);
  try {
    return await work(installation.service);
  } finally {
    await installation.close();
  }
}
