import { graphql, type ResultOf, type SchemaType, WEEKDAYS, weekdayText } from '@samkjor/web';
import { t } from './texts.ts';

export const NAMED = graphql(`
  fragment Named on Participant {
    id
    name
    subject
    isErased
  }
`);

export const CONTACT = graphql(
  `
    fragment Contact on Participant {
      ...Named
      phone
      email
    }
  `,
  [NAMED],
);

/** What a trip asks for. */
export const WISH = graphql(`
  fragment Wish on Trip {
    id
    date
    role
    isTripHome
    isArrivalOpen
    earliestDeparture
    latestDeparture
    earliestArrival
    latestArrival
    origin {
      label
    }
    destination {
      label
    }
  }
`);

export type Named = ResultOf<typeof NAMED>;
export type Contact = ResultOf<typeof CONTACT>;
export type Wish = ResultOf<typeof WISH>;

export const MESSAGE_LANGUAGES = Object.entries({ nb: 'Bokmål', nn: 'Nynorsk', en: 'English' });

export function nameOf(person: Named | null | undefined): string {
  return person?.name ?? person?.subject ?? t(person?.isErased ? 'common.erased' : 'common.unnamed');
}

/** Somebody's own place that has no label is named by what it is to them. */
export function placeName(
  place: { readonly label: string | null },
  end: 'start' | 'end',
  trip: { readonly isTripHome: boolean } | null | undefined,
): string {
  return place.label ?? t((end === 'start') === Boolean(trip?.isTripHome) ? 'common.atWork' : 'common.atHome');
}

/** Any other place that has no label is named by where it is. */
export function pointText({ label, lat, lon }: SchemaType<'PlaceInput'>): string {
  return label ?? `${lat?.toFixed(5)}, ${lon?.toFixed(5)}`;
}

export function daysText(weekdays: readonly SchemaType<'Weekday'>[]): string {
  return WEEKDAYS.flatMap((day, i) => (weekdays.includes(day) ? weekdayText(i + 1) : [])).join(' ');
}

export function wayName({ isTripHome }: { readonly isTripHome: boolean }): string {
  return t(isTripHome ? 'way.home' : 'way.out');
}

export function routeText(trip: Pick<Wish, 'origin' | 'destination' | 'isTripHome'>): string {
  return t('common.route', {
    from: placeName(trip.origin, 'start', trip),
    to: placeName(trip.destination, 'end', trip),
  });
}

/** The window that a trip was asked for by. */
export function askedTime(trip: Wish): string {
  return trip.isArrivalOpen
    ? t('common.leaving', { from: trip.earliestDeparture!, to: trip.latestDeparture! })
    : t('common.arriving', { from: trip.earliestArrival, to: trip.latestArrival });
}

/** By date, with a trip out before its trip home. */
export function inOrder<Trip extends Wish>(trips: readonly Trip[]): Trip[] {
  const keyOf = ({ date, isTripHome, latestArrival }: Wish): string => `${date} ${Number(isTripHome)} ${latestArrival}`;
  return trips.toSorted((a, b) => keyOf(a).localeCompare(keyOf(b)));
}

export function capitalised(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}
