import {
  fault,
  type Fault,
  groupBy,
  InputError,
  joined,
  type MeetingPoint,
  type Place,
  type Point,
  quote,
  TRIP_LIMITS,
} from '@samkjor/domain';
import { distance } from 'fastest-levenshtein';
import { attempt } from '../attempt.ts';
import { wordOf } from '../cells/cell.ts';
import { looseText } from '../table/mapping.ts';

/** What a trip file's `origin` and `destination` may name. */
export interface KnownPlaces {
  /** Those of the employer whose file it is. As a destination, their names come before all others. */
  readonly workplaces?: readonly (Point & { readonly name: string })[];
  readonly meetingPoints?: readonly (MeetingPoint & { readonly code?: string })[];
  /** Those that are no longer in use, for a text that names none of the others. */
  readonly retiredPoints?: KnownPlaces['meetingPoints'];
  /** The map's own. Nobody chose their names, and many are those of streets and towns. */
  readonly mapStops?: readonly MeetingPoint[];
  readonly addresses?: {
    /** Throws an `InputError` for a text that is not one sure address. */
    resolve(text: string, options?: { suggests: boolean }): Place;
    doubtOf(name: string, stop: Point): Fault | undefined;
    nearest?(point: Point, maxMetres: number): unknown;
  };
}

const IDS_OFFERED = 5;
const NAMES_OFFERED = 3;
/** Looking for what was meant is slow, and nobody corrects more by hand. */
const MISSES_WITH_SUGGESTIONS = 1000;

/** Finds a meeting point by its id or name, or else an address. A near miss is named, but never taken. */
export class PlaceFinder {
  private readonly inUse: MeetingPointNames;
  private readonly retired: MeetingPointNames;
  private readonly workplaces: Map<string, Place>;
  private readonly found = new Map<string, Place | InputError>();
  private misses = 0;

  constructor(readonly known: KnownPlaces) {
    this.workplaces = new Map(
      known.workplaces?.map(({ name, lat, lon }) => [looseText(name), { lat, lon, label: name }]),
    );
    this.inUse = new MeetingPointNames(known.meetingPoints ?? [], known);
    this.retired = new MeetingPointNames(known.retiredPoints ?? [], known);
  }

  workplaceNamed(text: string): Place | undefined {
    return this.workplaces.size > 0 ? this.workplaces.get(looseText(text)) : undefined;
  }

  isMeetingPoint(text: string): boolean {
    return this.inUse.named(text).length + this.retired.named(text).length > 0;
  }

  find(text: string): Place {
    const found = this.found.get(text) ?? this.found.set(text, this.lookUp(text)).get(text)!;
    if (found instanceof InputError) throw found;
    return found;
  }

  private lookUp(text: string): Place | InputError {
    return attempt(() => this.inUse.placeOf(text) ?? this.retired.placeOf(text) ?? this.addressOf(text));
  }

  private addressOf(text: string): Place {
    const { addresses, meetingPoints = [] } = this.known;
    const suggests = this.misses < MISSES_WITH_SUGGESTIONS;
    const found = addresses && attempt(() => addresses.resolve(text, { suggests }));
    if (found && !(found instanceof InputError)) return found;
    const cause = found?.fault ?? fault('UNKNOWN_MEETING_POINT', { anyGiven: meetingPoints.length > 0 ? 'yes' : 'no' });
    this.misses++;
    const names = suggests ? this.inUse.spelledLike(text).map(quote) : [];
    if (names.length === 0) throw new InputError(cause);
    const nearMiss = fault('NEAR_MISS', { names: joined('EITHER', names) });
    throw new InputError(addresses ? fault('ALSO', { first: cause, second: nearMiss }) : nearMiss);
  }
}

type KnownPoint = NonNullable<KnownPlaces['meetingPoints']>[number];

class MeetingPointNames {
  private readonly byId: Map<string, KnownPoint>;
  private readonly byName: Map<string, KnownPoint[]>;
  private readonly byAlias: Map<string, { point: KnownPoint }[]>;
  private readonly mapIds: Set<string>;
  private spellings?: Map<number, { name: string; word: string }[]>;

  constructor(
    private readonly points: readonly KnownPoint[],
    private readonly known: KnownPlaces,
  ) {
    this.byId = new Map(points.flatMap((point) => [point.id, point.code ?? point.id].map((id) => [id, point])));
    this.byName = groupBy(points, (point) => looseText(point.name));
    const aliases = points.flatMap((point) => (point.aliases ?? []).map((alias) => ({ alias, point })));
    this.byAlias = groupBy(aliases, ({ alias }) => looseText(alias));
    this.mapIds = new Set(known.mapStops?.map(({ id }) => id));
  }

  named(text: string): KnownPoint[] {
    if (this.points.length === 0) return [];
    if (this.byId.has(text)) return [this.byId.get(text)!];
    const name = looseText(text);
    return this.byName.get(name) ?? [...new Set(this.byAlias.get(name)?.map(({ point }) => point))];
  }

  placeOf(text: string): Place | undefined {
    const matches = this.named(text);
    if (matches.length === 0) return undefined;
    if (matches.length > 1) {
      const ids = matches.slice(0, IDS_OFFERED).map((point) => point.code ?? point.id);
      throw new InputError(fault('SEVERAL_MEETING_POINTS', { count: matches.length, ids: ids.join(', ') }));
    }
    const [{ id, code = id, name: label, lat, lon }] = matches;
    const doubt = !this.byId.has(text) && this.mapIds.has(code) && this.known.addresses?.doubtOf(text, { lat, lon });
    if (doubt) throw new InputError(fault('DOUBTFUL_STOP', { doubt, id: code }));
    return { lat, lon, label, meetingPointId: id };
  }

  /** The names that are fewest slips away, if those are few. */
  spelledLike(text: string): string[] {
    const typed = spellingOf(text.slice(0, TRIP_LIMITS.labelCharacters));
    const most = typed.length < 4 ? 0 : typed.length < 8 ? 1 : 2;
    this.spellings ??= groupBy(
      [...new Set(this.points.map(({ name }) => name))].map((name) => ({ name, word: spellingOf(name) })),
      ({ word }) => word.length,
    );
    const near = [-2, -1, 0, 1, 2]
      .flatMap((more) => (typed && this.spellings!.get(typed.length + more)) || [])
      .map(({ name, word }) => ({ name, slips: distance(typed, word) }))
      .filter(({ slips }) => slips <= most);
    const least = near.reduce((fewest, { slips }) => Math.min(fewest, slips), most);
    return near.flatMap(({ name, slips }) => (slips === least ? name : [])).slice(0, NAMES_OFFERED);
  }
}

/** As on a keyboard without å, ø and æ, whether one then writes a or aa. */
function spellingOf(name: string): string {
  return wordOf(name).replace(/aa|ae|oe/g, (pair) => pair[0]);
}
