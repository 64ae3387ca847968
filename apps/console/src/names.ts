import { graphql, type ResultOf } from '@samkjor/web';
import { t } from './texts.ts';
export const NAMED = graphql(`
  fragment Named on Participant {
    id
    name
    subject
  }
`);

export type Named = ResultOf<typeof NAMED>;

export function nameOf(person: Named | null | undefined): string {
  return person?.name ?? person?.subject ?? t('common.unnamed');
}

export function placeName(place: { readonly label: string | null }): string {
  return place.label ?? t('common.ownAddress');
}

type Times = Record<'earliestArrival' | 'latestArrival', string> &
  Record<'earliestDeparture' | 'latestDeparture', string | null>;

/** The window that a trip was asked for by. */
export function askedTime(trip: Times & { readonly isArrivalOpen: boolean }): string {
  return trip.isArrivalOpen
    ? t('common.leaving', { from: trip.earliestDeparture!, to: trip.latestDeparture! })
    : t('common.arriving', { from: trip.earliestArrival, to: trip.latestArrival });
}
