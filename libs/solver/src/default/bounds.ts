import { certifiedGap } from '@samkjor/domain';
import { ColumnGeneration, type EntropicDuals, leastTime, MOST_SERVED } from '@samkjor/rcp';
import { branch } from './proof.ts';
import type { Context } from '../context.ts';
import { Refinement } from './refinement.ts';
import { SharedSteps } from './shared-steps.ts';

/** Tightens the bounds of a problem too large to branch on, by column generation with cuts on the entropic master. */
export class Bounds {
  private readonly steps: SharedSteps;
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
      const { isServedDue, isTimeDue } = this;
      if (isServedDue) await this.refineServed();
      if (isTimeDue && run.goesOn) await this.refineTime();
      if (isServedDue || isTimeDue) continue;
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
      run.certify(bound);
      await generation.solveMaster();
      this.root.duals = generation.duals;
      if (gain < Math.max(pricingGap, generation.temperature * masterRows.driverTotal)) break;
    }
  }

  private get servedGap(): number {
    const { objectives, bound } = this.context.run.incumbent;
    return 1 - objectives.served / bound.served;
  }

  /** A narrow gap waits until the time has a bound at all. */
  private get isServedDue(): boolean {
    const { served, servedGap } = this;
    const least = this.time ? 0 : this.context.parameters.schedule.wideServedGap;
    return servedGap > least && !served?.isStalled && this.hasTimeFor(served);
  }

  private get isTimeDue(): boolean {
    const { time } = this;
    const isCurrent = time?.generation.duals.objective.atLeast === this.context.run.incumbent.objectives.served;
    return !(time?.isStalled && isCurrent) && this.hasTimeFor(time);
  }

  /** A round with much less time than the last would prove less than that did. */
  private hasTimeFor(refinement: Refinement | undefined): boolean {
    return (refinement?.roundMs ?? 0) < this.context.run.msLeft;
  }

  private get isWorthBranching(): boolean {
    const { run, masterRows, parameters } = this.context;
    const { objectives, bound } = run.incumbent;
    const gap = Math.max(this.servedGap, certifiedGap(objectives.driverSeconds, bound.driverSeconds));
    return (
      masterRows.count <= parameters.schedule.maxLateBranchingRows && gap <= parameters.schedule.maxLateBranchingGap
    );
  }

  private async refineServed(): Promise<void> {
    const { run, parameters } = this.context;
    const { stepShare, servedPricingShare, cutRounds } = parameters.schedule;
    this.allow(stepShare);
    this.served ??= await this.startServed();
    await this.served.generation.solveMaster(this.served.rounds > 0 ? cutRounds : 0);
    this.allow(servedPricingShare);
    await this.served.round(-run.incumbent.objectives.served);
  }

  /** The root's prizes, as shares of a passenger's worth, are close to those for the number served alone. */
  private async startServed(): Promise<Refinement> {
    const { firstServedTemperature, servedTemperature, servedRouteCost } = this.context.parameters.schedule;
    const prizes = this.root.duals.prizes.map((prize) => prize / this.root.duals.unservedCost);
    const duals = { objective: MOST_SERVED, prizes, cuts: [], unservedCost: 1, maxUnservedCost: 1 };
    return new Refinement(
      this.context,
      await this.cooled(duals, firstServedTemperature, servedTemperature),
      servedRouteCost,
    );
  }

  private async refineTime(): Promise<void> {
    const { run, parameters } = this.context;
    const { stepShare, timePricingShare, cutRounds } = parameters.schedule;
    this.allow(stepShare);
    this.time ??= await this.startTime();
    const { generation, rounds } = this.time;
    generation.duals = { ...generation.duals, objective: leastTime(run.incumbent.objectives.served) };
    await generation.solveMaster(rounds > 0 ? cutRounds : 0);
    this.allow(timePricingShare);
    await this.time.round(run.incumbent.objectives.driverSeconds);
  }

  /** The last passenger whom the plan seats is worth less than the root allows for, so the duals have far to fall. */
  private async startTime(): Promise<Refinement> {
    const { run, scales, parameters } = this.context;
    const { duals, temperature } = this.root;
    const start = {
      ...duals,
      objective: leastTime(run.incumbent.objectives.served),
      maxUnservedCost: parameters.schedule.maxUnservedCostFactor * duals.unservedCost,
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
