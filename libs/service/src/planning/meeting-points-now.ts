import { type Location, type MeetingPoint, type Place, pointKey } from '@samkjor/domain';
import { activeMeetingPoints, type Db, sumMeetingPointRevisions } from '@samkjor/store';
import { meetingPointIdOf } from '@samkjor/travel';

/** The meeting points as they are now, against the copies that trips and plans hold. */
export class MeetingPointsNow {
  private readonly byId: Map<string, MeetingPoint>;

  private constructor(
    readonly revisions: number,
    readonly active: readonly MeetingPoint[],
  ) {
    this.byId = new Map(active.map((point) => [point.id, point]));
  }

  /** The revisions are read first, so that a change in between is seen again later. */
  static async read(db: Db): Promise<MeetingPointsNow> {
    return new MeetingPointsNow(await sumMeetingPointRevisions(db), await activeMeetingPoints(db));
  }

  isRetired({ meetingPointId }: Place): boolean {
    return meetingPointId !== undefined && !this.byId.has(meetingPointId);
  }

  /** The same object, unless it is a meeting point that has been moved. */
  current(place: Place): Place {
    const point = this.byId.get(place.meetingPointId!);
    return point && pointKey(point) !== pointKey(place) ? { ...place, lat: point.lat, lon: point.lon } : place;
  }

  hasMoved(place: Place): boolean {
    return this.current(place) !== place;
  }

  isOutdated(place: Place): boolean {
    return this.isRetired(place) || this.hasMoved(place);
  }
}

export function placeOfLocation(location: Location): Place {
  return { lat: location.lat, lon: location.lon, meetingPointId: meetingPointIdOf(location) };
}
