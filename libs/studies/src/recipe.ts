import { type AccessMode, PROBLEM_LIMITS } from '@samkjor/domain';
import { z } from 'zod';

/** The study's groups of problems. The small ones are redrawn until three quarters of the passengers can be served. */
export const GROUPS = {
  S1: { drivers: 1, passengers: 4, minServedShare: 0.75 },
  S2: { drivers: 2, passengers: 6, minServedShare: 0.75 },
  S3: { drivers: 4, passengers: 10, minServedShare: 0.75 },
  M1: { drivers: 8, passengers: 20, minServedShare: 0.75 },
  M2: { drivers: 12, passengers: 30 },
  M3: { drivers: 16, passengers: 42 },
  L1: { drivers: 20, passengers: 60 },
  L2: { drivers: 25, passengers: 75 },
  L3: { drivers: 35, passengers: 100 },
  hour: { drivers: 233, passengers: 667 },
  morning: { drivers: 933, passengers: 2667, firstHour: 6, hours: 4 },
} as const;

export type Group = keyof typeof GROUPS;

const count = z
  .int()
  .min(0)
  .max(PROBLEM_LIMITS.trips / 2);
const candidates = z
  .int()
  .min(0)
  .max(PROBLEM_LIMITS.candidates - 1);

/** The defaults are those of Nitter and Yang (2023). */
export const recipe = z
  .object({
    drivers: count,
    passengers: count,
    firstHour: z.int().min(0).max(22).default(7),
    hours: z.int().min(1).max(23).default(1),
    windowMinutes: z.int().min(0).max(180).default(30),
    /** Windows start at multiples of this within each hour. */
    windowStepMinutes: z.int().min(1).max(60).default(15),
    detourFactor: z.number().min(1).max(5).default(1.7),
    seats: z.int().min(0).max(PROBLEM_LIMITS.seats).default(4),
    /** θ */
    pickupCandidates: candidates.default(3),
    dropoffCandidates: candidates.default(0),
    /** ρ */
    accessMinutes: z.int().min(0).max(60).default(10),
    accessMode: z.enum(['walk', 'bike', 'car'] satisfies AccessMode[]).default('car'),
    stopSeconds: z.int().min(0).max(900).default(0),
    minServedShare: z.number().min(0).max(1).default(0),
  })
  .refine(
    ({ firstHour, hours, windowMinutes, windowStepMinutes }) =>
      (firstHour + hours) * 60 - windowStepMinutes + windowMinutes < 24 * 60,
    { error: 'the last window would close after midnight', path: ['hours'] },
  );

export type Recipe = z.output<typeof recipe>;
