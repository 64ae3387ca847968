/** NOK, the Norwegian state's tax-free rate for 2026. */
export const DEFAULT_COST_PER_KM = 3.5;

/** One passenger's part of a ride, by how far the car has come when they get in and out. */
export interface Stretch {
  readonly fromMetres: number;
  readonly toMetres: number;
  /** Their own direct trip. */
  readonly aloneMetres: number;
}

/**
 * What each passenger may be asked for, under yrkestransportlova § 20: each leg's cost is split evenly among all who are in
 * the car on it, the driver too, and nobody pays more than their own direct trip would cost. That is a ceiling, so it is
 * rounded down: to whole units, or to hundredths in a currency where a kilometre costs less than one.
 */
export function costShares(stretches: readonly Stretch[], costPerKm: number): number[] {
  const marks = stretches.flatMap(({ fromMetres, toMetres }) => [fromMetres, toMetres]).sort((a, b) => a - b);
  const legs = marks.slice(1).map((end, i) => {
    const aboard = stretches.filter(({ fromMetres, toMetres }) => fromMetres <= marks[i] && end <= toMetres);
    return { aboard, metresEach: (end - marks[i]) / (aboard.length + 1) };
  });
  const parts = costPerKm >= 1 ? 1 : 100;
  return stretches.map((stretch) => {
    const metres = legs.reduce((sum, { aboard, metresEach }) => sum + (aboard.includes(stretch) ? metresEach : 0), 0);
    const cost = (Math.min(metres, stretch.aloneMetres) * costPerKm) / 1000;
    // A sum of thirds may fall just short of the whole number that it is.
    return Math.floor(cost * parts + 1e-9) / parts;
  });
}
