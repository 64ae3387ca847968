import { type Plan, type Problem, Random, Rules, type Traveller } from '@samkjor/domain';
import { type Margin, withMargin } from '@samkjor/travel';
import { isDue, secondsLate } from '../lateness.ts';
import { byVariant, inPercent, percent, type Study, variantTrials } from '../study.ts';
import { mean, pooledImpact, type Result } from '../trials.ts';

const MARGINS: Record<string, Margin> = {
  none: { marginMinutes: 0, marginPercent: 0 },
  '2 min': { marginMinutes: 2, marginPercent: 0 },
  '5 min': { marginMinutes: 5, marginPercent: 0 },
  '10 min': { marginMinutes: 10, marginPercent: 0 },
  '10%': { marginMinutes: 0, marginPercent: 10 },
  '20%': { marginMinutes: 0, marginPercent: 20 },
};
/** By how much a leg takes longer, on average: on an ordinary day and on a bad one. */
const DELAYS = [0.1, 0.25];
const DAYS_DRIVEN = 200;
const WELL_LATE_SECONDS = 300;

const lateName = (delay: number): string => `Late %, legs +${inPercent(delay)}`;
const wellLateName = (delay: number): string => `Over ${WELL_LATE_SECONDS / 60} min late %, legs +${inPercent(delay)}`;

/** How many arrive late when legs take randomly longer than planned, and what a margin against that costs. */
export const margin: Study = {
  title: 'A margin for traffic',
  takesWholeDays: true,
  full: { groups: ['hour'], instances: 2, seeds: 1, timeLimitSeconds: 60 },
  quick: { groups: ['L3'], instances: 2, seeds: 1, timeLimitSeconds: 3 },
  trials: (instances, design) =>
    instances.flatMap((instance) => {
      const variants = Object.entries(MARGINS).map(([name, own]) => [
        name,
        (problem: Problem) => planned(problem, own),
      ]);
      const measure = (plan: Plan): Record<string, number> => sharesLate(new Rules(instance.problem), plan);
      return variantTrials('margin', Object.fromEntries(variants), [instance], design).map((trial) => ({
        ...trial,
        measure,
      }));
    }),
  sections(results) {
    const variants = byVariant(results);
    const names = [...DELAYS.map(lateName), ...DELAYS.map(wellLateName)];
    const figure = (runs: readonly Result[], name: string): number => mean(runs, (run) => run.figures[name]);
    const rows = variants.map(([variant, runs]) => [
      variant,
      mean(runs, (run) => run.served),
      ...names.map((name) => figure(runs, name)),
      percent(pooledImpact(runs).carsSavedShare),
    ]);
    const series = DELAYS.map(lateName).map((name) => ({
      name,
      values: variants.map(([, runs]) => figure(runs, name)),
    }));
    return [
      {
        title: 'Who is late',
        text: `Each plan is driven ${DAYS_DRIVEN} times, with every leg longer by a share drawn from an exponential distribution. Shares are of the drivers and seated passengers who are due at some time.`,
        table: { columns: ['Margin', 'Mean served', ...names, 'Cars saved %'], rows },
        chart: {
          style: 'bars',
          xLabel: 'Margin',
          yLabel: '%',
          categories: variants.map(([variant]) => variant),
          series,
        },
      },
    ];
  },
};

/** A trip that must also set out after some time is left as it is, since a margin could make it impossible. */
function planned(problem: Problem, own: Margin): Problem {
  const early = <T extends Traveller>(trip: T): T =>
    isDue(trip) && trip.earliestDeparture === undefined ? { ...trip, ...withMargin(trip, own) } : trip;
  return { ...problem, drivers: problem.drivers.map(early), passengers: problem.passengers.map(early) };
}

/** `rules` have the windows as they were asked for. */
function sharesLate(rules: Rules, { routes }: Plan): Record<string, number> {
  const shares = DELAYS.flatMap((delay) => {
    const random = new Random(1);
    const late = Array.from({ length: DAYS_DRIVEN }, () =>
      routes.flatMap((route) => secondsLate(rules, route, delay, random)),
    ).flat();
    const shareOver = (seconds: number): number => 100 * mean(late, (each) => Number(each > seconds));
    return [
      [lateName(delay), shareOver(0)],
      [wellLateName(delay), shareOver(WELL_LATE_SECONDS)],
    ];
  });
  return Object.fromEntries(shares);
}
