import { z } from 'zod';

const count = z.int().min(1);
const share = z.number().min(0).max(1);

export const branchingParameters = z.strictObject({
  /** Pricing adds at most this many columns for a driver at a time. */
  columnsPerDriver: count.default(5),
  /** Pricing is exact up to this much work for a driver. */
  pricingWork: count.default(500_000),
  /** The simplex starts from this many columns for each row, and is made anew when it has grown by this factor. */
  columnsPerRow: count.default(5),
  maxMasterGrowth: z.number().gt(1).default(4),
  /** In typical routes: what it costs the simplex to miss the number served or a branch. */
  slackCost: z.number().positive().default(1000),
  /** Further down, a node is cut once, and only where branching would not raise its bound. */
  rootCutRounds: z.int().min(0).default(4),
  /** If no more routes than this, beyond one for each row, lie within the gap, a MIP over them settles it. */
  maxEnumeratedRoutes: z.int().min(0).default(600),
  /** Such a MIP stops after so many nodes, or this share of the time that is left. */
  mipNodes: count.default(200),
  mipTimeShare: share.default(0.5),
  /** A node with so many branches for each row is split no further, and keeps its bound. */
  maxDepthPerRow: count.default(4),
  /** A dive that has risen this far from the least bound towards the best plan's cost is left for a better node. */
  maxDiveShare: share.default(0.7),
  /** On the way down, routes are priced only once the cost has risen this far from the bound towards the best plan's. */
  diveLeeway: share.default(0.3),
  /** The number served comes first, so it gets this many stages for each one on the time. */
  servedStagesPerTurn: count.default(8),
});
