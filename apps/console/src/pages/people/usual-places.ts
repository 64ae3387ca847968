import { useEmployers } from '../../parts/employers.ts';
import type { PlaceInput } from '../../parts/place-field.tsx';
import type { OwnTrip, Person } from './queries.ts';
import { placeInputOf } from './wish.ts';

export type UsualPlaces = Record<'origin' | 'destination', PlaceInput[]>;

/** Where somebody is known to set out from and go to. Without an employer, every workplace is a likely one. */
export function useUsualPlaces({ locations, commutes, employerId }: Person, trips: readonly OwnTrip[]): UsualPlaces {
  const employers = useEmployers().data ?? [];
  const workplaces = employers
    .filter(({ id }) => !employerId || id === employerId)
    .flatMap((employer) => employer.workplaces.map(({ name, place: { lat, lon } }) => ({ lat, lon, label: name })));
  const known = (end: 'origin' | 'destination', kind: 'HOME' | 'WORK'): PlaceInput[] =>
    [
      ...commutes.map((commute) => commute[end]),
      ...trips.filter(({ isTripHome }) => !isTripHome).map((trip) => trip[end]),
      ...locations.filter((location) => location.kind === kind).map(({ place }) => place),
    ].map(placeInputOf);
  return {
    origin: eachOnce(known('origin', 'HOME')),
    destination: eachOnce([...known('destination', 'WORK'), ...workplaces]),
  };
}

function eachOnce(places: readonly PlaceInput[]): PlaceInput[] {
  return [...new Map(places.map((place) => [place.meetingPointId ?? `${place.lat} ${place.lon}`, place])).values()];
}

/** A new trip begins with the first origin, and with the destination if there is no doubt about it. */
export function likelyEnds({ origin, destination }: UsualPlaces): Record<keyof UsualPlaces, PlaceInput | undefined> {
  return { origin: origin[0], destination: origin.length > 0 || destination.length === 1 ? destination[0] : undefined };
}
