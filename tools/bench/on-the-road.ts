import { type Database, toDate } from '@samkjor/store';
import { type Rig, type Running, secondsUntil } from '../rig.ts';

/** So that a pick-up does not pass while the cancellation is sent. */
const MARGIN_MS = 30_000;

/** A server whose clock stands in the middle of a date's planned morning. */
export class OnTheRoad {
  private constructor(
    readonly server: Running,
    private readonly database: Database,
    private readonly shiftMs: number,
  ) {}

  static async start(rig: Rig, database: Database, date: string): Promise<OnTheRoad> {
    const where = { inHistory: true, date: toDate(date) };
    const rides = await database.db.ride.findMany({
      where,
      select: { departure: true },
      orderBy: { departure: 'asc' },
    });
    const shiftMs = rides[Math.floor(rides.length / 2)].departure.getTime() - Date.now();
    const preload = new URL('shifted-clock.js', import.meta.url);
    const env = { NODE_OPTIONS: `--import ${preload}`, CLOCK_SHIFT_MS: String(shiftMs) };
    return new OnTheRoad(await rig.startWith(env, 'serve'), database, shiftMs);
  }

  /** Of the drivers who have set off, the one with most passengers waiting cancels. Times it until each has a notice. */
  async cancel(admin: string): Promise<{ seconds: number; waiting: number; reseated: number }> {
    const { db } = this.database;
    const now = Date.now() + this.shiftMs;
    const [{ driver, waiting }] = await db.$queryRaw<{ driver: string; waiting: string[] }[]>`
      SELECT r.trip_id AS driver, array_agg(a.trip_id::text) AS waiting FROM rides r JOIN assignments a ON a.ride_id = r.id
      WHERE r.in_history AND r.departure < ${new Date(now)} AND a.pickup_time > ${new Date(now + MARGIN_MS)}
      GROUP BY 1 ORDER BY count(*) DESC, min(a.pickup_time) DESC LIMIT 1`;
    const { _max: last } = await db.event.aggregate({ _max: { number: true } });
    const notices = (): Promise<{ type: string }[]> => db.$queryRaw`
      SELECT DISTINCT ON (data ->> 'tripId') type FROM events
      WHERE number > ${last.number} AND data ->> 'tripId' = ANY (${waiting}::text[])
      ORDER BY data ->> 'tripId', number DESC`;
    const [seconds] = await Promise.all([
      secondsUntil(async () => (await notices()).length === waiting.length),
      this.server.ask(admin, `mutation { cancelTrip(id: "${driver}") { id } }`),
    ]);
    const reseated = (await notices()).filter(({ type }) => type === 'ride.changed').length;
    return { seconds, waiting: waiting.length, reseated };
  }
}
