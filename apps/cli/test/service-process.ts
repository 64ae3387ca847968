import { readFileSync } from 'node:fs';
import pg from 'pg';
import { onTestFinished } from 'vitest';
import { runCli, startCli } from '../../../test/cli.ts';

/** `samkjor serve` or `samkjor worker`, for one test. */
export function start(command, args, env = {}) {
  const server = startCli([command, '--port', '0', ...args], env);
  onTestFinished(() => server.stop());
  return server;
}

/** Makes an installation, as an operator would. */
export async function install(args, env = {}) {
  const server = start('serve', ['--api-only', ...args], env);
  await server.url();
  await server.stop();
}

export async function adminToken(args, env = {}) {
  return (await runCli(['token', '--role', 'admin', '--subject', 'tester', ...args], env)).stdout.trim();
}

export async function ask(server, token, query) {
  const headers = { 'content-type': 'application/json', authorization: `Bearer ${token}` };
  const reply = await fetch(`${await server.url()}/graphql`, {
    method: 'POST',
    headers,
    body: JSON.stringify({ query }),
  });
  return (await reply.json()).data;
}

/** The rows of one statement, on a connection of its own. */
export async function sql(url, text) {
  const client = new pg.Client(url).on('error', () => {});
  await client.connect();
  return (await client.query(text).finally(() => client.end())).rows;
}

/** The server that runs in a data folder. */
export function postgresIn(folder) {
  const [pid, , , port] = readFileSync(`${folder}/postgres/postmaster.pid`, 'utf8').split('\n');
  const password = readFileSync(`${folder}/password`, 'utf8');
  return { pid: Number(pid), url: `postgres://samkjor:${password}@127.0.0.1:${port}/postgres` };
}
