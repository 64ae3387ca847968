import { addDays } from '@samkjor/domain';
import {
  applyRetention,
  createMeetingPoint,
  fillCommutes,
  mendDay,
  OPERATOR,
  parseConfig,
  Planner,
  publishDraft,
  queueDueWork,
  runPlan,
  Service,
} from '@samkjor/service';
import pino from 'pino';

const SKETCH = {
  name: 'the test',
  places: [5, 5.1, 5.2, 5.3].map((lon, i) => ({ id: `s${i}`, lat: 60.3, lon })),
  links: [0, 1, 2].map((i) => ({ from: `s${i}`, to: `s${i + 1}`, seconds: 420, metres: 6000 })),
};
const MEETING_POINTS = [5.045, 5.085, 5.125, 5.295];
const NEVER = new AbortController().signal;
/** A worker that is still busy after so many rounds never ends. */
const MAX_ROUNDS = 12;

export const WORK = { lat: 60.3, lon: 5.3 };
export const FAR_AWAY = { lat: 63.4, lon: 10.4 };

/** A small region on a database, with a clock that a story moves and a worker that runs only between its steps. */
export class World {
  isWorkerUp = true;
  log = '';
  meetingPoints = [];

  static async open(database, osrmUrl, { start, roads }) {
    const world = Object.assign(new World(), { now: new Date(start), roads, database });
    const config = parseConfig({ SAMKJOR_SOLVER_THREADS: '1', OSRM_URL: roads === 'osrm' ? osrmUrl : undefined });
    const log = pino({ level: 'debug' }, { write: (line) => (world.log += line) });
    world.service = new Service(database, config, log, [SKETCH], () => world.now);
    world.planner = new Planner(world.service);
    world.tables = (await world.sql(`SELECT tablename FROM pg_tables WHERE schemaname = 'public'`))
      .map(({ tablename }) => tablename)
      .filter((name) => name !== '_prisma_migrations');
    const emptying = [...world.tables, 'graphile_worker._private_jobs'].map((table) => `DELETE FROM ${table}`);
    await database.pool.query(`SET LOCAL session_replication_role = replica; ${emptying.join(';')}`);
    for (const lon of MEETING_POINTS)
      world.meetingPoints.push(
        (await createMeetingPoint(world.service, OPERATOR, { name: `Stop ${lon}`, lat: 60.3, lon })).id,
      );
    return world;
  }

  async sql(text, values = []) {
    return (await this.database.pool.query(text, values)).rows;
  }

  /** The worker dies with all that it remembers. Its queued jobs may be lost too. */
  async crash(losesJobs) {
    [this.isWorkerUp, this.planner] = [false, new Planner(this.service)];
    if (losesJobs) await this.sql('DELETE FROM graphile_worker._private_jobs');
  }

  /** Does all that a worker would, until there is no more. */
  async work() {
    const { service, planner } = this;
    if (this.upkeepDate !== service.today) {
      this.upkeepDate = service.today;
      await fillCommutes(service);
      await applyRetention(service);
    }
    const tasks = {
      'plan-day': ({ planId }) => runPlan(planner, planId, NEVER),
      'mend-day': ({ date }) => mendDay(planner, date),
      'publish-plan': ({ planId, replace }) => publishDraft(planner, planId, replace),
      'fill-commutes': () => fillCommutes(service),
    };
    // The schedule measures silence by the database's own clock.
    await this.sql(`UPDATE plans SET heartbeat_at = now() - interval '1 hour' WHERE state = 'queued'`);
    for (let round = 0; round < MAX_ROUNDS; round++) {
      await queueDueWork(service);
      const jobs = await this.sql(
        `WITH taken AS (DELETE FROM graphile_worker._private_jobs RETURNING id, task_id, payload)
         SELECT identifier, payload FROM taken JOIN graphile_worker._private_tasks t ON t.id = task_id ORDER BY taken.id`,
      );
      if (jobs.length === 0) return;
      // The latest first, which is the harder order for a trip that has moved.
      for (const { identifier, payload } of jobs.toReversed()) await tasks[identifier](payload);
    }
    throw new Error('The worker never runs out of work.');
  }

  /** The days around now, as the tables have them. Times are milliseconds. */
  async look() {
    const near = `date BETWEEN '${addDays(this.service.today, -2)}' AND '${addDays(this.service.today, 3)}'`;
    const parts = {
      trips: `trips WHERE ${near}`,
      rides: `rides WHERE in_history AND ${near}`,
      seats: `assignments WHERE in_history AND ${near}`,
      unserved: `unserved_trips WHERE in_history AND ${near}`,
      plans: `plans WHERE state IN ('published', 'draft', 'failed') AND ${near}`,
      points: 'meeting_points',
      commutes: 'commutes',
      avoidances: 'avoidances',
      kept: 'kept_cars',
      events: `events WHERE number > ${this.lastEvent ?? 0} ORDER BY number`,
    };
    const lists = Object.entries(parts).map(
      ([name, from]) =>
        `'${name}', (SELECT coalesce(jsonb_agg(to_jsonb(r) - 'path'), '[]') FROM (SELECT * FROM ${from}) r)`,
    );
    const [{ text }] = await this.sql(`SELECT json_build_object(${lists.join()})::text AS text`);
    const seen = JSON.parse(text, (_, value) => (/^\d{4}-\d\d-\d\dT/.test(value) ? Date.parse(value) : value));
    this.lastEvent = seen.events.at(-1)?.number ?? this.lastEvent;
    return { ...seen, now: this.now.getTime(), today: this.service.today };
  }

  /** The tables, and the log, that hold any of these texts. */
  async placesHolding(texts) {
    const pattern = texts.join('|');
    const searches = this.tables.map((table) => `SELECT '${table}' AS place FROM ${table} t WHERE t::text ~ $1`);
    const tables = (await this.sql(searches.join(' UNION '), [pattern])).map(({ place }) => place);
    return new RegExp(pattern).test(this.log) ? [...tables, 'the log'] : tables;
  }
}
