import { addDays, type IsoDate, isPublicHoliday, Random, weekdayOf } from '@samkjor/domain';
import {
  initValue,
  insertPlan,
  listPlans,
  lockDate,
  outcomesOf,
  participantsById,
  type PlanRow,
  publishedPlan,
  queueJob,
  readValue,
  upsertMeetingPoints,
  writeValue,
} from '@samkjor/store';
import { openSession } from './access/sessions.ts';
import type { Person } from './access/viewer.ts';
import { demoMeetingPoints, demoTrips } from './demo-region.ts';
import { storeTrips } from './imports/store-trips.ts';
import { Planner } from './planning/planner.ts';
import { runPlan } from './planning/run-plan.ts';
import type { Service } from './service.ts';

const DEMO: Person = { role: 'admin', subject: 'demo' };
const HISTORY_DAYS = 21;
const HISTORY_SECONDS = 1;

interface DemoState {
  readonly date: IsoDate;
  readonly isLoaded?: boolean;
  /** The version of the map that it was made on. */
  readonly map?: string;
}

/** Loads meeting points and a day of trips, once, and queues their plan. Returns the date. A start that was cut short is finished. */
export async function loadDemo(service: Service): Promise<IsoDate> {
  const { db } = service;
  let next = addDays(service.today, 1);
  while (!(await isWorkingDay(next))) next = addDays(next, 1);
  const state = (await initValue(db, 'demo', { date: next })) as DemoState;
  if (state.isLoaded) return state.date;
  const date = state.date < next ? next : state.date;
  await upsertMeetingPoints(db, await demoMeetingPoints(service));
  await storeTrips(service, DEMO, await demoTrips(service, date), { sender: DEMO.subject });
  await service.database.transaction(async (tx) => {
    await lockDate(tx, date);
    await queueJob(tx, 'plan-day', { planId: (await insertPlan(tx, date, { publishes: true, isDemo: true })).id });
    await writeValue(tx, 'demo', { date, isLoaded: true, map: service.map?.prepared.version });
  });
  return date;
}

/** The tokens of a made-up driver and of one of their passengers, who walks to a meeting point if any does. */
export async function demoSessions(
  service: Service,
  date: IsoDate,
): Promise<{ driver: string; passenger: string } | undefined> {
  const { db } = service;
  const plan = await publishedPlan(db, date);
  const seats = plan ? (await outcomesOf(db, plan)).assignments : [];
  const people = await participantsById(db, [...new Set(seats.flatMap((seat) => [seat.driverId, seat.participantId]))]);
  const madeUp = new Set(people.filter(({ sender }) => sender === DEMO.subject).map(({ id }) => id));
  const [seat] = seats
    .filter(({ driverId, participantId }) => madeUp.has(driverId) && madeUp.has(participantId))
    .sort((a, b) => Number(!a.pickupMeetingPointId) - Number(!b.pickupMeetingPointId) || +a.departure - +b.departure);
  return (
    seat && {
      driver: await openSession(service, db, seat.driverId),
      passenger: await openSession(service, db, seat.participantId),
    }
  );
}

/** Whether the demo was loaded with the map that is now in use. */
export async function isDemoOnCurrentMap(service: Service): Promise<boolean> {
  return ((await readValue(service.db, 'demo')) as DemoState).map === service.map?.prepared.version;
}

/** Plans the working days of the weeks before the demo's date, each with some of its commuters. Days that have a plan are skipped. */
export async function loadDemoHistory(service: Service, signal: AbortSignal): Promise<void> {
  if (!(await isDemoOnCurrentMap(service))) return;
  const { date: demoDate } = (await readValue(service.db, 'demo')) as DemoState;
  for (let back = 1; back <= HISTORY_DAYS && !signal.aborted; back++) {
    const date = addDays(demoDate, -back);
    if (
      date >= service.today ||
      !(await isWorkingDay(date)) ||
      (await listPlans(service.db, { from: date, to: date }).count()) > 0
    )
      continue;
    const random = new Random(Date.parse(date));
    const then = service.at(service.instantOf(addDays(date, -1), 12 * 3600));
    const turnout = 0.95 - 0.02 * back;
    await storeTrips(
      then,
      DEMO,
      (await demoTrips(service, date)).filter(() => random.next() < turnout),
      { sender: DEMO.subject },
    );
    const plan: PlanRow = await service.database.transaction(async (tx) => {
      await lockDate(tx, date);
      return insertPlan(tx, date, { publishes: true, isDemo: true, timeLimitSeconds: HISTORY_SECONDS });
    });
    await runPlan(new Planner(then), plan.id, signal, 1);
  }
}

async function isWorkingDay(date: IsoDate): Promise<boolean> {
  return weekdayOf(date) <= 5 && !(await isPublicHoliday(date, 'NO'));
}
