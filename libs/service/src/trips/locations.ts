import { fault, InputError, parsePlace } from '@samkjor/domain';
import { locationById, type LocationRow, locationsOf, removeLocation, writeLocation } from '@samkjor/store';
import { under } from '../errors.ts';
import type { Service } from '../service.ts';
import { type Actor, changeFor, ownedBy } from './actor.ts';
import { PERSON_LIMITS, type PlaceRequest, resolvePlace } from './wishes.ts';

export type LocationKind = 'home' | 'work' | 'other';

export interface LocationRequest {
  readonly id?: string;
  readonly kind: LocationKind;
  readonly place: PlaceRequest;
}

/** Somebody has one home and one workplace, so a new one of those replaces the old. No trip changes. */
export function saveLocation(
  service: Service,
  actor: Actor,
  { id, kind, place }: LocationRequest,
): Promise<LocationRow> {
  const participantId = actor.participantId!;
  return changeFor(service, actor, participantId, 'saveLocation', async (tx) => {
    const own = await locationsOf(tx, participantId);
    const changed =
      id === undefined
        ? undefined
        : ownedBy(
            actor,
            own.find((each) => each.id === id),
            'location',
          );
    const replaced = own.find((each) => each.kind === kind && kind !== 'other');
    if (changed && replaced && changed !== replaced) await removeLocation(tx, replaced.id);
    if (!changed && !replaced && own.length >= PERSON_LIMITS.locations)
      throw new InputError(fault('TOO_MANY_LOCATIONS', { limit: PERSON_LIMITS.locations }));
    const resolved = await under('place', async () => parsePlace(await resolvePlace(service, tx, place)));
    return writeLocation(tx, { id: (changed ?? replaced)?.id, participantId, kind, savedAt: service.now() }, resolved);
  });
}

export async function deleteLocation(service: Service, actor: Actor, id: string): Promise<void> {
  const { participantId } = ownedBy(actor, await locationById(service.db, id), 'location');
  await changeFor(service, actor, participantId, 'deleteLocation', (tx) => removeLocation(tx, id).then(() => ({ id })));
}
