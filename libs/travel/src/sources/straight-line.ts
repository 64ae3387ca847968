import { type AccessMode, metresBetween, type Point, straightLineSeconds } from '@samkjor/domain';
import { type LegTable, tableOf, type TravelSource } from '../source.ts';

export const STRAIGHT_LINE_SPEEDS: Record<AccessMode, { detour: number; kmh: number }> = {
  walk: { detour: 1.3, kmh: 5 },
  bike: { detour: 1.3, kmh: 15 },
  car: { detour: 1.3, kmh: 50 },
};

export class StraightLineSource implements TravelSource {
  readonly name = 'straight lines';
  readonly isEstimate = true;
  readonly maxSnapMetres = Infinity;

  constructor(readonly speed: { readonly detour: number; readonly kmh: number }) {}

  async snapMetres(points: readonly Point[]): Promise<number[]> {
    return points.map(() => 0);
  }

  async table(from: readonly Point[], to: readonly Point[]): Promise<LegTable> {
    return tableOf(from, to, (start, end, leg) => {
      const metres = metresBetween(start, end);
      leg.seconds = straightLineSeconds(metres, this.speed);
      leg.metres = Math.round(metres * this.speed.detour);
    });
  }

  async path(points: readonly Point[]): Promise<Point[]> {
    return [...points];
  }
}
