import { availableParallelism } from 'node:os';
import type { OperatorWeights } from '@samkjor/alns';
import type { Fault, Plan, Problem, Score } from '@samkjor/domain';
import type { Tuning } from './default/parameters.ts';

export const PRESETS = ['default', 'published', 'arc-flow'] as const;
export type Preset = (typeof PRESETS)[number];

export const MAX_TIME_LIMIT_SECONDS = 86_400;
export const MAX_THREADS = 64;
/** How a time limit grows with the problem. */
export const TRIPS_PER_SECOND = 60;

export interface SolveOptions {
  readonly preset?: Preset;
  /**
   * Without one, a run gets a time that grows with the problem, and the default preset then goes on while it is still
   * seating people. There is no limit at all if only `iterations` is given.
   */
  readonly timeLimitSeconds?: number;
  /** How long a run without a time limit may go on. By default as `mostSecondsFor` says. */
  readonly mostSeconds?: number;
  /** Ends the run once the plan is proved within this share of every bound. */
  readonly gap?: number;
  /** When the time limit began to run, on the clock of `performance.now()`. */
  readonly startedAt?: number;
  readonly iterations?: number;
  readonly seed?: number;
  readonly threads?: number;
  /** Runs the threads at a lower priority, on Linux. */
  readonly givesWay?: boolean;
  /** Of the published method. */
  readonly parameters?: Readonly<Record<string, unknown>>;
  /** Of the default preset. */
  readonly tuning?: Tuning;
  /** Ends the run at once, with the best plan so far. */
  readonly signal?: AbortSignal;
  readonly onProgress?: (progress: Progress) => void;
  /** The script that threads run, for a build that keeps it elsewhere. */
  readonly threadScript?: URL;
}

export interface Progress extends Score {
  readonly elapsedSeconds: number;
  /** Infinite where only iterations limit the run. It grows while a run without a limit is seating people. */
  readonly timeLimitSeconds: number;
  readonly bound: Score;
}

export interface Solved {
  readonly plan: Plan;
  /** The plan's warnings, as faults. */
  readonly warningFaults: readonly Fault[];
  readonly elapsedSeconds: number;
  readonly iterations: number;
  /** Of the published method, at the end of each segment. */
  readonly weights: readonly OperatorWeights[];
}

/** A minute for each 3,600 trips, and at most ten. The default preset gets at least ten seconds, and the slower ones a minute. */
export function defaultTimeLimitSeconds({ drivers, passengers }: Problem, preset: Preset = 'default'): number {
  return Math.min(
    600,
    Math.max(preset === 'default' ? 10 : 60, Math.ceil((drivers.length + passengers.length) / TRIPS_PER_SECOND)),
  );
}

/** A run that keeps seating people may take ten times its usual time, though not more than an hour. */
export function mostSecondsFor(usualSeconds: number): number {
  return Math.min(3600, 10 * usualSeconds);
}

/** More threads than this mostly add memory. */
export function defaultThreads(): number {
  return Math.min(8, availableParallelism());
}
