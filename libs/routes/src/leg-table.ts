import {
  EARTH_RADIUS_METRES,
  inSpace,
  metresBetween,
  NO_ROAD,
  type Problem,
  straightLineSeconds,
} from '@samkjor/domain';

/** Seconds between locations by position; `NO_ROAD` where there is none. */
export interface LegTable {
  seconds(from: number, to: number): number;
}

export class MatrixTable implements LegTable {
  constructor(
    readonly cells: Int32Array,
    readonly size: number,
  ) {}

  seconds(from: number, to: number): number {
    return this.cells[from * this.size + to];
  }
}

/** Up to this squared half-chord (about 250 km), three terms of the arcsine are exact to well under a millimetre. */
const SERIES_LIMIT = 4e-4;
const ROUNDING_DOUBT_SECONDS = 1e-4;

/** Straight-line times without a matrix, from chords between points on the unit sphere. */
export class StraightLineTable implements LegTable {
  private readonly xyz: Float64Array;
  private readonly secondsPerHalfRadian: number;

  constructor(
    private readonly locations: Problem['locations'],
    private readonly speed: { readonly detour: number; readonly kmh: number },
  ) {
    this.secondsPerHalfRadian = (2 * EARTH_RADIUS_METRES * speed.detour * 3.6) / speed.kmh;
    this.xyz = new Float64Array(locations.length * 3);
    locations.forEach((location, i) => {
      const { x, y, z } = inSpace(location);
      this.xyz.set(
        [x, y, z].map((metres) => metres / EARTH_RADIUS_METRES),
        i * 3,
      );
    });
  }

  seconds(from: number, to: number): number {
    if (from === to) return 0;
    const { xyz } = this;
    const x = xyz[from * 3] - xyz[to * 3];
    const y = xyz[from * 3 + 1] - xyz[to * 3 + 1];
    const z = xyz[from * 3 + 2] - xyz[to * 3 + 2];
    const square = (x * x + y * y + z * z) / 4;
    const seconds = this.secondsPerHalfRadian * Math.sqrt(square) * (1 + square * (1 / 6 + square * (3 / 40)));
    const whole = Math.ceil(seconds);
    const slack = whole - seconds;
    const isClear = slack > ROUNDING_DOUBT_SECONDS && slack < 1 - ROUNDING_DOUBT_SECONDS;
    return square < SERIES_LIMIT && isClear && whole < NO_ROAD ? whole | 0 : this.byDefinition(from, to);
  }

  /** Each location as x, y and z around their centre, such that the distance between two is a floor under their seconds. */
  pointsInSeconds(): Float64Array {
    const { xyz } = this;
    const centre = [0, 0, 0];
    xyz.forEach((value, i) => (centre[i % 3] += (3 * value) / xyz.length));
    return xyz.map((value, i) => ((value - centre[i % 3]) * this.secondsPerHalfRadian) / 2);
  }

  /** The format's own formula settles every case where the two could round differently. */
  private byDefinition(from: number, to: number): number {
    return (
      Math.min(NO_ROAD, straightLineSeconds(metresBetween(this.locations[from], this.locations[to]), this.speed)) | 0
    );
  }
}
