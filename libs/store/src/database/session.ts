import pg from 'pg';

/** How long the server keeps the locks of a client that says nothing. One that lives is never quiet for so long. */
export const SILENT_CLIENT_TIMEOUT = '30s';

/** Prisma's adapter misreads timestamps in any other zone or style. */
const REQUIRED = { TimeZone: 'UTC', DateStyle: 'ISO' };

/** These give way to the options in the database's URL. */
const DEFAULTS = {
  // It costs more than it saves on queries as short as ours.
  jit: 'off',
  // The rest end the session of a client that is gone, whether it is between statements, in one, or being answered.
  idle_in_transaction_session_timeout: SILENT_CLIENT_TIMEOUT,
  client_connection_check_interval: '5s',
  tcp_keepalives_idle: '15s',
  tcp_keepalives_interval: '5s',
  tcp_keepalives_count: '3',
  tcp_user_timeout: SILENT_CLIENT_TIMEOUT,
};

/** A process id alone may have gone to another session. */
const SESSION_ID = `pid || ' ' || extract(epoch FROM backend_start)`;

const rowsOf = (settings: Record<string, string>, isRequired: boolean): string[] =>
  Object.entries(settings).map(([name, value]) => `('${name}', '${value}', ${isRequired})`);

/** A server on Windows refuses to check a connection. */
const APPLY_SETTINGS = `
  SELECT set_config(name, value, false)
  FROM (VALUES ${[...rowsOf(REQUIRED, true), ...rowsOf(DEFAULTS, false)].join()}) AS ours (name, value, is_required)
  JOIN pg_settings USING (name)
  WHERE (is_required OR source <> 'client')
    AND (name <> 'client_connection_check_interval' OR version() !~* 'windows|mingw|visual')`;

/** Gives a new session our settings, and returns its id. */
export async function setUpSession(client: pg.ClientBase): Promise<string> {
  const [id] = await sessionIds(client, 'pid = pg_backend_pid()', APPLY_SETTINGS);
  return id;
}

/** Ends the sessions `abandoned`. Returns those that are at work or wait for a lock, rather than for their client. */
export function busySessions(client: pg.ClientBase, abandoned: readonly string[]): Promise<string[]> {
  const ids = `ARRAY[${abandoned.map(pg.escapeLiteral).join()}]::text[]`;
  return sessionIds(
    client,
    `wait_event_type IS DISTINCT FROM 'Client'`,
    `SELECT pg_terminate_backend(pid) FROM pg_stat_activity WHERE ${SESSION_ID} = ANY (${ids})`,
  );
}

/** As the user who logged in, since a role that the URL's options set may not see that user's sessions. */
async function sessionIds(client: pg.ClientBase, condition: string, firstStatement: string): Promise<string[]> {
  const results = (await client.query(
    `SET LOCAL ROLE NONE; ${firstStatement}; SELECT ${SESSION_ID} AS id FROM pg_stat_activity WHERE ${condition}`,
  )) as unknown as pg.QueryResult<{ id: string }>[];
  return results[2].rows.map(({ id }) => id);
}
