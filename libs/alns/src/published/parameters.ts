import { InputError, parseWith } from '@samkjor/domain';
import { z } from 'zod';

const share = z.number().min(0).max(1);
const count = z.int().min(1);

/** The defaults are those of Nitter and Yang (2023), except `minWeight`, which the study lacks. */
const parameters = z.strictObject({
  /** γ: the share of passengers removed in an iteration is drawn from this range. */
  minRemovalShare: share.default(0.05),
  maxRemovalShare: share.default(0.15),
  regretOptions: count.min(2).default(3),
  /** A plan this much worse passes half the time at the start. */
  startWorsening: share.default(0.05),
  cooling: share.default(0.97),
  scoreBest: z.number().default(100),
  scoreBetter: z.number().default(30),
  scoreAccepted: z.number().default(10),
  scoreRejected: z.number().default(-5),
  segmentIterations: count.default(100),
  reaction: share.default(0.1),
  minWeight: z.number().positive().default(0.1),
  /** δ: local search runs on a plan when the best's time is at least this share of its own. */
  promisingShare: share.default(0.9),
  combineEveryIterations: count.default(300),
  adaptive: z.boolean().default(true),
  localSearch: z.boolean().default(true),
  routeCombination: z.boolean().default(true),
});

export type AlnsParameters = z.output<typeof parameters>;

export const PUBLISHED_ITERATIONS = 5000;
export const ALNS_PARAMETER_NAMES = Object.keys(parameters.shape);

export function alnsParameters(given: Readonly<Record<string, unknown>> = {}): AlnsParameters {
  const unknown = Object.keys(given).find((name) => !ALNS_PARAMETER_NAMES.includes(name));
  if (unknown)
    throw new InputError(`is no search parameter; choose from ${ALNS_PARAMETER_NAMES.join(', ')}`, [unknown]);
  const parsed = parseWith(parameters, given);
  if (parsed.minRemovalShare > parsed.maxRemovalShare) {
    throw new InputError(`is above maxRemovalShare, ${parsed.maxRemovalShare}`, ['minRemovalShare']);
  }
  return parsed;
}
