import { z } from 'zod';
import { parseWith } from '../faults/parse.ts';
import { PLAN_FORMAT } from './plan.ts';

const objectives = z.object({ served: z.number(), driverSeconds: z.number() });
const stop = z.object({
  passenger: z.string(),
  action: z.enum(['pickup', 'dropoff']),
  location: z.string(),
  time: z.number(),
});

// Only the shape is held here. A wrong value is a broken rule, which `checkPlan` lists with all the others.
const planFile = objectives.extend({
  format: z.literal(PLAN_FORMAT).optional(),
  status: z.enum(['optimal', 'feasible']).default('feasible'),
  bound: objectives.extend({ unserved: z.number().optional() }).nullish(),
  routes: z.array(z.object({ driver: z.string(), departure: z.number(), arrival: z.number(), stops: z.array(stop) })),
  unserved: z.array(z.object({ passenger: z.string(), reason: z.string() })),
  unrouted: z.array(z.object({ driver: z.string() })).default([]),
});

/** What a plan claims, before anything has been checked. */
export type ClaimedPlan = z.output<typeof planFile>;

export function parsePlan(json: unknown): ClaimedPlan {
  return parseWith(planFile, json);
}
