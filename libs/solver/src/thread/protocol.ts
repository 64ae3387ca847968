import type { AlnsParameters, OperatorWeights, Stint, StintResult } from '@samkjor/alns';
import type { Objectives, Problem } from '@samkjor/domain';
import type { Aim, Purpose } from '@samkjor/rcp';
import type { Car, Column, Part } from '@samkjor/routes';

/** A task ends at whichever of `ms` and `iterations` comes first. */
export interface Allowance {
  readonly ms: number;
  readonly iterations: number;
  /** What is left of the whole run, which limits steps that cannot be paused. */
  readonly runMs: number;
}

/** What a thread can be asked to do. */
export interface Tasks {
  /** Returns the bounds that need no search. */
  prepare(input: {
    problem: Problem;
    mergeKinds: boolean;
    budgetMs: number;
    maxClosureSteps: number;
  }): Partial<Objectives>;
  anneal(input: { stint: Stint; allowance: Allowance }): StintResult;
  resolve(input: {
    part: Part;
    aim: Aim;
    seed: number;
    allowance: Allowance;
  }): Promise<{ best: readonly Car[]; iterations: number }>;
  /** Goes on where the last call left off. Gives `cars` if it knows a better plan than `best`. */
  prove(input: { best: Part; routes: Column[]; purpose: Purpose; allowance: Allowance }): Promise<ProofResult>;
  /** Reports its plans and bounds as events. */
  arcFlow(input: { problem: Problem; allowance: Allowance }): Promise<void>;
  /** Reports its plans as events. Returns how many iterations it ran. */
  published(input: { parameters: AlnsParameters; seed: number; allowance: Allowance }): Promise<number>;
}

export interface ProofResult {
  readonly cars?: Car[];
  readonly bound: Partial<Objectives>;
  readonly isDone: boolean;
}

export type ThreadEvent =
  { readonly cars: readonly Car[] } | { readonly bound: Partial<Objectives> } | { readonly weights: OperatorWeights };

export interface Request {
  readonly task: keyof Tasks;
  readonly input: unknown;
}

export type Reply = { readonly result: unknown } | { readonly event: ThreadEvent } | { readonly refusal: string };
