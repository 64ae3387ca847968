import type { Database } from '@samkjor/store';

const OWN_IDS = ['id', 'trip_id', 'ride_id', 'lineage_id'];

/** Copies one date's trips and plans to each of the days before it. Returns how many trips there then are. */
export async function copyIntoHistory({ pool }: Database, date: string, days: number): Promise<number> {
  for (const table of ['trips', 'plans', 'rides', 'assignments', 'unserved_trips', 'impact_cells']) {
    const { rows } = await pool.query<{ name: string; type: string }>(
      `SELECT column_name AS name, data_type AS type FROM information_schema.columns WHERE table_name = $1 AND table_schema = 'public' AND data_type <> 'bigint'`,
      [table],
    );
    const valueOf = ({ name, type }: (typeof rows)[number]): string => {
      if (OWN_IDS.includes(name)) return `md5(${name}::text || back)::uuid`;
      if (type === 'date' || type.startsWith('timestamp')) return `${name} - make_interval(days => back)`;
      return name === 'problem_id' ? 'NULL' : name === 'is_anonymised' ? 'true' : name;
    };
    const copy = `INSERT INTO ${table} (${rows.map(({ name }) => name).join()}) SELECT ${rows.map(valueOf).join()} FROM generate_series($2::int, $3::int) AS back, ${table} WHERE date = $1 ORDER BY back DESC`;
    await Promise.all([pool.query(copy, [date, 1, days >> 1]), pool.query(copy, [date, (days >> 1) + 1, days])]);
  }
  await pool.query('VACUUM ANALYZE');
  return Number(
    (await pool.query<{ count: string }>('SELECT count(*) FROM trips WHERE date <= $1', [date])).rows[0].count,
  );
}
