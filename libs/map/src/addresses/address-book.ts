import { createHash } from 'node:crypto';
import {
  type Address,
  fault,
  type Fault,
  InputError,
  joined,
  metresBetween,
  middleOf,
  type Place,
  type Point,
  PointIndex,
} from '@samkjor/domain';
import { type AddressKind, kindOf, labelOf, SAME_NAME_METRES, SAME_PLACE_METRES } from './entry.ts';
import { Matcher, type Matches } from './matcher.ts';
import { merged } from './merging.ts';
import { Suggester } from './suggester.ts';

export interface FoundAddress extends Address {
  /** Stays the same for as long as the label and the point do. */
  readonly id: string;
  readonly kind: AddressKind;
  readonly label: string;
}

const CANDIDATES_OFFERED = 5;

/** The addresses of a region. Nothing here asks anybody else. */
export class AddressBook {
  private readonly addresses: readonly Address[];
  private readonly matcher: Matcher;
  private readonly places: PointIndex<Address>;
  private madeSuggester?: Suggester;

  constructor(
    mapped: readonly Address[],
    readonly register: readonly Address[] = [],
  ) {
    this.addresses = merged(mapped, register);
    this.matcher = new Matcher(this.addresses);
    this.places = new PointIndex(this.addresses.filter((address) => kindOf(address) !== 'street'));
  }

  /** A file of good addresses never needs it, and it takes the longest to make. */
  private get suggester(): Suggester {
    return (this.madeSuggester ??= new Suggester(this.addresses));
  }

  /** Spares the first search the wait. */
  readyToSearch(): this {
    void this.suggester;
    return this;
  }

  /** The one place that a text stands for. Otherwise it throws, with the candidates unless those are not wanted. */
  resolve(text: string, { suggests = true } = {}): Place {
    const matches = this.matcher.match(text);
    const place = onePlaceOf(matches);
    if (!place) throw new InputError(suggests ? this.faultOf(text, matches) : fault('NOT_ONE_ADDRESS'));
    return { lat: place.lat, lon: place.lon, label: labelOf(place) };
  }

  /** What else the name of a stop stands for, if that is a street, an area or a place somewhere else. */
  doubtOf(name: string, stop: Point): Fault | undefined {
    const matches = this.matcher.match(name);
    const others = matches.places.filter((place) => metresBetween(place, stop) > SAME_NAME_METRES);
    if (others.length > 0) return fault('ALSO_A_PLACE', { places: this.listed(others) });
    return matches.street.length > 0 || matches.isArea ? this.faultOf(name, matches) : undefined;
  }

  /** Search as you type: what the text names exactly, and then what it may become. */
  search(text: string, count: number, near?: Point): FoundAddress[] {
    const exact = this.matcher.match(text).places;
    const nearestFirst = near ? exact.toSorted((a, b) => metresBetween(a, near) - metresBetween(b, near)) : exact;
    return [...new Set([...nearestFirst, ...this.suggester.suggest(text, count, near)])].slice(0, count).map(found);
  }

  /** A house or a named place. Where a shop shares its point with its house, the house. */
  nearest(point: Point, maxMetres: number): { address: FoundAddress; metres: number } | undefined {
    const first = this.places.nearest(point, maxMetres);
    if (!first) return undefined;
    const house = this.places.within(first.item, 1).find(({ item }) => kindOf(item) === 'house');
    return { address: found(house?.item ?? first.item), metres: first.metres };
  }

  /** A house or a named place, but no whole street. */
  withId(id: string): FoundAddress | undefined {
    const [lat, lon] = id.split('_').map(Number);
    if (!(Math.abs(lat) <= 90 && Math.abs(lon) <= 180)) return undefined;
    return this.places
      .within({ lat, lon }, 1)
      .map(({ item }) => found(item))
      .find((address) => address.id === id);
  }

  private faultOf(text: string, { places, street, number, isArea }: Matches): Fault {
    if (places.length > 0) return fault('SEVERAL_PLACES', { count: places.length, places: this.listed(places) });
    const apart = (house: Address): number => Math.abs(parseInt(house.number!) - parseInt(number ?? '0')) || 0;
    const houses = street.filter((address) => kindOf(address) === 'house').sort((a, b) => apart(a) - apart(b));
    if (street.length > 0) {
      const cause = number ? fault('UNKNOWN_HOUSE', { number }) : fault('ONLY_A_STREET');
      return houses.length > 0
        ? fault('TRY_HOUSES', { cause, houses: this.listed(houses) })
        : fault('TRY_COORDINATES', { cause });
    }
    const suggest = (query: string): Address[] => this.suggester.suggest(query, CANDIDATES_OFFERED);
    // The town or the postcode may be what is wrong.
    const attempts = [text, ...text.split(','), text.replace(/(\d\p{L}?)\s.*/u, '$1')];
    const candidates = attempts.reduce<Address[]>((some, query) => (some.length > 0 ? some : suggest(query)), []);
    const cause = isArea ? fault('ONLY_AN_AREA') : fault('UNKNOWN_ADDRESS');
    return candidates.length > 0 ? fault('TRY_CLOSEST', { cause, places: this.listed(candidates) }) : cause;
  }

  /** With coordinates where the label, typed in again, would not lead there. */
  private listed(addresses: readonly Address[]): Fault | string {
    const items = addresses.slice(0, CANDIDATES_OFFERED).map((address) => {
      const label = labelOf(address);
      const place = onePlaceOf(this.matcher.match(label));
      const leadsThere = kindOf(address) === 'street' || (place && metresBetween(place, address) <= SAME_PLACE_METRES);
      return leadsThere ? `"${label}"` : fault('PLACE_AT', { label, lat: address.lat, lon: address.lon });
    });
    return joined('EITHER', items);
  }
}

function onePlaceOf({ places }: Matches): Address | undefined {
  if (places.length === 0) return undefined;
  const middle = middleOf(places);
  return places.every((place) => metresBetween(place, middle) <= SAME_PLACE_METRES) ? middle : undefined;
}

function found(address: Address): FoundAddress {
  const label = labelOf(address);
  const digest = createHash('sha256').update(label).digest('hex').slice(0, 8);
  return { ...address, label, kind: kindOf(address), id: `${address.lat}_${address.lon}_${digest}` };
}
