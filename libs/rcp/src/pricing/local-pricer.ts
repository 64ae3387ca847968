import { NO_ROAD, type Random } from '@samkjor/domain';
import {
  type Compatibility,
  type CompiledProblem,
  MAX_SEATS,
  QUICK_NODES,
  QUICK_WORK,
  RelaxedEvaluator,
  RouteEvaluator,
} from '@samkjor/routes';
import type { ColumnPool } from '../master/column-pool.ts';
import type { Duals } from '../master/duals.ts';
import { AddedHalts } from './added-halts.ts';
import { ExtensionList } from './extension-list.ts';
import type { PricingParameters } from './parameters.ts';

/** Ranks are whole numbers, so they count in parts of the temperature. */
const RANKS_PER_TEMPERATURE = 16;
/** A column this many spreads above the best has too small a chance of being drawn to work it out. */
const MAX_SPREADS = 8;
const NOBODY = -1;

interface Joiner {
  readonly kind: number;
  readonly relaxedTime: number;
  readonly value: number;
}

/**
 * Heuristic pricing: takes passengers out of one of a driver's good columns, and fills the seats again greedily, by the
 * relaxed time. Routes that come near the driver's best are timed exactly, and go into the pool.
 */
export class LocalPricer {
  private readonly relaxed: RelaxedEvaluator;
  private readonly exact: RouteEvaluator;
  private readonly halts: AddedHalts;
  private readonly set = new Int32Array(MAX_SEATS);
  /** By falling prize. */
  private readonly shortlist: ExtensionList;
  /** Of the driver's pooled columns. */
  private values = new Float64Array(0);

  private duals!: Duals;
  private random!: Random;
  private driver = 0;
  private temperature = 0;
  private least = 0;
  /** Somebody just taken out, who would only be put back. */
  private barred = NOBODY;

  constructor(
    private readonly problem: CompiledProblem,
    private readonly compatibility: Compatibility,
    private readonly pool: ColumnPool,
    private readonly parameters: PricingParameters,
  ) {
    this.relaxed = new RelaxedEvaluator(problem, QUICK_WORK);
    this.exact = new RouteEvaluator(problem, QUICK_NODES);
    this.halts = new AddedHalts(problem);
    this.shortlist = new ExtensionList(problem.passengers.count);
  }

  /** Returns by how much the driver's least value fell. */
  price(duals: Duals, driver: number, temperature: number, tries: number, random: Random): number {
    const { pool } = this;
    this.duals = duals;
    this.driver = driver;
    this.temperature = temperature;
    this.random = random;
    const room = pool.counts[driver] + tries * MAX_SEATS * this.parameters.joinersKept;
    if (this.values.length < room) this.values = new Float64Array(2 * room);
    const before = (this.least = duals.leastValue(pool, driver, this.values));
    this.drawShortlist();
    this.relaxed.setDriver(driver);
    for (let left = Math.min(tries, this.shortlist.length); left > 0; left--) this.refill(this.ruin());
    return before - this.least;
  }

  private get maxReducedCost(): number {
    return this.parameters.maxReducedCost * this.temperature;
  }

  /** Favours those whose prize is high against their detour, with some chance in it. */
  private drawShortlist(): void {
    const { shortlist, random, driver, parameters } = this;
    const { passengers, floorSeconds } = this.compatibility.ofDriver[driver];
    const { prizes, objective } = this.duals;
    const scale = RANKS_PER_TEMPERATURE / this.temperature;
    shortlist.length = 0;
    for (let i = 0; i < passengers.length; i++) {
      const prize = prizes[passengers[i]];
      if (prize <= 0) continue;
      const merit =
        prize * (1 + parameters.shortlistNoise * (random.next() - 0.5)) - (objective.perSecond * floorSeconds[i]) / 2;
      shortlist.push(passengers[i], floorSeconds[i], false, -merit * scale);
    }
    shortlist.sort(parameters.shortlist);
    const { kinds, relaxedTimes, length } = shortlist;
    shortlist.length = 0;
    for (let i = 0; i < length; i++) shortlist.push(kinds[i], relaxedTimes[i], false, -prizes[kinds[i]] * scale);
    shortlist.sort();
  }

  /** Leaves some passengers of a good column in the set, or a new one alone. Returns how many. */
  private ruin(): number {
    const { set, random, pool, driver, shortlist } = this;
    const size = pool.riders(driver, this.drawColumn() * pool.stride, set);
    const choices = Math.min(size + 1, this.problem.drivers.seats[driver]);
    const isFresh = random.next() < this.parameters.freshStartChance;
    const kept = isFresh ? 0 : Math.max(random.below(choices), random.below(choices));
    for (let seat = 0; seat < size; seat++) {
      const other = seat + random.below(size - seat);
      [set[seat], set[other]] = [set[other], set[seat]];
    }
    this.barred = kept < size ? set[kept] : NOBODY;
    if (kept === 0) set[0] = shortlist.kinds[Math.floor(shortlist.length * random.next() ** 2)];
    return Math.max(1, kept);
  }

  private drawColumn(): number {
    const { values, random, least } = this;
    const spread = this.parameters.startSpread * this.temperature;
    let [drawn, total] = [0, 0];
    for (let column = 0; column < this.pool.counts[this.driver]; column++) {
      if (values[column] > least + MAX_SPREADS * spread) continue;
      const weight = Math.exp((least - values[column]) / spread);
      if (random.next() * (total += weight) <= weight) drawn = column;
    }
    return drawn;
  }

  private refill(kept: number): void {
    const { set, relaxed, halts, random } = this;
    for (let seat = 0; seat < kept - 1; seat++) relaxed.setSeat(seat, set[seat]);
    let relaxedTime = relaxed.secondsWith(kept - 1, set[kept - 1], NO_ROAD);
    if (relaxedTime === NO_ROAD) return;
    this.offer(kept, relaxedTime);
    let size = 0;
    while (size < kept) halts.board(set[size++]);
    while (size < this.problem.drivers.seats[this.driver]) {
      const joiners = this.bestJoiners(size, relaxedTime);
      if (joiners.length === 0) break;
      const next = joiners[Math.min(random.below(joiners.length), random.below(joiners.length))];
      for (const joiner of size < this.parameters.smallCar ? joiners : [next]) {
        set[size] = joiner.kind;
        this.offer(size + 1, joiner.relaxedTime);
      }
      relaxedTime = next.relaxedTime;
      relaxed.setSeat(size, (set[size] = next.kind));
      halts.board(set[size++]);
    }
    while (size > 0) halts.alight(set[--size]);
  }

  /** The best passengers to add to the set, by rising value. The last seat must make a column worth keeping. */
  private bestJoiners(size: number, relaxedTime: number): Joiner[] {
    const { set, relaxed, duals, driver } = this;
    const { kinds, relaxedTimes, length } = this.shortlist;
    const { prizes, objective } = duals;
    const { stopSeconds, drivers } = this.problem;
    const reward = this.rewardOf(size);
    const value = objective.perSecond * relaxedTime - reward;
    const joiners: Joiner[] = [];
    let limit = this.maxReducedCost + (size + 1 < drivers.seats[driver] ? Math.max(this.least, value) : this.least);
    for (let i = 0; i < length && value - prizes[kinds[i]] < limit; i++) {
      const kind = (set[size] = kinds[i]);
      const least = Math.max(relaxedTimes[i], relaxedTime + stopSeconds * this.halts.partOf(kind, 1));
      if (least > drivers.maxTravelSeconds[driver] || objective.perSecond * least - reward - prizes[kind] >= limit)
        continue;
      if (kind === this.barred || this.problem.passengers.copiesLeft(kind, this.set, size) === 0) continue;
      const rewardWith = duals.cuts.length > 0 ? this.rewardOf(size + 1) : reward + prizes[kind];
      const cutoff = objective.perSecond ? Math.ceil(limit + rewardWith) : NO_ROAD;
      const seconds = relaxed.secondsWith(size, kind, cutoff);
      const valueWith = objective.perSecond * seconds - rewardWith;
      if (seconds === NO_ROAD || valueWith >= limit) continue;
      limit = Math.min(limit, this.keep(joiners, { kind, relaxedTime: seconds, value: valueWith }));
    }
    return joiners;
  }

  /** Returns the value that the next must beat. */
  private keep(joiners: Joiner[], joiner: Joiner): number {
    const { joinersKept } = this.parameters;
    let at = Math.min(joiners.length, joinersKept - 1);
    for (; at > 0 && joiners[at - 1].value > joiner.value; at--) joiners[at] = joiners[at - 1];
    joiners[at] = joiner;
    return joiners.length === joinersKept ? joiners[joinersKept - 1].value : Infinity;
  }

  /** Adds the set to the pool, if it is new, valid and likely to be good enough. */
  private offer(size: number, relaxedTime: number): void {
    const { pool, driver, set, exact } = this;
    const { perSecond } = this.duals.objective;
    const reward = this.rewardOf(size);
    if (perSecond * relaxedTime - reward >= this.least + this.maxReducedCost || pool.find(driver, set, size) >= 0)
      return;
    // The relaxed time is usually met, and a search that is told so is far quicker.
    let seconds = size <= this.parameters.smallCar ? exact.seconds(driver, set, size, relaxedTime + 1) : NO_ROAD;
    if (seconds === NO_ROAD) seconds = exact.seconds(driver, set, size, NO_ROAD);
    if (seconds === NO_ROAD) return;
    const value = perSecond * seconds - reward;
    this.values[pool.add(driver, set, size, seconds) / pool.stride] = value;
    this.least = Math.min(this.least, value);
  }

  private rewardOf(size: number): number {
    const { set, duals } = this;
    let reward = -duals.tollOf(this.driver, set, 0, size);
    for (let seat = 0; seat < size; seat++) reward += duals.prizes[set[seat]];
    return reward;
  }
}
