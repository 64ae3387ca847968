import { groupBy, type Objectives } from '@samkjor/domain';
import type { SolveOptions } from '@samkjor/solver';
import type { Section, Table } from '../report/section.ts';
import { ALL_GROUPS, byVariant, impactTable, percent, seedsOf, type Study } from '../study.ts';
import { mean, type Result, variation } from '../trials.ts';

const published = (adaptive: boolean, localSearch: boolean, routeCombination: boolean): SolveOptions => ({
  preset: 'published',
  parameters: { adaptive, localSearch, routeCombination },
});
const FULL_ALNS = 'ALNS with both';

const METHODS: Record<string, SolveOptions> = {
  Construction: { ...published(false, false, false), iterations: 0 },
  LNS: published(false, false, false),
  ALNS: published(true, false, false),
  'ALNS with local search': published(true, true, false),
  'ALNS with route combination': published(true, false, true),
  [FULL_ALNS]: published(true, true, true),
  Default: { iterations: undefined },
  'Arc-flow': { preset: 'arc-flow' },
};
const UNSEEDED = ['Construction', 'Arc-flow'];
/** Beyond this, the arc-flow model finds no plan worth comparing. */
const MAX_ARC_FLOW_TRIPS = 28;

export const methods: Study = {
  title: 'Methods',
  full: { groups: ALL_GROUPS, instances: 5, seeds: 3, timeLimitSeconds: 20 },
  quick: { groups: ['S1', 'M2', 'L1'], instances: 2, seeds: 2, timeLimitSeconds: 6, iterations: 600 },
  trials: (instances, design) =>
    Object.entries(METHODS).flatMap(([variant, method]) =>
      instances
        .filter(
          ({ problem }) =>
            method.preset !== 'arc-flow' || problem.drivers.length + problem.passengers.length <= MAX_ARC_FLOW_TRIPS,
        )
        .flatMap((instance) =>
          (UNSEEDED.includes(variant) ? [1] : seedsOf(design)).map((seed) => ({
            ...instance,
            series: 'methods',
            variant,
            options: { seed, timeLimitSeconds: design.timeLimitSeconds, iterations: design.iterations, ...method },
          })),
        ),
    ),
  sections(results) {
    const groups = [...groupBy(results, (result) => result.group)];
    const overall = qualityTable('Method', results);
    const shortfall = overall.columns.indexOf(SHORTFALL);
    return [
      {
        title: 'All problems',
        text: `${QUALITY_TEXT} Arc-flow runs only on problems of up to ${MAX_ARC_FLOW_TRIPS} trips, so its means here are over fewer.`,
        table: overall,
        chart: {
          style: 'bars',
          xLabel: 'Method',
          yLabel: '%',
          categories: overall.rows.map((row) => String(row[0])),
          series: [{ name: SHORTFALL, values: overall.rows.map((row) => row[shortfall] as number) }],
        },
      },
      ...groups.map(([group, own]) => ({ title: `Group ${group}`, table: qualityTable('Method', own) })),
      {
        title: "What the default's plans save",
        table: impactTable(
          'Group',
          groups.map(([group, own]) => [group, own.filter((result) => result.variant === 'Default')]),
        ),
      },
      ...(['destroy', 'repair'] as const).flatMap((kind) =>
        weightSection(
          kind,
          results.filter((result) => result.variant === FULL_ALNS),
        ),
      ),
    ];
  },
};

const SHORTFALL = 'Served short of the bound %';
export const QUALITY_TEXT =
  "Gaps are against the best bounds that any run proved for the problem. That in time is over the runs that serve as many as the best. Variation is standard deviation over mean, across one problem's seeds.";

/** How good each variant's plans are. */
export function qualityTable(heading: string, results: readonly Result[]): Table {
  const bounds = new Map(
    [...groupBy(results, (result) => result.problem)].map(
      ([problem, runs]): [string, Objectives & { most: number }] => {
        const most = Math.max(...runs.map((run) => run.served));
        return [
          problem,
          {
            most,
            served: Math.min(...runs.map((run) => run.bound.served)),
            driverSeconds: Math.max(...runs.map((run) => run.bound.driverSeconds)),
          },
        ];
      },
    ),
  );
  const short = (value: number, of: number): number => (of === 0 ? 0 : (100 * (of - value)) / of);
  return {
    columns: [
      heading,
      'Runs',
      'Mean served',
      'Mean driver minutes',
      SHORTFALL,
      'Time above the bound %',
      'Variation in served %',
      'Variation in time %',
      'Mean seconds',
    ],
    rows: byVariant(results).map(([variant, runs]) => {
      const fullest = runs.filter((run) => run.served === bounds.get(run.problem)!.most);
      return [
        variant,
        runs.length,
        mean(runs, (run) => run.served),
        mean(runs, (run) => run.driverSeconds / 60),
        mean(runs, (run) => short(run.served, bounds.get(run.problem)!.served)),
        fullest.length > 0
          ? mean(fullest, (run) => short(bounds.get(run.problem)!.driverSeconds, run.driverSeconds))
          : null,
        percent(variation(runs, (run) => run.served)),
        percent(variation(runs, (run) => run.driverSeconds)),
        mean(runs, (run) => run.seconds),
      ];
    }),
  };
}

function weightSection(kind: 'destroy' | 'repair', runs: readonly Result[]): Section[] {
  const segments = [
    ...groupBy(
      runs.flatMap((run) => run.weights),
      (weights) => weights.iteration,
    ),
  ];
  if (segments.length === 0) return [];
  const shareOf = (weights: Record<string, number>, name: string): number =>
    (100 * weights[name]) / Object.values(weights).reduce((sum, weight) => sum + weight);
  const series = Object.keys(segments[0][1][0][kind]).map((name) => ({
    name,
    values: segments.map(([, all]) => mean(all, (weights) => shareOf(weights[kind], name))),
  }));
  const chart = {
    style: 'lines',
    xLabel: 'Iteration',
    yLabel: '% of the weight',
    categories: segments.map(([iteration]) => String(iteration)),
    series,
  } as const;
  return [{ title: `Weights of the ${kind} operators`, text: `Means over the runs of "${FULL_ALNS}".`, chart }];
}
