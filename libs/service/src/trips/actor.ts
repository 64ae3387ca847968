import { type Db, lockParticipants } from '@samkjor/store';
import { logChange } from '../access/admin-log.ts';
import { can, isPerson, type Person, type Viewer } from '../access/viewer.ts';
import { type Findable, notFound } from '../errors.ts';
import { comeBack } from '../privacy/coming-back.ts';
import type { Service } from '../service.ts';

/** Who makes a change, and which participant they are themselves, if any. */
export interface Actor {
  readonly viewer: Viewer;
  readonly participantId?: string;
  /** They have been erased, and that participant is a blank until a change of theirs is accepted. */
  readonly isErased?: boolean;
}

/** Who comes back from erasure if a change for this participant is accepted, if anybody. */
export function returnerOf({ viewer, participantId, isErased }: Actor, changeFor: string): Person | undefined {
  return isErased && participantId === changeFor && isPerson(viewer) ? viewer : undefined;
}

/** A trip or commute that the actor may change. */
export function ownedBy<T extends { participantId: string }>(actor: Actor, item: T | undefined, what: Findable): T {
  if (item && (item.participantId === actor.participantId || can(actor.viewer, 'TRIPS_WRITE'))) return item;
  throw notFound(what);
}

/** Runs a change to one person's trips, in turn with all others to theirs. It is logged if made on their behalf. */
export function changeFor<T extends { id: string }>(
  service: Service,
  actor: Actor,
  participantId: string,
  action: string,
  change: (tx: Db) => Promise<T>,
): Promise<T> {
  return service.database.transaction(async (tx) => {
    const returner = returnerOf(actor, participantId);
    if (returner) await comeBack(tx, participantId, returner);
    if ((await lockParticipants(tx, [participantId])).size === 0) throw notFound('participant');
    const result = await change(tx);
    if (participantId !== actor.participantId) await logChange(tx, actor.viewer, action, { id: result.id });
    return result;
  });
}
