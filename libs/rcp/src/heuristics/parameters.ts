import { z } from 'zod';

const positive = z.number().positive();

export const searchParameters = z
  .strictObject({
    /** The size of a neighbourhood is drawn from this range, evenly on a log scale. */
    minCars: z.int().min(1).default(30),
    maxCars: z.int().min(1).default(400),
    /** How often a neighbourhood grows from somebody without a seat. */
    unservedSeedChance: z.number().min(0).max(1).default(0.5),
    /** How often local pricing starts anew for each of its drivers. */
    pricingTries: z.int().min(0).default(3),
    /** It adds up to this many penalties to each prize, at random. */
    prizeBlur: z.number().min(0).default(8),
    /** Over its cars. */
    sweeps: z.int().min(1).default(350),
    /** The penalty starts at a share of the mean prize drawn from this range, and grows by `penaltyGrowth` in all. */
    minPenalty: positive.default(0.01),
    maxPenalty: positive.default(0.12),
    penaltyGrowth: z.number().min(1).default(12),
    /** In each sweep, the prize of a passenger with no seat or too many moves by this share of the penalty. */
    prizeStep: positive.default(0.18),
    /** Columns are looked at whose reduced cost is at most this many penalties. */
    reach: positive.default(4),
    /** Each column's time is blurred by up to this share of the first penalty. */
    noise: z.number().min(0).default(0.05),
  })
  .refine(({ minCars, maxCars }) => minCars <= maxCars, { path: ['minCars'], message: 'is above maxCars' })
  .refine(({ minPenalty, maxPenalty }) => minPenalty <= maxPenalty, {
    path: ['minPenalty'],
    message: 'is above maxPenalty',
  });

export type SearchParameters = z.output<typeof searchParameters>;
