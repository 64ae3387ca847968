import { fault, type Fault, InputError, type Point } from '@samkjor/domain';
import type { Pair } from './coordinates.ts';
import { epsgOfZone, gridOf, isInDegrees } from './grid.ts';

/** The zone that all of Norway is mapped in, far beyond its own width. No other is used with such eastings. */
const NATIONAL = { zone: 33, south: 6.4e6, north: 8e6, west: 150_000, east: 850_000 };
/** Far less than the width of a zone. */
export const REGION_METRES = 50_000;
/** If so many points have not told, the rest will not. */
const MAX_ATTEMPTS = 100;
const ZONES = Array.from({ length: 60 }, (_, i) => i + 1);

/** Turns one file's metres into degrees. Where the file names no zone, the first point that gives it away settles it. */
export class UtmReader {
  private found?: number;
  private attempts = 0;

  constructor(
    private readonly isInRegion: (point: Point) => boolean,
    private readonly note: (assumption: Fault) => void,
  ) {}

  pointOf(pair: Pair, statedEpsg?: number): Point {
    // Surveyors call the northing X, and others the easting.
    const metres = { north: Math.max(pair.north, pair.east), east: Math.min(pair.north, pair.east) };
    const stated = pair.zone ? epsgOfZone(pair.zone) : statedEpsg;
    const epsg = stated && !isInDegrees(stated) ? stated : epsgOfZone((this.found ??= this.zoneOf(metres)));
    return gridOf(epsg)(metres.north, metres.east);
  }

  private zoneOf({ north, east }: Pair): number {
    const fitting = (++this.attempts > MAX_ATTEMPTS ? [] : ZONES).filter((zone) =>
      this.isInRegion(gridOf(epsgOfZone(zone))(north, east)),
    );
    const isNational =
      north > NATIONAL.south && north < NATIONAL.north && (east < NATIONAL.west || east > NATIONAL.east);
    if (fitting.length !== 1 && !isNational) throw new InputError(fault('UTM_ZONE_UNKNOWN'));
    const zone = fitting.length === 1 ? fitting[0] : NATIONAL.zone;
    this.note(fault('UTM_ZONE_TAKEN', { zone }));
    return zone;
  }
}
