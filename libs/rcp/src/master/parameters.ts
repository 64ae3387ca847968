import { z } from 'zod';

const count = z.int().min(1);
const positive = z.number().positive();
const factor = positive.lt(1);

export const masterParameters = z.strictObject({
  /** Columns whose reduced cost is more than this many temperatures have no weight worth counting. */
  reach: positive.default(12),
  /** Over the rows in a pass, before the columns within reach are chosen again. */
  sweeps: count.default(8),
  /** How many temperatures a dual may move in a pass, so that the columns out of reach stay unimportant. */
  trustRadius: positive.default(2.5),
  overRelaxation: z.number().min(1).lt(2).default(1.5),
  /** How much of one pass's step is carried into the next, at most. */
  momentum: z.number().min(0).lt(1).default(0.9),
  /** The pool is trimmed to about this many columns, within these limits for each driver. */
  poolColumns: count.default(150_000),
  minColumnsPerDriver: count.default(60),
  maxColumnsPerDriver: count.default(250),
});

const accuracy = z.strictObject({
  /** The duals are balanced once no more than this share of the passengers is carried too much or too little. */
  maxImbalance: positive,
  maxPasses: count,
});

export const generationParameters = z.strictObject({
  /** Of the master while it cools, and before a bound or a search, where one passenger who is hard to seat can weigh much. */
  rough: accuracy.default({ maxImbalance: 0.004, maxPasses: 15 }),
  fine: accuracy.default({ maxImbalance: 0.0001, maxPasses: 50 }),
  /** The factor on the temperature after a round, and after one that was of little use. */
  slowCooling: factor.default(0.75),
  fastCooling: factor.default(0.5),
  /** A round is of little use if pricing gains less than this many temperatures for each driver. */
  smallGain: positive.default(0.3),
  /** So is one in which the mean prize falls by more than this share. */
  prizeFall: factor.default(0.12),
});

export type Accuracy = z.output<typeof accuracy>;
export type MasterParameters = z.output<typeof masterParameters>;
export type GenerationParameters = z.output<typeof generationParameters>;
