import { emptyMatrix, type MatrixTravel, NO_ROAD, type Problem } from '@samkjor/domain';
import type { LegRow } from './leg-block.ts';

/** Room for `size` locations, with the legs of a smaller matrix. One that has the room already is returned as it is. */
export function grownMatrix(size: number, old?: MatrixTravel): Required<MatrixTravel> {
  const grow = (cells?: Int32Array): Int32Array => {
    if (cells?.length === size * size) return cells;
    const grown = emptyMatrix(size);
    const oldSize = Math.sqrt(cells?.length ?? 0);
    for (let row = 0; cells && row < oldSize; row++)
      grown.set(cells.subarray(row * oldSize, (row + 1) * oldSize), row * size);
    return grown;
  };
  return { kind: 'matrix', seconds: grow(old?.seconds), metres: grow(old?.metres) };
}

export function fillMatrix(matrix: Required<MatrixTravel>, rows: readonly LegRow[]): void {
  const size = Math.sqrt(matrix.seconds.length);
  for (const { from, to, seconds, metres } of rows) {
    for (let i = 0; i < to.length; i++) {
      matrix.seconds[from * size + to[i]] = seconds[i];
      matrix.metres[from * size + to[i]] = metres[i];
    }
  }
}

/** The problem without the locations that no trip in it uses, and all its legs. */
export function withoutUnusedLocations(problem: Problem): { problem: Problem; legs: LegRow[] } {
  const { travel, drivers, passengers } = problem;
  const stops = passengers.flatMap((passenger) =>
    [...passenger.pickups, ...passenger.dropoffs].map((stop) => stop.location),
  );
  const used = new Set([...stops, ...[...drivers, ...passengers].flatMap((trip) => [trip.origin, trip.destination])]);
  const kept = [...problem.locations.keys()].filter((i) => used.has(problem.locations[i].id));
  const locations = kept.map((i) => problem.locations[i]);
  if (travel.kind !== 'matrix') return { problem: { ...problem, locations }, legs: [] };
  const every = Int32Array.from(kept.keys());
  const legs = kept.map((old, from): LegRow => {
    const start = old * problem.locations.length;
    const to = every.filter((i) => travel.seconds[start + kept[i]] !== NO_ROAD);
    return {
      from,
      to,
      seconds: to.map((i) => travel.seconds[start + kept[i]]),
      metres: to.map((i) => travel.metres?.[start + kept[i]] ?? NO_ROAD),
    };
  });
  const matrix = grownMatrix(kept.length);
  fillMatrix(matrix, legs);
  return { problem: { ...problem, locations, travel: matrix }, legs };
}
