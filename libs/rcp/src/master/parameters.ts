import { z } from 'zod';
import { inOrder } from '../in-order.ts';

const count = z.int().min(1);
const positive = z.number().positive();
const factor = positive.lt(1);

export const masterParameters = z
  .strictObject({
    /** In temperatures. A column with more has no weight worth counting, and is not active. */
    maxReducedCost: positive.default(12),
    /** Over the rows in a pass, before the active columns are chosen again. */
    sweeps: count.default(8),
    /** How many temperatures a dual may move in a sweep, and in a pass, so that the inactive columns stay unimportant. */
    maxStep: positive.default(1),
    trustRadius: positive.default(2.5),
    /** A dual moves this many times as far as would make its row hold. */
    overRelaxation: z.number().min(1).lt(2).default(1.5),
    /** How much of one pass's step is carried into the next, at most. */
    momentum: z.number().min(0).lt(1).default(0.9),
    /** The pool is trimmed to about this many columns, within these limits for each driver. */
    poolColumns: count.default(150_000),
    minColumnsPerDriver: count.default(60),
    maxColumnsPerDriver: count.default(250),
    /** A driver's columns are trimmed once they are this many times what is kept. */
    trimFactor: z.number().min(1).default(1.3),
  })
  .refine(...inOrder('minColumnsPerDriver', 'maxColumnsPerDriver'));

export interface Accuracy {
  /** The master is solved once no more than this share of the passengers is carried too much or too little. */
  readonly maxImbalance: number;
  readonly maxPasses: number;
}

const accuracy = (maxImbalance: number, maxPasses: number): z.ZodPrefault<z.ZodType<Accuracy, Partial<Accuracy>>> =>
  z.strictObject({ maxImbalance: positive.default(maxImbalance), maxPasses: count.default(maxPasses) }).prefault({});

export const generationParameters = z
  .strictObject({
    /** Of the master while it cools, and before a bound or a search, where one passenger who is hard to seat can weigh much. */
    rough: accuracy(0.004, 15),
    fine: accuracy(0.0001, 50),
    /** The factor on the temperature after a round, and after one that was of little use. */
    slowCooling: factor.default(0.75),
    fastCooling: factor.default(0.5),
    /** A round is of little use if pricing gains less than this many temperatures for each driver. */
    smallGain: positive.default(0.3),
    /** So is one in which the mean prize falls by more than this share. */
    prizeFall: factor.default(0.12),
  })
  .refine(...inOrder('fastCooling', 'slowCooling'));

export const scaleParameters = z.strictObject({
  /** Very short drives count as this long. */
  minRouteSeconds: positive.default(60),
  /** A chain of changes that seats one more uses up the spare time of about so many drivers, taken at this quantile. */
  chainCars: positive.default(5),
  spareTimeQuantile: factor.default(0.99),
});

export type ScaleParameters = z.output<typeof scaleParameters>;
export type MasterParameters = z.output<typeof masterParameters>;
export type GenerationParameters = z.output<typeof generationParameters>;
