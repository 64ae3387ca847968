import { type Location, type MeetingPoint, type Point, pointKey } from '@samkjor/domain';

/** Marks the id of a location that took the place of an earlier one with that id. */
const REVISION = /~\d+$/;

/** A problem's locations, one for each distinct point. Only meeting points have names; ids never hold an address. */
export class Locations {
  readonly all: Location[];
  private readonly byPoint: Map<string, Location>;
  private readonly ids: Set<string>;
  private readonly meetingPoints: Map<string, MeetingPoint>;

  constructor(known: readonly Location[], meetingPoints: readonly MeetingPoint[]) {
    this.all = [...known];

    this.ids = new Set(known.map(({ id }) => id));
    this.meetingPoints = new Map(meetingPoints.toReversed().map((point) => [pointKey(point), point]));
    // A location is not used again once a meeting point has come to it or gone from it.
    const isCurrent = (location: Location): boolean =>
      meetingPointIdOf(location) === this.meetingPoints.get(pointKey(location))?.id;
    this.byPoint = new Map(known.filter(isCurrent).map((location) => [pointKey(location), location]));
  }

  isMeetingPoint(point: Point): boolean {
    return this.meetingPoints.has(pointKey(point));
  }

  /** The id of the location at a point. It is added, as `privateId` unless a meeting point is there, if it is new. */
  idAt(point: Point, privateId: string): string {
    const key = pointKey(point);
    const known = this.byPoint.get(key);
    if (known) return known.id;
    const meetingPoint = this.meetingPoints.get(key);
    const wished = meetingPoint?.id ?? privateId;
    const id = this.ids.has(wished) ? `${wished}~${this.all.length}` : wished;
    const location = { id, ...(meetingPoint && { name: meetingPoint.name }), lat: point.lat, lon: point.lon };
    this.all.push(location);
    this.byPoint.set(key, location);
    this.ids.add(id);
    return id;
  }
}

export function meetingPointIdOf({ id, name }: Location): string | undefined {
  return name === undefined ? undefined : id.replace(REVISION, '');
}
