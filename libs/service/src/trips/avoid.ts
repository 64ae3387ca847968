import { createHash } from 'node:crypto';
import { addDays } from '@samkjor/domain';
import {
  type Db,
  deleteAvoidance,
  insertAvoidance,
  participantsById,
  type ParticipantRow,
  peopleAvoidedBy,
  peopleMatchedWith,
  queueMends,
  raiseCompanyRevisions,
  raiseUnservedRevisions,
} from '@samkjor/store';
import { found } from '../errors.ts';
import type { Service } from '../service.ts';
import { type Actor, changeFor } from './actor.ts';

/** The id by which one person knows another. It gives the real one away to nobody, and no two people can compare theirs. */
export function companionIdOf(knowerId: string, personId: string): string {
  return createHash('sha256').update(`${knowerId} ${personId}`).digest('hex').slice(0, 32);
}

export interface AvoidRequest {
  readonly participantId: string;
  /** As `companionIdOf` gives it, of somebody whom they have been matched with. An admin may give any participant's own id. */
  readonly companionId: string;
  readonly isAvoided: boolean;
}

/** Keeps two people out of one car from now on, or lets them share again. Returns the one who avoids. */
export function avoid(service: Service, actor: Actor, request: AvoidRequest): Promise<ParticipantRow> {
  const { participantId, isAvoided } = request;
  return changeFor(service, actor, participantId, 'avoid', async (tx) => {
    const avoidance = { participantId, avoidedId: (await companionNamed(tx, actor, request)).id };
    if (isAvoided && (await insertAvoidance(tx, avoidance)))
      await queueMends(tx, await raiseCompanyRevisions(tx, participantId, addDays(service.today, -1)));
    if (!isAvoided && (await deleteAvoidance(tx, avoidance)))
      await queueMends(tx, await raiseUnservedRevisions(tx, Object.values(avoidance), service.today));
    return (await participantsById(tx, [participantId]))[0];
  });
}

async function companionNamed(
  tx: Db,
  { viewer }: Actor,
  { participantId, companionId }: AvoidRequest,
): Promise<ParticipantRow> {
  const known = [
    ...(await peopleMatchedWith(tx, participantId)),
    ...(await peopleAvoidedBy(tx, participantId)).map(({ id }) => id),
  ];
  const id =
    known.find((each) => companionIdOf(participantId, each) === companionId) ??
    (viewer.role === 'admin' ? companionId : '');
  const [person] = await participantsById(tx, [id]);
  return found(person && person.id !== participantId && !person.erasedAt ? person : undefined, 'participant');
}

/** Those whom somebody avoids, as a reader may know them: not even an admin learns of being avoided. */
export async function avoidedPeople(
  db: Db,
  participantId: string,
  readerId: string | undefined,
): Promise<ParticipantRow[]> {
  return (await peopleAvoidedBy(db, participantId)).filter(({ id }) => id !== readerId);
}
