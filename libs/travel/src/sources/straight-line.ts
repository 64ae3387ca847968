import { metresBetween, type Point, straightLineSeconds } from '@samkjor/domain';
import { type LegTable, tableOf, type TravelSource } from '../source.ts';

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
