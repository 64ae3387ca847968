import type { Problem } from '@samkjor/domain';
import { recipe } from '../recipe.ts';
import { ALL_GROUPS, byVariant, type Design, impactSection, inPercent, type Study, variantTrials } from '../study.ts';
import { type Meeting, withDetourFactor, withDriverShare, withMeetingPoints, withTakeUp } from '../variants.ts';

const USUAL = recipe.parse({ drivers: 0, passengers: 0 });
const FULL: Design = { groups: ALL_GROUPS, instances: 5, seeds: 1, timeLimitSeconds: 10 };
const QUICK: Design = { groups: ['S3', 'M2', 'L1'], instances: 2, seeds: 1, timeLimitSeconds: 2 };

type Variants = Record<string, (problem: Problem) => Problem>;

function variantsOf<T>(
  values: readonly T[],
  nameOf: (value: T) => string,
  change: (problem: Problem, value: T) => Problem,
): Variants {
  return Object.fromEntries(values.map((value) => [nameOf(value), (problem: Problem) => change(problem, value)]));
}

export const tolerance: Study = {
  title: 'Detour tolerance',
  full: FULL,
  quick: QUICK,
  trials: (instances, design) =>
    variantTrials('tolerance', variantsOf([1.1, 1.3, 1.5, 1.7, 1.9], String, withDetourFactor), instances, design),
  sections: (results) => [
    impactSection(
      'Longest travel time',
      "Everybody's limit, as a multiple of their direct time.",
      'Tolerance',
      byVariant(results),
    ),
  ],
};

const meeting = (problem: Problem, change: Partial<Meeting>): Problem =>
  withMeetingPoints(problem, { ...USUAL, ...change });
const MODES = {
  off: { pickupCandidates: 0 },
  'on foot': { accessMode: 'walk' },
  'by bike': { accessMode: 'bike' },
  'by car': { accessMode: 'car' },
} as const;

export const meetingPoints: Study = {
  title: 'Meeting points',
  full: FULL,
  quick: QUICK,
  trials: (instances, design) => [
    ...variantTrials(
      'access',
      variantsOf(
        Object.entries(MODES),
        ([name]) => name,
        (problem, [, change]) => meeting(problem, change),
      ),
      instances,
      design,
    ),
    ...variantTrials(
      'pick-ups',
      variantsOf([1, 3, 6, 9], String, (problem, pickupCandidates) => meeting(problem, { pickupCandidates })),
      instances,
      design,
    ),
    ...variantTrials(
      'drop-offs',
      variantsOf([0, 1, 3], String, (problem, dropoffCandidates) => meeting(problem, { dropoffCandidates })),
      instances,
      design,
    ),
  ],
  sections: (results) => [
    impactSection(
      'Off and on',
      `Up to ${USUAL.pickupCandidates} meeting points within ${USUAL.accessMinutes} minutes. Walking and cycling are timed along straight lines.`,
      'Reached',
      byVariant(results, 'access'),
      'bars',
    ),
    impactSection(
      'Pick-up candidates',
      'θ meeting points beside the own origin, reached by car.',
      'θ',
      byVariant(results, 'pick-ups'),
    ),
    impactSection(
      'Drop-off candidates',
      'Meeting points beside the own destination. The way from there is timed as driving, and adds no kilometres.',
      'Candidates',
      byVariant(results, 'drop-offs'),
    ),
  ],
};

const SAMPLE_SEED = 1;
const SHARE_FOR_ROLES = 0.15;

export const takeUp: Study = {
  title: 'Take-up',
  full: { groups: ['morning'], instances: 2, seeds: 1, timeLimitSeconds: 60 },
  quick: { groups: ['morning'], instances: 1, seeds: 1, timeLimitSeconds: 12 },
  trials: (instances, design) => [
    ...variantTrials(
      'take-up',
      variantsOf([0.05, 0.15, 0.5, 1], inPercent, (problem, share) => withTakeUp(problem, share, SAMPLE_SEED)),
      instances,
      design,
    ),
    ...variantTrials(
      'drivers',
      variantsOf([0.1, 0.2, 0.26, 0.35, 0.5], inPercent, (problem, share) =>
        withDriverShare(withTakeUp(problem, SHARE_FOR_ROLES, SAMPLE_SEED), share, SAMPLE_SEED, USUAL),
      ),
      instances,
      design,
    ),
  ],
  sections: (results) => [
    impactSection(
      'How many join',
      'Shares are of those who join. Each passenger served is one car less on the road.',
      'Take-up',
      byVariant(results, 'take-up'),
    ),
    impactSection(
      'How many of them drive',
      `At a take-up of ${inPercent(SHARE_FOR_ROLES)}.`,
      'Drivers',
      byVariant(results, 'drivers'),
    ),
  ],
};
