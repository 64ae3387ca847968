import { resolve } from 'node:path';
import { InputError } from '@samkjor/domain';
import type { AddressBook, RegionMap } from '@samkjor/map';
import { type Config, createLog, type Environment, parseConfig, Service } from '@samkjor/service';
import {
  Database,
  type EmbeddedPostgres,
  hasEmbeddedDatabase,
  isInstalled,
  migrate,
  openEmbeddedPostgres,
} from '@samkjor/store';
import { EXIT } from '../exit-codes.ts';
import { readSketches } from '../region-flags.ts';

export const STOP_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGQUIT'];

/** A service on its database. */
export interface Installation {
  readonly service: Service;
  /** Where its data is, in words and with no password. */
  readonly place: string;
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
  /** Makes an installation where there is none. */
  readonly creates?: boolean;
  readonly alone?: boolean;
  readonly migrates?: boolean;
  /** In place of those of the process. */
  readonly variables?: Environment;
}

export async function serviceOn(database: Database, config: Config, { map, addresses }: Region): Promise<Service> {
  const sketches = await readSketches({ places: config.SAMKJOR_SKETCH_PLACES, roads: config.SAMKJOR_SKETCH_ROADS });
  return new Service(database, config, createLog(config.SAMKJOR_LOG_LEVEL), sketches, undefined, map, addresses);
}

/** Opens DATABASE_URL, or else the embedded database in `folder`, starting it if need be. */
export async function openInstallation(
  folder: string,
  { creates = false, alone = false, migrates = true, variables, ...region }: Opening = {},
): Promise<Installation> {
  const environment = { ...process.env, ...variables };
  const config = parseConfig(environment);
  const embedded = config.DATABASE_URL ? undefined : await openFolder(folder, config, { creates, alone });
  const url = embedded?.url ?? config.DATABASE_URL!;
  let database: Database | undefined;
  const close = async (): Promise<void> => {
    await database?.close();
    await embedded?.stop();
  };
  try {
    database = new Database(url);
    const place = embedded ? placeOfFolder(folder) : `the database at ${database.pool.place}`;
    if (!creates && !(await isInstalled(database))) throw noInstallation(place, embedded ? '--data' : 'DATABASE_URL');
    const service = await serviceOn(database, config, region);
    if (migrates) await migrate(database);
    return { service, place, environment: { ...environment, DATABASE_URL: url }, postgres: embedded?.programs, close };
  } catch (error) {
    await close();
    throw error;
  }
}

async function openFolder(folder: string, config: Config, { creates, alone }: Opening): Promise<EmbeddedPostgres> {
  if (!creates && !hasEmbeddedDatabase(folder))
    throw noInstallation(`${placeOfFolder(folder)}, and DATABASE_URL is not set`, '--data');
  const log = createLog(config.SAMKJOR_LOG_LEVEL);
  return openEmbeddedPostgres(folder, { alone, warn: (message) => log.warn(message) });
}

function placeOfFolder(folder: string): string {
  return `the folder ${resolve(folder)}`;
}

function noInstallation(place: string, setting: string): InputError {
  return new InputError(
    `There is no installation in ${place}. Check ${setting}, or make one there with \`samkjor serve\` or \`samkjor restore\`.`,
  );
}

/** For a command that does its work and ends. */
export async function withService<T>(
  folder: string,
  work: (service: Service, place: string) => Promise<T>,
  opening: Opening = {},
): Promise<T> {
  // Leaving by `exit` lets the embedded database be told to stop.
  for (const signal of STOP_SIGNALS) process.once(signal, () => process.exit(EXIT.interrupted));
  const installation = await openInstallation(folder, opening);
  try {
    return await work(installation.service, installation.place);
  } finally {
    await installation.close();
  }
}
