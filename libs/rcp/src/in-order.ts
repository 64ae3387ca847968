/** The arguments of a `refine` that refuses one parameter above another. */
export function inOrder<Low extends string, High extends string>(
  low: Low,
  high: High,
): [(values: Record<Low | High, number>) => boolean, { path: string[]; message: string }] {
  return [(values) => values[low] <= values[high], { path: [low], message: `is above ${high}` }];
}
