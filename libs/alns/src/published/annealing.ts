import { isBetter, type Objectives, type Random } from '@samkjor/domain';
import type { AlnsParameters } from './parameters.ts';

/** Simulated annealing on the two objectives. */
export class Annealing {
  private temperature: number;

  /**
   * The study counts a lost passenger as one minute, so dropping anybody who costs a longer detour looks like a gain.
   * Here a passenger is worth `passengerSeconds`, and always more than the time that losing them saves.
   */
  constructor(
    start: Objectives,
    private readonly passengerSeconds: number,
    private readonly parameters: AlnsParameters,
  ) {
    this.temperature = (parameters.startWorsening * start.driverSeconds) / Math.LN2;
  }

  accepts(candidate: Objectives, current: Objectives, random: Random): boolean {
    if (!isBetter(current, candidate)) return true;
    const lost = current.served - candidate.served;
    const loss = lost * this.passengerSeconds + Math.max(0, candidate.driverSeconds - current.driverSeconds);
    return random.next() < Math.exp(-loss / this.temperature);
  }

  cool(): void {
    this.temperature *= this.parameters.cooling;
  }
}
