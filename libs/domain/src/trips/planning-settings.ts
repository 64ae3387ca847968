import { z } from 'zod';
import { failsAs } from '../faults/parse.ts';
import { PROBLEM_LIMITS } from '../problem/problem.ts';

export const DEFAULT_FERRY_WAIT_MINUTES = 10;

/** How trips become a problem. */
export const planningSettings = z.object({
  stopSeconds: z.int().min(0).max(900).default(60),
  /** The longest travel time of a trip that states none, as a multiple of its direct time. */
  detourFactor: z.number().min(1).max(5).default(1.7),
  /** θ: how many meeting points a passenger is offered at each end. */
  meetingPointCandidates: z
    .int()
    .min(0)
    .max(PROBLEM_LIMITS.candidates - 1)
    .default(3),
  /** All driving times are multiplied by this, at any hour and from any source. */
  drivingTimeFactor: z.number().min(0.5).max(3).default(1),
  /** The margin for traffic: arrivals are planned this long before they are due, and this share of the ride besides. */
  marginMinutes: z.int().min(0).max(60).default(0),
  marginPercent: z.number().min(0).max(100).default(0),
  /** Added for each ferry on a map's roads, since a router knows no timetable. */
  ferryWaitMinutes: z.int().min(0).max(120).default(DEFAULT_FERRY_WAIT_MINUTES),
  /** Driving times are multiplied by the factor of their hour of the day. */
  rushHourFactors: z
    .array(z.number().min(0.5).max(10))
    .refine((factors) => factors.length === 24, failsAs('NOT_24_FACTORS'))
    .default(() => Array<number>(24).fill(1)),
});

export type PlanningSettings = z.output<typeof planningSettings>;
