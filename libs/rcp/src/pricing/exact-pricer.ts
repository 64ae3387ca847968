import { NO_ROAD } from '@samkjor/domain';
import {
  type Compatibility,
  type CompiledProblem,
  MAX_SEATS,
  RelaxedEvaluator,
  RouteMemo,
  THOROUGH_NODES,
} from '@samkjor/routes';
import type { DriverDuals } from '../master/driver-duals.ts';
import type { Duals } from '../master/duals.ts';
import { AddedHalts } from './added-halts.ts';
import { ExtensionList } from './extension-list.ts';
import type { Collector } from './collectors.ts';
import type { PricingParameters } from './parameters.ts';
import { TopSum } from './top-sum.ts';

/** How hard one driver's routes are searched. Work is counted in evaluations of a small car. */
export interface PricingEffort {
  /** Up to this much work, the search is exact. */
  readonly work: number;
  /** For each doubling of that, it passes over routes that gain this much more. */
  readonly tolerance: number;
  readonly isLate: () => boolean;
}

/** What the other steps of the search count for in its work. */
const EXTENSIONS_PER_WORK = 16;
const NODES_PER_WORK = 4;
const WORK_BETWEEN_CHECKS = 256;

/**
 * Searches one driver's sets of passengers for routes of low value, by branch and bound.
 *
 * A set's relaxed time is a lower bound on the time of every larger set. The passengers who could extend a set are sorted
 * by that time and by their prize, and each is followed only by those before it: so every set is met once, and the many
 * with a small prize and a short detour cannot count on the few large prizes. Passengers without a prize are added last,
 * and only where they could matter: as the company that makes a route valid, or as a shortcut. A set's reward is its prizes
 * less its tolls.
 */
export class ExactPricer {
  /** The work done so far, over all searches. */
  work = 0;

  private readonly relaxed: RelaxedEvaluator;
  private readonly exact: RouteMemo;
  private readonly halts: AddedHalts;
  private readonly set = new Int32Array(MAX_SEATS);
  /** By the size of the set that they could join. */
  private readonly joiners: ExtensionList[];
  private readonly unprized: ExtensionList;
  private readonly netPrizes: Float64Array;
  private readonly topGross = new TopSum();
  private readonly topNet = new TopSum();
  private readonly topFollowers = Array.from({ length: MAX_SEATS }, () => new TopSum());

  private duals!: Duals;
  private own!: DriverDuals;
  private collector!: Collector;
  private effort!: PricingEffort;
  private driver = 0;
  private seats = 0;
  private startWork = 0;
  private nextCheck = 0;
  /** The share of the first passengers that has been tried. */
  private progress = 0;
  private tolerance = 0;
  private isLate = false;
  /** A lower bound on the value of the routes given up on, other than by the tolerance. */
  private unexploredBound = Infinity;

  constructor(
    private readonly problem: CompiledProblem,
    private readonly compatibility: Compatibility,
    private readonly parameters: PricingParameters,
  ) {
    const { count } = problem.passengers;
    this.relaxed = new RelaxedEvaluator(problem);
    this.exact = new RouteMemo(problem, THOROUGH_NODES);
    this.halts = new AddedHalts(problem);
    this.joiners = Array.from({ length: problem.drivers.mostSeats + 1 }, () => new ExtensionList(count));
    this.unprized = new ExtensionList(count);
    this.netPrizes = new Float64Array(count);
  }

  /** Returns a lower bound on the value of every route that was passed over without being ruled out. */
  price(duals: Duals, driver: number, collector: Collector, effort: PricingEffort): number {
    this.duals = duals;
    this.own = duals.of(driver);
    this.driver = driver;
    this.collector = collector;
    this.effort = effort;
    this.seats = this.problem.drivers.seats[driver];
    this.startWork = this.nextCheck = this.work;
    this.unexploredBound = Infinity;
    this.tolerance = 0;
    this.relaxed.setDriver(driver);
    const prized = this.listExtensions();
    this.visit(0, this.problem.floorOfDriver(driver), false, 0, prized, prized.length, true);
    return Math.min(this.unexploredBound, this.tolerance > 0 ? this.limit : Infinity);
  }

  /** Only what could lead to a value below this is searched. */
  private get limit(): number {
    return this.collector.limit - this.tolerance;
  }

  private listExtensions(): ExtensionList {
    const { passengers, floorSeconds, waits } = this.compatibility.ofDriver[this.driver];
    const { unprized, own } = this;
    const [prized] = this.joiners;
    prized.length = unprized.length = 0;
    for (let i = 0; i < passengers.length; i++)
      (own.prizes[passengers[i]] > 0 ? prized : unprized).push(
        passengers[i],
        floorSeconds[i],
        waits[i] === 1,
        this.rankOf(passengers[i], floorSeconds[i]),
      );
    prized.sort();
    unprized.sort();
    return prized;
  }

  private rankOf(kind: number, relaxedTime: number): number {
    const { timePrizeWeight, servedPrizeWeight } = this.parameters;
    return relaxedTime + this.own.prizes[kind] * (this.duals.objective.perSecond ? timePrizeWeight : servedPrizeWeight);
  }

  /** Tries the first `size` of the set, and its supersets from the first `count` extensions. */
  private visit(
    size: number,
    relaxedTime: number,
    waits: boolean,
    prize: number,
    extensions: ExtensionList,
    count: number,
    arePrized: boolean,
  ): void {
    const { collector, unprized } = this;
    const reward = prize - this.duals.tollOf(this.driver, this.set, 0, size);
    const least = this.own.leastTimeCost(relaxedTime) - reward;
    const wantsUnprized = least < collector.limit && (this.collect(size, reward, least) > least || collector.wantsAll);
    if (size === this.seats || !(arePrized || wantsUnprized)) return;
    if (size > 0) this.seat(size - 1);
    this.extend(
      size,
      prize,
      reward,
      size === 0 ? extensions : this.filter(size, relaxedTime, waits, reward, extensions, count),
    );
    if (arePrized && wantsUnprized && least < this.limit)
      this.extend(
        size,
        prize,
        reward,
        size === 0 ? unprized : this.filter(size, relaxedTime, waits, reward, unprized, unprized.length),
      );
    if (size > 0) this.halts.alight(this.set[size - 1]);
  }

  private seat(seat: number): void {
    this.relaxed.setSeat(seat, this.set[seat]);
    this.halts.board(this.set[seat]);
  }

  /** Hands over the set's quickest route if it is wanted, and returns its value. */
  private collect(size: number, reward: number, least: number): number {
    const { exact, own, driver, collector, set } = this;
    const seconds = exact.seconds(driver, set, size, own.cutoff(collector.limit + reward));
    this.work += 1 + exact.nodes / NODES_PER_WORK;
    if (exact.gaveUp) this.unexploredBound = Math.min(this.unexploredBound, least);
    const value = seconds < NO_ROAD ? own.timeCost(seconds) - reward : Infinity;
    if (value < collector.limit) collector.take({ driver, passengers: [...set.slice(0, size).sort()], seconds }, value);
    return value;
  }

  /** Visits the set with each joiner in turn, where they and those before them could bring enough. */
  private extend(size: number, prize: number, reward: number, joiners: ExtensionList): void {
    const { own } = this;
    const { kinds, relaxedTimes, waits } = joiners;
    const { passengers } = this.problem;
    const followers = this.topFollowers[size];
    const freeSeats = this.seats - size - 1;
    followers.reset(freeSeats);
    for (let i = 0; i < joiners.length; i++) {
      const kind = kinds[i];
      const ownPrize = own.prizes[kind];
      const twins = Math.min(freeSeats, passengers.copiesLeft(kind, this.set, size) - 1);
      for (let twin = 0; twin < twins; twin++) followers.add(ownPrize);
      const outlook = own.leastTimeCost(relaxedTimes[i]) - reward - ownPrize - followers.sum;
      followers.add(ownPrize);
      if (size === 0) this.progress = (i + 1) / joiners.length;
      if (this.work >= this.nextCheck) this.checkEffort();
      if (outlook >= this.limit) continue;
      this.set[size] = kind;
      if (this.isLate) this.unexploredBound = Math.min(this.unexploredBound, outlook);
      else this.visit(size + 1, relaxedTimes[i], waits[i] === 1, prize + ownPrize, joiners, i + 1, ownPrize > 0);
    }
  }

  /** Those of the first `count` extensions who could be in a wanted route with the set. */
  private filter(
    size: number,
    relaxedTime: number,
    waits: boolean,
    reward: number,
    from: ExtensionList,
    count: number,
  ): ExtensionList {
    const { own, relaxed, netPrizes, topGross, topNet, limit } = this;
    const joiners = this.joiners[size];
    const needed = own.leastTimeCost(relaxedTime) - reward - limit;
    const workBefore = relaxed.work;
    joiners.length = 0;
    this.rankPrizes(size, waits ? 0 : own.leastRate * this.problem.stopSeconds, from, count);
    for (let i = 0; i < count && topNet.sum > needed; i++) {
      if (topNet.sumWith(netPrizes[i]) <= needed) continue;
      const kind = from.kinds[i];
      const cutoff = own.cutoff(limit + reward + topGross.sumWith(own.prizes[kind]));
      if (from.relaxedTimes[i] >= cutoff) continue;
      const seconds = relaxed.secondsWith(size, kind, cutoff);
      if (relaxed.gaveUp) joiners.push(kind, relaxedTime, true, this.rankOf(kind, relaxedTime));
      else if (seconds < NO_ROAD)
        joiners.push(
          kind,
          Math.max(relaxedTime, seconds),
          relaxed.hasWaited || seconds < relaxedTime,
          this.rankOf(kind, seconds),
        );
      this.work++;
    }
    this.work += count / EXTENSIONS_PER_WORK + ((relaxed.work - workBefore) | 0) / EXTENSIONS_PER_WORK;
    joiners.sort();
    return joiners;
  }

  /** Finds the best prizes for the free seats, both as they are and net of the halts that they add. */
  private rankPrizes(size: number, haltCost: number, { kinds }: ExtensionList, count: number): void {
    const { netPrizes, topGross, topNet, halts } = this;
    const { prizes } = this.own;
    const freeSeats = this.seats - size;
    topGross.reset(freeSeats);
    topNet.reset(freeSeats);
    for (let i = 0; i < count; i++) {
      const kind = kinds[i];
      const copies = Math.min(freeSeats, this.problem.passengers.copiesLeft(kind, this.set, size));
      const net = haltCost > 0 ? prizes[kind] - haltCost * halts.partOf(kind, freeSeats) : prizes[kind];
      netPrizes[i] = copies > 0 ? net : -Infinity;
      for (let copy = 0; copy < copies; copy++) {
        topGross.add(prizes[kind]);
        topNet.add(net);
      }
    }
  }

  private checkEffort(): void {
    const { effort, work } = this;
    const { earlyWorkShare } = this.parameters;
    this.nextCheck = work + WORK_BETWEEN_CHECKS;
    // Late passengers have more before them to be joined by, so most of the work comes last.
    const allowed = effort.work * (earlyWorkShare + (1 - earlyWorkShare) * this.progress ** 2);
    const doublings = Math.log2(Math.max(1, (work - this.startWork) / allowed));
    this.tolerance = Math.max(this.tolerance, doublings * effort.tolerance);
    this.isLate = effort.isLate();
  }
}
