import { createHash } from 'node:crypto';
import type { Place, TripWish } from '@samkjor/domain';
import { type CommuteTerms, type ImportChange, type ParticipantRow, type TripRow, wishOf } from '@samkjor/store';
import { wishOnly } from '../trips/own-choices.ts';
import { changedDetails } from './changes.ts';
import { isChangedCommute } from './commutes.ts';
import { isChange } from './entry.ts';
import type { Person } from './identities.ts';
import type { Intake } from './refusals.ts';

// What it takes to undo an import: each thing as it was before, and a digest of how it was left.

/** It can be undone for this long, unless addresses are kept for less. */
export const UNDO_DAYS = 30;

export interface TripState {
  readonly wish: TripWish;
  readonly isCancelled: boolean;
}
export type CommuteState = Omit<CommuteTerms, 'skippedDates'>;
export type PersonState = Pick<ParticipantRow, 'name' | 'phone'> &
  Partial<Pick<ParticipantRow, 'email' | 'employerId'>>;

export function tripState(trip: TripRow): TripState {
  return { wish: wishOf(trip), isCancelled: trip.cancelledAt !== null };
}

function commuteState({ weekdays, firstDate, lastDate, wish, homeWish }: CommuteState): CommuteState {
  return { weekdays, firstDate, lastDate, wish, homeWish };
}

function digest(...parts: unknown[]): string {
  return createHash('sha256').update(JSON.stringify(parts)).digest('base64').slice(0, 16);
}

/** A meeting point that is moved takes its trips along, and that is no change of theirs. */
function essenceOf(wish: TripWish | undefined): unknown {
  const essence = ({ meetingPointId, lat, lon, label }: Place): unknown => meetingPointId ?? [lat, lon, label];
  return wish && { ...wishOnly(wish), origin: essence(wish.origin), destination: essence(wish.destination) };
}

export function tripDigest({ wish, isCancelled }: TripState): string {
  return digest(essenceOf(wish), isCancelled);
}

export function commuteDigest({ weekdays, firstDate, lastDate, wish, homeWish }: CommuteState): string {
  return digest(weekdays, firstDate, lastDate, essenceOf(wish), essenceOf(homeWish));
}

export function personDigest({ name, phone, email }: Partial<PersonState>): string {
  return email ? digest(name, phone, email) : digest(name, phone);
}

/** `employed` are those who had no employer, and have got the file's. */
export function journalOf(
  { entries, commutes }: Intake,
  people: readonly Person[],
  employed: ReadonlySet<string>,
): ImportChange[] {
  return [
    ...entries
      .filter(isChange)
      .map(({ id, participantId, stored, wish, isDropped = false }): ImportChange => ({
        kind: 'trip',
        targetId: id,
        participantId,
        before: stored && tripState(stored),
        after: tripDigest({ wish: wish ?? wishOf(stored!), isCancelled: isDropped }),
      })),
    ...commutes
      .filter(isChangedCommute)
      .map(({ commute, stored }): ImportChange => ({
        kind: 'commute',
        targetId: commute.id,
        participantId: commute.participantId,
        before: stored && commuteState(stored),
        after: commuteDigest(commute),
      })),
    ...people
      .filter((person) => !person.before || changedDetails(person).length > 0 || employed.has(person.id))
      .map(({ id, before, name, phone, email }): ImportChange => ({
        kind: 'person',
        targetId: id,
        participantId: id,
        before: before && {
          name: before.name,
          phone: before.phone,
          email: before.email,
          ...(employed.has(id) && { employerId: null }),
        },
        after: personDigest({
          name: name ?? before?.name,
          phone: phone ?? before?.phone,
          email: email ?? before?.email,
        }),
      })),
  ];
}
