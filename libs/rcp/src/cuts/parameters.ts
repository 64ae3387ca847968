import { z } from 'zod';

export const cutParameters = z.strictObject({
  /** By how many pairs a solution must break a cut for it to be added. */
  minViolation: z.number().positive().max(0.5).default(0.05),
  /** In the entropic master every column has some weight. Separation ignores those with less than this. */
  minWeight: z.number().positive().max(0.5).default(0.03),
  /** A kind is tried with so many of those that it rides with most. */
  maxNeighbours: z.int().min(2).default(16),
  /** One round of separation adds at most so many cuts on a kind, and so many for each row of the master. */
  maxCutsPerKind: z.int().min(1).default(3),
  maxCutsPerRow: z.number().positive().default(0.25),
});

export type CutParameters = z.output<typeof cutParameters>;
