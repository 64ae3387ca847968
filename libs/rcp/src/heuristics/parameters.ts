import { z } from 'zod';
import { inOrder } from '../in-order.ts';

const positive = z.number().positive();

export const searchParameters = z
  .strictObject({
    /** The size of a neighbourhood is drawn from this range, evenly on a log scale. */
    minCars: z.int().min(1).default(30),
    maxCars: z.int().min(1).default(400),
    /** How often a neighbourhood grows from somebody without a seat. */
    unservedSeedChance: z.number().min(0).max(1).default(0.5),
    /** It grows along the column of least reduced cost among so many drawn for a passenger. */
    tournament: z.int().min(1).default(4),
    /** How often it takes in all the cars of a linked person whom it meets, which lets them change their way. */
    linkChance: z.number().min(0).max(1).default(0.7),
    /** Growth goes on from somewhere else after so many steps in a row that add no car. */
    maxIdleSteps: z.int().min(1).default(30),
    /** Neighbourhoods are drawn from a copy of the pool, which is renewed after so many searches. */
    searchesPerPoolCopy: z.int().min(1).default(20),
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
    /** Where people choose their ways, a conflict that is left costs whole days. It grows to this share of the cost of an unserved passenger. */
    lastChooserPenalty: positive.default(0.5),
    /**
     * Conflicts that outlast that are pressed out: the penalty grows by this factor in each sweep, up to this share of the
     * cost of an unserved passenger, for at most this share of the search's length more.
     */
    closingGrowth: z.number().gt(1).default(1.06),
    closingShare: positive.default(0.3),
    closingOvertime: z.number().min(0).default(0.5),
    /** In each sweep, the prize of a passenger with no seat or too many moves by this share of the penalty. */
    prizeStep: positive.default(0.18),
    /** Columns are looked at whose reduced cost is at most this many penalties. */
    maxReducedCost: positive.default(4),
    /** They are chosen anew after so many sweeps. */
    sweepsPerShortlist: z.int().min(1).default(25),
    /** Each column's time is blurred by up to this share of the first penalty. */
    noise: z.number().min(0).default(0.05),
    /** In a round of repair, a car bids for at most so many passengers, and so many cars for a linked person's trip. */
    maxBids: z.int().min(1).default(8),
  })
  .refine(...inOrder('minCars', 'maxCars'))
  .refine(...inOrder('minPenalty', 'maxPenalty'));

/** Of the published method's route combination. */
export const combinationParameters = z.strictObject({
  /** The most of the search's time that one may take. */
  timeShare: positive.max(1).default(0.1),
  /** Its relaxation takes in at most so many routes for each row at a time. */
  siftedPerRow: z.int().min(1).default(3),
  /** Up to this many routes, HiGHS's own branching is quick. It stops after so many nodes. */
  maxMipRoutes: z.int().min(0).default(400),
  mipNodes: z.int().min(1).default(100),
  /** With more, a depth-first search branches on so many of them, for so many nodes. */
  maxBranchingRoutes: z.int().min(1).default(1500),
  maxBranchingNodes: z.int().min(1).default(120),
});

export type CombinationParameters = z.output<typeof combinationParameters>;
export type SearchParameters = z.output<typeof searchParameters>;
