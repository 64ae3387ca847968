import { type Address, groupBy } from '@samkjor/domain';
import { kindOf, streetLineOf } from './entry.ts';
import { isSameSpelling, keyOf, looseKey, numberKey, wordsOf } from './spelling.ts';
import { consistsOf, type Reading, readingsOf, typedWords } from './typed-address.ts';

/** What a whole text stands for, with every word of it accounted for. */
export interface Matches {
  /** Houses, or else named places. */
  readonly places: readonly Address[];
  /** The houses and stretches of a street that it names without a house number that the street has. */
  readonly street: readonly Address[];
  readonly number?: string;
  /** Whether it is only the name of a town, a district or the like. */
  readonly isArea?: boolean;
}

interface Fit {
  readonly address: Address;
  /** Whether it fits by its own town and postcode, and not only by its surroundings. */
  readonly isStated: boolean;
}

const POSTCODE = /^\d{4,5}$/;

/** Finds what a text names exactly. It forgives how a thing is written, but never a wrong or an extra word. */
export class Matcher {
  private readonly byStreet: Map<string, Address[]>;
  private readonly byName: Map<string, Address[]>;
  private readonly areas: Set<string>;
  /** The towns that a postcode's addresses state, the commonest first. */
  private readonly townsOfPostcode: Map<string, string[]>;
  private readonly keys = new Map<string, string>();

  constructor(addresses: readonly Address[]) {
    const [named, unnamed] = [true, false].map((isNamed) => addresses.filter(({ name }) => !name !== isNamed));
    this.byStreet = groupBy(unnamed, ({ street }) => this.keyOf(street));
    this.byName = groupBy(named, ({ name }) => keyOf(name!));
    this.areas = new Set(addresses.flatMap(({ town, areas = [] }) => [town, ...areas].map((area) => this.keyOf(area))));
    const posted = groupBy(
      addresses.filter(({ postcode }) => postcode),
      ({ postcode }) => this.keyOf(postcode),
    );
    const townsOf = (own: Address[]): string[] =>
      [...groupBy(own, ({ town }) => this.keyOf(town))].sort((a, b) => b[1].length - a[1].length).map(([town]) => town);
    this.townsOfPostcode = new Map([...posted].map(([postcode, own]) => [postcode, townsOf(own)]));
  }

  match(text: string): Matches {
    const onStreets = readingsOf(text, (key) => this.byStreet.has(key)).map((reading) => ({
      number: reading.number,
      fits: this.fitting(reading, this.byStreet, 'street'),
    }));
    const houses = onStreets.flatMap(({ number, fits }) => (number === undefined ? [] : withNumber(fits, number)));
    if (houses.length > 0) return { places: surest(houses), street: [] };
    // Many a stop has the name of its street or town, and whoever writes that name alone may live anywhere in it.
    const street = onStreets.find(({ fits }) => fits.length > 0);
    const words = typedWords(text);
    const isArea = words.length > 0 && consistsOf(words, (key) => this.areas.has(key) || this.townsOfPostcode.has(key));
    const named = readingsOf(text, (key) => this.byName.has(key))
      .filter(({ number }) => number === undefined && !street && !isArea)
      .flatMap((reading) => this.fitting(reading, this.byName, 'name'));
    return {
      places: surest(named),
      street: street?.fits.map(({ address }) => address) ?? [],
      number: street?.number,
      isArea,
    };
  }

  /** Of those that the other words fit, the ones spelled as typed, if there are any. */
  private fitting({ name, rest }: Reading, index: Map<string, Address[]>, field: 'street' | 'name'): Fit[] {
    const fits = index.get(looseKey(name))!.flatMap((address) => this.fitOf(address, rest) ?? []);
    const spellings = [...groupBy(fits, ({ address }) => address[field]!)];
    const same = spellings.filter(([spelling]) => isSameSpelling(name, wordsOf(spelling)));
    return (same.length > 0 ? same : spellings).flatMap(([, own]) => own);
  }

  private fitOf(address: Address, rest: readonly string[]): Fit | undefined {
    const { postcode, town, areas = [] } = address;
    const own = kindOf(address) === 'place' ? [streetLineOf(address), address.street] : [];
    const stated = [postcode, town, ...own].map((part) => this.keyOf(part));
    if (consistsOf(rest, (key) => stated.includes(key))) return { address, isStated: true };
    const towns = [town, ...areas].map((part) => this.keyOf(part)).filter(Boolean);
    const isTownTyped = towns.includes(looseKey(rest.filter((word) => !POSTCODE.test(word))));
    // For an address without a postcode. Typed with the town, a postcode fits unless it is known only for other towns.
    // Typed alone, its commonest town must be the address's.
    const mayBePostcode = (key: string): boolean => {
      const posted = this.townsOfPostcode.get(key);
      if (postcode || !POSTCODE.test(key)) return false;
      return isTownTyped ? (posted?.some((own) => towns.includes(own)) ?? true) : towns.includes(posted?.[0] ?? key);
    };
    const fits = consistsOf(rest, (key) => stated.includes(key) || towns.includes(key) || mayBePostcode(key));
    return fits ? { address, isStated: false } : undefined;
  }

  /** Streets, towns and postcodes come again and again. */
  private keyOf(name = ''): string {
    return this.keys.get(name) ?? this.keys.set(name, keyOf(name)).get(name)!;
  }
}

/** A house numbered 2-4 is also number 2 and number 4, unless its town has a house with just that number. */
function withNumber(fits: readonly Fit[], typed: string): Fit[] {
  const exact = fits.filter(({ address }) => numberKey(address.number ?? '') === typed);
  const spanning = fits.filter(({ address: { number = '', town } }) => {
    const ends = /^(\d+)-(\d+)$/.exec(numberKey(number))?.slice(1);
    return ends?.includes(typed) && !exact.some(({ address }) => address.town === town);
  });
  return [...exact, ...spanning];
}

function surest(fits: readonly Fit[]): Address[] {
  const stated = fits.filter(({ isStated }) => isStated);
  return [...new Set((stated.length > 0 ? stated : fits).map(({ address }) => address))];
}
