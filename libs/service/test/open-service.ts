import { createLog, OPERATOR, parseConfig, planDay, Planner, registerTrips, runPlan, Service } from '@samkjor/service';
import { participantOfSubject, planById } from '@samkjor/store';
import { A_WEEK_BEFORE, DATE, km } from '../../../test/commuters.ts';
import { openDatabase } from '../../../test/database.ts';

/** The use cases on a database of their own, with no API and no worker: nothing happens unless the test calls for it. */
export async function openService(env = {}) {
  const config = parseConfig({ SAMKJOR_SOLVER_THREADS: '1', ...env });
  const service = new Service(await openDatabase(), config, createLog('silent'), [], () => new Date(A_WEEK_BEFORE));
  const planner = new Planner(service);
  const actorOf = async (subject) => ({
    viewer: { role: 'participant', subject },
    participantId: (await participantOfSubject(service.db, subject)).id,
  });
  const registration = async (subject, more = {}) => {
    const actor = await actorOf(subject);
    const request = {
      role: 'passenger',
      date: DATE,
      origin: km(5),
      destination: km(20),
      latestArrival: 8 * 3600,
      ...more,
    };
    return { actor, participantId: actor.participantId, request };
  };
  const register = async (subject, more) => (await registerTrips(service, [await registration(subject, more)]))[0];
  const plan = async ({ publish = true, shutdown = new AbortController().signal } = {}) => {
    const { id } = await planDay(service, OPERATOR, { date: DATE, publish, timeLimitSeconds: 300 });
    await runPlan(planner, id, shutdown);
    return planById(service.db, id);
  };
  return { service, db: service.db, planner, actorOf, registration, register, plan };
}
