import { z } from 'zod';

export const pricingParameters = z.strictObject({
  /** How often local pricing starts anew for a driver in a round. */
  localTries: z.int().min(1).default(8),
  /** It looks at this many of the passengers whom a driver could take. */
  shortlist: z.int().min(1).default(100),
  /** They are chosen by prizes that are blurred over this share of their size. */
  shortlistNoise: z.number().min(0).max(2).default(0.4),
  /** How often it starts from one new passenger instead of a column. */
  freshStartChance: z.number().min(0).max(1).default(0.15),
  /** Of the passengers who could fill a seat, it keeps the routes of so many. */
  joinersKept: z.int().min(1).max(32).default(3),
  /** It starts from columns drawn at this many times the master's temperature. */
  startSpread: z.number().positive().default(2),
  /** Columns are kept whose reduced cost is at most this many times the temperature. */
  maxReducedCost: z.number().min(0).default(2),
  /** Timing a car with more passengers costs so much that only the chosen joiner is timed, and only once. */
  smallCar: z.int().min(1).default(4),

  /** Exact pricing orders passengers by relaxed time plus prize. A unit of prize counts for so many seconds, by objective. */
  timePrizeWeight: z.number().min(0).max(100).default(4),
  servedPrizeWeight: z.number().min(0).max(100_000).default(20_000),
  /** The share of its allowance of work that it has from the start. The rest comes as it gets on. */
  earlyWorkShare: z.number().positive().max(1).default(0.1),
  /** Past its allowance of work, the tolerance of exact pricing grows with each doubling by this share of a typical route's cost. */
  tolerance: z.number().positive().default(0.03),
  /** Exact pricing adds at most this many columns for a driver at a time. */
  columnsPerDriver: z.int().min(1).default(30),

  /** A round may fall this share of its time behind. Its effort is then halved for each further `lagPerHalving`. */
  freeLag: z.number().min(0).default(0.1),
  lagPerHalving: z.number().positive().default(0.05),
});

export type PricingParameters = z.output<typeof pricingParameters>;
