import { fault, type Fault, groupBy, InputError, type MeetingPoint, type Place, type Point } from '@samkjor/domain';

/** What a trip file's `origin` and `destination` may name. */
export interface KnownPlaces {
  readonly meetingPoints?: readonly (MeetingPoint & { readonly code?: string })[];
  /** Those that are no longer in use, for a text that names none of the others. */
  readonly retiredPoints?: KnownPlaces['meetingPoints'];
  /** The map's own. Nobody chose their names, and many are those of streets and towns. */
  readonly mapStops?: readonly MeetingPoint[];
  readonly addresses?: {
    /** Throws an `InputError` for a text that is not one sure address. */
    resolve(text: string): Place;
    doubtOf(name: string, stop: Point): Fault | undefined;
  };
}

const IDS_OFFERED = 5;

/** A meeting point by its id or name, or else an address. */
export function placeFinder(known: KnownPlaces): (text: string) => Place {
  const { meetingPoints = [], retiredPoints = [], mapStops = [], addresses } = known;
  const findRetired = retiredPoints.length > 0 && placeFinder({ meetingPoints: retiredPoints, mapStops, addresses });
  const byId = new Map(meetingPoints.flatMap((point) => [point.id, point.code ?? point.id].map((id) => [id, point])));
  const byName = groupBy(meetingPoints, (point) => point.name.toLowerCase());
  const byAlias = groupBy(
    meetingPoints.flatMap((point) => (point.aliases ?? []).map((alias) => ({ alias, point }))),
    ({ alias }) => alias.toLowerCase(),
  );
  const mapIds = new Set(mapStops.map(({ id }) => id));
  return (text) => {
    const name = text.toLowerCase();
    const matches = byId.has(text)
      ? [byId.get(text)!]
      : (byName.get(name) ?? [...new Set(byAlias.get(name)?.map(({ point }) => point))]);
    if (matches.length === 1) {
      const [{ id, code = id, name: label, lat, lon }] = matches;
      const doubt = !byId.has(text) && mapIds.has(code) && addresses?.doubtOf(text, { lat, lon });
      if (doubt) throw new InputError(fault('DOUBTFUL_STOP', { doubt, id: code }));
      return { lat, lon, label, meetingPointId: id };
    }
    if (matches.length > 1) {
      const ids = matches.slice(0, IDS_OFFERED).map((point) => point.code ?? point.id);
      throw new InputError(fault('SEVERAL_MEETING_POINTS', { count: matches.length, ids: ids.join(', ') }));
    }
    if (findRetired) return findRetired(text);
    if (addresses) return addresses.resolve(text);
    throw new InputError(fault('UNKNOWN_MEETING_POINT', { anyGiven: meetingPoints.length > 0 ? 'yes' : 'no' }));
  };
}
