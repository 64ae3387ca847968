import { randomUUID } from 'node:crypto';
import { Database, migrate } from '@samkjor/store';
import pg from 'pg';
import { inject, onTestFinished } from 'vitest';

/** The address of a new database on the server of test/postgres.ts. */
export async function emptyDatabase(timeZone = 'UTC', options = '') {
  const name = `test_${randomUUID().replaceAll('-', '')}`;
  const client = new pg.Client(inject('postgresUrl'));
  await client.connect();
  await client.query(`CREATE DATABASE ${name} ${options}`);
  await client.query(`ALTER DATABASE ${name} SET timezone = '${timeZone}'`);
  await client.end();
  return inject('postgresUrl').replace(/postgres$/, name);
}

/** A new, migrated database that lasts for one test. */
export async function openDatabase(options = '') {
  const database = new Database(await emptyDatabase('UTC', options));
  onTestFinished(() => database.close());
  await migrate(database);
  return database;
}
