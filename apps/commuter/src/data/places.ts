import { graphql, type ResultOf, type SchemaType } from '@samkjor/web';
import { t } from '../texts.ts';

export const PLACE = graphql(`
  fragment Place on Place {
    lat
    lon
    label
    meetingPoint {
      id
    }
  }
`);

export const SAVE_LOCATION = graphql(`
  mutation ($kind: LocationKind!, $place: PlaceInput!) {
    saveLocation(input: { kind: $kind, place: $place }) {
      id
    }
  }
`);

export type Place = ResultOf<typeof PLACE>;

export function inputOf({ lat, lon, label, meetingPoint }: Place): SchemaType<'PlaceInput'> {
  return meetingPoint ? { meetingPointId: meetingPoint.id } : { lat, lon, label };
}

export function placeName({ label }: Place): string {
  return label ?? t('place.pin');
}

export function isSamePlace(a: Place, b: Place): boolean {
  return a.lat === b.lat && a.lon === b.lon;
}

/** Android lets its owner's navigation app answer, and Apple's devices have their own. */
export function navigationUrl({ lat, lon }: Place): string {
  const { userAgent } = navigator;
  if (/Android/.test(userAgent)) return `geo:${lat},${lon}?q=${lat},${lon}`;
  if (/iPhone|iPad|Macintosh/.test(userAgent)) return `https://maps.apple.com/?daddr=${lat},${lon}&dirflg=d`;
  return `https://www.openstreetmap.org/directions?to=${lat},${lon}`;
}
