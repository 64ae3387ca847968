import type { LinkedPerson } from '@samkjor/routes';
import type { MasterRows } from './master-rows.ts';

/** Keeps `Math.exp` finite. */
export const MAX_EXPONENT = 30;

/** What the entropic master has made of the drivers' columns and the passengers' rows. */
export interface Weighing {
  readonly temperature: number;
  /** By kind of passenger. */
  readonly prizes: Float64Array;
  /** By kind of driver: their least value, and the sum of their columns' weights against that. */
  readonly leastValues: Float64Array;
  readonly sums: Float64Array;
}

/**
 * How linked people spread over their ways in the entropic master: like a driver over columns, in proportion to
 * e^(-value / temperature). Driving has the product of the weights of all their cars' columns.
 */
export class WayShares {
  /** By kind of passenger: the share of its way. */
  readonly ofTrip: Float64Array;
  /** By kind of driver: the weight of being parked, beside those of their columns. */
  readonly parked: Float64Array;

  constructor(
    { passengerCounts, driverCounts }: MasterRows,
    private readonly weighing: Weighing,
  ) {
    this.ofTrip = new Float64Array(passengerCounts.length);
    this.parked = new Float64Array(driverCounts.length);
  }

  /** Works out one person's shares anew, where each trip that they ride is worth so much. Returns the share that rides. */
  update({ drivers, ways }: LinkedPerson, worth: number): number {
    const { temperature, prizes, leastValues, sums } = this.weighing;
    let driving = 0;
    for (const driver of drivers) driving += Math.log(sums[driver]) - leastValues[driver] / temperature;
    let top = driving;
    for (const way of ways) top = Math.max(top, this.gainOf(way, prizes, worth) / temperature);
    const rest = Math.exp(Math.max(-MAX_EXPONENT, driving - top));
    let riding = 0;
    for (const way of ways)
      riding += this.ofTrip[way[0]] = Math.exp(this.gainOf(way, prizes, worth) / temperature - top);
    for (const way of ways) {
      const share = this.ofTrip[way[0]] / (rest + riding);
      for (const kind of way) this.ofTrip[kind] = share;
    }
    for (const driver of drivers) this.parked[driver] = (sums[driver] * riding) / rest;
    return riding / (rest + riding);
  }

  private gainOf(way: readonly number[], prizes: Float64Array, worth: number): number {
    let gain = 0;
    for (const kind of way) gain += worth - prizes[kind];
    return gain;
  }
}
