import { fault } from '@samkjor/domain';
import {
  type Db,
  deleteAdminSession,
  deleteSessions,
  disconnectDevices,
  dropAdminSessions,
  dropSessionsUnusedSince,
  insertSession,
  markUsed,
  type ParticipantRow,
  saveProfile,
  sessionOfHash,
  sessionsOf,
} from '@samkjor/store';
import { Refusal } from '../errors.ts';
import type { Service } from '../service.ts';
import { type Actor, changeFor } from '../trips/actor.ts';
import { hashOf, newSecret } from './secrets.ts';
import type { Person } from './viewer.ts';

export const SESSION_PREFIX = 'session_';
/** A session ends when it has not been used for this long. */
export const SESSION_DAYS = 56;
const MAX_SESSIONS = 20;
const DAY_MS = 86_400_000;

/** Returns its token, which is not kept. Past the limit, the session that has been idle longest ends. */
export async function openSession(service: Service, tx: Db, participantId: string): Promise<string> {
  const token = newSecret(SESSION_PREFIX);
  const surplus = (await sessionsOf(tx, participantId)).slice(MAX_SESSIONS - 1);
  await deleteSessions(
    tx,
    surplus.map(({ id }) => id),
  );
  await insertSession(tx, participantId, hashOf(token), service.now());
  return token;
}

/** For somebody with a token that lasts minutes. A session is never an admin's. */
export async function startSession(service: Service, actor: Actor): Promise<string> {
  const id = actor.participantId!;
  const { token } = await changeFor(service, actor, id, 'startSession', async (tx) => ({
    id,
    token: await openSession(service, tx, id),
  }));
  return token;
}

export async function personOfSession(service: Service, token: string): Promise<Person> {
  const [session, now] = [await sessionOfHash(service.db, hashOf(token)), service.now()];
  if (!session || session.usedAt < oldestUse(service)) throw new Refusal('UNAUTHENTICATED', fault('SESSION_ENDED'));
  if (now.getTime() - session.usedAt.getTime() > DAY_MS) await markUsed(service.db, session.id, now);
  const { id, participantId } = session;
  return { role: 'participant', subject: participantId, session: { id, participantId } };
}

export async function signOut({ db }: Service, { session, adminSession }: Person): Promise<void> {
  if (adminSession) await deleteAdminSession(db, adminSession);
  if (session) await deleteSessions(db, [session.id]);
}

export async function signOutEverywhere(service: Service, actor: Actor, id: string): Promise<void> {
  if (actor.isErased && id === actor.participantId) return;
  await changeFor(service, actor, id, 'signOutEverywhere', (tx) => disconnectDevices(tx, id).then(() => ({ id })));
}

/** For an address that was the wrong person's. Whoever signed in by it is signed out. */
export function removeEmail(service: Service, actor: Actor, id: string): Promise<ParticipantRow> {
  return changeFor(service, actor, id, 'removeEmail', async (tx) => {
    await disconnectDevices(tx, id);
    return saveProfile(tx, id, { email: null });
  });
}

export async function dropEndedSessions(service: Service): Promise<void> {
  await dropAdminSessions(service.db, service.now());
  await dropSessionsUnusedSince(service.db, oldestUse(service));
}

function oldestUse(service: Service): Date {
  return new Date(service.now().getTime() - SESSION_DAYS * DAY_MS);
}
