import type { TripEnd } from '@samkjor/domain';
import { phrases } from '../cells/cell.ts';
import { AXES, LATITUDE, LONGITUDE, PLACE } from '../table/kinds.ts';
import type { ColumnShape } from '../table/shape.ts';
import { KINDS } from './kinds.ts';

export type Part = 'lat' | 'lon' | 'street' | 'number' | 'postcode' | 'town';
export type PlaceColumn = TripEnd | `${TripEnd}_${Part}`;

const ENDS = {
  origin: {
    names: ['origin', 'from', 'fra', 'start', 'startsted', 'avreisested'],
    words:
      'origin|from|fr[aå]|start|startsted|avreise(sted)?|hjem(me)?(sted)?|heim(e)?(stad)?|bosted(s)?|bustad(s)?|privat|home|pick up',
    usual: [
      'hjem(sted)?|heim(stad)?|bosted|bustad|startstad|startpunkt|hentested|reiser fra|fra sted',
      'home( location| town)?|residence|start(ing)? (point|place|location)|pick up (point|place|location)',
      '(hvor|kvar) (reiser|kjører|køyrer|drar|starter|startar|pendler) du (fra|reisen)?|(hvor|kvar) (bor|bur) du',
      'where (do|will) you (live|(travel|leave|start|commute)( from)?)|where are you (travell?ing|leaving|coming) from',
    ],
    hint: /hjem|heim|bost|bor|fra$|from|home|live|wohn|^von|start/,
  },
  destination: {
    names: ['destination', 'to', 'til', 'mål', 'destinasjon', 'reisemål'],
    words:
      'destination|to|til|mål|destinasjon|reisemål|arbeid(s)?(sted(s|ets)?|stad|plass)?|jobb|kontor|work(place)?|office|drop off',
    usual: [
      '(arbeid|oppmøte|tjeneste)s? (sted|stad|plass)|jobb(sted)?|reiser til|til sted|ankomststed',
      'work( place| location| site)?|place of work|office location|drop off (point|place|location)',
      '(hvor|kvar) (skal|jobber|jobbar|arbeider) du (hen|til)?|(hvor|kvar) reiser du til',
      'where do you (work|(travel|go|commute) to)|where are you (going|travell?ing)( to)?',
    ],
    hint: /arbeids?(st|pl)|jobb|skaldu|til$|work|office|dest|lokasjon|location|ziel|^nach|arbeitsort/,
  },
};

const PARTS: Record<Part, { words: string; hint: RegExp; kind: ColumnShape<string>['kind'] }> = {
  lat: { words: [...AXES.lat, AXES.north].join('|'), hint: /lat|bred|breit/, kind: LATITUDE },
  lon: { words: [...AXES.lon, AXES.east].join('|'), hint: /lon|lng|lengd|langen/, kind: LONGITUDE },
  street: {
    words:
      '(gate|veg|vei|besøks)? adresse( linje)? 1?|gate(navn|namn)?|(vei|veg)(navn|namn)?|(street)? address( line)? 1?|street( name)?',
    hint: /adress|address|strasse|street/,
    kind: PLACE,
  },
  number: { words: '(hus|gate) (nr|nummer)|(house|street) (no|number)', hint: /hausn/, kind: undefined },
  postcode: {
    words: 'post (nr|nummer|kode)( (og)? (post)? sted)?|post(al)? code|zip( code)?',
    hint: /plz|postn|zip/,
    kind: KINDS.postcode,
  },
  town: { words: 'post (sted|stad)|by|city|town|post town', hint: /^ort$|postst|city/, kind: PLACE },
};

/**
 * A bare "Postnr" belongs to the home, unless it follows the workplace's address, or the workplace after the home has had its
 * own.
 */
function twinOf(part: Part): ColumnShape<PlaceColumn>['twin'] {
  return (before) => {
    const last = before.at(-1);
    const isAtWork = last?.startsWith('destination_') || (last === 'destination' && before.includes(`origin_${part}`));
    return isAtWork ? `destination_${part}` : undefined;
  };
}

/** The columns of one end of a trip. */
export function endColumns<End extends TripEnd>(end: End): Record<End | `${End}_${Part}`, ColumnShape<PlaceColumn>> {
  const { names, words, usual, hint } = ENDS[end];
  const beside = (part: string): string[] => [`(${words}) (${part})`, `(${part}) (${words})`];
  const parts = (Object.keys(PARTS) as Part[]).map((part): [string, ColumnShape<PlaceColumn>] => {
    const isAxis = part === 'lat' || part === 'lon';
    const shape = {
      names: isAxis ? names.flatMap((name) => AXES[part].flatMap((axis) => [name + axis, axis + name])) : [],
      usual: phrases(
        ...beside(PARTS[part].words),
        ...(part === 'street' && end === 'origin' ? ['hva er adressen din', 'what is your (home)? address'] : []),
      ),
      hint: new RegExp(
        `^(?=.*(?:${PARTS[part].hint.source}))${end === 'origin' ? '(?!' : '(?='}.*(?:${ENDS.destination.hint.source}))`,
      ),
      kind: PARTS[part].kind,
      standsFor: part === 'street' || part === 'town' ? end : undefined,
      ...(end === 'origin' && { likely: phrases(PARTS[part].words), twin: twinOf(part) }),
    };
    return [`${end}_${part}`, shape];
  });
  const whole = {
    names,
    usual: phrases(...usual, ...beside('koordinat(er|ar)?|coordinates|posisjon|position|gps')),
    ...(end === 'destination' && { likely: phrases('kontor(sted)?|lokasjon|office|site') }),
    hint,
    kind: PLACE,
  };
  return Object.fromEntries([...parts, [end, whole]]);
}
