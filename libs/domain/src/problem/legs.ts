import { metresBetween } from '../geography/geo.ts';
import { type AccessMode, type Location, NO_ROAD, type Problem, type StraightLineTravel } from './problem.ts';

/** Stands in for road distance where a matrix gives times only. */
const ASSUMED_DETOUR = 1.3;

export const STRAIGHT_LINE_SPEEDS: Record<AccessMode, { detour: number; kmh: number }> = {
  walk: { detour: 1.3, kmh: 5 },
  bike: { detour: 1.3, kmh: 15 },
  car: { detour: 1.3, kmh: 50 },
};

export function straightLineSeconds(metres: number, { detour, kmh }: Omit<StraightLineTravel, 'kind'>): number {
  return Math.ceil((metres * detour * 3.6) / kmh);
}

/** A problem's travel times and distances by location id. A leg that does not exist is `Infinity`. */
export class Legs {
  private readonly positions: Map<string, number>;

  constructor(readonly problem: Problem) {
    this.positions = new Map(problem.locations.map(({ id }, position) => [id, position]));
  }

  positionOf(id: string): number {
    const position = this.positions.get(id);
    if (position === undefined) throw new Error(`The problem has no location "${id}"`);
    return position;
  }

  location(id: string): Location {
    return this.problem.locations[this.positionOf(id)];
  }

  seconds(from: string, to: string): number {
    return this.secondsAt(this.positionOf(from), this.positionOf(to));
  }

  /** By the locations' positions. */
  secondsAt(from: number, to: number): number {
    const { travel, locations } = this.problem;
    if (travel.kind === 'matrix') return this.cell(travel.seconds, from, to);
    return straightLineSeconds(metresBetween(locations[from], locations[to]), travel);
  }

  metres(from: string, to: string): number {
    const { travel } = this.problem;
    const known =
      travel.kind === 'matrix' && travel.metres
        ? this.cell(travel.metres, this.positionOf(from), this.positionOf(to))
        : Infinity;
    if (known < Infinity) return known;
    const detour = travel.kind === 'matrix' ? ASSUMED_DETOUR : travel.detour;
    return Math.round(metresBetween(this.location(from), this.location(to)) * detour);
  }

  private cell(cells: Int32Array, from: number, to: number): number {
    const value = cells[from * this.problem.locations.length + to];
    return value === NO_ROAD ? Infinity : value;
  }
}
