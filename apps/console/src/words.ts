import { say } from './language.ts';

const WORDS: Record<string, string> = {
  DRIVER: say('Driver', 'Sjåfør'),
  PASSENGER: say('Passenger', 'Passasjer'),
  QUEUED: say('Queued', 'I kø'),
  RUNNING: say('Running', 'Planlegger'),
  DRAFT: say('Draft', 'Utkast'),
  PUBLISHED: say('Published', 'Publisert'),
  SUPERSEDED: say('Superseded', 'Erstattet'),
  CANCELLED: say('Cancelled', 'Avbrutt'),
  FAILED: say('Failed', 'Mislyktes'),
  PENDING: say('Waiting', 'Venter'),
  DELIVERED: say('Delivered', 'Levert'),
  TRAVEL_TIMES: say('Fetching travel times', 'Henter reisetider'),
  SOLVING: say('Searching for the best plan', 'Leter etter den beste planen'),
  SAVING: say('Checking and saving', 'Kontrollerer og lagrer'),
  ASSIGNED: say('Gets a ride', 'Får skyss'),
  CHANGED: say('Ride changes', 'Skyssen endres'),
  WITHDRAWN: say('Loses the ride', 'Mister skyssen'),
  UNAVAILABLE: say('Gets no ride', 'Får ikke skyss'),
  UNREACHABLE: say('No road leads there', 'Ingen vei fører dit'),
  CARS_TAKEN: say('The possible cars are taken', 'De mulige bilene er opptatt'),
  DETOUR_TOO_LONG: say('The detour is too long', 'Omveien er for lang'),
  NO_DRIVER_AT_THAT_TIME: say('No driver at that time', 'Ingen sjåfør på det tidspunktet'),
  NO_ROAD: say('The driver has no road', 'Sjåføren har ingen vei'),
  OVER_TRAVEL_LIMIT: say("Longer than the driver's own limit", 'Lengre enn sjåførens egen grense'),
  OFF_MAP: say('Off the map', 'Utenfor kartet'),
  ZERO_COORDINATES: say('Coordinates are missing', 'Koordinater mangler'),
  SWAPPED_COORDINATES: say('Latitude and longitude are swapped', 'Bredde- og lengdegrad er byttet om'),
};

/** A value of one of the schema's enums, in plain words. */
export function word(value: string): string {
  return WORDS[value] ?? value;
}

export interface Named {
  readonly name: string | null;
  readonly subject?: string | null;
}

export function nameOf(person: Named | null | undefined): string {
  return person?.name ?? person?.subject ?? say('Unnamed', 'Uten navn');
}

export function placeName(place: { readonly label: string | null }): string {
  return place.label ?? say('Own address', 'Egen adresse');
}
