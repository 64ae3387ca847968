import { z } from 'zod';

export const pricingParameters = z.strictObject({
  /** How often local pricing starts anew for a driver in a round. */
  localTries: z.int().min(1).default(8),
  /** It looks at this many of a driver's candidates. */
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
  reach: z.number().min(0).default(2),
  /** Past its allowance of work, the tolerance of exact pricing grows with each doubling by this share of a typical route's cost. */
  tolerance: z.number().positive().default(0.03),
  /** Exact pricing adds at most this many columns for a driver at a time. */
  columnsPerDriver: z.int().min(1).default(30),
});

export type PricingParameters = z.output<typeof pricingParameters>;
