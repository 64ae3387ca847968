import { isDeepStrictEqual } from 'node:util';
import { certifiedGap, type Score } from '@samkjor/domain';
import { ColumnGeneration, type EntropicDuals, FEWEST_UNSERVED, fixedWorths, type Objective } from '@samkjor/rcp';
import { branch } from './proof.ts';
import type { Context } from '../context.ts';
import { Refinement } from './refinement.ts';
import { SharedSteps } from './shared-steps.ts';

/** Tightens the bounds of a problem too large to branch on, by column generation with cuts on the entropic master. */
export class Bounds {
  private readonly steps: SharedSteps;
  private unserved?: Refinement;
  private served?: Refinement;
  private time?: Refinement;

  constructor(
    private readonly context: Context,
    private readonly root: ColumnGeneration,
    /** Waits for the search to do some more. False if it has ended. */
    private readonly searchGoesOn: () => Promise<boolean>,
  ) {
    this.steps = new SharedSteps(context);
  }

  async tighten(): Promise<void> {
    const { run, crew } = this.context;
    for (let mayBranch = true; run.goesOn;) {
      const { isUnservedDue, isServedDue, isTimeDue } = this;
      if (isUnservedDue) await this.refineUnserved();
      if (isServedDue && run.goesOn) await this.refineServed();
      if (isTimeDue && run.goesOn) await this.refineTime();
      if (isUnservedDue || isServedDue || isTimeDue) continue;
      if (mayBranch && this.isWorthBranching) {
        mayBranch = false;
        await branch(this.context, { duals: this.root.duals, keepsPlan: false }, () => run.goesOn);
      } else if (await this.searchGoesOn()) {
        crew.resetUsage();
      } else {
        return;
      }
    }
  }

  /** Exact pricing finds the routes that local pricing has missed, mostly those of the passengers who are hardest to seat. */
  async finishRoot(): Promise<void> {
    const { run, scales, masterRows, parameters } = this.context;
    const { exactRootRounds, firstWork, stepShare } = parameters.schedule;
    const generation = this.generation(this.root.duals, this.root.temperature);
    for (let round = 0; round < exactRootRounds && run.goesOn; round++) {
      this.allow(stepShare);
      const { bound, gain, pricingGap } = await generation.certify(
        firstWork,
        parameters.pricing.tolerance * scales.routeSeconds,
      );
      run.certify(bound, masterRows);
      await generation.solveMaster();
      this.root.duals = generation.duals;
      if (gain < Math.max(pricingGap, generation.temperature * masterRows.driverTotal)) break;
    }
  }

  private get servedGap(): number {
    const { score, bound } = this.context.run.incumbent;
    return 1 - score.served / bound.served;
  }

  private get isUnservedDue(): boolean {
    const { run, masterRows } = this.context;
    const { score, bound } = run.incumbent;
    return masterRows.hasChoiceOfRole && score.unserved > bound.unserved && this.couldRise(this.unserved, 'unserved');
  }

  /** A narrow gap waits until the time has a bound at all. */
  private get isServedDue(): boolean {
    const { served, servedGap } = this;
    const least = this.time ? 0 : this.context.parameters.schedule.wideServedGap;
    return servedGap > least && this.couldRise(served, 'served');
  }

  private get isTimeDue(): boolean {
    return this.couldRise(this.time, 'driverSeconds');
  }

  /** A round with much less time than the last would prove less than that did. */
  private couldRise(refinement: Refinement | undefined, level: keyof Score): boolean {
    const isCurrent = isDeepStrictEqual(refinement?.generation.duals.objective, this.objectiveAt(level));
    return !(refinement?.isStalled && isCurrent) && (refinement?.roundMs ?? 0) < this.context.run.msLeft;
  }

  private objectiveAt(level: keyof Score): Objective {
    return this.context.masterRows.objectiveAt(level, this.context.run.incumbent.score);
  }

  private get isWorthBranching(): boolean {
    const { run, masterRows, parameters } = this.context;
    const { score, bound } = run.incumbent;
    const gap = Math.max(this.servedGap, certifiedGap(score.driverSeconds, bound.driverSeconds));
    return (
      masterRows.count <= parameters.schedule.maxLateBranchingRows && gap <= parameters.schedule.maxLateBranchingGap
    );
  }

  private async refineUnserved(): Promise<void> {
    const { parameters } = this.context;
    this.allow(parameters.schedule.stepShare);
    this.unserved ??= await this.startUnserved();
    await this.refine(this.unserved, 'unserved', parameters.schedule.servedPricingShare);
  }

  /** What the root's prizes have above an ordinary passenger's worth is for those who cannot drive. */
  private startUnserved(): Promise<Refinement> {
    const { prizes, unservedCost, carlessBonus } = this.root.duals;
    const { isCarless } = this.context.masterRows.links;
    return this.startCounting(
      fixedWorths(
        FEWEST_UNSERVED,
        prizes.map((prize, kind) => (isCarless[kind] ? prize / (unservedCost + carlessBonus) : 0)),
      ),
    );
  }

  private async refineServed(): Promise<void> {
    const { stepShare, servedPricingShare } = this.context.parameters.schedule;
    this.allow(stepShare);
    this.served ??= await this.startServed();
    await this.refine(this.served, 'served', servedPricingShare);
  }

  /** The root's prizes, as shares of a passenger's worth, are close to those for the number served alone. */
  private startServed(): Promise<Refinement> {
    const { prizes, unservedCost, carlessBonus } = this.root.duals;
    const duals = fixedWorths(
      this.objectiveAt('served'),
      prizes.map((prize) => prize / unservedCost),
    );
    const bonus = carlessBonus / unservedCost;
    return this.startCounting({
      ...duals,
      carlessBonus: bonus,
      maxCarlessBonus: this.context.parameters.schedule.maxUnservedCostFactor * bonus,
    });
  }

  private async startCounting(duals: EntropicDuals): Promise<Refinement> {
    const { firstServedTemperature, servedTemperature, servedRouteCost } = this.context.parameters.schedule;
    const generation = await this.cooled(duals, firstServedTemperature, servedTemperature);
    return new Refinement(this.context, generation, servedRouteCost);
  }

  private async refineTime(): Promise<void> {
    const { stepShare, timePricingShare } = this.context.parameters.schedule;
    this.allow(stepShare);
    this.time ??= await this.startTime();
    await this.refine(this.time, 'driverSeconds', timePricingShare);
  }

  private async refine(refinement: Refinement, level: keyof Score, pricingShare: number): Promise<void> {
    const { run, masterRows, parameters } = this.context;
    const { generation, rounds } = refinement;
    generation.duals = { ...generation.duals, objective: this.objectiveAt(level) };
    await generation.solveMaster(rounds > 0 ? parameters.schedule.cutRounds : 0);
    this.allow(pricingShare);
    await refinement.round(masterRows.costAt(level, run.incumbent.score));
  }

  /** The last passenger whom the plan seats is worth less than the root allows for, so the duals have far to fall. */
  private async startTime(): Promise<Refinement> {
    const { scales, parameters } = this.context;
    const { duals, temperature } = this.root;
    const start = {
      ...duals,
      objective: this.objectiveAt('driverSeconds'),
      maxUnservedCost: parameters.schedule.maxUnservedCostFactor * duals.unservedCost,
      maxCarlessBonus: parameters.schedule.maxUnservedCostFactor * duals.carlessBonus,
    };
    const reheating = this.servedGap > parameters.schedule.wideServedGap ? parameters.schedule.reheating : 1;
    return new Refinement(
      this.context,
      await this.cooled(start, reheating * temperature, temperature),
      scales.routeSeconds,
    );
  }

  private async cooled(duals: EntropicDuals, from: number, to: number): Promise<ColumnGeneration> {
    const generation = this.generation(duals, from);
    while (generation.temperature > to && this.context.run.goesOn) await generation.cool(to);
    return generation;
  }

  private generation(duals: EntropicDuals, temperature: number): ColumnGeneration {
    const { masterRows, parameters } = this.context;
    return new ColumnGeneration(this.steps, masterRows, parameters.generation, duals, temperature);
  }

  /** Lets each step take a share of the time that is left. The search has its part of the threads meanwhile. */
  private allow(share: number): void {
    const { run, parameters } = this.context;
    const { boundsWeight } = parameters.schedule;
    this.steps.stepMs = (share * run.msLeft * boundsWeight) / (1 + boundsWeight);
  }
}
