import { groupBy } from '@samkjor/domain';
import { inFileOrder, type WishRow } from '@samkjor/exchange';
import { fromDate, type TripRow, wishOf } from '@samkjor/store';
import type { Service } from '../service.ts';
import { runsOn } from '../trips/commute-days.ts';
import { ADDED, differingFields, hasChosen } from '../trips/own-choices.ts';
import { type CommuteEntry, isChangedCommute } from './commutes.ts';
import { type Entry, isChange } from './entry.ts';
import type { Person } from './identities.ts';
import type { Intake } from './refusals.ts';
import type { ImportReport, RowChange } from './report.ts';

export const MAX_LISTED_CHANGES = 1000;
const ORDER = ['cancel', 'change', 'add'];

export type Summary = Required<Pick<ImportReport, 'created' | 'updated' | 'unchanged' | 'cancelled' | 'changes'>>;

/** What the good rows do. Of the changes, those that take something away are listed first. */
export function summaryOf(
  service: Service,
  { entries, commutes, storedTrips }: Intake,
  people: readonly Person[],
): Summary {
  const daysOf = groupBy(storedTrips, ({ commuteId }) => commuteId);
  const changes = [
    ...entries.filter(isChange).map(tripChange),
    ...commutes
      .filter(isChangedCommute)
      .flatMap((entry) => commuteChanges(service, entry, daysOf.get(entry.commute.id) ?? [])),
    ...people.flatMap(personChange),
  ];
  const outs = entries.filter((entry) => !entry.outboundId);
  const created = [...outs, ...commutes].filter((entry) => !entry.stored).length;
  const changed =
    new Set(entries.filter(isChange).map((entry) => entry.trip)).size + commutes.filter(isChangedCommute).length;
  return {
    created,
    updated: changed - created,
    unchanged: outs.length + commutes.length - changed,
    cancelled: changes.filter(({ action }) => action === 'cancel').length,
    changes: changes
      .sort((a, b) => ORDER.indexOf(a.action) - ORDER.indexOf(b.action) || inFileOrder(a, b))
      .slice(0, MAX_LISTED_CHANGES),
  };
}

function about({ row, sheet, name, participant }: WishRow): Pick<RowChange, 'row' | 'sheet' | 'who' | 'fields'> {
  return { row, sheet, who: name ?? participant, fields: [] };
}

function tripChange({ trip, stored, wish, outboundId, isDropped }: Entry): RowChange {
  const change = { ...about(trip), date: trip.date, what: outboundId ? 'trip-home' : 'trip' } as const;
  if (isDropped) return { ...change, action: 'cancel' };
  return stored && !stored.cancelledAt
    ? { ...change, action: 'change', fields: differingFields(wishOf(stored), wish!) }
    : { ...change, action: 'add' };
}

function commuteChanges(
  { today }: Service,
  { row, stored, commute, changed }: CommuteEntry,
  days: readonly TripRow[],
): RowChange[] {
  if (!stored) return [{ ...about(row), action: 'add', what: 'commute' }];
  const isLost = (trip: TripRow): boolean =>
    !runsOn(commute, fromDate(trip.date)) || (trip.outboundId !== null && !commute.homeWish && !hasChosen(trip, ADDED));
  const lost = days.filter((trip) => !trip.cancelledAt && fromDate(trip.date) > today && isLost(trip));
  return [
    { ...about(row), action: 'change', what: 'commute', fields: changed },
    ...lost.map((trip): RowChange => ({
      ...about(row),
      action: 'cancel',
      what: trip.outboundId ? 'trip-home' : 'trip',
      date: fromDate(trip.date),
    })),
  ];
}

export function changedDetails(person: Person): ('name' | 'phone' | 'email')[] {
  return (['name', 'phone', 'email'] as const).filter(
    (field) => person.before && person[field] && person[field] !== person.before[field],
  );
}

function personChange(person: Person): RowChange[] {
  const fields = changedDetails(person);
  return fields.length > 0 ? [{ ...about(person.rows[0]), action: 'change', what: 'person', fields }] : [];
}
